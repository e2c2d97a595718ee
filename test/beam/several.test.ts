import { expect, test } from 'vitest';
import { loadDesign, predict } from '../../src/index.ts';
import { deepTest } from '../support/depth.ts';

test("an ideal Luneburg sphere's beams point where they were asked, with equal gain, and cross as one beam's outline says", async () => {
  const asked = [
    [0, 0],
    [12, 0],
    [-60, 0],
    [35, 35],
  ];
  const found = await predict({
    frequency: 77,
    band: [77, 77],
    lens: { type: 'luneburg', diameter: 20 },
    feed: { type: 'cosine', q: 1 },
    beams: asked,
  });
  for (const [at, { peakDeg, gainDbi }] of found.beams.entries()) {
    expect(Math.hypot(peakDeg[0] - asked[at][0], peakDeg[1] - asked[at][1])).toBeLessThan(0.3);
    expect(Math.abs(gainDbi - found.gainDbi)).toBeLessThan(0.2);
  }
  const { angleDeg, xzDbi } = found.cuts;
  const at = angleDeg.findIndex((angle) => angle >= 6);
  const halfway = xzDbi[at] + ((xzDbi[at - 1] - xzDbi[at]) * (angleDeg[at] - 6)) / (angleDeg[at] - angleDeg[at - 1]);
  expect(found.crossovers[0].between).toEqual([0, 1]);
  expect(Math.abs(found.crossovers[0].levelDb - (halfway - found.directivityDbi))).toBeLessThan(0.2);
});

deepTest(
  "a thin flat lens's feed stands about where the ray through its middle says, and its beam loses gain",
  async () => {
    const { beams } = await predict({
      frequency: 77,
      band: [77, 77],
      lens: { type: 'flat', diameter: 30, focalLength: 30 },
      feed: { type: 'cosine', q: 3 },
      beams: [-15],
    });
    const [{ peakDeg, feedAt, scanLossDb }] = beams;
    expect(Math.abs(peakDeg[0] + 15)).toBeLessThan(0.3);
    expect(feedAt[0] / (31 - feedAt[2]) / Math.tan(Math.PI / 12)).toBeCloseTo(1.03, 0.8);
    expect(scanLossDb).toBeGreaterThan(0);
  },
);

test.each([
  [{ beams: [10, 10] }, /twice/],
  [{ beams: [[60, 60]] }, /over 70°/],
  [{ beams: [[0, 20]], lens: { type: 'luneburg', diameter: 20, shape: 'cylinder', height: 5 } }, /xz plane alone/],
  [{ beams: [0, 40], mount: 'clamp' }, /held by their flanges/],
])('%j is refused', async (given, message) => {
  await expect(loadDesign({ frequency: 77, lens: { type: 'flat' }, ...given })).rejects.toThrow(message);
});
