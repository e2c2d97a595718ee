import { expect, test } from 'vitest';
import { noSlopes } from '../../../src/beam/slopes.ts';
import { range } from '../../../src/core/numeric.ts';
import { FreeCells } from '../../../src/pipeline/design/free-form/cells.ts';
import { otherDrawings, scatterOf, withHeads } from '../../../src/pipeline/design/free-form/metal.ts';
import { evaluate } from '../../../src/pipeline/design/free-form/objective.ts';
import { sightsFor } from '../../../src/pipeline/design/free-form/sights.ts';

const rod = (kind, centre, radius, z) => ({ kind, round: true, centre, outer: [radius, radius], z });
const screws = [-7, 7].flatMap((x) => [rod('screw', [x, 0], 1.5, [0, 1]), rod('screw', [x, 0], 2.5, [1, 4])]);
const pins = [-5, 5].map((at) => rod('pin', [at, at], 0.8, [0, 3]));

test('a changed head stays on its shank', () => {
  const [shank, head] = withHeads(screws, { wider: 1, taller: -0.5, lifted: 0.25 });
  expect([shank.outer, shank.z, head.outer, head.z]).toEqual([
    [1.5, 1.5],
    [0, 1.25],
    [3, 3],
    [1.25, 3.75],
  ]);
});

test('pins that break the mirror planes are drawn in all four places, and in none', () => {
  const places = otherDrawings([...screws, ...pins], [true, true]).map(
    (hardware) => new Set(hardware.filter(({ kind }) => kind === 'pin').map(({ centre }) => `${centre}`)).size,
  );
  expect(places).toEqual([0, 0, 4]);
  expect(otherDrawings(pins, [true, true])).toEqual([]);
});

test("the metal's scatter is blind to a change of the whole beam's strength or phase", () => {
  const own = Float64Array.of(2, 0, 0.2, 0, 0, 0.4);
  const turned = Float64Array.of(0, 4, 0, 0.4, -0.8, 0);
  const reversed = Float64Array.of(2, 0, -0.2, 0, 0, 0.4);
  expect(scatterOf(own, [turned])).toEqual([0, 0, 0]);
  expect(scatterOf(own, [turned, reversed])).toEqual([0, 0.2, 0]);
});

test("the cost's slopes match a finite difference, with other metal, errors of printing and a correction", async () => {
  const frame = { origin: [-2, -2, 4], step: [1, 1, 1], shape: [4, 4, 2] };
  const cells = new FreeCells(frame, [1.2, 2.2], [true, true]);
  const goal = sightsFor({ gain: 21, beamwidth: [10, 19], sideLobes: -17 }, 6, [true, true]);
  const count = goal.directions.reduce((sum, { us, vs }) => sum + us.length * vs.length, 0);
  /** A model whose field is linear in the cells, so that its adjoint is exact. */
  const share = (part, cell) => (part < 2 ? 0.15 : 0.12 * Math.sin(part * (cell + 1)));
  const model = {
    solve: async ({ permittivity: { values } }) => ({
      fields: [
        Float64Array.from(range(0, 2 * count), (part) => values.reduce((sum, e, n) => sum + e * share(part, n), 0)),
      ],
      slopes: async ([weights]) => ({
        ...noSlopes(frame),
        permittivity: values.map((_, n) =>
          weights.reduce((sum, w, part) => sum + (part & 1 ? -w : w) * share(part, n), 0),
        ),
      }),
    }),
  };
  const print = (exact) => ({
    permittivity: [0, 1, 0],
    loss: [0, 0, 0],
    frequencies: [77],
    strictness: [{ weight: 0.7, exact }],
  });
  const shift = (gain) => ({ gain, shape: range(0, count).map((at) => 0.02 * Math.sin(at * gain)) });
  const alone = {
    cells,
    views: [{ goal, model }],
    prints: [print(true), print(false)],
    corrections: [[shift(1.1)]],
    held: [{ change: shift(0.9), strictness: { weight: 0.5, exact: false } }],
  };
  const objective = { ...alone, scatter: range(0, count).map((at) => 0.1 + 0.05 * Math.sin(at)) };
  const at = (move) =>
    Float32Array.from(range(0, cells.count), (n) => 0.5 + 0.3 * Math.sin(n) + move * Math.cos(2 * n));

  const { cost, slopes } = await evaluate(objective, at(0));
  const withoutMetal = await evaluate(alone, at(0));
  expect(cost).toBeGreaterThan(1.05 * withoutMetal.cost);
  const difference =
    ((await evaluate(objective, at(0.002))).cost - (await evaluate(objective, at(-0.002))).cost) / 0.004;
  // The cells are held in float32.
  expect(slopes.reduce((sum, slope, n) => sum + slope * Math.cos(2 * n), 0) / difference).toBeCloseTo(1, 2);
});
