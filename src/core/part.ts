import type { Box } from './geometry.ts';
import type { Mesh } from './mesh.ts';
import type { Pose } from './pose.ts';

/** One solid to print. */
export interface Part {
  /** Also the stem of its STL file: `lens`, `mount`, … */
  name: string;
  /** A `spare` is printed, but is not in the assembly. A dowel registers two tiers of the mount, or of the lens. */
  role: 'lens' | 'mount' | 'clamp' | 'shim' | 'spare' | 'dowel' | 'lens-dowel' | 'coupon';
  /** In its print frame. */
  mesh: Mesh;
  /** Takes the print frame to the part's place in the assembly. */
  pose: Pose;
  /** In its print frame: what must stay in one piece if it is cut to fit the bed. */
  keepWhole?: Box;
}
