import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { homogeniser } from '../../src/cells/custom/homogenise.ts';
import { sampleFormula } from '../../src/cells/custom/sampled.ts';
import { cellLookup } from '../../src/cells/table.ts';
import { parseFormula } from '../../src/design/formula.ts';
import { loadDesign, lookupCell } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { makeParts } from '../../src/pipeline/build/parts.ts';
import { familyNamed, SCHWARZ_P } from '../support/cells.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const [a, b, c] = [...'xyz'].map((name) => `abs(${name} / pi - 1)`);
/** Each is solid under the cell's size over its pitch; a hole, under minus that. */
const FORMULAS = {
  gyroid: 'sin x cos y + sin y cos z + sin z cos x',
  strut: `min(max(${a}, ${b}), max(${b}, ${c}), max(${a}, ${c}))`,
  pin: `hypot(${a}, ${b})`,
  hole: `-hypot(${a}, ${b})`,
  'square-hole': `-max(${a}, ${b})`,
};
const reference = readFileSync(new URL('../fixtures/cells-mpb.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(',').map((cell, n) => (n === 0 ? cell : Number(cell))));
const staticRows = (type) => reference.filter(([cell, , , , scale]) => cell === type && scale === 0);
const off = (value, expected) => Math.abs(value / expected - 1);
const withFormula = (formula, rest = {}) =>
  loadDesign({ frequency: 77, lens: { type: 'flat' }, cell: { type: 'custom', formula, ...rest } });

test.each(Object.keys(FORMULAS))(
  "the homogeniser is within half a percent of MPB's static %s, alumina included",
  (type) => {
    const sampled = sampleFormula(parseFormula(FORMULAS[type]));
    expect(staticRows(type).some(([, , solid]) => solid === 9.2)).toBe(true);
    for (const [, ratio, solid, , , expected] of staticRows(type))
      expect(off(homogeniser(sampled, type.endsWith('hole') ? -ratio : ratio)(solid, 1), expected)).toBeLessThan(0.005);
  },
);

test("it is within a percent of MPB's infill, whose cell is no cube", () => {
  const sampled = sampleFormula((x, y, z) =>
    Math.abs(((z % (2 * Math.PI) < Math.PI ? x : y) % (2 * Math.PI)) / Math.PI - 1),
  );
  expect(staticRows('infill')).toHaveLength(3);
  for (const [, ratio, solid, , , expected] of staticRows('infill'))
    expect(off(homogeniser(sampled, ratio, [1, 1, (ratio * 0.4) / 0.45])(solid, 1), expected)).toBeLessThan(0.01);
});

test('layers give the two means of Wiener, each on its own axis', () => {
  const solve = homogeniser(
    sampleFormula((_, y) => Math.abs(y / Math.PI - 1)),
    0.3,
  );
  expect([0, 1, 2].map((axis) => solve(9, axis))).toEqual(
    [3.4, 1 / (0.7 + 0.3 / 9), 3.4].map((value) => expect.closeTo(value, 3)),
  );
});

test("a gyroid that is written out has the gyroid's permittivity, fill and necks", async () => {
  await withFormula(FORMULAS.gyroid);
  const [custom, listed] = [familyNamed('custom', { formula: FORMULAS.gyroid }), familyNamed('gyroid')];
  for (const [, level, solid, fill, scale, expected] of reference.filter(([cell]) => cell === 'gyroid')) {
    expect(
      off(cellLookup(custom.table, { permittivity: solid, lossTangent: 0 }).permittivity(level, scale), expected),
    ).toBeLessThan(0.01);
    expect(custom.fill(level)).toBeCloseTo(fill, 2);
    // The closed form is of the neck alone, and a thick arm has shorter chords.
    for (const neck of ['wall', 'gap']) expect(custom[neck](level) / listed[neck](level)).toBeCloseTo(0.94, 0.8);
  }
});

test("Schwarz's P surface has necks of the closed form, and is drawn only while they are open", async () => {
  await withFormula(SCHWARZ_P);
  const { wall, drawable, span } = familyNamed('custom');
  // On a cell's face the formula is 1 + cos y + cos z.
  const neck = (level) => Math.acos(-level) / Math.PI;
  for (const level of [-0.7, -0.3, 0]) expect(off(span(-level), neck(level))).toBeLessThan(0.06);
  expect(neck(drawable[0])).toBeGreaterThan(0.1);
  expect(wall(drawable[0])).toBeLessThan(0.25);
});

test('an automatic pitch stays where the static value holds, and a coarser one is warned of', async () => {
  const cell = { type: 'custom', formula: SCHWARZ_P };
  const inAlumina = (pitch) =>
    loadDesign({
      frequency: 28,
      lens: { type: 'flat' },
      material: 'alumina',
      process: 'ceramic-lcm',
      cell: { ...cell, pitch },
    });
  const found = lookupCell(await inAlumina('auto'), { fill: 0.5 });
  const still = lookupCell(await inAlumina(0.02), { fill: 0.5 });
  expect(off(found.permittivity, still.permittivity)).toBeLessThan(0.026);
  expect(found.warnings.map(({ code }) => code)).toContain('static-cell');
  expect(lookupCell(await inAlumina(1.4 * found.pitch), { fill: 0.5 }).warnings.map(({ code }) => code)).toContain(
    'static-cell-coarse',
  );
});

test('a function serves as a formula, and an uneven cell is read along the field', async () => {
  const formula = (x, y, z) => Math.cos(x) + 0.6 * Math.cos(y) + Math.cos(z);
  const along = async (polarization) =>
    lookupCell(
      await loadDesign({
        frequency: 10,
        lens: { type: 'flat' },
        cell: { type: 'custom', formula, pitch: 4 },
        feed: { polarization },
      }),
      { fill: 0.5 },
    );
  const [x, y] = [await along('x'), await along('y')];
  // The cell varies least along y, and so is nearer to rods that way.
  expect(y.permittivity).toBeGreaterThan(1.04 * x.permittivity);
  expect(y.warnings.map(({ code }) => code)).toContain('anisotropic-cell');
});

test.each([
  ['x + y + z', /not periodic in x/],
  ['cos x + sin(1.5y) + cos z', /not periodic in y/],
  ['cos x + cos y + cos(z / 2)', /not periodic in z/],
  ['cos z', /falls apart at every level/],
  ['-(sin x cos y + sin y cos z + sin z cos x)^2', /falls apart/],
  ['sqrt(cos x)', /gives NaN at/],
  ['2', /hardly varies/],
  [(x) => Number(Math.cos(x) > 0), /only a few values/],
  [undefined, /cell.formula is missing/],
])('%s is refused', async (formula, message) => {
  await expect(withFormula(formula)).rejects.toMatchObject({
    kind: 'bad-input',
    message: expect.stringMatching(message),
  });
});

test('the command reads a table that was kept, and not one that is damaged', async () => {
  const [shared, own] = [process.env.XDG_CACHE_HOME, folder()];
  const fillAtZero = () =>
    JSON.parse(
      lenswright([
        'lookup',
        '--json',
        '--cell',
        'custom',
        '--set',
        `cell.formula=${SCHWARZ_P}`,
        '--pitch',
        '1',
        '--size',
        '0',
      ]).stdout,
    ).fill;
  try {
    process.env.XDG_CACHE_HOME = own;
    expect(fillAtZero()).toBeCloseTo(0.5, 3);
    const path = join(own, 'lenswright', readdirSync(join(own, 'lenswright'))[0]);
    const kept = JSON.parse(readFileSync(path, 'utf8'));
    for (const shape of kept.shapes) shape.fill *= 0.9;
    writeFileSync(path, JSON.stringify(kept));
    expect(fillAtZero()).toBeCloseTo(0.45, 3);
    writeFileSync(path, '{"shapes": 1');
    expect(fillAtZero()).toBeCloseTo(0.5, 3);
  } finally {
    process.env.XDG_CACHE_HOME = shared;
  }
});

const ballOf = async (formula, frequency, diameter, rest) =>
  makeParts(
    await loadDesign({
      frequency,
      lens: { type: 'luneburg', diameter },
      cell: { type: 'custom', formula },
      feed: 'none',
      supports: 'none',
      ...rest,
    }),
    nodeHost,
  );

test('a lens that stands on the thin necks of its cells keeps their fill', async () => {
  const { plan, lenses, warnings } = await ballOf(SCHWARZ_P, 28, 19.3, { material: 'resin', process: 'form-4' });
  const planned = plan.body.cells.fill.reduce((sum, fill) => sum + fill) * plan.pitch ** 3;
  // A ball eight cells wide is mostly outer cells, where trimming and making up for it are rough.
  expect(off(lenses[0].check.volume, planned)).toBeLessThan(0.05);
  expect(warnings.map(({ code }) => code)).not.toContain('fill-off');
});

test('a cell that loses much to trimming, and has no room to make it up, gets a warning', async () => {
  const { warnings } = await ballOf('2(cos x cos y + cos y cos z + cos z cos x) - cos 2x - cos 2y - cos 2z', 77, 7);
  expect(warnings.find(({ code }) => code === 'fill-off').message).toMatch(/\d+% less plastic/);
});
