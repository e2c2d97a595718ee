import type { Mesh } from '../core/mesh.ts';

/** Visits each triangle with its outward normal, whose length is its area, and the height of its highest corner. */
export function forEachFacet(
  { positions, indices }: Mesh,
  visit: (x: number, y: number, z: number, height: number) => void,
): void {
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    const cross = (first: number, second: number): number =>
      (positions[b + first] - positions[a + first]) * (positions[c + second] - positions[a + second]) -
      (positions[b + second] - positions[a + second]) * (positions[c + first] - positions[a + first]);
    const height = Math.max(positions[a + 2], positions[b + 2], positions[c + 2]);
    visit(cross(1, 2) / 2, cross(2, 0) / 2, cross(0, 1) / 2, height);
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
