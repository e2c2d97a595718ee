import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../../src/report/page/packing.ts';
import { torus } from '../../support/mesh-files.ts';

const roundTrip = (data) => unpack(Buffer.concat(pack(data)));

test('a mesh keeps its triangles, and its vertices to a ten-thousandth of its reach', () => {
  const mesh = torus(300, 40);
  const { name, read } = roundTrip({ name: 'two\nlines', read: mesh });
  expect(name).toBe('two\nlines');
  expect(read.indices).toEqual(mesh.indices);
  expect(mesh.positions.every((value, at) => Math.abs(read.positions[at] - value) < 40e-4)).toBe(true);
});

test('values keep their gaps, and a thousandth of the largest', () => {
  const value = fc.oneof(fc.constant(Number.NaN), fc.float({ min: -1000, max: 1000, noNaN: true }));
  const near = (numbers) => {
    const tolerance = 1e-3 * Math.max(1e-6, ...numbers.map((number) => Math.abs(number) || 0));
    const { values } = roundTrip({ values: Float32Array.from(numbers) });
    expect([...values].map(Number.isNaN)).toEqual(numbers.map(Number.isNaN));
    expect(numbers.filter((number, at) => Math.abs(values[at] - number) > tolerance)).toEqual([]);
  };
  fc.assert(fc.property(fc.array(value), near), { seed: 4 });
});
