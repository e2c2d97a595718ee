// Whole builds of lenses that take too long for the unit tests.

import { expect, test } from 'vitest';
import { predict } from '../../src/index.ts';
import { resultOf } from '../support/chain.ts';

const reportOf = async (source, overrides, options) => (await resultOf(source, overrides, options)).report;
const find = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted);

test('a large lens has the BPM, with the feed on its flange; and raised side lobes are a warning', async () => {
  const report = await reportOf(
    'fan-77',
    { frequency: 79, band: [79, 79], 'lens.diameter': 40, 'lens.focalLength': 14, 'lens.beamwidth': 20 },
    {},
  );
  expect([report.beam.assembled, report.beam.builtOn]).toEqual([undefined, 'flange']);
  expect(find(report, 'beam-degraded')).toMatchObject({
    severity: 'warning',
    message: expect.stringMatching(/side-lobe level/),
  });
  // Its ideal lens has a permittivity of 70, which the BPM is unsure of, but nobody prints that.
  const doubts = ({ warnings }) =>
    warnings.filter(({ code }) => code === 'prediction-uncertain').map(({ message }) => message);
  expect(doubts(await predict(report.design))).toEqual([expect.stringMatching(/its permittivity reaches/)]);
  expect(doubts(report)).not.toContainEqual(expect.stringMatching(/its permittivity reaches/));
});

test('a split lobe has a positive width under every error of printing', async () => {
  const { beam } = await reportOf('pins-28', {
    'lens.type': 'fan-beam',
    'lens.beamwidth': 30,
    band: [28, 28],
    mount: 'none',
    // So wide a fan takes pins of about the printer's height, and pins cannot be cut into tiers.
    process: { name: 'msla', buildVolume: [200, 200, 300] },
  });
  expect(beam.tolerance).toHaveLength(4);
  for (const { beamwidthYzDeg } of beam.tolerance)
    expect(beam.built.beamwidthYzDeg + beamwidthYzDeg).toBeGreaterThan(3);
});
