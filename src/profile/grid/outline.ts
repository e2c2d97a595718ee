// Where the lens ends within its grid, and what shape that is.

import { needsSetting } from '../../core/errors.ts';
import { type Box, boxCentre, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import { forEachVoxel, type Grid } from '../../core/grid.ts';
import { frameOver, type LensForm, type Profile } from '../profile.ts';
import { eraseReached } from './flood.ts';
import { AIR_TOLERANCE } from './values.ts';

/**
 * Turns the air that reaches the grid's border or a NaN into NaN, and raises values under 1 to 1. Those count as air too, unless
 * the file draws its own outline with gaps.
 */
export function cutOutline({ shape, values }: Grid): void {
  const least = values.some(Number.isNaN) ? 1 - AIR_TOLERANCE : -Infinity;
  const open = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!(value > 1 + AIR_TOLERANCE || value < least)) open[at] = 1;
    if (value < 1) values[at] = 1;
  }
  eraseReached(values, shape, open);
}

/** The box of the voxels that are not NaN. */
export function bodyBounds({ origin, step, shape, values }: Grid): Box {
  const used = shape.map((count) => new Uint8Array(count));
  const [xs, ys, zs] = used;
  for (let i = 0, at = 0; i < shape[0]; i++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let k = 0; k < shape[2]; k++) if (!Number.isNaN(values[at++])) xs[i] = ys[j] = zs[k] = 1;
    }
  }
  if (!xs.includes(1)) throw needsSetting('lens.step', 'No voxel of it is denser than air. Set a finer lens.step.');
  return {
    min: vec3((axis) => origin[axis] + step[axis] * used[axis].indexOf(1)),
    max: vec3((axis) => origin[axis] + step[axis] * (used[axis].lastIndexOf(1) + 1)),
  };
}

/** Round outlines that lie and are held in their own way, by the axes over which they are round. */
const ROUND_FORMS: readonly [LensForm, number[]][] = [
  ['sphere', [0, 1, 2]],
  ['cylinder', [0, 2]],
];
/** Fewer voxels than this across cannot tell a ball from a block. */
const LEAST_ACROSS = 8;
const SAMPLES_ACROSS = 24;

/** A round form if the outline is one to within a voxel. */
export function outlineForm({ bounds, permittivity }: Omit<Profile, 'form'>, step: Vec3): LensForm {
  const [size, centre] = [boxSize(bounds), boxCentre(bounds)];
  const samples = frameOver(
    bounds,
    vec3((axis) => size[axis] / SAMPLES_ACROSS),
  );
  const fits = ([, axes]: (typeof ROUND_FORMS)[number]): boolean => {
    const voxel = Math.max(...axes.map((axis) => step[axis]));
    const radius = Math.max(...axes.map((axis) => size[axis])) / 2;
    let round = axes.every((axis) => size[axis] >= Math.max(LEAST_ACROSS * voxel, 2 * radius - 1.01 * voxel));
    forEachVoxel(samples, (_, ...point) => {
      const beyond = Math.hypot(...axes.map((axis) => point[axis] - centre[axis])) - radius;
      if (Math.abs(beyond) > 1.5 * voxel && beyond > 0 !== Number.isNaN(permittivity(...point))) round = false;
    });
    return round;
  };
  return ROUND_FORMS.find(fits)?.[0] ?? 'free';
}
