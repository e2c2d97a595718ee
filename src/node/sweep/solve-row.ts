import { LenswrightError, systemFailed } from '../../core/errors.ts';
import type { Overrides } from '../../design/overrides.ts';
import { assembledRow, builtRow } from '../../pipeline/sweep/row.ts';
import type { RowFigures } from '../../report/sweep/sweep.ts';
import { nodeHost } from '../host.ts';
import { type DesignSource, loadDesign } from '../load-design.ts';

/** What all the rows of a sweep share. */
export interface SweepJob {
  document: DesignSource;
  overrides?: Overrides;
  fullWave: boolean;
}

/** Whatever stops one row must not stop the others. */
export function failedRow(thrown: unknown): RowFigures {
  const said = thrown instanceof Error ? thrown.message : String(thrown);
  const advice = /memory|allocat/i.test(said)
    ? 'Use a smaller lens or a coarser pitch.'
    : 'This is a fault in Lenswright. Please report it with the design.';
  const error = thrown instanceof LenswrightError ? thrown : systemFailed(`${said}. ${advice}`);
  const { kind, code, path, message } = error;
  return { error: { kind, code, ...(path && { path }), message } };
}

/** `onShare` is told what share of a full-wave solve is done. */
export async function solveRow(job: SweepJob, values: Overrides, onShare: (done: number) => void): Promise<RowFigures> {
  try {
    const design = await loadDesign(job.document, { ...job.overrides, ...values });
    if (!job.fullWave) return await builtRow(design, nodeHost);
    return await assembledRow(design, nodeHost, (_, done = 0) => onShare(done));
  } catch (error) {
    return failedRow(error);
  }
}
