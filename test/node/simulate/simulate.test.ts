// What `simulate` does without Meep. The runs themselves are in test/outside/meep.test.ts.

import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadDesign } from '../../../src/node/load-design.ts';
import { loadSimulations } from '../../../src/node/simulate/saved.ts';
import {
  estimateSimulation,
  readSimulationJob,
  simulate,
  writeSimulationJob,
} from '../../../src/node/simulate/simulate.ts';
import { scratchFolders } from '../../support/cli.ts';
import { deepTest } from '../../support/depth.ts';

const folder = scratchFolders();
const ideal = { model: 'ideal', solver: 'meep' } as const;

test('two mirrors save three quarters of the cells, and twice the resolution takes twice the steps', async () => {
  const usual = await estimateSimulation('fan-77', { ...ideal, resolution: 5 });
  const whole = await estimateSimulation('fan-77', { ...ideal, resolution: 5, symmetry: false });
  const fine = await estimateSimulation('fan-77', { ...ideal, resolution: 10 });
  expect([usual.mirrors, whole.cells / usual.cells]).toEqual([[true, true], 4]);
  expect(fine.steps / usual.steps).toBeCloseTo(2, 1);
});

deepTest('the default lattice keeps both mirrors with its mount, at two cells to its thinnest wall', async () => {
  expect(await estimateSimulation('fan-77', { solver: 'meep', mount: true })).toMatchObject({
    model: 'lattice',
    mirrors: [true, true],
    resolution: 8,
  });
});

test('without Meep it says how to install it, and writes nothing', async () => {
  const output = join(folder(), 'out');
  const run = simulate('fan-77', { ...ideal, python: join(output, 'python'), output });
  await expect(run).rejects.toMatchObject({
    kind: 'failed',
    message: expect.stringContaining('apt install python3-meep'),
  });
  expect(existsSync(output)).toBe(false);
});

test.each([
  [{ model: 'latice' as never }, /Did you mean "lattice"/],
  [{ solver: 'built-in-fdtd' }, /Did you mean "builtin"/],
  [{ model: 'ideal', resolution: 200 }, /needs about .* GB/],
  [{ ...ideal, resolution: 0.5 }, /must be from/],
  [{ ...ideal, resolution: 200 }, /needs about .* GB/],
  [{ ...ideal, overrides: { feed: { type: 'cosine', q: 2 }, mount: 'none' } }, /needs a waveguide, a horn or a board/],
  [{ mount: true, overrides: { mount: 'none' } }, /no mount to add/],
  [{ model: 'lattice', overrides: { 'cell.type': 'infill' } }, /Use the built model/],
])('refuses %j', async (options, cause) => {
  await expect(simulate('fan-77', { solver: 'builtin', ...options })).rejects.toMatchObject({
    kind: 'bad-input',
    message: expect.stringMatching(cause),
  });
});

test('will not start a run whose result would replace a file that is not ours', async () => {
  const output = folder();
  writeFileSync(join(output, 'meep-ideal.json'), '{"mine": true}');
  await expect(simulate('fan-77', { ...ideal, output })).rejects.toThrow(/would be lost/);
});

test('writes a job only into an empty folder, and reads only its own result', async () => {
  const job = folder();
  const write = () => writeSimulationJob('fan-77', job, { ...ideal, resolution: 3 });
  expect((await write()).warnings).toMatchObject([{ code: 'coarse-grid' }]);
  expect(readdirSync(job).sort()).toEqual([
    'ex.npy',
    'ey.npy',
    'ez.npy',
    'job.json',
    'model.py',
    'monitors.py',
    'run.py',
  ]);
  await expect(write()).rejects.toThrow(/not empty/);
  await expect(readSimulationJob('fan-77', job)).rejects.toThrow(/Run the job first/);
  writeFileSync(join(job, 'result.json'), '{"version": 1, "id": "another"}');
  await expect(readSimulationJob('fan-77', job)).rejects.toThrow(/not the result of the job/);
});

test("the built-in solver's result is saved, and found again by a build of the same design", async () => {
  const output = folder();
  const design = { frequency: 28, band: [28, 28], lens: { type: 'flat', diameter: 25, thickness: 8 }, mount: 'none' };
  const result = await simulate(design, {
    solver: 'builtin',
    model: 'ideal',
    assembled: true,
    resolution: 1.2,
    output,
  });
  expect(readdirSync(output)).toEqual(['builtin-ideal-assembled.json']);
  expect(await loadSimulations(output, await loadDesign(design))).toEqual([result]);
});
