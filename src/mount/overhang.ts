import type { Mesh } from '../core/mesh.ts';

/** A face may lean 45° from upright. The extra half degree is for rounding. */
const STEEPEST = Math.sin((45.5 * Math.PI) / 180);
/** In mm: a face this near the bed is on it. */
const ON_BED = 1e-3;

/** The area, in mm², of the faces of a part on z = 0 that hang over by more than 45°. */
export function overhangArea({ positions, indices }: Mesh): number {
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * indices[at + corner]));
    const [x, y, z] = [0, 1, 2].map((axis) => {
      const [p, q] = [(axis + 1) % 3, (axis + 2) % 3];
      return (b[p] - a[p]) * (c[q] - a[q]) - (b[q] - a[q]) * (c[p] - a[p]);
    });
    const twice = Math.hypot(x, y, z);
    if (-z > STEEPEST * twice && Math.max(a[2], b[2], c[2]) > ON_BED) area += twice / 2;
  }
  return area;
}
