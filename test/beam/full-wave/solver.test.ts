import { expect, test } from 'vitest';
import { profileBody } from '../../../src/beam/body.ts';
import { fullWaveSolver } from '../../../src/beam/full-wave/solver.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { fanBeamProfile } from '../../../src/profile/fan-beam.ts';
import { deepTest, sampleOf } from '../../support/depth.ts';
import { GUIDE } from '../support.ts';

const profile = { ...fanBeamProfile({ diameter: 9, focalLength: 5, thickness: 3, fanPath: 1 }) };
const pin = (x, y) => ({ kind: 'pin', round: true, centre: [x, y], outer: [0.7, 0.7], z: [-1, 2.5] });
const sceneWith = (hardware, polarization = 'y') => ({
  frequency: 77,
  band: [77, 77],
  profile,
  dielectric: profileBody(profile, 0.3),
  feed: { ...GUIDE, polarization },
  hardware,
});
const plan = (scene, settings = {}, host = nodeHost) =>
  fullWaveSolver(host, { resolution: 3, ...settings }).plan(scene);
const furthest = (a, b) =>
  Math.max(...a.flat().map((level, at) => Math.abs(10 ** (level / 20) - 10 ** (b.flat()[at] / 20))));

const SYMMETRIES = [
  ['two mirrors', [], 'x', { mirrors: [true, true], halfTurn: false }],
  ['one mirror', [pin(3, 0)], 'y', { mirrors: [false, true], halfTurn: false }],
  ['a half turn', [pin(2.5, 2.5), pin(-2.5, -2.5)], 'y', { mirrors: [false, false], halfTurn: true }],
];

test.each(sampleOf(SYMMETRIES, 3))(
  '%s give the pattern of the whole grid',
  async (_, hardware, polarization, symmetry) => {
    const scene = sceneWith(hardware, polarization);
    const [spared, whole] = [await plan(scene), await plan(scene, { symmetry: false })];
    expect(spared).toMatchObject(symmetry);
    const [a, b] = [await spared.run(), await whole.run()];
    // In field strength, where the peak is about 5. Rounding to a hundredth of a dB makes up half of it.
    expect(furthest(a.detail.pattern.dbi, b.detail.pattern.dbi)).toBeLessThan(0.02);
    expect(a.feedReflectionDb).toBeCloseTo(b.feedReflectionDb, 1);
    // Without loss, all that the guide delivers is radiated.
    expect(a.directivityDbi - a.gainDbi).toBeLessThan(0.03);
  },
);

deepTest('the number of threads changes nothing', async () => {
  const on = async (count) => {
    const planned = await plan(
      sceneWith([]),
      { symmetry: false },
      { ...nodeHost, threads: { ...nodeHost.threads, count } },
    );
    expect(planned.threads).toBe(count);
    return planned.run();
  };
  expect(await on(3)).toEqual(await on(1));
});

test('a grid past what the kernel can address is refused', async () => {
  expect((await plan(sceneWith([]), { resolution: 90 })).refusal).toMatch(/over the built-in solver's limit of 4.3 GB/);
});
