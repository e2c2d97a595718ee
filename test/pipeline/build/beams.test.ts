import { expect, test } from 'vitest';
import { resultOf } from '../../support/chain.ts';
import { deepTest } from '../../support/depth.ts';

const reportOf = async (source, overrides, options) => (await resultOf(source, overrides, options)).report;
const find = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted);

deepTest('a small antenna is solved as assembled, unless the build is quick', async () => {
  const design = {
    frequency: 28,
    band: [28, 28],
    lens: { type: 'flat', diameter: 25, focalLength: 16, thickness: 8 },
    material: 'resin',
  };
  const [{ beam }, quick] = [await reportOf(design, {}, {}), await reportOf(design)];
  const { assembled, ...rest } = beam;
  expect(assembled).toMatchObject({ solver: expect.stringMatching(/^Lenswright/), converged: true });
  expect(Object.keys(assembled)).toEqual(expect.arrayContaining(Object.keys(beam.built)));
  // The two solvers share no code for loss. The full-wave one also counts what the mount absorbs.
  expect(beam.built.losses.dielectricDb).toBeGreaterThan(0.1);
  expect(assembled.losses.dielectricDb / beam.built.losses.dielectricDb).toBeGreaterThan(0.5);
  expect(assembled.losses.dielectricDb / beam.built.losses.dielectricDb).toBeLessThan(2);
  expect(assembled.gainDbi).toBeGreaterThan(beam.feed.gainDbi + 3);
  expect(quick.beam).toEqual(rest);
});

deepTest('a lens that its cell cannot make is told which cell does better', async () => {
  const report = await reportOf('fan-77-ceramic', { 'lens.type': 'luneburg', band: [77, 77], mount: 'none' });
  expect(find(report, 'beam-degraded')).toMatchObject({
    remedy: expect.stringMatching(/pin cells give about [4-6] dB more/),
    actions: [{ set: { 'cell.type': 'pin' } }],
  });
});

test("a cylinder of pins has a phase error that agrees with its gain, by Ruze's formula", async () => {
  const { report } = await resultOf('luneburg-10', {
    'cell.type': 'pin',
    'cell.pitch': 'auto',
    'lens.shape': 'cylinder',
    'lens.height': 20,
  });
  const ruzeDb = 4.343 * ((report.fit.phaseErrorRmsDeg * Math.PI) / 180) ** 2;
  expect(Math.abs(ruzeDb - (report.beam.ideal.gainDbi - report.beam.built.gainDbi))).toBeLessThan(2);
});
