import { boxSize, type Vec3, vec3 } from '../core/geometry.ts';
import { forEachVoxel } from '../core/grid.ts';
import { wavelength } from '../core/units.ts';
import type { Profile } from '../profile/profile.ts';

/** Of the lens's shadow along the axis, in mm². */
function shadowArea(profile: Profile): number {
  const size = boxSize(profile.bounds);
  if (profile.form === 'cylinder') return size[0] * size[1];
  if (profile.form !== 'free') return (Math.PI / 4) * size[0] * size[1];
  const shape: Vec3 = [64, 64, 8];
  const step = vec3((axis) => size[axis] / shape[axis]);
  const covered = new Set<number>();
  forEachVoxel({ origin: profile.bounds.min, step, shape }, (index, x, y, z) => {
    if (!Number.isNaN(profile.permittivity(x, y, z))) covered.add(Math.floor(index / shape[2]));
  });
  return Math.max(1, covered.size) * step[0] * step[1];
}

/** 4πA/λ²: the gain of the lens's shadow lit evenly and in phase, as a ratio. */
export const uniformGain = (profile: Profile, frequency: number): number =>
  (4 * Math.PI * shadowArea(profile)) / wavelength(frequency) ** 2;

export const apertureEfficiency = (gainDbi: number, uniform: number): number =>
  Math.round((1000 * 10 ** (gainDbi / 10)) / uniform) / 1000;

/** The lens's greater width across the axis. */
export const widthOf = ({ bounds }: Pick<Profile, 'bounds'>): number => Math.max(...boxSize(bounds).slice(0, 2));
