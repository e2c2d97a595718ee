import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadDesign, simulate } from '../../src/index.ts';
import { exportScene } from '../../src/node/export.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
/** The antenna is off the middle of the board, and its height is no whole count of cells. */
const SMALL = {
  frequency: 60.5,
  band: [59, 62],
  lens: { type: 'plano-convex', diameter: 14, focalLength: 8, matching: 'none' },
  material: 'pla',
  process: 'fdm-0.4',
  feed: { board: 'xm125', size: [16, 18], antenna: [8, 7], holes: [] },
  mount: 'none',
  cover: { thickness: 1.3, distance: 1.5 },
};

test('Meep and the built-in solver agree on a small lens over a board, behind a cover', async () => {
  const [meep, ours] = [
    await simulate(SMALL, { solver: 'meep', model: 'built', resolution: 4 }),
    await simulate(SMALL, { solver: 'builtin', model: 'built', resolution: 4 }),
  ];
  expect([meep.converged, ours.converged]).toEqual([true, true]);
  for (const key of ['gainDbi', 'directivityDbi'])
    for (const [at, point] of meep.band.entries()) expect(Math.abs(point[key] - ours.band[at][key])).toBeLessThan(0.5);
  for (const key of ['beamwidthXzDeg', 'beamwidthYzDeg'])
    expect(Math.abs(meep[key] / ours[key] - 1)).toBeLessThan(0.05);
});

test('openEMS, with a horn in the place of the sheet of currents, finds about our gain', async () => {
  const cwd = folder();
  await exportScene(await loadDesign(SMALL), { to: 'openems', output: cwd, quick: true });
  const run = spawnSync('/usr/bin/python3', ['openems_model.py', '--cells', '16'], { cwd, encoding: 'utf8' });
  expect(run.status, run.stderr).toBe(0);
  const theirs = JSON.parse(readFileSync(join(cwd, 'openems-result.json'), 'utf8'));
  const ours = await simulate(SMALL, { solver: 'builtin' });
  // The two stand-ins differ in their skirts, and in what they scatter.
  expect(Math.abs(theirs.gainDbi - ours.gainDbi)).toBeLessThan(1);
});
