import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { concatMeshes } from '../../src/core/mesh.ts';
import { inMemory } from '../../src/formats/random-access.ts';
import { weld } from '../../src/mesh/weld.ts';
import { nodeCompression } from '../../src/node/compression.ts';
import { checkContents } from '../../src/pipeline/check.ts';
import { asciiStl, binaryStl, box, check, threeMf, torus } from '../support/mesh-files.ts';

const cube = box();
const BROKEN = [
  ['a hole', { ...cube, indices: cube.indices.subarray(3) }, { openEdges: 3 }, 'open-edges'],
  [
    'one flipped triangle',
    { ...cube, indices: cube.indices.with(1, 3).with(2, 2) },
    { flippedEdges: 3 },
    'flipped-triangles',
  ],
  [
    'an edge in four triangles',
    weld(concatMeshes([cube, box(undefined, [10, 10, 0])])),
    { nonManifoldEdges: 1 },
    'non-manifold-edges',
  ],
  ['its inside out', { ...cube, indices: cube.indices.toReversed() }, { volume: -1000 }, 'inside-out'],
  ['overlapping shells', concatMeshes([cube, box(undefined, [5, 5, 5])]), { shells: 2 }, 'several-shells'],
];

describe.each(Object.entries({ 'binary STL': binaryStl, 'ASCII STL': asciiStl, '3MF': threeMf }))(
  '%s',
  (format, write) => {
    test('a cube is sound', async () => {
      const objects = [{ shells: 1, volume: 1000, defects: [] }];
      expect(await check(write(cube))).toMatchObject({ format, sound: true, objects });
    });

    test.each(BROKEN)('a mesh with %s is not', async (_, mesh, counts, code) => {
      expect(await check(write(mesh))).toMatchObject({ sound: false, objects: [{ ...counts, defects: [{ code }] }] });
    });
  },
);

test('a 3MF must be closed by index, though its STL is sound', async () => {
  const positions = Float32Array.from(
    [...cube.indices].flatMap((at) => [...cube.positions.subarray(3 * at, 3 * at + 3)]),
  );
  const soup = { positions, indices: cube.indices.map((_, at) => at) };
  expect((await check(binaryStl(soup))).sound).toBe(true);
  expect(await check(threeMf(soup))).toMatchObject({ sound: false, objects: [{ openEdges: 36 }] });
});

test('a 3MF must be sound by position too', async () => {
  // One edge of the tube is moved onto the edge across from it.
  const pinched = torus(12, 8);
  for (const vertex of [0, 8]) pinched.positions.copyWithin(3 * vertex, 3 * (vertex + 4), 3 * (vertex + 5));
  const [{ defects }] = (await check(threeMf(pinched))).objects;
  expect(defects[0].message).toMatch(/more than two triangles, once vertices at the same position are joined/);
});

test('an STL past the limit is refused on its header alone', async () => {
  const header = binaryStl(cube).subarray(0, 84);
  header.writeUInt32LE(100_000_000, 80);
  const huge = { ...inMemory(header), size: 84 + 50 * 100_000_000 };
  await expect(checkContents('huge.stl', huge, nodeCompression)).rejects.toThrow(/over the limit of 80,000,000/);
});

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

test('gaps of rounding are no hole, but a gap of a hundredth is', async () => {
  const { sound, objects } = await check(fixture('cad-rounding.stl'));
  expect([sound, objects[0].notes]).toEqual([true, [expect.stringMatching(/3e-16 mm. That is rounding/)]]);
  const torn = binaryStl(cube);
  torn.writeFloatLE(torn.readFloatLE(96) + 0.01, 96);
  expect((await check(torn)).objects[0].defects[0].code).toBe('open-edges');
});

test('a 3MF that is printed from slices is not passed on its placeholder', async () => {
  expect(await check(fixture('sliced-placeholder.3mf'))).toMatchObject({
    sound: false,
    objects: [{ defects: [{ code: 'slices-unchecked' }] }],
  });
});

test('a Git LFS pointer is named', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 123456789\n`;
  await expect(check(Buffer.from(pointer))).rejects.toThrow(/Git LFS pointer/);
});
