import { expect, test } from 'vitest';
import { LenswrightError } from '../../../src/core/errors.ts';
import { readTable } from '../../../src/formats/tables/read.ts';
import { fixture, range, readGrid, seeded, TEXT_GRIDS, table } from '../../support/grids.ts';
import { mutate, ROUNDS } from '../../support/mutate.ts';

const scatter = seeded(2);
const cloud = (axes: number) => range(30).map(() => [...range(axes).map(() => (20 * scatter()).toFixed(2)), 2.5]);
const seeds: [string, string | Uint8Array, object][] = [
  ...Object.entries(TEXT_GRIDS).map(([name, text]): [string, string, object] => [name, text, {}]),
  [
    'a matrix',
    table(
      '',
      range(6).map((row) => range(6, 1 + row, 0.25)),
    ),
    { step: 1, thickness: 2 },
  ],
  [
    'a labelled matrix',
    table(
      'y\\x;1;2;4',
      range(4).map((row) => [row, '1,5', 2, 3]),
      ';',
    ),
    { thickness: 2 },
  ],
  [
    'a radial profile',
    table(
      'r,eps',
      range(8).map((r) => [r, 2 - r / 7]),
    ),
    {},
  ],
  ['shells', 'layer,inner radius,outer radius (mm),eps\n1,0,12,1.9\n2,12,20,1.7\n3,22,30,1.2\n', {}],
  ['a section', table('r,z,eps', cloud(2)), {}],
  ['scattered points', table('x,y,z,eps', cloud(3)), {}],
  ...['bare-fortran.npy', 'bare-unnamed.npz', 'bare-v6.mat', 'bare-struct.mat'].map(
    (name): [string, Uint8Array, object] => [name, fixture(name), { step: 2 }],
  ),
  ...['points.npy', 'vectors.npz', 'ndgrid.mat'].map((name): [string, Uint8Array, object] => [name, fixture(name), {}]),
];

test.each(seeds)('%s, damaged, gives a lens or a clear refusal', async (_, contents, settings) => {
  const [random, original] = [seeded(3), Buffer.from(contents)];
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutate(original, random);
    const lens = await readGrid(bytes, settings).catch((error) => {
      if (!(error instanceof LenswrightError)) throw new Error(`Round ${round}: ${error.stack}`);
      expect(error.kind).toBe('bad-input');
      refused++;
    });
    if (!lens) continue;
    const { min, max } = lens.bounds;
    expect(
      min.every((low, axis) => Number.isFinite(low) && max[axis] > low),
      `round ${round}`,
    ).toBe(true);
    expect(lens.voxels?.values.some((value) => value < 1 || value > 1000) ?? false).toBe(false);
  }
  expect(refused).toBeGreaterThan(ROUNDS / 10);
});

test('a damaged table gives numbers or a clear refusal', () => {
  const [random, original] = [seeded(4), Buffer.from('Coupons\nname;size [mm];Dk\n"a;b";0,4;1,31\nc;0,6 mm;\n')];
  for (let round = 0; round < 10 * ROUNDS; round++) {
    try {
      const { rows } = readTable(mutate(original, random), 'table', { size: ['size'], eps: ['dk'] });
      for (const row of rows)
        expect(Number.isFinite(row.number('size', new Map([['mm', 1]])) ?? row.number('eps') ?? 0)).toBe(true);
    } catch (error) {
      if (!(error instanceof LenswrightError)) throw error;
    }
  }
});
