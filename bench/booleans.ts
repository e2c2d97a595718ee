// The usual way to build a lattice: a union of one solid for each cell.
import modeling from '@jscad/modeling';
import type { Vec3 } from '../src/core/geometry.ts';
import { loadManifold } from '../src/mesh/manifold.ts';

/** A graded cube of struts. Each size of cell is made once and then copied, which is the quickest way that we found. */
function cells<Solid>(side: number, unite: (bars: Vec3[]) => Solid, move: (cell: Solid, to: Vec3) => Solid): Solid[] {
  const made = new Map<number, Solid>();
  return Array.from({ length: side ** 3 }, (_, cell) => {
    const centre: Vec3 = [cell % side, Math.floor(cell / side) % side, Math.floor(cell / side ** 2)];
    const size = Math.round(12 - (8 * Math.hypot(...centre.map((part) => part - (side - 1) / 2))) / side) / 20;
    const solid =
      made.get(size) ??
      unite([
        [1, size, size],
        [size, 1, size],
        [size, size, 1],
      ]);
    made.set(size, solid);
    return move(solid, centre);
  });
}

export function jscadUnion(side: number): void {
  const { booleans, primitives, transforms } = modeling;
  booleans.union(
    cells(
      side,
      (bars) => booleans.union(bars.map((size) => primitives.cuboid({ size }))),
      (cell, to) => transforms.translate(to, cell),
    ),
  );
}

export async function manifoldUnion(side: number): Promise<void> {
  const { Manifold } = await loadManifold();
  const unite = (bars: Vec3[]): InstanceType<typeof Manifold> => {
    const cell = Manifold.union(bars.map((size) => Manifold.cube(size, true)));
    // Manifold is lazy until it is asked about the result.
    cell.numTri();
    return cell;
  };
  Manifold.union(cells(side, unite, (cell, to) => cell.translate(to))).getMesh();
}
