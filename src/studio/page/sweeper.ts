// The studio's sweep of one setting. It has workers of its own, so the design can be edited while it runs.
import { attempt } from '../../core/errors.ts';
import { applyOverrides } from '../../design/overrides.ts';
import type { Mapping } from '../../design/tidy.ts';
import { type RowSolver, shareRows } from '../../pipeline/sweep/share-rows.ts';
import { combinations } from '../../pipeline/sweep/values.ts';
import type { SweepRow } from '../../report/sweep/sweep.ts';
import { textOf } from '../draft.ts';
import type { Numbered } from '../jobs.ts';
import { overridesFor } from './edits.ts';
import { Lane } from './lane.ts';

/** A tab's memory is limited, and each worker holds a lens. */
const MOST_WORKERS = 8;

interface Swept {
  path: string;
  planned: number;
  rows: SweepRow[];
  /** The design that was swept. */
  document: Mapping;
  files: Numbered['files'];
}

/** The design that the form would make if the value were typed into it. */
const withValue = (document: Mapping, path: string, value: unknown): Mapping =>
  applyOverrides(document, overridesFor(path, value, document)) as Mapping;

export class Sweeper {
  open = false;
  swept?: Swept;
  /** Why the last values were refused. */
  refusal?: string;
  private lanes: Lane[] = [];
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  get running(): boolean {
    return this.lanes.length > 0;
  }

  /** Whether a design differs from the swept one in more than the swept setting. */
  isStale(document: Mapping, files: Numbered['files']): boolean {
    const { swept } = this;
    if (!swept) return false;
    const [before, after] = [swept.document, document].map((each) => JSON.stringify(withValue(each, swept.path, 1)));
    return before !== after || files !== swept.files;
  }

  toggle(): void {
    this.open = !this.open;
    this.stop();
  }

  /** Keeps the rows that are finished. */
  stop(): void {
    for (const lane of this.lanes) lane.close();
    this.lanes = [];
    this.onChange();
  }

  async start(draft: Numbered, document: Mapping, path: string, values: string): Promise<void> {
    this.refusal = undefined;
    const wanted = attempt(
      () => combinations({ [path]: values }),
      ({ message }) => {
        this.refusal = message;
      },
    );
    this.stop();
    if (!wanted) return;
    const swept: Swept = { path, planned: wanted.length, rows: [], document, files: draft.files };
    const length = Math.min(navigator.hardwareConcurrency, MOST_WORKERS, wanted.length);
    const lanes = Array.from({ length }, () => new Lane(0));
    [this.swept, this.lanes] = [swept, lanes];
    this.onChange();
    const solverOn =
      (lane: Lane): RowSolver =>
      async (row) => {
        const text = textOf(withValue(document, path, row[path]));
        const { result, failure } = await lane.run('sweepRow', { ...draft, text }, null);
        return failure ? { error: failure } : result;
      };
    await shareRows(wanted, lanes.map(solverOn), (rows) => {
      swept.rows = rows;
      this.onChange();
    });
    if (this.lanes === lanes) this.stop();
  }
}
