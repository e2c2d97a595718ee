import { constants } from 'node:os';
import { join } from 'node:path';
import { badOption } from '../core/errors.ts';
import { counted } from '../core/units.ts';
import { sweep } from '../node/sweep/sweep.ts';
import type { Variations } from '../pipeline/sweep/values.ts';
import type { Sweep } from '../report/sweep/sweep.ts';
import { describeSweep, remarkOn, rowLabel, tableCells, tableHeadings } from '../report/sweep/table.ts';
import { type DesignOptions, defaultFolder, overridesFrom } from './options.ts';
import { columns, printNotice, printResult, showProgress } from './output.ts';

interface Options extends DesignOptions {
  vary: string[];
  output?: string;
  fullWave?: boolean;
}

function variationsFrom(flags: string[]): Variations {
  const vary = new Map<string, string>();
  for (const flag of flags) {
    const [, path, values] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(flag) ?? [];
    if (!path)
      throw badOption(undefined, `--vary ${flag} is not path=values. Write it like --vary lens.diameter=20:40:5.`);
    if (vary.has(path)) throw badOption(undefined, `--vary names ${path} twice. Put all of its values in one list.`);
    vary.set(path, values);
  }
  return Object.fromEntries(vary);
}

function summarize(result: Sweep, folder: string): string {
  const { paths, rows } = result;
  if (rows.length === 0) return 'The sweep was stopped before any row was finished, so nothing was written.';
  const lines = rows.map((row) =>
    row.error
      ? [...tableCells(row, paths).slice(0, paths.length), `Cannot be built: ${remarkOn(row)}`]
      : tableCells(row, paths),
  );
  return [
    columns([tableHeadings(result), ...lines]),
    describeSweep(result),
    `Wrote ${join(folder, 'sweep.csv')} and ${join(folder, 'sweep.html')}.`,
  ].join('\n');
}

export async function run(source: string | undefined, options: Options): Promise<void> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      process.exitCode = 128 + constants.signals[signal];
      stop.abort();
    });
  }
  const folderFor = (name: string): string => options.output ?? `${defaultFolder({ name })}-sweep`;
  const result = await sweep(source, {
    vary: variationsFrom(options.vary),
    output: folderFor,
    fullWave: options.fullWave,
    overrides: overridesFrom(options),
    signal: stop.signal,
    onProgress: showProgress,
  });
  const warned = result.rows.filter((row) => !row.error && remarkOn(row) !== '');
  for (const remark of new Set(warned.map(remarkOn))) {
    const [first, ...more] = warned.filter((row) => remarkOn(row) === remark);
    const head = first.warnings?.some(({ severity }) => severity === 'warning') ? 'Warning' : 'Note';
    printNotice(
      `${head}: With ${rowLabel(first)}${more.length > 0 ? `, and in ${counted(more.length, 'more row')}` : ''}: ${remark}`,
    );
  }
  printResult(options, result, () => summarize(result, folderFor(result.name)));
}
