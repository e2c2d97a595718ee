// Varies settings of a design, and writes the figures of every row.

import { type FileRecord, isSigned, type Output } from '../../core/bytes.ts';
import { LenswrightError } from '../../core/errors.ts';
import { GENERATOR } from '../../core/generator.ts';
import type { Progress } from '../../core/progress.ts';
import { counted } from '../../core/units.ts';
import { applyOverrides, type Overrides } from '../../design/overrides.ts';
import { isMapping } from '../../design/tidy.ts';
import { shareRows } from '../../pipeline/sweep/share-rows.ts';
import { combinations, type Variations } from '../../pipeline/sweep/values.ts';
import { sweepPage } from '../../report/sweep/page.ts';
import type { Sweep, SweepRow } from '../../report/sweep/sweep.ts';
import { rowLabel, sweepCsv } from '../../report/sweep/table.ts';
import { nodeHost } from '../host.ts';
import { DEFAULT_PRESET, type DesignSource, readDocument } from '../load-design.ts';
import { requireWritable, writeOutputFolder } from '../output-folder.ts';
import type { SweepJob } from './solve-row.ts';
import { rowSolvers } from './solvers.ts';

export interface SweepOptions {
  /** Several settings give every combination of their values, up to 1,000 rows. */
  vary: Variations;
  /** The folder for sweep.csv, sweep.html and sweep.json, or a function from the design's name to it. Without it nothing is written. */
  output?: string | ((name: string) => string);
  /** Solves each row as assembled, with the built-in FDTD solver. */
  fullWave?: boolean;
  overrides?: Overrides;
  /** Stops the sweep, which then writes and returns the rows that are finished. */
  signal?: AbortSignal;
  onProgress?: Progress;
}

function outputOf(result: Sweep): Output<Sweep & { files: FileRecord[] }> {
  const text = async (name: string): Promise<string> => new TextDecoder().decode(await nodeHost.asset(name));
  const page = async (): Promise<string> =>
    sweepPage(result, { script: await text('sweep.js'), style: await text('report.css') });
  return {
    files: [
      { name: 'sweep.csv', contents: () => sweepCsv(result) },
      { name: 'sweep.html', contents: page },
    ],
    manifestName: 'sweep.json',
    manifest: (files) => ({ ...result, rows: result.rows.map(({ cuts: _, ...row }) => row), files }),
    names: /^sweep\.(csv|html)$/,
    isOurs: isSigned,
  };
}

async function solveRows(
  job: SweepJob,
  wanted: Overrides[],
  { signal, onProgress }: SweepOptions,
): Promise<SweepRow[]> {
  const ended = new AbortController();
  let finished = 0;
  const tell = (share = 0): void =>
    onProgress?.(`Sweeping ${counted(wanted.length, 'row')}`, (finished + share) / wanted.length);
  try {
    tell();
    const solvers = rowSolvers(job, wanted, AbortSignal.any([ended.signal, ...(signal ? [signal] : [])]), tell);
    return await shareRows(wanted, solvers, (rows) => {
      finished = rows.length;
      tell();
    });
  } finally {
    ended.abort();
  }
}

/** A row that cannot be built has an `error`, and the others go on. Only if none can be built does it throw. */
export async function sweep(source: DesignSource | undefined, options: SweepOptions): Promise<Sweep> {
  const { vary, output, overrides = {}, fullWave = false } = options;
  const wanted = combinations(vary);
  const given = source ?? DEFAULT_PRESET;
  const document = typeof given === 'string' ? ((await readDocument(given)) as DesignSource) : given;
  const written = applyOverrides(document, overrides);
  const name = String((isMapping(written) && written.name) || 'lens');
  const paths = Object.keys(vary);
  const empty: Sweep = { version: 1, generator: GENERATOR, name, paths, fullWave, planned: wanted.length, rows: [] };
  const folder = typeof output === 'function' ? output(name) : output;
  if (folder !== undefined) await requireWritable(folder, outputOf(empty));

  const rows = await solveRows({ document, overrides, fullWave }, wanted, options);
  const refusal = rows.length === wanted.length && rows.every(({ error }) => error) && rows[0].error;
  if (refusal) {
    const { kind, message, ...cause } = refusal;
    throw new LenswrightError(kind, `No row can be built. With ${rowLabel(rows[0])}: ${message}`, cause);
  }
  const result = { ...empty, rows };
  if (folder !== undefined && rows.length > 0) await writeOutputFolder(folder, outputOf(result), options.onProgress);
  return result;
}
