import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatMeshes } from '../../src/core/mesh.ts';
import { resolveProcess } from '../../src/design/process.ts';
import { checkLargeMesh, checkMesh } from '../../src/mesh/check-mesh.ts';
import { closedShells, shellsKernel } from '../../src/mesh/closed-shells.ts';
import { meshLattice } from '../../src/mesh/lattice/mesh-lattice.ts';
import { meshTopology } from '../../src/mesh/topology.ts';
import { aside } from '../../src/node/aside.ts';
import { familyNamed } from '../support/cells.ts';

const knownShells = ({ indices, positions }) => closedShells(shellsKernel(), indices, positions.length / 3);
const struts = (shape, sizes) =>
  meshLattice(
    familyNamed('strut'),
    { origin: [0, 0, 0], step: [1, 1, 1], shape, sizes },
    resolveProcess({ name: 'msla' }),
  );

/** Each takes the triangles, and a place among them. */
const DAMAGE = {
  none: (all) => all,
  hole: (all, at) => all.toSpliced(at, 1),
  flip: (all, at) => all.with(at, all[at].toReversed()),
  copy: (all, at) => [...all, all[at]],
  fin: (all, at) => [...all, all[at], all[at].toReversed()],
  collapse: (all, at) => all.with(at, [all[at][0], all[at][0], all[at][2]]),
  reorder: (all, at) => [...all.slice(at).toReversed(), ...all.slice(0, at)],
};

test('the short cut counts the shells of sound struts, and passes no mesh that the full count faults', () => {
  const sizes = fc.array(fc.constantFrom(Number.NaN, Number.NaN, 0.3, 0.35, 0.6), { minLength: 26, maxLength: 26 });
  const property = fc.property(sizes, fc.constantFrom(...Object.keys(DAMAGE)), fc.nat(), (given, kind, place) => {
    const { positions, indices } = struts([3, 3, 3], Float32Array.of(0.4, ...given));
    const triangles = Array.from({ length: indices.length / 3 }, (_, n) => [...indices.subarray(3 * n, 3 * n + 3)]);
    const mesh = { positions, indices: Uint32Array.from(DAMAGE[kind](triangles, place % triangles.length).flat()) };
    const { shells, openEdges, crowdedEdges, flippedEdges } = meshTopology(mesh);
    expect(knownShells(mesh)).toBe(openEdges + crowdedEdges + flippedEdges === 0 ? shells : undefined);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test.each([...Object.keys(DAMAGE), 'twin'])(
  'a check on two threads finds what one does, with damage: %s',
  async (kind) => {
    const { positions, indices } = struts([3, 2, 2], new Float32Array(12).fill(0.4));
    const triangles = Array.from({ length: indices.length / 3 }, (_, n) => [...indices.subarray(3 * n, 3 * n + 3)]);
    const corners = (DAMAGE[kind] ?? DAMAGE.none)(triangles, 100).flat();
    const mesh = { positions, indices: new Uint32Array(new SharedArrayBuffer(4 * corners.length)) };
    mesh.indices.set(corners);
    // Two vertices in one place are sound by index, and not as a slicer joins them.
    if (kind === 'twin') positions.copyWithin(0, 3, 6);
    const check = await checkLargeMesh(mesh, aside);
    expect(check).toEqual(checkMesh(mesh));
    expect(check.sound).toBe(kind === 'none' || kind === 'reorder');
  },
);

test('the short cut uses nothing from outside itself, so that it does run on the other thread', () => {
  const { positions, indices } = struts([2, 2, 2], new Float32Array(8).fill(0.4));
  expect(runInNewContext(`(${closedShells})`)(shellsKernel(), indices, positions.length / 3)).toBe(1);
});

test('it gives up on a triangle whose corner is not among the vertices', () => {
  const { positions, indices } = struts([1, 1, 1], Float32Array.of(0.4));
  expect(knownShells({ positions: positions.subarray(0, -3), indices })).toBeUndefined();
});

test('it follows a mesh of more vertices than it keeps, and gives up on an edge to one that it has let go', () => {
  const mesh = struts([40, 30, 30], new Float32Array(36_000).fill(0.4));
  expect(mesh.positions.length / 3).toBeGreaterThan(2 ** 18);
  expect(knownShells(concatMeshes([mesh, mesh]))).toBe(2);
  const [a, b, c] = mesh.indices;
  const indices = new Uint32Array(mesh.indices.length + 6);
  indices.set(mesh.indices);
  indices.set([a, b, c, c, b, a], mesh.indices.length);
  expect(knownShells({ ...mesh, indices })).toBeUndefined();
});
