// A zoned lens: wherever a plano-convex one is thicker than it need be, a whole wavelength of path is taken out.
//
//            ▄▄▄▄▄▄          It keeps its phase at one frequency. It is lighter and absorbs less, but each
//      ▄█   ████████   █▄    wall leaves a dark ring in the aperture.
//    ▄███▄▄██████████▄▄███▄

import { overLimit } from '../core/errors.ts';
import { clamp } from '../core/geometry.ts';
import { range, solveRising } from '../core/numeric.ts';
import { type Lag, rimLag } from './lag.ts';
import type { SolidShape } from './profile.ts';

/** The thickness at the foot of a wall, as a share of the radius. It carries the zones within. */
const FLOOR = 0.02;
/** With more, the outer zones are narrower than the mesh can draw. */
const MAX_WALLS = 12;

/** `less` gives the smooth lens with so many wavelengths taken out. A lens too thin for a wall stays as it is. */
export function zoned(less: (waves: number) => SolidShape, index: number, lag: Lag, lambda: number): SolidShape {
  const whole = less(0);
  const { radius } = whole;
  const floor = FLOOR * radius;
  const tallest = floor + lambda / (index - 1);
  // To a paraxial ray, a point inside the lens seems to lie at its depth over the index.
  const seeming = tallest / index;
  const spare = rimLag(lag, radius) - (index - 1) * tallest + seeming;
  /** By how many wavelengths of path the smooth lens is taller than that. */
  const excess = (x: number, y: number): number => (spare - lag(x, y, seeming)) / lambda;
  // A well within a wavelength of the axis would save nothing.
  const count = Math.ceil(Math.min(excess(lambda, 0), excess(0, lambda)));
  if (count < 1) return whole;
  if (count > MAX_WALLS)
    throw overLimit(
      `The zoned lens would have ${count + 1} zones, over the limit of ${MAX_WALLS + 1}. Use a longer lens.focalLength, a smaller lens, or lens.type: fresnel.`,
      'lens.zoned',
    );
  const surfaces = [whole, ...range(1, count + 1).map(less)];
  const zoneAt = (x: number, y: number): number => clamp(Math.ceil(excess(x, y)), 0, count);
  const wall = (zone: number, angle: number): number =>
    solveRising((at) => -excess(at * Math.cos(angle), at * Math.sin(angle)), -zone, 0, radius);
  const tops = range(0, count).flatMap((zone) =>
    [0, Math.PI / 4, Math.PI / 2].map((angle) => {
      const at = wall(zone, angle);
      return surfaces[zone].thickness(at * Math.cos(angle), at * Math.sin(angle));
    }),
  );
  return {
    ...whole,
    height: Math.max(surfaces[count].height, ...tops),
    thickness(x, y) {
      const zone = zoneAt(x, y);
      return zone === 0 ? whole.thickness(x, y) : Math.max(floor, surfaces[zone].thickness(x, y));
    },
    walls: { count, zoneAt, radius: wall },
  };
}
