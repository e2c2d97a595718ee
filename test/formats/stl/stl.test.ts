import { expect, test } from 'vitest';
import { encodeStl } from '../../../src/formats/stl/write.ts';
import { asciiStl, binaryStl, box, check, torus } from '../../support/mesh-files.ts';

test('a binary STL has our header, and unit normals that point out of the solid', () => {
  const bytes = binaryStl(box([2, 4, 6], [-1, -2, -3]));
  expect(bytes.toString('latin1', 0, 10)).toBe('Lenswright');
  expect([bytes.length, bytes.readUInt32LE(80)]).toEqual([84 + 12 * 50, 12]);
  for (let at = 84; at < bytes.length; at += 50) {
    const [nx, ny, nz, x, y, z] = Array.from({ length: 6 }, (_, i) => bytes.readFloatLE(at + 4 * i));
    expect(Math.hypot(nx, ny, nz)).toBe(1);
    expect(nx * x + (ny * y) / 2 + (nz * z) / 3).toBe(1);
  }
});

test('a mesh of several chunks reads back whole, in binary and in ASCII', async () => {
  const mesh = torus(250, 100);
  expect([...encodeStl(mesh)].length).toBeGreaterThan(2);
  for (const file of [binaryStl(mesh), asciiStl(mesh)]) {
    const [read] = (await check(file)).objects;
    expect(read).toMatchObject({ sound: true, triangles: 50_000, vertices: 25_000 });
    // Pappus: 2π²Rr². The facets lose about 0.08%.
    expect(read.volume / (2 * Math.PI ** 2 * 30 * 100)).toBeCloseTo(1, 2);
  }
});

test('a binary STL whose header starts with "solid" is binary, padded or not', async () => {
  const bytes = binaryStl(box());
  bytes.write('solid part\n  facet normal');
  expect(await check(bytes)).toMatchObject({ format: 'binary STL', sound: true });
  expect(await check(Buffer.concat([bytes, Buffer.alloc(2)]))).toMatchObject({ format: 'binary STL', sound: true });
  await expect(check(bytes.subarray(0, 400))).rejects.toThrow(/counts 12 triangles.*hold 6.*cut off/);
});

const text = asciiStl(box(), 'facet µ');
const SPELLINGS = {
  'CRLF line ends': text.replaceAll('\n', '\r\n'),
  'CR line ends': text.replaceAll('\n', '\r'),
  capitals: text.toUpperCase(),
  'tabs and blank lines': `\n${text.replaceAll(' ', '\t').replaceAll('\n', ' \n\n')}`,
  'a byte-order mark': `\ufeff${text}`,
  'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'a Latin-1 name': Buffer.from(text, 'latin1'),
  'exponents and signs': text.replaceAll(' 10', ' +1.0E+001'),
  'normals that are not numbers': text.replaceAll('normal 0 0 0', 'normal -1.#IND nan nan'),
  'facets spread over two solids': text.replace('endfacet\n', 'endfacet\nendsolid\nsolid\n').trim(),
};
test.each(Object.entries(SPELLINGS))('ASCII STL is read with %s', async (_, file) => {
  expect(await check(file)).toMatchObject({ format: 'ASCII STL', sound: true, objects: [{ volume: 1000 }] });
});

test.each([
  ['no end', text.slice(0, text.indexOf('endsolid')), /line 85 is the last.*cut off/],
  ['a decimal comma', text.replace('vertex 0 0 0', 'vertex 0,5 0 0'), /line 4 is "vertex 0,5 0 0"/],
  ['a fourth corner', text.replace('endloop', 'vertex 1 1 1\nendloop'), /line 7 has "vertex" where "endloop"/],
  ['two corners', text.replace('vertex 0 0 0', ''), /line 7 has "endloop" where "vertex"/],
  ['nothing', '', /only 0 bytes/],
])('an STL with %s is refused', async (_, file, message) => {
  await expect(check(file)).rejects.toThrow(message);
});

test('a count that is huge, or too small for the file, is refused', async () => {
  const bytes = binaryStl(box());
  bytes.writeUInt32LE(0xffffffff, 80);
  await expect(check(bytes)).rejects.toThrow(/counts 4,294,967,295 triangles/);
  bytes.writeUInt32LE(0, 80);
  await expect(check(bytes)).rejects.toThrow(/count is wrong/);
});
