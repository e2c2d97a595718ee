// Which booleans a solver must make. One between parts that only rest on each other can leave a pinched edge behind.

import type { Box } from '../../core/geometry.ts';
import { type Mesh, meshBounds, triangleCount } from '../../core/mesh.ts';
import { loadManifold, type Manifold, toManifold } from '../../mesh/manifold.ts';

/** In mm: an overlap that is thinner than this is the rounding of an STL's coordinates. */
const TOUCHING = 2e-5;
/** A larger lattice would take gigabytes here, so its box stands for it. */
const MOST_TRIANGLES = 300_000;

const boxesOverlap = (a: Box, b: Box): boolean =>
  [0, 1, 2].every((axis) => Math.min(a.max[axis], b.max[axis]) - Math.max(a.min[axis], b.min[axis]) > TOUCHING);

function solidsOverlap(a: Manifold, b: Manifold): boolean {
  const shared = a.intersect(b);
  const isThick = 2 * shared.volume() > TOUCHING * shared.surfaceArea();
  shared.delete();
  return isThick;
}

/** For each mesh, the later ones that take some of what is left of it, in order. */
export async function cutsOf(meshes: readonly Mesh[]): Promise<number[][]> {
  const wasm = await loadManifold();
  const boxes = meshes.map((mesh) => meshBounds(mesh));
  const solids = meshes.map((mesh) => (triangleCount(mesh) > MOST_TRIANGLES ? undefined : toManifold(wasm, mesh)));
  return solids.map((solid, at) => {
    const cuts: number[] = [];
    let left = solid;
    for (let later = at + 1; later < solids.length; later++) {
      const tool = solids[later];
      if (!boxesOverlap(boxes[at], boxes[later]) || (left && tool && !solidsOverlap(left, tool))) continue;
      cuts.push(later);
      if (!left || !tool) continue;
      const whole = left;
      left = whole.subtract(tool);
      whole.delete();
    }
    left?.delete();
    return cuts;
  });
}
