import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeStl } from '../../src/formats/stl/write.ts';
import { recycledRoom, writeBytes } from '../../src/node/files.ts';
import { built, snapshot } from '../support/built.ts';
import { COMMAND, lenswright, scratchFolders } from '../support/cli.ts';
import { deepTest } from '../support/depth.ts';

const folder = scratchFolders();
const SMALL = { feed: 'none', 'lens.diameter': 8, 'lens.fanPath': 1 };

test('an STL of many pieces is written whole from memory that is used again', async () => {
  const positions = Float32Array.from({ length: 3000 }, (_, at) => Math.sin(at));
  const mesh = {
    positions,
    indices: Uint32Array.from({ length: 3 * 210_000 }, (_, at) => (at * 7 + (at >> 9)) % 1000),
  };
  const path = join(folder(), 'large.stl');
  await writeBytes(path, encodeStl(mesh, recycledRoom()));
  expect(readFileSync(path).equals(Buffer.concat([...encodeStl(mesh)]))).toBe(true);
});

test("a rebuild removes our stale files and keeps everyone else's", async () => {
  const output = folder();
  await built(output, { frequency: 28, lens: { type: 'luneburg', diameter: 16, split: true }, feed: 'none' }, {}, [
    'stl',
    '3mf',
    'npy',
  ]);
  for (const name of ['notes.txt', 'mount.stl']) writeFileSync(join(output, name), 'mine');
  writeFileSync(join(output, 'lens-keep.stl'), readFileSync(join(output, 'lens.stl')));
  await built(output, 'fan-77', SMALL, ['stl']);
  expect(readdirSync(output)).toEqual(['lens-keep.stl', 'lens.stl', 'mount.stl', 'notes.txt', 'report.json']);
  expect(readFileSync(join(output, 'mount.stl'), 'utf8')).toBe('mine');
});

test.each(['lens.stl', 'built.npy', 'report.json'])(
  "someone else's %s stops the build, and nothing changes",
  async (name) => {
    for (const builtBefore of [false, true]) {
      const output = folder();
      if (builtBefore) await built(output, 'fan-77', SMALL);
      writeFileSync(join(output, name), '{"mine": true}');
      const before = snapshot(output);
      await expect(built(output, 'fan-77', { ...SMALL, 'cell.levels': 3 })).rejects.toMatchObject({
        kind: 'bad-input',
        message: expect.stringContaining(name),
      });
      expect(snapshot(output)).toEqual(before);
    }
  },
);

test('our files are still known when report.json has been lost, and a dead run is swept up', async () => {
  const output = folder();
  await built(output, 'fan-77', SMALL, ['stl', '3mf', 'csv', 'npy']);
  rmSync(join(output, 'report.json'));
  mkdirSync(join(output, `.lenswright-${spawnSync(process.execPath, ['-v']).pid}-0.tmp`));
  await built(output, 'fan-77', { ...SMALL, 'cell.levels': 3 }, ['stl']);
  expect(readdirSync(output)).toEqual(['lens.stl', 'report.json']);
});

deepTest('running out of room leaves the earlier outputs whole', async () => {
  const output = folder();
  await built(output, 'fan-77', SMALL);
  const before = snapshot(output);
  const limited = [
    '-c',
    'ulimit -f 2000; exec "$@"',
    'sh',
    process.execPath,
    ...COMMAND,
    'build',
    '--set',
    'feed=none',
    '-o',
    output,
  ];
  const { status, stderr } = spawnSync('sh', limited, { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot write .* larger than this disk allows/)]);
  expect(snapshot(output)).toEqual(before);
});

test('a folder that cannot be made is a clear error', () => {
  const file = join(folder(), 'file');
  writeFileSync(file, 'mine');
  const { status, stderr } = lenswright(['build', '--set', 'feed=none', '-o', join(file, 'out')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write .* is a file, not a folder/)]);
});

test('a build neither removes nor replaces its own input', async () => {
  const output = folder();
  const before = (await built(output, 'fan-77', SMALL)).bytes('built.npy');
  const again = (formats) => built(output, join(output, 'built.npy'), { frequency: 77, 'lens.step': 1 }, formats);
  expect((await again(['stl'])).bytes('built.npy').equals(before)).toBe(true);
  await expect(again(['npy'])).rejects.toThrow(/own input/);
});
