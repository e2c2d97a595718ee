import type { Mesh } from '../core/mesh.ts';

/**
 * The outward normal of the triangle whose corners start at `indices[at]`, as long as twice its area. It goes into
 * `normal`, because loops over millions of triangles cannot afford an array for each.
 */
export function faceNormal({ positions, indices }: Mesh, at: number, normal: Float64Array): void {
  const a = 3 * indices[at];
  const b = 3 * indices[at + 1];
  const c = 3 * indices[at + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  normal[0] = uy * vz - uz * vy;
  normal[1] = uz * vx - ux * vz;
  normal[2] = ux * vy - uy * vx;
}
