import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadDesign, lookupCell } from '../../src/index.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const ROWS = [
  [0.2, 1.12],
  [0.35, 1.35],
  [0.5, 1.66],
  [0.6, 1.9],
  [0.7, 2.2],
];
const design = (cell, rest = {}) => ({
  frequency: 77,
  lens: { type: 'flat', diameter: 8 },
  feed: 'none',
  cell,
  ...rest,
});

function saved(text) {
  const path = join(folder(), 'sweep.csv');
  writeFileSync(path, text);
  return path;
}

test.each([
  ['strut', ROWS],
  [
    'cube-rod',
    [
      [0.3, 1.2],
      [0.5, 1.3],
      [0.7, 1.7],
    ],
  ],
  [
    'diamond',
    [
      [-0.5, 1.3],
      [0, 1.7],
      [0.5, 2.1],
    ],
  ],
  [
    'hole',
    [
      [0.3, 2.5],
      [0.5, 2.2],
      [0.8, 1.6],
    ],
  ],
  [
    'pin',
    [
      [0.3, 1.1],
      [0.5, 1.25],
      [0.8, 1.7],
    ],
  ],
])("a table of %s cells is followed to its last digit, and keeps the material's loss", async (type, table) => {
  const own = await loadDesign(design({ type, pitch: 1, table }));
  for (const [size, permittivity] of table) {
    const found = lookupCell(own, { size });
    expect(found.permittivity).toBeCloseTo(permittivity, 3);
    expect(found.lossTangent).toBeGreaterThan(0);
    expect(found.lossTangent).toBeLessThan(1.1 * own.material.lossTangent);
  }
  expect(() => lookupCell(own, { size: table.at(-1)[0] + 0.05 })).toThrow(/outside the range/);
});

test('a table of infill is by fill', async () => {
  const table = saved('fill (%),eps\n20,1.22\n50,1.65\n80,2.2\n');
  const own = await loadDesign('flat-15-fdm', { 'cell.table': table });
  expect(lookupCell(own, { fill: 0.5 }).permittivity).toBeCloseTo(1.65, 2);
});

test.each([
  ['size,permittivity', ([size, value]) => `${size},${value}`, 1],
  ['Size [um];Eps;Pitch [mm]', ([size, value]) => `${1000 * size};${String(value).replace('.', ',')};1`, 'auto'],
  ['size_over_pitch\tn', ([size, value]) => `${size}\t${Math.sqrt(value)}`, 1],
])('a file headed %s is read, and the report then stands without it', async (header, line, pitch) => {
  const table = saved([header, ...ROWS.toReversed().map(line)].join('\r\n'));
  const { report } = await built(folder(), design({ pitch, table }), {}, []);
  expect(report.cells.table.find(({ size }) => size === 0.5).permittivity).toBeCloseTo(1.66, 3);
  writeFileSync(table, '');
  expect((await built(folder(), report.design, {}, [])).report.cells).toEqual(report.cells);
});

test.each([
  [{ table: ROWS }, /Set cell.pitch/],
  [
    {
      pitch: 1,
      table: [
        [0.3, 1.5],
        [0.5, 1.4],
      ],
    },
    /must rise with the size/,
  ],
  [
    {
      pitch: 1,
      table: [
        [0.3, 1.5],
        [0.5, 4],
      ],
    },
    /over the 2.8 of solid/,
  ],
  [
    {
      pitch: 1,
      table: [
        [300, 1.5],
        [500, 2],
      ],
    },
    /Check its unit/,
  ],
  [
    {
      pitch: 1,
      table: [
        [0.05, 1.01],
        [0.1, 1.04],
      ],
    },
    /no size that msla can print/,
  ],
  [{ type: 'cube-rod', rod: 0.1 }, /cell.rod is 0.1 mm, but the thinnest/],
  [{ rod: 0.3 }, /cell.rod is for cube-rod cells/],
])('%j is refused', async (cell, message) => {
  await expect(built(folder(), design(cell), {}, [])).rejects.toThrow(message);
});
