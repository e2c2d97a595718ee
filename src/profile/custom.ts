import { badValue } from '../core/errors.ts';
import { boxSize } from '../core/geometry.ts';
import { sigFigs } from '../core/units.ts';
import type { LensOf } from '../design/lens.ts';
import type { Profile } from './profile.ts';

/** A lens from the user's own function. Where that gives NaN or exactly 1, there is no lens. */
export function customProfile({ bounds, permittivity }: LensOf<'custom'>): Profile {
  if (boxSize(bounds).some((side) => side <= 0)) {
    const message = `lens.bounds runs from [${bounds.min}] to [${bounds.max}]. Make max larger than min along every axis.`;
    throw badValue('lens.bounds', message);
  }
  const { min, max } = bounds;
  return {
    form: 'free',
    bounds,
    permittivity(x, y, z) {
      if (x < min[0] || y < min[1] || z < min[2] || x > max[0] || y > max[1] || z > max[2]) return Number.NaN;
      const value = permittivity(x, y, z);
      if (Number.isNaN(value) || value === 1) return Number.NaN;
      if (Number.isFinite(value) && value > 1) return value;
      throw badValue(
        'lens.permittivity',
        `lens.permittivity gave ${value} at (${[x, y, z].map((part) => sigFigs(part)).join(', ')}). ` +
          'Return a number of at least 1, or NaN outside the lens.',
      );
    },
  };
}
