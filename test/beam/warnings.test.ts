import { expect, test } from 'vitest';
import { predict } from '../../src/index.ts';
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
