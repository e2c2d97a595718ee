// What only a large lens shows.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { expect, test } from 'vitest';
import { loadDesign, predict } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { makeParts } from '../../src/pipeline/build/parts.ts';
import { built, snapshot } from '../support/built.ts';
import { COMMAND, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

test('a whole sphere in resin is told that it needs supports, and a large one that it is cut to fit the bed', async () => {
  const { codes } = await built(
    folder(),
    'luneburg-10',
    { feed: 'none', material: 'resin', process: 'msla', 'cell.pitch': 7.5 },
    [],
  );
  expect(codes).toEqual(expect.arrayContaining(['needs-supports', 'lens-divided', 'material-frequency']));
});

test('a Luneburg lens has no aberration, so its efficiency does not fall with its size', async () => {
  const efficiency = async (diameter) =>
    (await predict({ frequency: 77, band: [77, 77], lens: { type: 'luneburg', diameter } })).apertureEfficiency;
  // The blend of reference indices may cost 0.2 dB, which is 5%.
  expect((await efficiency(200)) / (await efficiency(60))).toBeGreaterThan(0.95);
});

test.each([50, 60])('a sphere of %d mm on its feed is round at the automatic pitch', async (diameter) => {
  const { plan } = await makeParts(
    await loadDesign({ frequency: 28, lens: { type: 'luneburg', diameter }, mount: 'none' }),
    nodeHost,
  );
  expect(plan.body.cells.shape.map((count) => count * plan.pitch)).toEqual(Array(3).fill(expect.closeTo(diameter, 4)));
});

const LARGE = ['build', '--set', 'feed=none', '--cell', 'gyroid', '--format', 'stl,3mf', '-o'];

test('Ctrl-C while writing leaves the earlier outputs whole', async () => {
  const output = folder();
  await built(output, 'fan-77', { feed: 'none', 'lens.diameter': 8, 'lens.fanPath': 1 });
  const before = snapshot(output);
  const child = spawn(process.execPath, [...COMMAND, ...LARGE, output], { stdio: 'ignore' });
  const watcher = watch(output, () => child.kill('SIGINT'));
  const [code] = await once(child, 'exit');
  watcher.close();
  expect(code).toBe(130);
  expect(snapshot(output)).toEqual(before);
});
