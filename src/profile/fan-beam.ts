import type { Vec2 } from '../core/geometry.ts';
import type { Lens, LensOf } from '../design/lens.ts';
import type { Profile } from './profile.ts';

export interface FanBeam {
  diameter: number;
  focalLength: number;
  thickness: number;
  /** Φ0: the extra path at the rim of the yz plane. 0 gives a pencil beam. */
  fanPath: number;
  /** The radii, in the xz and yz planes, of the wave that it makes plane. Both are the focal length if left out. */
  wavefront?: Vec2;
}

/** The extra path (n − 1)·d that turns the feed's spherical wave into a plane one: 0 at the rim. */
export function focusingPath({ diameter, focalLength, wavefront }: FanBeam, x: number, y: number): number {
  if (wavefront) {
    // Along each line from the axis the wave is a circle, whose curvature follows Euler's formula.
    const squared = x * x + y * y;
    const lag = (radius: number, offAxis: number): number => Math.sqrt(radius * radius + offAxis) - radius;
    const own = squared > 0 ? lag(squared / ((x * x) / wavefront[0] + (y * y) / wavefront[1]), squared) : 0;
    return lag(Math.min(...wavefront), (diameter * diameter) / 4) - own;
  }
  const squared = focalLength * focalLength;
  return Math.sqrt(squared + (diameter * diameter) / 4) - Math.sqrt(squared + x * x + y * y);
}

/** The extra path A(φ)·(2ρ/D)² that spreads the beam in the yz plane. */
export function spreadingPath({ diameter, fanPath }: FanBeam, x: number, y: number): number {
  const turn = Math.atan2(Math.abs(y), Math.abs(x)) / (Math.PI / 2);
  return (fanPath * turn * turn * 4 * (x * x + y * y)) / (diameter * diameter);
}

/** Taskhiri's fan-beam lens (2023), in the consistent form that docs/methods.md derives. */
export function fanBeamProfile(lens: FanBeam): Profile {
  const { focalLength, thickness } = lens;
  const radius = lens.diameter / 2;
  return {
    form: 'disc',
    bounds: { min: [-radius, -radius, focalLength], max: [radius, radius, focalLength + thickness] },
    permittivity(x, y, z) {
      const rhoSquared = x * x + y * y;
      const depth = (z - focalLength) / thickness;
      if (rhoSquared > radius * radius || depth < 0 || depth > 1) return Number.NaN;
      const index = 1 + (focusingPath(lens, x, y) + spreadingPath(lens, x, y)) / thickness;
      const sinSquared = rhoSquared / (rhoSquared + focalLength * focalLength);
      const cos = Math.sqrt(1 - sinSquared);
      const taper = (Math.PI / 2) * Math.sin(Math.PI * depth);
      const alongZ = cos + (Math.sqrt(index * index - sinSquared) - cos) * taper;
      return sinSquared + alongZ * alongZ;
    },
  };
}

/** The closed-form lens behind a design, if it is a fan-beam or flat one. A `beamwidth` must have been solved. */
export function fanBeamOf(lens: LensOf<'fan-beam' | 'flat'>): FanBeam;
export function fanBeamOf(lens: Lens): FanBeam | undefined;
export function fanBeamOf(lens: Lens): FanBeam | undefined {
  if (lens.type !== 'fan-beam' && lens.type !== 'flat') return undefined;
  const { diameter, thickness, focalLength = Number.NaN, wavefront } = lens;
  return {
    diameter,
    thickness,
    focalLength,
    ...(wavefront && { wavefront }),
    fanPath: lens.type === 'flat' ? 0 : (lens.fanPath ?? Number.NaN),
  };
}
