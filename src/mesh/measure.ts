import type { Mesh } from '../core/mesh.ts';

export interface Measures {
  /** Negative for a mesh that is inside out. */
  volume: number;
  zeroAreaTriangles: number;
}

/** Measures the triangles from `first` up to `end`. */
export function measure({ positions, indices }: Mesh, first = 0, end = indices.length / 3): Measures {
  let sixVolumes = 0;
  let zeroAreaTriangles = 0;
  for (let at = 3 * first; at < 3 * end; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    if (nx === 0 && ny === 0 && nz === 0) zeroAreaTriangles++;
    sixVolumes += positions[a] * nx + positions[a + 1] * ny + positions[a + 2] * nz;
  }
  return { volume: sixVolumes / 6, zeroAreaTriangles };
}
