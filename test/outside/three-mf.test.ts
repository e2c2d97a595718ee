import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeZip } from '../../src/formats/zip/write.ts';
import { nodeCompression } from '../../src/node/compression.ts';
import { scratchFolders } from '../support/cli.ts';
import { readWithLib3mf } from '../support/lib3mf.ts';
import { binaryStl, box, check, gather, threeMf, torus } from '../support/mesh-files.ts';

const folder = scratchFolders()();
const python = (script, ...args) =>
  execFileSync('python3', ['-c', `import sys, zipfile\n${script}`, ...args], { cwd: folder, encoding: 'utf8' });

test('lib3mf in strict mode accepts 2.4 million triangles', async () => {
  const read = await readWithLib3mf(await threeMf(torus(1500, 800)));
  expect(read).toMatchObject({ warnings: 0, meshes: [{ triangles: 2_400_000, manifold: true }] });
});

test('Python reads an entry of over 4 GiB, which needs ZIP64', async () => {
  const entry = { name: 'big', chunks: Array(1025).fill(new Uint8Array(2 ** 22)), maxBytes: 1025 * 2 ** 22 };
  writeFileSync(
    join(folder, 'big.zip'),
    await gather(encodeZip([entry, { name: 'b', contents: 'x' }], nodeCompression)),
  );
  const script = 'z = zipfile.ZipFile("big.zip"); print(z.testzip(), z.getinfo("big").file_size, z.read("b"))';
  expect(python(script).trim()).toBe(`None ${entry.maxBytes} b'x'`);
});

test('check reads a ZIP64 directory that Python wrote', async () => {
  writeFileSync(join(folder, 'ours.3mf'), await threeMf(box()));
  python(`zipfile.ZIP64_LIMIT = 1
with zipfile.ZipFile("ours.3mf") as old, zipfile.ZipFile("wide.3mf", "w", zipfile.ZIP_DEFLATED) as new:
    for name in old.namelist(): new.writestr(name, old.read(name))`);
  const bytes = readFileSync(join(folder, 'wide.3mf'));
  expect(bytes.includes('PK\x06\x06')).toBe(true);
  expect(await check(bytes)).toMatchObject({ sound: true, objects: [{ volume: 1000 }] });
});

test('check reads the 3MF that PrusaSlicer writes and the ASCII STL that admesh writes', async () => {
  writeFileSync(join(folder, 'ring.stl'), binaryStl(torus(40, 20)));
  execFileSync('prusa-slicer', ['--export-3mf', '-o', 'ring.3mf', 'ring.stl'], { cwd: folder });
  execFileSync('admesh', ['--write-ascii-stl=text.stl', 'ring.stl'], { cwd: folder });
  for (const name of ['ring.3mf', 'text.stl']) {
    expect(await check(readFileSync(join(folder, name)))).toMatchObject({
      sound: true,
      objects: [{ triangles: 1600 }],
    });
  }
});
