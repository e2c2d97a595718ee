// The built-in solver against others. It needs minutes, which is why it is here.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mainLobe } from '../../src/beam/figures.ts';
import { fullWaveSolver } from '../../src/beam/full-wave/solver.ts';
import { shiftedBody } from '../../src/beam/several/seen-from.ts';
import { build, simulate } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { estimateSimulation } from '../../src/node/simulate/simulate.ts';
import { sceneOf } from '../../src/pipeline/assembly.ts';
import { partsOf, resultOf } from '../support/chain.ts';
import { COMMAND, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

const OFF_CENTRE = {
  type: 'custom',
  bounds: { min: [-5, -8, 9], max: [9, 6, 15] },
  permittivity: (x, y) => (Math.hypot(x - 2, y + 1) > 7 ? Number.NaN : 2.1 - 0.017 * ((x - 2) ** 2 + (y + 1) ** 2)),
};

// Meep draws thin pins and screws in steps, and then differs by 0.4 dB on this grid. So it is the lens that is lopsided.
test.each([
  [
    'with mirror planes',
    { lens: { type: 'flat', diameter: 14, focalLength: 9, thickness: 4 } },
    { mount: true, flange: true },
  ],
  ['without any', { lens: OFF_CENTRE, feed: 'auto', mount: 'none' }, {}],
])('it agrees with Meep on one grid, %s', async (name, own, settings) => {
  const design = { frequency: 60, band: [60, 60], material: 'resin', ...own };
  const { mirrors } = await estimateSimulation(design, { ...settings, solver: 'builtin' });
  expect(mirrors).toEqual([0, 1].map(() => name === 'with mirror planes'));
  const [ours, meep] = [
    await simulate(design, { ...settings, solver: 'builtin', resolution: 5 }),
    await simulate(design, { ...settings, solver: 'meep', resolution: 5 }),
  ];
  expect(Math.abs(ours.directivityDbi - meep.directivityDbi)).toBeLessThan(0.3);
  expect(Math.abs(ours.gainDbi - meep.gainDbi)).toBeLessThan(0.3);
});

describe('the default antenna', async () => {
  const parts = await partsOf('fan-77');
  const solve = async (scene) => (await fullWaveSolver(nodeHost, { resolution: 6 }).plan(scene)).run();
  const pinsOf = ({ hardware }) => hardware.filter(({ kind }) => kind === 'pin');
  const sceneWith = (mount, flange, assembled) => sceneOf(parts, { model: 'lattice', mount, flange, assembled });
  const whole = sceneWith(true, true, true);

  // From a separate Yee solver with stepped metal, on every strut at 10 cells per mm: directivity, and the two widths.
  test.each([
    ['on a bare guide', sceneWith(false, false), [19.3, 10.4, 18.2], 0.4],
    ['on its mount', sceneWith(true, false), [19.5, 10.3, 15.5], 0.4],
    ['and flange', sceneWith(true, true), [18.1, 10.1, 26.1], 0.4],
    ['and screws', { ...whole, hardware: whole.hardware.filter(({ kind }) => kind !== 'pin') }, [19.2, 9.9, 18.4], 0.4],
    // Stepping the metal in our own solver widens this row's narrow plane by 0.2°, and the rest is not explained.
    [
      'and four pins',
      {
        ...whole,
        hardware: [
          ...whole.hardware,
          ...pinsOf(whole).map((pin) => ({ ...pin, centre: [-pin.centre[0], pin.centre[1]] })),
        ],
      },
      [18.6, 10.3, 24.6],
      0.6,
    ],
  ])('%s is as another solver finds it', async (_, scene, [directivity, xz, yz], narrow) => {
    const beam = await solve(scene);
    expect(Math.abs(beam.directivityDbi - directivity)).toBeLessThan(0.3);
    expect(Math.abs(beam.beamwidthXzDeg - xz)).toBeLessThan(narrow);
    expect(Math.abs(beam.beamwidthYzDeg - yz)).toBeLessThan(2);
  });

  test('is reported by a build as it is on every strut at 10 cells per mm', async () => {
    const { assembled } = (await build('fan-77', { output: folder(), formats: [] })).beam;
    const fine = await simulate('fan-77', { solver: 'builtin', assembled: true, resolution: 10 });
    expect(Math.abs(assembled.gainDbi - fine.gainDbi)).toBeLessThan(0.4);
    for (const key of ['beamwidthXzDeg', 'beamwidthYzDeg'])
      expect(Math.abs(assembled[key] - fine[key])).toBeLessThan(2);
  });
});

test('Ctrl-C stops the command and its threads in the middle of a run, and leaves no result', async () => {
  const output = join(folder(), 'out');
  const args = ['simulate', '--solver', 'builtin', '--model', 'ideal', '--resolution', '9', '-o', output];
  const child = spawn(process.execPath, [...COMMAND, ...args]);
  child.stderr.on('data', (text) => /Solving.*10%/.test(text) && child.kill('SIGINT'));
  const [code, signal] = await once(child, 'close');
  expect(signal ?? code).toBeOneOf(['SIGINT', 130]);
  expect(existsSync(output)).toBe(false);
});

test("a flat lens's offset beam is as the BPM says", async () => {
  const source = {
    frequency: 77,
    band: [77, 77],
    lens: { type: 'flat', diameter: 24, focalLength: 19 },
    mount: 'none',
    beams: [20],
  };
  const { report, ...parts } = await resultOf(source);
  const [fast] = report.beam.beams;
  const scene = sceneOf(parts, { model: 'built', mount: false, flange: false });
  const moved = { ...scene, dielectric: shiftedBody(scene.dielectric, fast.feedAt), towards: fast.peakDeg };
  const { cuts, gainDbi } = await (await fullWaveSolver(nodeHost).plan(moved)).run();
  expect(Math.abs(gainDbi - fast.gainDbi)).toBeLessThan(0.7);
  expect(Math.abs(mainLobe(cuts.angleDeg, cuts.xzDbi).middle)).toBeLessThan(1);
});
