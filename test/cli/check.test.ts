import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { concatMeshes } from '../../src/core/mesh.ts';
import { fuse } from '../../src/mesh/fuse.ts';
import { boxMesh } from '../../src/mesh/label.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';
import { binaryStl, box, threeMf } from '../support/mesh-files.ts';

const folder = scratchFolders()();
function checkBytes(bytes, ...options) {
  writeFileSync(join(folder, 'part'), bytes);
  return lenswright(['check', 'part', ...options], folder);
}

test('a watertight solid exits 0', async () => {
  const { status, stdout } = checkBytes(await threeMf(box()));
  expect(status).toBe(0);
  expect(stdout).toBe('part (3MF): a watertight solid\n  part: 12 triangles, 1 shell, 10 × 10 × 10 mm, 1000 mm³\n');
});

test('overlapping shells exit 1, and are counted', () => {
  const { status, stdout } = checkBytes(binaryStl(concatMeshes([box(), box(undefined, [5, 5, 5])])), '--json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ format: 'binary STL', sound: false, objects: [{ shells: 2 }] });
});

test('a file that is cut off exits 2, with nothing on standard output', () => {
  const { status, stdout, stderr } = checkBytes(binaryStl(box()).subarray(0, 300), '--json');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^Error: Cannot check part: its header counts 12 triangles.*cut off/);
});

test('with a process, a watertight solid that starts in mid-air exits 1', async () => {
  const hook = await fuse(boxMesh([0, 0, 7], [2, 2, 13]), [
    boxMesh([0, 0, 12], [4, 2, 13]),
    boxMesh([3, 0, 10], [4, 2, 13]),
  ]);
  const { status, stdout } = checkBytes(binaryStl(hook), '--process', 'msla');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /a watertight solid.*On msla: will NOT print.*1 island in mid-air; the largest is 2 mm², in layer 61/s,
  );
});
