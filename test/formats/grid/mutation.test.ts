import { expect, test } from 'vitest';
import { LenswrightError } from '../../../src/core/errors.ts';
import { readTable } from '../../../src/formats/tables/read.ts';
import { fixture, range, readGrid, seeded, TEXT_GRIDS, table } from '../../support/grids.ts';

/** MUTATIONS=20000 runs a longer search. */
const ROUNDS = Number(process.env.MUTATIONS ?? 100);
const WORDS = [
  'NaN',
  '1e308',
  '-',
  ',',
  ';',
  '"',
  '\n',
  '\r',
  '\t',
  '\0',
  '%',
  '% Data\n',
  '999999999',
  '1e-320',
  'r',
  '(',
  'ÿÿÿ\u007f',
];

function mutate(original: Uint8Array, random: () => number): Uint8Array {
  let bytes = Buffer.from(original);
  const below = (limit: number) => Math.floor(random() * limit);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    // Squaring favours the header, where one byte changes most.
    const at = Math.floor(random() ** 2 * bytes.length);
    const [before, word] = [bytes.subarray(0, at), Buffer.from(WORDS[below(WORDS.length)], 'latin1')];
    const choices = [
      [before],
      [before, Buffer.of(below(256)), bytes.subarray(at + 1)],
      [before, word, bytes.subarray(at)],
      [before, word, bytes.subarray(at + word.length)],
      [before, bytes.subarray(at + below(40))],
      [bytes.subarray(0, at + below(40)), bytes.subarray(at)],
    ];
    bytes = Buffer.concat(choices[below(choices.length)]);
  }
  return bytes;
}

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
