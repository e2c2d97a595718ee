import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatMeshes } from '../../src/core/mesh.ts';
import { resolveProcess } from '../../src/design/process.ts';
import { checkMesh } from '../../src/mesh/check-mesh.ts';
import { coverage } from '../../src/mesh/coverage.ts';
import { cutApart, fuse, subtract } from '../../src/mesh/fuse.ts';
import { fuseBelow } from '../../src/mesh/fuse-below.ts';
import { boxMesh } from '../../src/mesh/label.ts';
import { meshLattice } from '../../src/mesh/lattice/mesh-lattice.ts';
import { loadManifold, toManifold } from '../../src/mesh/manifold.ts';
import { measure } from '../../src/mesh/measure.ts';
import { dropShells, splitShells } from '../../src/mesh/shells.ts';
import { removeSlivers } from '../../src/mesh/slivers.ts';
import { familyNamed } from '../support/cells.ts';

test.each([
  ['strut', 0.4, 0],
  ['strut', 0.4, 2],
  ['gyroid', 0, 0],
  ['gyroid', 0, 2],
  ['hole', 0.6, 0],
  ['square-hole', 0.6, 2],
  ['pin', 0.5, 0],
])('fusing a tab to %s cells of %d at z = %d gives what a boolean of the whole does', async (type, size, z) => {
  const sizes = Float32Array.from({ length: 45 }, (_, cell) => size + 0.1 * (cell % 2));
  const lattice = meshLattice(
    familyNamed(type),
    { origin: [0, 0, 0], step: [1, 1, 1], shape: [3, 3, 5], sizes },
    resolveProcess({ name: 'msla' }),
  );
  const tab = boxMesh([2.5, 0.5, z], [5, 2.5, z + 0.5]);
  const check = checkMesh(await fuse(lattice, [tab]));
  const wasm = await loadManifold();
  expect(check.defects).toEqual([]);
  expect(check.volume).toBeCloseTo(toManifold(wasm, lattice).add(toManifold(wasm, tab)).volume(), 3);
});

test('a large lattice that is cut by one tool after another falls into the pieces that one boolean leaves', async () => {
  const block = {
    origin: [0, 0, 0],
    step: [1, 1, 1],
    shape: [17, 16, 16],
    sizes: new Float32Array(17 * 256).fill(0.4),
  };
  const lattice = meshLattice(familyNamed('strut'), block, resolveProcess({ name: 'msla' }));
  const tools = [
    { axis: 0, mesh: boxMesh([5.95, -1, -1], [6.05, 17, 17]) },
    { axis: 1, mesh: boxMesh([-1, 3.95, -1], [6, 4.05, 17]) },
    { axis: 1, mesh: boxMesh([6, 8.95, -1], [18, 9.05, 17]) },
  ];
  const volumes = (shells) => shells.map((shell) => measure(shell).volume).sort((a, b) => a - b);
  const pieces = await cutApart(lattice, tools);
  const plain = splitShells(
    await subtract(
      lattice,
      tools.map(({ mesh }) => mesh),
    ),
  );
  expect(pieces.map((piece) => checkMesh(piece).sound)).toEqual([true, true, true, true]);
  expect(volumes(pieces)).toEqual(volumes(plain).map((volume) => expect.closeTo(volume, 3)));
});

test('posts that are fused to the triangles over them give what a boolean of the whole does', async () => {
  const within = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((value) => value / 100 + 0.0013);
  const post = fc.tuple(within(0, 4), within(0, 4), within(0.3, 1), within(0.5, 3.5));
  const lattices = fc.constantFrom(['strut', 0.4], ['cube-rod', 0.6], ['hole', 0.5], ['square-hole', 0.3]);
  const wasm = await loadManifold();
  const property = fc.asyncProperty(
    lattices,
    fc.noBias(fc.array(post, { minLength: 1, maxLength: 4 })),
    async ([type, size], given) => {
      const sizes = Float32Array.from({ length: 100 }, (_, cell) => (cell % 4 < cell / 40 - 1 ? Number.NaN : size));
      const block = { origin: [0, 0, 0], step: [1, 1, 1], shape: [5, 5, 4], sizes };
      const part = meshLattice(familyNamed(type), block, resolveProcess({ name: 'msla' }));
      const posts = given.map(([x, y, side, top]) => boxMesh([x, y, -1], [x + side, y + side, top]));
      const whole = wasm.Manifold.union([part, ...posts].map((mesh) => toManifold(wasm, mesh)));
      const check = checkMesh(await fuseBelow(part, posts, 0));
      expect(check.defects.filter(({ code }) => code !== 'several-shells')).toEqual([]);
      expect([check.volume, check.shells]).toEqual([expect.closeTo(whole.volume(), 3), whole.decompose().length]);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 30, endOnFailure: true });
});

test('a flat triangle along an edge is flipped away', () => {
  // A tetrahedron with a vertex in the middle of its edge 0–1, which only one side uses.
  const positions = Float32Array.of(0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 0, 0);
  const mesh = { positions, indices: Uint32Array.of(0, 2, 1, 0, 4, 3, 4, 1, 3, 1, 2, 3, 2, 0, 3, 0, 1, 4) };
  expect(checkMesh(mesh).zeroAreaTriangles).toBe(1);
  expect(checkMesh(removeSlivers(mesh))).toMatchObject({ sound: true, volume: 8 / 6 });
});

test('a sealed void is filled', () => {
  const inner = boxMesh([1, 1, 1], [2, 2, 2]);
  const hollow = concatMeshes([boxMesh([0, 0, 0], [3, 3, 3]), { ...inner, indices: inner.indices.toReversed() }]);
  expect(checkMesh(hollow)).toMatchObject({ shells: 2, volume: 26 });
  expect(checkMesh(dropShells(hollow, 0))).toMatchObject({ sound: true, volume: 27 });
});

test('a box that overhangs the grid fills each voxel by the volume they share', () => {
  const fill = coverage([boxMesh([0.5, -3, 0.3], [9, 0.75, 7])], {
    origin: [0, 0, 0],
    step: [1, 1, 1],
    shape: [2, 2, 2],
  });
  const expected = [0.5, 1].flatMap((x) => [0.75, 0].flatMap((y) => [0.7, 1].map((z) => x * y * z)));
  expect([...fill]).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});
