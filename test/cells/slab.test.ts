import { expect, test } from 'vitest';
import { slabPermittivity } from '../../src/cells/slab.ts';
import { decodeCouponTable } from '../../src/formats/tables/coupons.ts';
import { range } from '../support/grids.ts';

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (top, [c, d]) => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);

/** By the slab's chain matrix: 1 / S21 = cos θ + j (z + 1/z) sin θ / 2, and S11 / S21 = j (z − 1/z) sin θ / 2. */
function sweep({ permittivity, loss, thickness, holder, width, centre, noise = 0, slope = 0 }) {
  return range(41, 0.85 * centre, 0.0075 * centre).map((frequency, at) => {
    const [free, cutOff] = [frequency / 47.7135, Math.PI / width];
    const real = permittivity * (1 + slope * (frequency / centre - 1));
    const squared = [real * free ** 2 - cutOff ** 2, -loss * real * free ** 2];
    const [size, angle] = [Math.sqrt(Math.hypot(...squared)), Math.atan2(squared[1], squared[0]) / 2];
    const [inside, empty] = [[size * Math.cos(angle), size * Math.sin(angle)], Math.sqrt(free ** 2 - cutOff ** 2)];
    const [a, b] = inside.map((part) => part * thickness);
    const [z, y] = [over([empty, 0], inside), over(inside, [empty, 0])];
    const half = (sign) =>
      times(
        [-Math.cos(a) * Math.sinh(b), Math.sin(a) * Math.cosh(b)],
        z.map((part, n) => (part + sign * y[n]) / 2),
      );
    const slab = over([1, 0], [Math.cos(a) * Math.cosh(b) + half(1)[0], half(1)[1] - Math.sin(a) * Math.sinh(b)]);
    const air = empty * (holder - thickness);
    const noisy = (value, seed) => value.map((part, n) => part + noise * Math.sin(seed * (at + 1) ** 2 + 2 * n));
    const s21 = noisy(times(slab, [Math.cos(air), -Math.sin(air)]), 1.7);
    return { frequency, s11: noisy(times(slab, half(-1)), 2.9), s21, s12: s21 };
  });
}

const THIN = { permittivity: 2.6, loss: 0.015, thickness: 2, holder: 90, width: 22.86, centre: 10 };
const THICK = { permittivity: 1.9, loss: 0.008, thickness: 10, holder: 25, width: 7.112, centre: 33 };
const COAX = { permittivity: 3.1, loss: 0.02, thickness: 20, holder: 100, width: Infinity, centre: 3 };
const solve = (truth, error: number) =>
  slabPermittivity(
    sweep(truth),
    { ...truth, holder: truth.holder + error },
    { frequency: truth.centre, expected: 2.3, name: 'a' },
  );

test.each([
  ['a thin slab', THIN, 0.4],
  ['a thin slab whose stated holder leaves no solution', THIN, -3],
  ['a thick slab', THICK, -0.5],
  ['a noisy sweep', { ...THIN, noise: 0.003 }, 0.3],
  ['a coaxial line', COAX, 1],
])("a wrong holder's length is fitted and reported: %s", (_, truth, error) => {
  const { permittivity, lossTangent, holder, warnings } = solve(truth, error);
  // The noise alone moves a thin slab's permittivity by a few parts in a thousand, and its loss by 0.005.
  expect(Math.abs(permittivity / truth.permittivity - 1)).toBeLessThan(truth.noise ? 0.01 : 0.001);
  expect(Math.abs(lossTangent - truth.loss)).toBeLessThan(truth.noise ? 0.006 : 0.0003);
  expect(holder).toBeCloseTo(truth.holder, 1);
  expect(warnings.map(({ code }) => code)).toEqual(['calibration-holder']);
});

test.each([
  ['noise', { ...THIN, noise: 0.01 }],
  ["a lattice's dispersion", { ...THICK, slope: 0.05 }],
])('a right one is not moved by %s', (_, truth) => {
  const { holder, permittivity, warnings } = solve(truth, 0);
  expect([holder, permittivity, warnings]).toEqual([undefined, expect.closeTo(truth.permittivity, 1), []]);
});

test.each(['coax', 'Coaxial airline', '7 mm air line', 'APC-7'])('the fixture %s has no cut-off', (fixture) => {
  const text = `size,thickness,fixture,touchstone\n1,10,${fixture},a.s2p`;
  const { coupons } = decodeCouponTable(Buffer.from(text), 'a.csv', { cell: 'strut', pitch: 2, frequency: 3 });
  expect(coupons[0].slab.width).toBe(Infinity);
});
