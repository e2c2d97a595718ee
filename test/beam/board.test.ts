import { expect, test } from 'vitest';
import { slabWaves } from '../../src/beam/cover.ts';
import { withBeamwidths } from '../../src/beam/driven-scene.ts';
import { echoesOver } from '../../src/beam/one-way/echo.ts';
import { feedAlone, oneWaySolver } from '../../src/beam/one-way/solver.ts';
import { powerOf } from '../../src/beam/sheets.ts';
import { wavelength } from '../../src/core/units.ts';
import { nodeHost } from '../../src/node/host.ts';
import { fullWavePlan, ripple, sheetScene } from '../support/sheets.ts';

const LAMBDA = wavelength(60.5);
const planOf = (scene) => oneWaySolver(nodeHost).plan(scene);
const AIR = { permittivity: 1, half: 2, band: [60.5, 60.5] };

test.each(['x', 'y'])('a board of 65° × 53°, polarised along %s, has those widths in the BPM', async (polarization) => {
  const feed = { type: 'board', beamwidth: [65, 53], polarization };
  const alone = await feedAlone(sheetScene(5, 1, { ...AIR, feed }), nodeHost);
  expect(alone.beamwidthXzDeg).toBeCloseTo(65, 0);
  expect(alone.beamwidthYzDeg).toBeCloseTo(53, 0);
});

test("a bare module has its datasheet's beamwidths in full wave, and radiates all that its source gives", async () => {
  const scene = sheetScene(2, 1, { ...AIR, frequency: 24.125, band: [24.125, 24.125], feed: 'k-ld2' });
  const plan = await fullWavePlan(scene);
  const beam = await plan.run();
  expect(Math.abs(beam.beamwidthXzDeg / 80 - 1)).toBeLessThan(0.1);
  expect(Math.abs(beam.beamwidthYzDeg / 34 - 1)).toBeLessThan(0.1);
  // The gain of a run is clamped at the directivity, but these fields are not.
  const [[onAxis]] = await plan.levels([24.125], [{ us: [0], vs: [0] }]);
  expect(20 * Math.log10(onAxis)).toBeCloseTo(beam.directivityDbi, 1);
});

test('a pattern on a board is driven by its own beamwidths', async () => {
  const scene = sheetScene(5, 1, { feed: { type: 'cosine', q: 2, size: [20, 20] } });
  const wanted = (2 * Math.acos(2 ** -0.25) * 180) / Math.PI;
  for (const width of (await withBeamwidths(scene, nodeHost)).feed.beamwidth) expect(width).toBeCloseTo(wanted, 0);
});

test("a sheet before a boundless board is a Fabry–Pérot cavity, once the antenna's own loading is allowed for", async () => {
  const [q, distance, thickness, k] = [8, 5, 0.7, (2 * Math.PI) / LAMBDA];
  const { antenna } = await planOf(sheetScene(distance, thickness, { half: 30, feed: { type: 'cosine', q } }));
  const wall = { thickness, material: { permittivity: 2.6, lossTangent: 0 } };
  // Each plane wave of the feed is multiplied by 1 / (1 + r e^(2ikd cos θ)), and gives power as its real part does.
  const trip = (cosine, magnetic) => {
    const { r } = slabWaves(wall, 60.5, cosine, magnetic);
    const [size, phase] = [
      Math.hypot(...r),
      Math.atan2(r[1], r[0]) + 2 * k * distance * cosine + (magnetic ? Math.PI : 0),
    ];
    return { size, under: 1 + size * size + 2 * size * Math.cos(phase) };
  };
  let [power, bare] = [0, 0];
  for (let cosine = 0.0025; cosine < 1; cosine += 0.005) {
    for (const { size, under } of [trip(cosine, false), trip(cosine, true)]) {
      power += (cosine ** (2 * q) * (1 - size * size)) / under;
      bare += cosine ** (2 * q);
    }
  }
  const [echo] = echoesOver(antenna, [60.5, 60.5], 'board', { height: 0 });
  // The model has Fresnel's coefficients for normal incidence only.
  expect(Math.abs(10 * Math.log10(echo.factor(0) * trip(1, false).under * (power / bare)))).toBeLessThan(0.4);
});

test('a quarter-wave sheet ripples as Acconeer measured, a half-wave one hardly does, and a smaller board less', async () => {
  const curveOf = async (...sheet) => (await planOf(sheetScene(...sheet))).spacing();
  const rippleOf = ({ curve }) => ripple(curve.map(([, level]) => level));
  const [thin, thick] = [await curveOf(7, 0.7), await curveOf(7, 1.6)];
  expect(rippleOf(thin)).toBeGreaterThan(5);
  expect(rippleOf(thin)).toBeLessThan(10);
  expect(rippleOf(thick)).toBeLessThan(2.5);
  expect((await curveOf(9.5, 0.7)).peakSpacing - thin.peakSpacing).toBeCloseTo(LAMBDA / 2, 0.7);
  const chip = { board: 'xm125', size: [4, 4], antenna: [2, 2], holes: [] };
  expect(rippleOf(await curveOf(7, 0.7, { feed: chip }))).toBeLessThan(rippleOf(thin) / 2);
});

test("a wall conserves power, passes all at Brewster's angle or half a wave, and reflects (ε − 1)/(ε + 1) at a quarter", () => {
  const wall = (waves) => ({ thickness: (waves * LAMBDA) / 2, material: { permittivity: 4, lossTangent: 0 } });
  expect(powerOf(slabWaves(wall(0.5), 60.5).t)).toBeCloseTo(1, 9);
  expect(slabWaves(wall(0.25), 60.5).r[0]).toBeCloseTo(-0.6, 9);
  expect(powerOf(slabWaves(wall(0.3), 60.5, Math.cos(Math.atan(2)), true).t)).toBeCloseTo(1, 9);
  const { r, t } = slabWaves(wall(0.3), 60.5, 0.5);
  expect(powerOf(r) + powerOf(t)).toBeCloseTo(1, 9);
});

test('the BPM sees any lens through the cover, and finds the half-wave thickness', async () => {
  const cover = { material: 4, thickness: (0.75 * LAMBDA) / 2 + 0.01, distance: 3 };
  const [bare, covered] = [await planOf(sheetScene(8, 1, AIR)), await planOf(sheetScene(8, 1, { ...AIR, cover }))];
  const lens = sheetScene(10, 2, { half: 6 }).dielectric;
  const quarterWaveDb = -10 * Math.log10(1 - 0.6 ** 2);
  expect(bare.with(lens).gainOnAxis() - covered.with(lens).gainOnAxis()).toBeCloseTo(quarterWaveDb, 1);
  const cost = covered.coverCost();
  expect(cost.wallDb).toBeCloseTo(quarterWaveDb, 1);
  expect(cost.bestThickness).toBeCloseTo(LAMBDA / 2, 1);
  expect(cost.bestDistanceCostDb).toBeLessThanOrEqual(cost.costDb);
  expect(Math.abs(cost.bestDistance - 3)).toBeLessThan(0.26 * LAMBDA);
});
