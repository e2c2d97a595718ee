import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { oneWaySolver } from '../../src/beam/one-way/solver.ts';
import { idealScene } from '../../src/beam/scene.ts';
import { shiftedBody } from '../../src/beam/several/seen-from.ts';
import { dot, range } from '../../src/core/numeric.ts';
import { wavelength } from '../../src/core/units.ts';
import { loadDesign, simulate } from '../../src/index.ts';
import { exportScene } from '../../src/node/export.ts';
import { nodeHost } from '../../src/node/host.ts';
import { finelySampled } from '../../src/pipeline/assembly.ts';
import { solveBeams } from '../../src/pipeline/build/beams.ts';
import { makeParts, planParts } from '../../src/pipeline/build/parts.ts';
import { idealLens } from '../../src/pipeline/ideal-lens.ts';
import { planAssembled, planBeams } from '../../src/pipeline/solve.ts';
import { scratchFolders } from '../support/cli.ts';
import { fullWavePlan, ripple, sheetScene } from '../support/sheets.ts';

const folder = scratchFolders();
const LAMBDA = wavelength(60.5);
const ONE = { frequency: 60.5, band: [60.5, 60.5] };
const SMALL_BOARD = { board: 'xm125', size: [25, 25], antenna: [12.5, 12.5], holes: [] };
const fastPlan = (scene) => oneWaySolver(nodeHost).plan(scene);
const solved = async (scene) => (await fullWavePlan(scene)).run();
const inTurn = async (items, work) => {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
};

test.each([
  ['xm125', [53, 65]],
  [{ type: 'board', size: [25, 25], beamwidth: [80, 34] }, [80, 34]],
  [{ type: 'board', size: [30, 20], antenna: [8, 9], height: LAMBDA / 2, beamwidth: [53, 65] }, [53, 65]],
  [{ type: 'board', size: [25, 25], beamwidth: [120, 100] }, [120, 100]],
])('the bare board %j has its beamwidths in full wave', async (feed, [xz, yz]) => {
  const beam = await solved(sheetScene(1, 1, { ...ONE, feed, permittivity: 1, half: 2 }));
  expect(Math.abs(beam.beamwidthXzDeg / xz - 1)).toBeLessThan(0.1);
  expect(Math.abs(beam.beamwidthYzDeg / yz - 1)).toBeLessThan(0.1);
});

test("in full wave, Acconeer's two sheets ripple as measured, and the thin one peaks every half wavelength", async () => {
  const { peakSpacing } = (await fastPlan(sheetScene(7, 0.7, ONE))).spacing();
  const gains = (thickness, steps) =>
    inTurn(
      steps,
      async (step) => (await solved(sheetScene(peakSpacing - 1.85 - (step * LAMBDA) / 8, thickness, ONE))).gainDbi,
    );
  const [thin, thick] = [await gains(0.7, [0, 2, 4]), await gains(1.6, [0, 1, 2, 3])];
  for (const peak of [thin[0], thin[2]]) {
    expect(peak - thin[1]).toBeGreaterThan(5);
    expect(peak - thin[1]).toBeLessThan(10);
  }
  expect(ripple(thick)).toBeLessThan(2.5);
});

test.each(['lens', 'cover'])('as the %s moves, the echo follows the gain in full wave', async (moved) => {
  const lens = { type: 'plano-convex', diameter: 20, focalLength: 11, matching: 'none' };
  const cover = moved === 'cover' ? { thickness: 0.8, distance: 3 } : undefined;
  const { design, profile } = await idealLens(await loadDesign({ ...ONE, feed: SMALL_BOARD, lens, cover }), nodeHost);
  const body = finelySampled(profile, 60.5);
  const rows = await inTurn(range(0, 4), async (step) => {
    const by = (step * LAMBDA) / 8;
    const scene = {
      ...idealScene(design, profile),
      dielectric: cover ? body : shiftedBody(body, [0, 0, -by]),
      cover: cover && { ...design.cover, distance: 3 + by },
    };
    const plan = await fastPlan(scene);
    return [cover ? -plan.coverCost().costDb : plan.spacing().echoDb, (await solved(scene)).gainDbi];
  });
  const [fast, full] = [0, 1].map((column) =>
    rows.map(
      (row) =>
        row[column] -
        dot(
          rows.map((each) => each[column]),
          [0.25, 0.25, 0.25, 0.25],
        ),
    ),
  );
  expect(ripple(full)).toBeGreaterThan(2);
  // The BPM is scalar, and its board casts a sharp shadow.
  for (const [at, level] of fast.entries()) expect(Math.abs(level - full[at])).toBeLessThan(0.5);
});

test('a build puts the lens on a peak, and solves it with its board, mount, screws and cover', async () => {
  const given = {
    band: [60, 61],
    'lens.diameter': 20,
    'lens.matching': 'none',
    cover: { thickness: 0.8, distance: 3 },
  };
  const parts = await makeParts(await loadDesign('board-60-pla', given), nodeHost);
  const { figures, warnings } = await solveBeams(parts, nodeHost, { quick: true });
  const plan = await planAssembled(parts, nodeHost, { fineness: [14], cost: Infinity });
  const assembled = await (await plan.solver(parts)).run();
  const { radar, built, feed, builtOn } = figures;
  expect(parts.mount.metal.hardware.map(({ kind }) => kind)).toEqual(Array(8).fill('screw'));
  expect([builtOn, assembled.converged]).toEqual(['bare', true]);
  expect(Math.abs(radar.spacing - radar.peakSpacing)).toBeLessThan(LAMBDA / 16);
  expect(radar.rangeFactor ** 4).toBeCloseTo(10 ** ((2 * (built.gainDbi - feed.gainDbi)) / 10), -1);
  expect(radar.echoDb).toBeGreaterThan(0.5);
  expect(Math.abs(built.gainDbi + radar.echoDb - assembled.gainDbi)).toBeLessThan(1);
  expect(warnings.find(({ code }) => code === 'cover-reflects').path).toBe('cover.thickness');
});

test.each(['board-60', 'board-60-pla'])("%s is within a build's budget for the full-wave solver", async (preset) => {
  const parts = await planParts(await loadDesign(preset), nodeHost);
  expect((await planBeams(parts, nodeHost)).assembled).toBeDefined();
});

test('a board that is known by a file is simulated and exported with its beamwidths', async () => {
  const [here, level] = [folder(), (angle, width) => (-12.04 * (angle / width) ** 2).toFixed(3)];
  const rows = range(-18, 19).map((step) => `${5 * step},${level(5 * step, 50)},${level(5 * step, 70)}`);
  writeFileSync(join(here, 'own.csv'), ['angle,xz,yz', ...rows].join('\n'));
  const feed = { type: 'board', file: join(here, 'own.csv'), size: [20, 20], height: 1 };
  const speck = { type: 'custom', bounds: { min: [-1, -1, 2], max: [1, 1, 3] }, permittivity: () => 1.001 };
  const beam = await simulate({ ...ONE, feed, lens: speck, mount: 'none' }, { solver: 'builtin', model: 'ideal' });
  expect(Math.abs(beam.beamwidthXzDeg / 50 - 1)).toBeLessThan(0.1);
  expect(Math.abs(beam.beamwidthYzDeg / 70 - 1)).toBeLessThan(0.1);

  const design = { ...ONE, feed, lens: { type: 'plano-convex', diameter: 14 }, cover: { thickness: 1.5, distance: 2 } };
  const scene = await exportScene(await loadDesign(design), { to: 'cst', output: folder(), quick: true });
  expect(scene.solids.map(({ part }) => part)).toEqual(['lens', 'mount', 'cover', 'feed']);
  expect(scene.port.board).toEqual({ face: -1, beamwidth: [expect.closeTo(50, 0), expect.closeTo(70, 0)] });
});
