import type { Mesh } from './mesh.ts';
import type { Pose } from './pose.ts';

/** One solid to print. */
export interface Part {
  /** Also the stem of its STL file: `lens`, `mount`, … */
  name: string;
  /** A `spare` is printed, but is not in the assembly. */
  role: 'lens' | 'mount' | 'clamp' | 'shim' | 'spare' | 'coupon';
  /** In its print frame. */
  mesh: Mesh;
  /** Takes the print frame to the part's place in the assembly. */
  pose: Pose;
}
