import type { Mesh } from '../core/mesh.ts';
import { faceNormal } from './face-normal.ts';

/** Visits each triangle with its outward normal, whose length is its area, and the height of its highest corner. */
export function forEachFacet(mesh: Mesh, visit: (x: number, y: number, z: number, height: number) => void): void {
  const normal = new Float64Array(3);
  const heightOf = (corner: number): number => mesh.positions[3 * mesh.indices[corner] + 2];
  for (let at = 0; at < mesh.indices.length; at += 3) {
    faceNormal(mesh, at, normal);
    visit(normal[0] / 2, normal[1] / 2, normal[2] / 2, Math.max(heightOf(at), heightOf(at + 1), heightOf(at + 2)));
  }
}

/** The length of a solid's edge in each layer, summed over its height. */
export function wallArea(solid: Mesh): number {
  let area = 0;
  forEachFacet(solid, (x, y) => {
    area += Math.sqrt(x * x + y * y);
  });
  return area;
}
