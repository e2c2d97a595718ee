// The BPM on a mounted feed, against FDTD on the whole antenna.

import { expect, test } from 'vitest';
import { oneWaySolver } from '../../src/beam/one-way/solver.ts';
import { loadDesign } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { mountedScene } from '../../src/pipeline/assembly.ts';
import { planParts } from '../../src/pipeline/build/parts.ts';
import { planSketch } from '../../src/pipeline/solve.ts';

async function gainsOn(mount) {
  const lens = { type: 'plano-convex', diameter: 106, focalLength: 46 };
  const design = await loadDesign({ frequency: 24, band: [24, 24], material: 'pla', process: 'fdm-0.4', lens, mount });
  const parts = await planParts(design, nodeHost);
  const scene = mountedScene(parts);
  const bpm = async (hub) => (await oneWaySolver(nodeHost).plan({ ...scene, hub })).figures();
  const [withHub, without] = [await bpm(scene.hub), await bpm(undefined)];
  const whole = await (await planSketch(parts, nodeHost)).run();
  // The BPM still lacks the legs and the echo.
  expect(Math.abs(withHub.gainDbi - whole.gainDbi)).toBeLessThan(0.35);
  expect(Math.abs(withHub.beamwidthYzDeg / whole.beamwidthYzDeg - 1)).toBeLessThan(0.05);
  return { whole: whole.gainDbi, without: without.gainDbi };
}

test('a plate on WR-42 costs a PLA lens most of a decibel, which the BPM sees, and a ring on spokes costs less', async () => {
  // UG-595 as a flange of the user's own, which always gets a plate.
  const holes = [-8.13, 8.13].flatMap((x) => [-8.51, 8.51].map((y) => [x, y]));
  const plate = await gainsOn({ flange: { holes, holeDiameter: 3.1 } });
  const ring = await gainsOn('auto');
  expect(plate.without - plate.whole).toBeGreaterThan(0.7);
  expect(ring.whole - plate.whole).toBeGreaterThan(0.3);
});
