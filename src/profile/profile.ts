import type { Film } from '../core/films.ts';
import { type Box, boxCentre, boxSize, vec3 } from '../core/geometry.ts';
import { forEachVoxel, type Grid, type GridFrame, voxelCount } from '../core/grid.ts';

/**
 * The outline of a lens, which decides how it lies on the bed and how it is held.
 * - `disc`: a round flat lens, which the fit may thicken. `free`: any outline. Both lie on their low-z face.
 * - `sphere`, and `cut-sphere`, whose flat face is towards the feed.
 * - `dome`: a hemisphere whose flat face is away from the feed.
 * - `cylinder`: its axis lies along y.
 * - `convex-away`, `convex-towards`: a solid lens on its flat face, whose other face is turned from the feed or to it.
 */
export type LensForm =
  'disc' | 'free' | 'sphere' | 'cut-sphere' | 'dome' | 'cylinder' | 'convex-away' | 'convex-towards';

/** It lies flat before the feed, much of whose power passes beside it. The other forms are round, and catch nearly all. */
export const isSlab = (form: LensForm): boolean => ['disc', 'free', 'convex-away', 'convex-towards'].includes(form);

/** A round lens with one flat face, which lies on the bed. */
export interface SolidShape {
  radius: number;
  /** Its greatest thickness. */
  height: number;
  /** Above the flat face, at a point within the radius. */
  thickness(x: number, y: number): number;
  /** The sine of the angle at which the wave, in air, meets the flat face. */
  flatSine(x: number, y: number): number;
  /** The same for the other face, where that has a slope. A stepped face has none. */
  curvedSine?(slope: number): number;
  /** Of a zone plate: how many steps there are and how high each is, and how far from the axis each zone starts. */
  steps?: { count: number; height: number; zones: number; edge(zone: number, angle: number): number };
  /** Of a zoned lens, whose zones count from 0 at the rim: the zone of a point, and the radius of a zone's inner wall. */
  walls?: { count: number; zoneAt(x: number, y: number): number; radius(zone: number, angle: number): number };
}

/** An ideal lens, in the design frame. */
export interface Profile {
  form: LensForm;
  bounds: Box;
  /** The relative permittivity at a point, or NaN outside the outline. */
  permittivity(x: number, y: number, z: number): number;
  /** For an imported grid, its own voxels, NaN outside the outline, so that cells can average them exactly. */
  voxels?: Grid;
  /** For a lens of one material, its surfaces, and the same in the design frame. */
  solid?: SolidShape & { films(x: number, y: number): Film[] };
}

/** The grid of about that step which covers a box and shares its centre. */
export function frameOver(bounds: Box, step: GridFrame['step']): GridFrame {
  const [size, centre] = [boxSize(bounds), boxCentre(bounds)];
  const shape = vec3((axis) => Math.max(1, Math.ceil(size[axis] / step[axis] - 1e-6)));
  return { origin: vec3((axis) => centre[axis] - (shape[axis] * step[axis]) / 2), step, shape };
}

/** The permittivity at voxel centres, 1 outside the outline. */
export function sampleProfile(profile: Profile, frame: GridFrame): Grid {
  const values = new Float32Array(voxelCount(frame));
  forEachVoxel(frame, (index, x, y, z) => {
    values[index] = profile.permittivity(x, y, z) || 1;
  });
  return { ...frame, values };
}
