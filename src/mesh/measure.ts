import type { Mesh } from '../core/mesh.ts';
import { faceNormal } from './face-normal.ts';

export interface Measures {
  /** Negative for a mesh that is inside out. */
  volume: number;
  zeroAreaTriangles: number;
}

/** Shared, because `dropShells` measures one triangle at a time. */
const normal = new Float64Array(3);

/** Measures the triangles from `first` up to `end`. */
export function measure(mesh: Mesh, first = 0, end = mesh.indices.length / 3): Measures {
  const { positions, indices } = mesh;
  let sixVolumes = 0;
  let zeroAreaTriangles = 0;
  for (let at = 3 * first; at < 3 * end; at += 3) {
    faceNormal(mesh, at, normal);
    if (normal[0] === 0 && normal[1] === 0 && normal[2] === 0) zeroAreaTriangles++;
    const a = 3 * indices[at];
    sixVolumes += positions[a] * normal[0] + positions[a + 1] * normal[1] + positions[a + 2] * normal[2];
  }
  return { volume: sixVolumes / 6, zeroAreaTriangles };
}
