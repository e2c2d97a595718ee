// The usual way to build a lattice: a union of one solid for each cell.
import modeling from '@jscad/modeling';
import type { Vec3 } from '../src/core/geometry.ts';
import { loadManifold } from '../src/mesh/manifold.ts';

/** The three bars of each cell of a graded cube of struts. They overlap their neighbours a little, so that they fuse. */
function cells(side: number): { centre: Vec3; bars: Vec3[] }[] {
  return Array.from({ length: side ** 3 }, (_, cell) => {
    const centre: Vec3 = [cell % side, Math.floor(cell / side) % side, Math.floor(cell / side ** 2)];
    const size = 0.6 - (0.4 * Math.hypot(...centre.map((part) => part - (side - 1) / 2))) / side;
    return {
      centre,
      bars: [
        [1.001, size, size],
        [size, 1.001, size],
        [size, size, 1.001],
      ],
    };
  });
}

export function jscadUnion(side: number): void {
  const { booleans, primitives } = modeling;
  booleans.union(
    cells(side).map(({ centre, bars }) =>
      booleans.union(bars.map((size) => primitives.cuboid({ size, center: centre }))),
    ),
  );
}

export async function manifoldUnion(side: number): Promise<void> {
  const { Manifold } = await loadManifold();
  // Manifold is lazy until its mesh is asked for.
  Manifold.union(
    cells(side).map(({ centre, bars }) =>
      Manifold.union(bars.map((size) => Manifold.cube(size, true))).translate(centre),
    ),
  ).getMesh();
}
