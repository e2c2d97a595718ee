import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '../../src/node/build.ts';
import { cellRows, stlMesh } from './probe.ts';

/** Builds into a folder, and reads back what is on disk. */
export async function built(output, source, overrides = {}, formats = ['stl', 'csv', 'npy']) {
  const report = await build(source, { output, overrides, formats, quick: true });
  const bytes = (name) => readFileSync(join(output, name));
  return {
    output,
    report,
    bytes,
    codes: report.warnings.map(({ code }) => code),
    mesh: (name = 'lens') => stlMesh(bytes(`${name}.stl`)),
    cells: () => cellRows(bytes('cells.csv').toString()),
  };
}

/** Every file of a folder, by name. */
export const snapshot = (path) =>
  Object.fromEntries(readdirSync(path).map((name) => [name, readFileSync(join(path, name), 'base64')]));

/** The rows of cells.csv, grouped by x and y. */
export function byColumn(rows) {
  const columns = new Map();
  for (const row of rows) columns.set(`${row.x},${row.y}`, [...(columns.get(`${row.x},${row.y}`) ?? []), row]);
  return [...columns.values()];
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const rms = (values) => Math.sqrt(sum(values.map((value) => value * value)) / values.length);
