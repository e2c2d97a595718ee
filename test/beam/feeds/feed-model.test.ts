import { expect, test } from 'vitest';
import { incidentField } from '../../../src/beam/one-way/incident.ts';
import { openWindow, sampleArea } from '../../../src/beam/one-way/window.ts';
import { cosineFeed, GUIDE, LAMBDA, levelOf, solvedFeed } from '../support.ts';

const patternOf = async (feed) => (await solvedFeed(feed, [77])).at(77);

test.each([0, 1, 2.5, 40, 500])('a cos^%s feed has the directivity 2 (2q + 1)', (q) => {
  expect(levelOf(cosineFeed(q).at(77), 0)).toBeCloseTo(10 * Math.log10(2 * (2 * q + 1)), 1);
});

// Meep 1.25 at 77 GHz, each feed alone: the guides at 8 cells per mm, the horns at 10. In dBi, on the axis and then at
// 15° in the H and E planes. Meep's stepped walls move a horn's E plane by 0.25 dB from 5 cells per mm to 10.
const sides = { type: 'rectangular-waveguide', width: 3, height: 1.5, polarization: 'y', phaseCentre: 0 } as const;
const horn = { length: 10, wall: 0.5, phaseCentre: 1, polarization: 'y' } as const;
test.each([
  [GUIDE, [9.39, 8.7, 8.65]],
  [{ ...sides, wall: 1 }, [8.17, 7.48, 7.66]],
  [{ ...sides, wall: 0.25, polarization: 'x' }, [7.28, 6.55, 6.96]],
  [{ ...horn, type: 'conical-horn', diameter: 3.18, apertureDiameter: 8 }, [15.7, 13.3, 11.96]],
  [
    { ...horn, type: 'pyramidal-horn', width: 3.1, height: 1.55, apertureWidth: 8, apertureHeight: 6 },
    [15.33, 12.74, 12.39],
  ],
] as const)('feed %# radiates as it does in Meep', async (feed, meep) => {
  const pattern = await patternOf(feed);
  const [h, e] = feed.polarization === 'y' ? (['xz', 'yz'] as const) : (['yz', 'xz'] as const);
  const levels = [levelOf(pattern, 0), levelOf(pattern, 15, h), levelOf(pattern, 15, e)];
  for (const [at, level] of levels.entries()) expect(Math.abs(level - meep[at])).toBeLessThan(0.35);
});

test('a long conical horn has the aperture efficiency of the TE11 mode, 0.837', async () => {
  const feed = { ...horn, type: 'conical-horn', diameter: 3.18, apertureDiameter: 8 * LAMBDA, length: 2000 } as const;
  expect(levelOf(await patternOf(feed), 0)).toBeCloseTo(10 * Math.log10(0.837 * (8 * Math.PI) ** 2), 1);
});

test.each([60, 67])('a guide whose corners cut the cells awkwardly, as at %i GHz, stays stable', async (frequency) => {
  const model = await solvedFeed({ ...sides, width: 3.759, height: 1.88, wall: 1.016 }, [frequency]);
  expect(Math.abs(levelOf(model.at(frequency), 0) - 7.7)).toBeLessThan(1);
});

test('a feed given in the wrong unit is refused', async () => {
  await expect(patternOf({ ...GUIDE, diameter: 1250 })).rejects.toThrow(/321 wavelengths across.*limit of 60/);
});

test.each([0, 2, 8])("all of a feed's power crosses the plane %i mm in front of it", (z) => {
  const bounds = { min: [-40, -40, z], max: [40, 40, z + 1] } as never;
  const window = openWindow(bounds, { mirrors: [true, true], densest: 1 }, LAMBDA, { across: 3, along: 1 });
  const field = incidentField(cosineFeed(3).at(77), window, (2 * Math.PI) / LAMBDA, z);
  expect(field.reduce((sum, part) => sum + part * part, 0) * sampleArea(window)).toBeCloseTo(1, 2);
});

test('an open guide narrows as the frequency rises, inside the pulse and beyond it', async () => {
  const model = await solvedFeed(GUIDE, [77, 70, 100]);
  const [low, middle, high] = [70, 77, 100].map((frequency) => levelOf(model.at(frequency), 0));
  expect(middle).toBeGreaterThan(low + 0.3);
  expect(high).toBeGreaterThan(middle + 0.3);
});
