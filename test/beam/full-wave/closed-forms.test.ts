import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mediumBody, profileBody } from '../../../src/beam/body.ts';
import { decibels } from '../../../src/beam/figures.ts';
import { layMetal } from '../../../src/beam/full-wave/conformal.ts';
import { layBody } from '../../../src/beam/full-wave/dielectric.ts';
import { nearestNode, ownShare } from '../../../src/beam/full-wave/grid.ts';
import { overPatch } from '../../../src/beam/full-wave/huygens.ts';
import { ABSORBER } from '../../../src/beam/full-wave/slots.ts';
import { powerOf } from '../../../src/beam/sheets.ts';
import { range } from '../../../src/core/numeric.ts';
import { byDepth } from '../../support/depth.ts';
import { engineOver, FREQUENCY, pointAt, radiate, ring, WAVENUMBER } from './support.ts';

/** Two edges that meet at y = 0: one, and its image. */
const dipoleAt = (engine, z) => [{ patch: pointAt(engine.grid, 1, [0, 0, z]), weights: [1] }];

test('a short dipole has a directivity of 1.5 sin²', async () => {
  const engine = await engineOver([0.3, 0.3, 0.3], 20);
  const { directivity } = await radiate(engine, dipoleAt(engine, 0));
  // Its length of a tenth of a wavelength adds half a percent.
  for (const [theta, phi, expected] of [
    [0, 0, 1.5],
    [180, 0, 1.5],
    [70, 0, 1.5],
    [45, 90, 0.75],
    [90, 30, 1.125],
    [90, 90, 0],
  ])
    expect(Math.abs(directivity(theta, phi) - expected)).toBeLessThan(0.02);
});

test.each([10, 40])(
  'at %s cells to a wavelength, the absorber beside a dipole is as good as open space',
  async (cells) => {
    const fieldWithin = async (reach) => {
      const engine = await engineOver([reach, reach, reach], cells);
      const probe = pointAt(engine.grid, 1, [0.3, 0.3, 0.3]);
      return (await ring(engine, dipoleAt(engine, 0), [probe], 6))(probe);
    };
    const [[a, b], [c, d]] = [await fieldWithin(0.4), await fieldWithin(1.3)];
    // The probe is near a corner, where three walls add their echoes, and the near field is still strong.
    expect(Math.hypot(a - c, b - d) / Math.hypot(c, d)).toBeLessThan(0.003);
  },
);

describe("Mie's series", () => {
  const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
  const over = (a, [c, d]) => times(a, [c / (c * c + d * d), -d / (c * c + d * d)]);
  /** Riccati and Bessel's ψ and χ of an order, with their slopes. Upward recurrence is sound for the few orders used. */
  function riccati(order, x) {
    let [psi, chi] = [
      [Math.cos(x), Math.sin(x)],
      [-Math.sin(x), Math.cos(x)],
    ];
    for (let n = 1; n <= order; n++)
      [psi, chi] = [psi, chi].map(([last, now]) => [now, ((2 * n - 1) / x) * now - last]);
    const slope = ([last, now]) => last - (order / x) * now;
    return { psi: psi[1], psiSlope: slope(psi), xi: [psi[1], -chi[1]], xiSlope: [slope(psi), -slope(chi)] };
  }

  /**
   * The power of the whole field at `z` on the axis, when a sphere at the origin is lit by a unit plane wave that comes
   * down that axis. By reciprocity it is also how much the sphere strengthens a dipole there, towards the wave. A metal
   * sphere has an `index` of Infinity.
   */
  function intensity(index, radius, z) {
    const [x, rho] = [WAVENUMBER * radius, WAVENUMBER * z];
    const field = [Math.cos(rho), Math.sin(rho)];
    for (let n = 1; n <= 9; n++) {
      const [out, at] = [riccati(n, x), riccati(n, rho)];
      const inner = riccati(n, index * x);
      const coefficient = (value, slope) =>
        over(
          [value * out.psiSlope - slope * out.psi, 0],
          [0, 1].map((part) => value * out.xiSlope[part] - slope * out.xi[part]),
        );
      const [a, b] =
        index === Infinity
          ? [coefficient(1, 0), coefficient(0, 1)]
          : [coefficient(index * inner.psi, inner.psiSlope), coefficient(inner.psi, index * inner.psiSlope)];
      const [electric, magnetic] = [times([0, 1], times(a, at.xiSlope)), times(b, at.xi)];
      const term = times(
        [Math.cos((n * Math.PI) / 2), Math.sin((n * Math.PI) / 2)],
        [electric[0] - magnetic[0], electric[1] - magnetic[1]],
      );
      for (const part of [0, 1]) field[part] += ((2 * n + 1) / (2 * rho)) * term[part];
    }
    return field[0] ** 2 + field[1] ** 2;
  }

  /** In dB: how far the grid is from the series. */
  async function error(index, cells) {
    const [radius, z] = [0.5, 0.75];
    const engine = await engineOver([0.6, 0.6, 0.9], cells);
    const towards = async () => {
      const { directivity, power } = await radiate(engine, dipoleAt(engine, -z), 14);
      return directivity(0, 0) * power;
    };
    const alone = await towards();
    const bounds = { min: [-radius, -radius, -radius], max: [radius, radius, radius] };
    const contains = (...point) => Math.hypot(...point) < radius;
    if (index === Infinity) layMetal(engine, { bounds, contains });
    else
      layBody(
        engine,
        profileBody({ bounds, permittivity: (...point) => (contains(...point) ? index ** 2 : 1) }, 0.02),
        FREQUENCY,
      );
    return Math.abs(decibels((await towards()) / alone / intensity(index, radius, z)));
  }

  // The metal sphere puts the dipole in deep shadow, where a small error of field is a large one in dB.
  test.each([
    [1.4, 0.03],
    [Infinity, 0.25],
  ])('is met by a sphere of index %s, more nearly on a finer grid', async (index, limit) => {
    const [coarse, fine] = [await error(index, 12), await error(index, 24)];
    expect(fine).toBeLessThan(limit);
    expect(fine).toBeLessThan(0.6 * coarse);
  });
});

test("a lossy slab passes what Airy's formula says", async () => {
  const [permittivity, lossTangent, thickness, cells] = [2.8, 0.08, 0.62, 24];
  const engine = await engineOver([1.5, 1.5, 0.6], cells);
  // A wide Gaussian beam stands for a plane wave: the mean over a plane holds only the wave along the axis.
  const plane = (z) => {
    const [nx, ny] = engine.grid.shape;
    return {
      component: 1,
      nodes: [range(0, nx - ABSORBER), range(0, ny - ABSORBER), [nearestNode(engine.grid, 2, z)]],
    };
  };
  const [source, probe] = [plane(-0.5), plane(0.5)];
  const weights = overPatch(engine.grid, source, (x, y) => Math.exp(-(x * x + y * y) / 0.7 ** 2));
  const shares = overPatch(engine.grid, probe, (x, y) => ownShare(engine.grid, x, y));
  const passed = async () => {
    const values = (await ring(engine, [{ patch: source, weights }], [probe], 10))(probe);
    return [0, 1].map((part) => shares.reduce((sum, share, at) => sum + share * values[2 * at + part], 0));
  };
  const [a, b] = await passed();
  const frame = { origin: [-9, -9, -0.3], step: [18, 18, thickness], shape: [1, 1, 1] };
  const [real, loss] = [permittivity, permittivity * lossTangent].map((value) => ({
    ...frame,
    values: Float32Array.of(value),
  }));
  layBody(
    engine,
    { ...mediumBody({ permittivity: real, loss }), bounds: { min: [0, 0, -0.3], max: [1.8, 1.8, 0.32] } },
    FREQUENCY,
  );
  const [c, d] = await passed();

  // 1 / t = cos δ − i (n + 1/n) sin δ / 2, with δ = n k d.
  const size = Math.sqrt(permittivity * Math.hypot(1, lossTangent));
  const [n, kappa] = [Math.cos, Math.sin].map((part) => size * part(Math.atan(lossTangent) / 2));
  const [p, q] = [n, kappa].map((part) => part * WAVENUMBER * thickness);
  const [sumReal, sumImaginary] = [(n + n / size ** 2) / 2, (kappa - kappa / size ** 2) / 2];
  const [sinReal, sinImaginary] = [Math.sin(p) * Math.cosh(q), Math.cos(p) * Math.sinh(q)];
  const inverse = [
    Math.cos(p) * Math.cosh(q) + sumReal * sinImaginary + sumImaginary * sinReal,
    -Math.sin(p) * Math.sinh(q) - sumReal * sinReal + sumImaginary * sinImaginary,
  ];
  const delay = Math.atan2(d, c) - Math.atan2(b, a) + WAVENUMBER * thickness + Math.atan2(inverse[1], inverse[0]);
  expect(Math.abs(decibels(((c * c + d * d) / (a * a + b * b)) * powerOf(inverse)))).toBeLessThan(0.1);
  // A degree and a half.
  expect(Math.cos(delay)).toBeGreaterThan(Math.cos(0.026));
});

test('metal that cuts the cells anyhow leaves the grid stable', async () => {
  const coordinate = fc.double({ min: -0.3, max: 0.3, noNaN: true });
  const ball = fc.tuple(coordinate, coordinate, coordinate, fc.double({ min: 0.03, max: 0.25, noNaN: true }));
  const settles = async (balls) => {
    const engine = await engineOver([0.5, 0.5, 0.5], 12, { mirrors: [false, false], halfTurn: false });
    const contains = (x, y, z) => balls.some(([a, b, c, radius]) => Math.hypot(x - a, y - b, z - c) < radius);
    layMetal(engine, { bounds: { min: [-0.6, -0.6, -0.6], max: [0.6, 0.6, 0.6] }, contains });
    const power = async (periods) => (await radiate(engine, dipoleAt(engine, -0.58), periods)).power;
    expect((await power(40)) / (await power(20))).toBeCloseTo(1, 1);
  };
  await fc.assert(fc.asyncProperty(fc.array(ball, { minLength: 4, maxLength: 8 }), settles), {
    seed: 13,
    numRuns: byDepth(1, 4),
  });
});
