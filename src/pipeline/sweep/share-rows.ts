import type { Overrides } from '../../design/overrides.ts';
import type { RowFigures, SweepRow } from '../../report/sweep/sweep.ts';

/** Works out one row at a time. It gives nothing once it has been stopped. */
export type RowSolver = (values: Overrides) => Promise<RowFigures | undefined>;

/**
 * Gives each solver the next row as soon as it is free. It returns the finished rows in their order, and tells `onRows`
 * of them whenever there is one more.
 */
export async function shareRows(
  wanted: readonly Overrides[],
  solvers: readonly RowSolver[],
  onRows: (rows: SweepRow[]) => void,
): Promise<SweepRow[]> {
  const rows: (SweepRow | undefined)[] = [];
  const finished = (): SweepRow[] => rows.filter((row) => row !== undefined);
  const queue = wanted.entries();
  const work = async (solve: RowSolver): Promise<void> => {
    for (const [at, values] of queue) {
      const figures = await solve(values);
      if (!figures) return;
      rows[at] = { values, ...figures };
      onRows(finished());
    }
  };
  await Promise.all(solvers.map(work));
  return finished();
}
