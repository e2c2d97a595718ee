import type { Mesh } from '../core/mesh.ts';
import { forEachFacet } from '../mesh/facets.ts';

/** A face may lean 45° from upright. The extra half degree is for rounding. */
const STEEPEST = Math.sin((45.5 * Math.PI) / 180);
/** In mm: a face this near the bed is on it. */
const ON_BED = 1e-3;

/** The area, in mm², of the faces of a part on z = 0 that hang over by more than 45°. */
export function overhangArea(mesh: Mesh): number {
  let total = 0;
  forEachFacet(mesh, (x, y, z, height) => {
    const area = Math.hypot(x, y, z);
    if (-z > STEEPEST * area && height > ON_BED) total += area;
  });
  return total;
}
