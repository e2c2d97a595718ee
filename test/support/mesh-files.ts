// Meshes and mesh files for the tests of writers and readers.

import { inMemory } from '../../src/formats/random-access.ts';
import { encodeStl } from '../../src/formats/stl/write.ts';
import { encodeThreeMf } from '../../src/formats/three-mf/write.ts';
import { encodeZip } from '../../src/formats/zip/write.ts';
import { nodeCompression } from '../../src/node/compression.ts';
import { checkContents } from '../../src/pipeline/check.ts';

/** A box with its low corner at `at`. Bits 0, 1 and 2 of a vertex's number give its x, y and z. */
export function box(size = [10, 10, 10], at = [0, 0, 0]) {
  const coordinate = (vertex, axis) => at[axis] + ((vertex >> axis) & 1) * size[axis];
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'];
  return {
    positions: Float32Array.from({ length: 24 }, (_, i) => coordinate(Math.floor(i / 3), i % 3)),
    indices: Uint32Array.from(faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d].map(Number))),
  };
}

/** A ring of 2·around·across triangles, with hardly a coordinate repeated. */
export function torus(around: number, across: number) {
  const positions = new Float32Array(3 * around * across);
  const indices = new Uint32Array(6 * around * across);
  const vertex = (i, j) => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const radius = 30 + 10 * Math.cos(v);
      positions.set([radius * Math.cos(u), radius * Math.sin(u), 10 * Math.sin(v)], 3 * vertex(i, j));
      const [a, b, c, d] = [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)];
      indices.set([a, b, c, a, c, d], 6 * a);
    }
  }
  return { positions, indices };
}

export async function gather(source) {
  const pieces = [];
  for await (const piece of await source) pieces.push(piece);
  return Buffer.concat(pieces);
}

export const binaryStl = (mesh) => Buffer.concat([...encodeStl(mesh)]);

export function asciiStl({ positions, indices }, name = 'part') {
  const vertex = (index) => `      vertex ${[...positions.subarray(3 * index, 3 * index + 3)].join(' ')}\n`;
  let text = `solid ${name}\n`;
  for (let at = 0; at < indices.length; at += 3) {
    const corners = [...indices.subarray(at, at + 3)].map(vertex).join('');
    text += `  facet normal 0 0 0\n    outer loop\n${corners}    endloop\n  endfacet\n`;
  }
  return `${text}endsolid ${name}\n`;
}

export function threeMf(mesh) {
  const model = { metadata: {}, objects: [{ id: 1, name: 'part', mesh }], items: [{ id: 1 }] };
  return gather(encodeThreeMf(model, nodeCompression));
}

export function zip(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, contents]) => ({ name, contents }));
  return gather(encodeZip(entries, nodeCompression));
}

export const check = async (contents) => checkContents('test', inMemory(Buffer.from(await contents)), nodeCompression);
