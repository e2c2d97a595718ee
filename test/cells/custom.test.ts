import { expect, test } from 'vitest';
import { homogeniser } from '../../src/cells/custom/homogenise.ts';
import { sampleFormula } from '../../src/cells/custom/sampled.ts';
import { parseFormula } from '../../src/design/formula.ts';
import { loadDesign, lookupCell } from '../../src/index.ts';
import { familyNamed, GYROID, MPB_CELLS, off, SCHWARZ_P, withFormula } from '../support/cells.ts';
import { byDepth, sampleOf } from '../support/depth.ts';

const [a, b, c] = [...'xyz'].map((name) => `abs(${name} / pi - 1)`);
/** Each is solid under the cell's size over its pitch; a hole, under minus that. */
const FORMULAS = {
  gyroid: GYROID,
  strut: `min(max(${a}, ${b}), max(${b}, ${c}), max(${a}, ${c}))`,
  pin: `hypot(${a}, ${b})`,
  hole: `-hypot(${a}, ${b})`,
  'square-hole': `-max(${a}, ${b})`,
};
const staticRows = (type) => MPB_CELLS.filter(([cell, , , , scale]) => cell === type && scale === 0);

test.each(sampleOf(Object.keys(FORMULAS), 4))(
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

test.each([
  ['x + y + z', /not periodic in x/],
  ['cos x + sin(1.5y) + cos z', /not periodic in y/],
  ['cos x + cos y + cos(z / 2)', /not periodic in z/],
  ['cos z', /falls apart at every threshold/],
  ...byDepth([], [['-(sin x cos y + sin y cos z + sin z cos x)^2', /falls apart/]]),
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
