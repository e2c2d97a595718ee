import { expect, test } from 'vitest';
import { predict } from '../../src/index.ts';

test('a Luneburg lens has no aberration, so its efficiency does not fall with its size', async () => {
  const efficiency = async (diameter) =>
    (await predict({ frequency: 77, band: [77, 77], lens: { type: 'luneburg', diameter } })).apertureEfficiency;
  // The blend of reference indices may cost 0.2 dB, which is 5%.
  expect((await efficiency(200)) / (await efficiency(60))).toBeGreaterThan(0.95);
});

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
