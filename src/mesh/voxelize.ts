import { type GridFrame, voxelCount } from '../core/grid.ts';
import type { Mesh } from '../core/mesh.ts';

/** Rays sit this far off their regular places, in ray spacings, so that none runs along an edge of a regular lattice. */
const RAY_SHIFT = [0.00137, 0.00071];

/**
 * The share of each voxel that lies inside a closed mesh: exact along z, and sampled by `rays` × `rays` rays across.
 * The mesh may reach beyond the grid.
 */
export function voxelize({ positions, indices }: Mesh, frame: GridFrame, rays: number): Float32Array {
  const { origin, step, shape } = frame;
  const [nx, ny, nz] = shape;
  // First holds, for each voxel, how much more of it is covered than of the voxel above; then sums from the top down.
  const fill = new Float32Array(voxelCount(frame));
  const u = (vertex: number): number => ((positions[3 * vertex] - origin[0]) / step[0]) * rays - 0.5 - RAY_SHIFT[0];
  const v = (vertex: number): number => ((positions[3 * vertex + 1] - origin[1]) / step[1]) * rays - 0.5 - RAY_SHIFT[1];
  const w = (vertex: number): number => (positions[3 * vertex + 2] - origin[2]) / step[2];

  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    const [ua, va, ub, vb, uc, vc] = [u(a), v(a), u(b), v(b), u(c), v(c)];
    const area = (ub - ua) * (vc - va) - (uc - ua) * (vb - va);
    if (area === 0) continue;
    // A face that looks up adds everything under it, and one that looks down takes it away.
    const weight = Math.sign(area) / (rays * rays);
    const [wa, wb, wc] = [w(a), w(b), w(c)];
    const lastU = Math.min(nx * rays - 1, Math.max(ua, ub, uc));
    const lastV = Math.min(ny * rays - 1, Math.max(va, vb, vc));
    const firstV = Math.max(0, Math.ceil(Math.min(va, vb, vc)));
    for (let p = Math.max(0, Math.ceil(Math.min(ua, ub, uc))); p <= lastU; p++) {
      for (let q = firstV; q <= lastV; q++) {
        const alpha = ((ub - p) * (vc - q) - (uc - p) * (vb - q)) / area;
        const beta = ((uc - p) * (va - q) - (ua - p) * (vc - q)) / area;
        const gamma = ((ua - p) * (vb - q) - (ub - p) * (va - q)) / area;
        if (alpha < 0 || beta < 0 || gamma < 0) continue;
        const height = Math.min(nz, alpha * wa + beta * wb + gamma * wc);
        if (height <= 0) continue;
        const k = Math.ceil(height) - 1;
        const voxel = (Math.floor(p / rays) * ny + Math.floor(q / rays)) * nz + k;
        fill[voxel] += weight * (height - k);
        if (k > 0) fill[voxel - 1] += weight * (1 - (height - k));
      }
    }
  }
  for (let column = 0; column < fill.length; column += nz) {
    let covered = 0;
    for (let k = nz - 1; k >= 0; k--) {
      covered += fill[column + k];
      // Sums that should cancel leave float32 dust.
      fill[column + k] = covered < 1e-5 ? 0 : Math.min(1, covered);
    }
  }
  return fill;
}
