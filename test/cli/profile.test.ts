import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { exportProfile } from '../../src/node/export-profile.ts';
import { nodeHost } from '../../src/node/host.ts';
import { fanBeamProfile } from '../../src/profile/fan-beam.ts';
import { loadGridProfile } from '../../src/profile/grid/load.ts';
import { sampleProfile } from '../../src/profile/profile.ts';
import { luneburgSphere } from '../../src/profile/radial.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';
import { deepTest } from '../support/depth.ts';
import { FIXTURES, readGrid, TEXT_GRIDS } from '../support/grids.ts';

const scratch = scratchFolders();
const fan = fanBeamProfile({ diameter: 20, focalLength: 14, thickness: 2.25, fanPath: 3.65 });

test.each([
  ['csv', {}],
  ['h5', {}],
  ['npy', { step: 0.7, focalLength: 13.725 }],
])('a .%s reads back to the same grid, and is written the same twice', async (extension, settings) => {
  const file = join(scratch(), `fan.${extension}`);
  const frame = await exportProfile(fan, file, 0.7);
  const first = readFileSync(file);
  const { profile, warnings } = await loadGridProfile({ type: 'grid', file, ...settings }, 2.8, nodeHost);
  expect(warnings).toEqual([]);
  expect(profile.voxels?.origin).toEqual(frame.origin.map((corner) => expect.closeTo(corner, 9)));
  expect(profile.voxels?.values.map((value) => value || 1)).toEqual(sampleProfile(fan, frame).values);
  const tomorrow = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 864e5);
  await exportProfile(fan, file, 0.7);
  tomorrow.mockRestore();
  expect(readFileSync(file).equals(first)).toBe(true);
});

test('a sphere comes back as a sphere', async () => {
  const file = join(scratch(), 'ball.h5');
  await exportProfile(luneburgSphere(30), file, 1);
  expect((await loadGridProfile({ type: 'grid', file }, 2.8, nodeHost)).profile.form).toBe('sphere');
});

test('only a sphere can be split', async () => {
  const file = join(scratch(), 'block.csv');
  writeFileSync(file, TEXT_GRIDS.csv);
  await expect(loadGridProfile({ type: 'grid', file, split: true }, 2.8, nodeHost)).rejects.toThrow(
    /^block.csv: .*not a sphere/,
  );
});

test('a map is written in layers, so that it reads back with its thickness', async () => {
  const file = join(scratch(), 'map.csv');
  await exportProfile(await readGrid('2,3\n4,5\n', { step: 2, thickness: 3 }), file);
  expect((await loadGridProfile({ type: 'grid', file }, 2.8, nodeHost)).profile.bounds).toEqual({
    min: [-2, -2, 0],
    max: [2, 2, 3],
  });
});

test("a user's file of the same kind is not replaced", async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'own.csv'), TEXT_GRIDS.csv);
  writeFileSync(join(folder, 'own.vtk'), '# vtk DataFile Version 3.0\nmine\n');
  copyFileSync(new URL('bare-f4.npy', FIXTURES), join(folder, 'own.npy'));
  copyFileSync(new URL('bare-meep.h5', FIXTURES), join(folder, 'own.h5'));
  for (const name of ['own.csv', 'own.vtk', 'own.npy', 'own.h5']) {
    await expect(exportProfile(fan, join(folder, name), 1)).rejects.toThrow(/exists, and would be lost/);
  }
});

test('too fine a step and an unknown format are refused', async () => {
  await expect(exportProfile(fan, join(scratch(), 'a.npy'), 0.001)).rejects.toMatchObject({
    code: 'bad-option',
    actions: [{ options: { step: expect.toSatisfy((step) => step >= 0.019 && step < 0.02) } }],
  });
  await expect(exportProfile(fan, join(scratch(), 'a.stl'))).rejects.toThrow(/\.csv, \.npy, \.h5, \.vtk/);
});

deepTest('the command writes a preset, and will not write over the grid that it reads', () => {
  const folder = scratch();
  const { stdout } = lenswright(['profile', '-o', 'eps.csv', '--json'], folder);
  expect(JSON.parse(stdout)).toMatchObject({ file: 'eps.csv', shape: [80, 80, 9], step: [0.25, 0.25, 0.25] });
  expect(readFileSync(join(folder, 'eps.csv'), 'utf8')).toMatch(
    /^x,y,z,permittivity\n-9.875,-9.875,14.125,1.00000000\n/,
  );
  const again = lenswright(['profile', 'eps.csv', '--frequency', '77', '-o', './eps.csv'], folder);
  expect([again.status, again.stderr]).toEqual([2, expect.stringContaining('is the grid being read')]);
});
