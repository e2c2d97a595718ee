import { expect, test } from 'vitest';
import { shortfallWarnings } from '../../src/beam/warnings.ts';
import { predict } from '../../src/index.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { deepTest } from '../support/depth.ts';

const wedge = {
  type: 'custom',
  bounds: { min: [-10, -10, 14], max: [10, 10, 22] },
  permittivity: (x) => (1.5 + x / 25) ** 2,
};

test.each([
  [{ 'lens.type': 'luneburg', 'lens.shape': 'cylinder', 'lens.height': 6 }, /only 1\.5 wavelengths across/],
  [{ feed: { type: 'cosine', q: 100 } }, /so narrow a feed/],
  [{ lens: wedge }, /above the axis/],
  [{ feed: 'WR-28' }, /WR-28 is for 26\.5 to 40 GHz/],
])('%j is predicted with a warning', async (overrides, message) => {
  expect((await predict('fan-77', overrides)).warnings.map((warning) => warning.message).join()).toMatch(message);
});

deepTest("a lens in a horn's mouth that spoils the horn is said to", async () => {
  const feed = { type: 'pyramidal-horn', guide: 'WR-28', apertureWidth: 40.1, apertureHeight: 30.6, length: 65 };
  const beam = await predict({
    frequency: 28,
    band: [28, 28],
    lens: { type: 'flat', diameter: 52, focalLength: 20, thickness: 10 },
    feed,
  });
  // It is a standard 20 dBi horn.
  expect(Math.abs(beam.feed.gainDbi - 20)).toBeLessThan(0.4);
  expect(beam.warnings).toMatchObject([
    { code: 'lens-adds-nothing', severity: 'warning', message: expect.stringMatching(/costs \d/) },
  ]);
});

const sound = { gainDbi: 22, beamwidthXzDeg: 10, beamwidthYzDeg: 10, sideLobeDb: -18, losses: { dielectricDb: 0.2 } };
const weak = { ...sound, gainDbi: 19 };
const wall = (wallDb) => ({ wallDb, bestThickness: 1.54, bestThicknessWallDb: 0.1 });

test.each([
  ['a reflecting radome on a board', 'board-60', sound, wall(0.9), 'cover.thickness'],
  ['a reflecting radome on a flange', 'fan-77', sound, wall(0.9), 'cover.thickness'],
  ['a half-wave radome', 'fan-77', sound, wall(0.12), 'feed.guideLength'],
  ['no radome', 'fan-77', sound, undefined, 'feed.guideLength'],
  ['a lens that falls short without any echo', 'fan-77', weak, wall(0.9), 'material'],
])('an assembled beam that falls short with %s names its cause', async (_, preset, built, cover, path) => {
  const beams = { ideal: sound, built, best: weak, cover };
  const [warning] = await shortfallWarnings(await loadDesign(preset), beams, async () => undefined);
  expect(warning).toMatchObject({ code: 'beam-degraded', path });
  expect(warning.actions).toEqual(path === 'cover.thickness' ? [{ set: { 'cover.thickness': 1.54 } }] : undefined);
});
