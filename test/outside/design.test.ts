// Designs with real feeds, whose checks solve in full wave.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { design, simulate } from '../../src/index.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

test('a lens for a long horn adds to it, by a solver that the search did not use', async () => {
  const feed = {
    type: 'pyramidal-horn',
    guide: 'WR-28',
    apertureWidth: 40.1,
    apertureHeight: 30.6,
    length: 65,
    guideLength: 15,
  };
  const output = join(folder(), 'horn.yaml');
  await design({ frequency: 28, feed }, { output, aim: { gain: 25 } });
  expect((await built(folder(), output, {}, [])).report.aim.met).toBe(true);
  const beam = await simulate(output, { solver: 'builtin', model: 'built', resolution: 1.3 });
  expect(beam.gainDbi).toBeGreaterThan(24.3);
});

test('radar-77, assembled and with every strut, on a grid that its search did not use, has the beam that the paper claims', async () => {
  const beam = await simulate('radar-77', { solver: 'builtin', assembled: true, resolution: 5 });
  expect(beam.gainDbi).toBeGreaterThanOrEqual(21.5);
  expect(Math.abs(beam.beamwidthXzDeg - 9.8)).toBeLessThanOrEqual(0.4);
  expect(Math.abs(beam.beamwidthYzDeg - 18.7)).toBeLessThanOrEqual(1.5);
  expect(beam.sideLobeDb).toBeLessThanOrEqual(-17.1);
  expect(Math.min(...beam.band.map(({ gainDbi }) => gainDbi))).toBeGreaterThan(20.7);
});
