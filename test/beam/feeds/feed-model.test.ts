import { describe, expect, test } from 'vitest';
import { fixedFeedModel, metalFeedModel } from '../../../src/beam/feeds/feed-model.ts';
import { incidentField } from '../../../src/beam/one-way/incident.ts';
import { openWindow, sampleArea } from '../../../src/beam/one-way/window.ts';
import { measuredRadiator } from '../../../src/formats/patterns/principal-planes.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { cosineFeed, GUIDE, LAMBDA, levelOf } from '../support.ts';

const patternOf = async (feed) => (await metalFeedModel(feed, [], [77], nodeHost)).at(77);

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
  const model = await metalFeedModel({ ...sides, width: 3.759, height: 1.88, wall: 1.016 }, [], [frequency], nodeHost);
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

describe('a measured pattern', () => {
  const read = (text: string, polarization: 'x' | 'y' = 'y') =>
    fixedFeedModel(measuredRadiator(new TextEncoder().encode(text), 'feed.csv', polarization), polarization).at(77);
  const cosine = (q: number, angle: number) =>
    (20 * q * Math.log10(Math.max(1e-3, Math.cos((angle * Math.PI) / 180)))).toFixed(3);
  const table = (header: string, from: number, to: number, row: (angle: number) => unknown[]) =>
    [header, ...Array.from({ length: (to - from) / 5 + 1 }, (_, at) => row(from + 5 * at).join(','))].join('\n');

  test.each([
    ['one column', table('theta,gain', 0, 90, (a) => [a, cosine(3, a)])],
    ['both sides, in dBi', table('Angle (deg),Gain (dBi)', -180, 180, (a) => [a, 7 + Number(cosine(3, a))])],
    ['a whole turn', table('theta,E-plane,H-plane', 0, 360, (a) => [a, cosine(3, a), cosine(3, a)])],
    ['radians', table('theta (rad),xz,yz', 0, 90, (a) => [(a * Math.PI) / 180, cosine(3, a), cosine(3, a)])],
  ])('of cos³ has its directivity: %s', (_, text) => {
    expect(levelOf(read(text), 0)).toBeCloseTo(10 * Math.log10(14), 1);
  });

  test('keeps its planes apart, however they are named', () => {
    const planes = (header: string) => table(header, 0, 90, (a) => [a, cosine(2, a), cosine(6, a)]);
    const stacked = [
      table('theta,phi,gain', 0, 90, (a) => [a, 90, cosine(2, a)]),
      table('', 0, 90, (a) => [a, 0, cosine(6, a)]),
    ];
    const patterns = [
      read(planes('theta,e,h')),
      read(planes('theta,h,e'), 'x'),
      read(planes('theta,yz,xz'), 'x'),
      read(stacked.join('\n')),
    ];
    for (const pattern of patterns) {
      expect(levelOf(pattern, 30, 'yz') - levelOf(pattern, 0)).toBeCloseTo(Number(cosine(2, 30)), 1);
      expect(levelOf(pattern, 30, 'xz') - levelOf(pattern, 0)).toBeCloseTo(Number(cosine(6, 30)), 1);
    }
  });

  test("takes a phase in an instrument's sign", () => {
    const field = new Float64Array(2);
    read(table('theta,gain,phase', 0, 90, (a) => [a, cosine(3, a), 170 - a])).field(0.5, 0, field);
    expect((Math.atan2(field[1], field[0]) * 180) / Math.PI).toBeCloseTo(30, 1);
  });

  test.each([
    ['theta,volts\n0,1', /needs theta with E-plane/],
    ['theta,gain\n0,0\n45,-3', /2 angles, but needs at least 4/],
    ['theta,gain\n0,0\n0.5,-1\n1,-5\n1.5,-20', /radians/],
    ['theta,gain\n0,1\n20,0.8\n40,0.4\n60,0.1', /linear/],
    ['theta,gain\n0,-30\n45,-9\n90,0\n135,-9', /peaks at 90°/],
    ['theta,gain\n0,0\n20,-1\n20,-2\n60,-9', /line 4: 20° comes twice/],
    ['theta,gain\n0,0\n,-1', /line 3: the angle is missing/],
  ])('is refused with its cause: %j', (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});

test('an open guide narrows as the frequency rises, inside the pulse and beyond it', async () => {
  const model = await metalFeedModel(GUIDE, [], [77, 70, 100], nodeHost);
  const [low, middle, high] = [70, 77, 100].map((frequency) => levelOf(model.at(frequency), 0));
  expect(middle).toBeGreaterThan(low + 0.3);
  expect(high).toBeGreaterThan(middle + 0.3);
});
