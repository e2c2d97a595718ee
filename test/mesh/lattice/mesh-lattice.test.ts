import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { makeableRatios } from '../../../src/cells/printable.ts';
import { triangleCount } from '../../../src/core/mesh.ts';
import { resolveProcess } from '../../../src/design/process.ts';
import { checkMesh } from '../../../src/mesh/check-mesh.ts';
import { coverage } from '../../../src/mesh/coverage.ts';
import { meshLattice } from '../../../src/mesh/lattice/mesh-lattice.ts';
import { measure } from '../../../src/mesh/measure.ts';
import { familyNamed, LATTICE_TYPES } from '../../support/cells.ts';
import { byDepth } from '../../support/depth.ts';
import { wallsAndGaps } from '../../support/probe.ts';

const msla = resolveProcess({ name: 'msla' });
const block = (shape, sizeAt) => ({
  origin: [0, 0, 0],
  step: [1, 1, 1],
  shape,
  sizes: Float32Array.from({ length: shape[0] * shape[1] * shape[2] }, (_, cell) => sizeAt(cell)),
});
const uniform = (type, shape, ratio, process = msla) =>
  meshLattice(
    familyNamed(type),
    block(shape, () => ratio),
    process,
  );

/** The exact volume of an inner cell: in this sum over eight blocks, faces, edges, corners and any base all cancel. */
function innerFill(type, ratio, process = msla) {
  let fill = 0;
  for (let bits = 0; bits < 8; bits++) {
    const shape = [0, 1, 2].map((axis) => 2 + ((bits >> axis) & 1));
    fill -= (-1) ** (shape[0] + shape[1] + shape[2]) * measure(uniform(type, shape, ratio, process)).volume;
  }
  return fill;
}

describe.each(LATTICE_TYPES.filter((type) => byDepth(type !== 'custom', true)))('%s', (type) => {
  const family = familyNamed(type);
  const [sparse, dense] = makeableRatios(family, msla, 1);

  test.each([0, 0.55, 1])("at %d of the range, a uniform block is sound and has the table's fill", (share) => {
    const ratio = sparse + share * (dense - sparse);
    const mesh = uniform(type, [3, 3, 3], ratio);
    expect(checkMesh(mesh).defects).toEqual([]);
    expect(triangleCount(mesh) / 27).toBeLessThanOrEqual({ 'cube-rod': 100, diamond: 1000 }[type] ?? 800);
    expect(Math.abs(innerFill(type, ratio) / family.fill(ratio) - 1)).toBeLessThan(0.01);
  });

  test('at the ends of its range, the meshed wall and gap are at the limit and not under it', () => {
    // A gyroid's cut faces end in feather edges, so it is probed in its middle cell alone.
    const where = (middle) => !family.surface || middle.every((part) => part > 1 && part < 2);
    const { wall } = wallsAndGaps(uniform(type, [3, 3, 3], sparse), 0.45, where);
    const { gap } = wallsAndGaps(uniform(type, [3, 3, 3], dense), 0.45, where);
    // A micrometre is kept between a square hole and the seam around it.
    expect(wall).toBeGreaterThan(msla.minWall - 0.001);
    expect(gap).toBeGreaterThan(msla.minGap - 0.001);
    // A custom cell's necks are measured on the safe side, and then allow for the worst that facets do to any.
    const spare = type === 'custom' ? 1.25 : 1.15;
    expect(wall).toBeLessThan(spare * msla.minWall);
    expect(gap).toBeLessThan(spare * msla.minGap);
  });

  test('over-cure takes its depth off the whole surface', () => {
    const [ratio, overCure] = [(sparse + dense) / 2, 0.005];
    const area = {
      strut: 12 * ratio * (1 - ratio),
      pin: Math.PI * ratio,
      hole: Math.PI * ratio,
      'square-hole': 4 * ratio,
      gyroid: 3.07,
      diamond: 3.83,
      custom: 2.33,
      'cube-rod': 6 * (ratio ** 2 - 0.25 ** 2) + 12 * 0.25 * (1 - ratio),
    }[type];
    const lost = innerFill(type, ratio) - innerFill(type, ratio, { ...msla, overCure });
    // The area itself changes over that depth, and a gyroid's facets shift.
    expect(Math.abs(lost / (area * overCure) - 1)).toBeLessThan(0.05);
  });

  test('ragged columns of mixed sizes make one sound solid', () => {
    const columns = fc.array(fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 1, maxLength: 3 }), {
      minLength: 9,
      maxLength: 9,
    });
    const property = fc.property(columns, (levels) => {
      const sizeAt = (cell) => sparse + ((levels[Math.floor(cell / 3)][cell % 3] ?? Number.NaN) / 2) * (dense - sparse);
      expect(checkMesh(meshLattice(familyNamed(type), block([3, 3, 3], sizeAt), msla)).defects).toEqual([]);
    });
    fc.assert(property, { seed: 3, numRuns: family.surface ? byDepth(2, 5) : 40 });
  });
});

test('struts of very different sizes each keep their own fill', () => {
  const cells = block([2, 2, 2], (cell) => [0.25, 0.65, 0.45][cell % 3]);
  const fills = coverage([meshLattice(familyNamed('strut'), cells, msla)], cells);
  for (const [cell, size] of cells.sizes.entries()) expect(fills[cell]).toBeCloseTo(3 * size ** 2 - 2 * size ** 3, 3);
});

test('every hole runs right through: the genus is the number of holes', () => {
  const { vertices, triangles } = checkMesh(
    meshLattice(
      familyNamed('hole'),
      block([4, 3, 5], (cell) => 0.4 + 0.1 * (cell % 4)),
      msla,
    ),
  );
  expect(1 - (vertices - triangles / 2) / 2).toBe(12);
});

test('an over-cure that eats the whole wall is refused', () => {
  expect(() => uniform('strut', [1, 1, 1], 0.25, { ...msla, overCure: 0.13 })).toThrow(/leaves no wall.*minWall/);
});
