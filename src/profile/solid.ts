// The classic lenses of one material, by geometrical optics. docs/methods.md has their equations.

import { badValue, overLimit } from '../core/errors.ts';
import type { Film } from '../core/films.ts';
import { solveRising } from '../core/numeric.ts';
import { grouped, sigFigs, significant, wavelength } from '../core/units.ts';
import type { SolidLens } from '../design/lens.ts';
import { type Lag, lagOf, rimLag } from './lag.ts';
import type { Profile, SolidShape } from './profile.ts';
import { zoned } from './zoned.ts';

/** In mm: the step of a finite difference. */
const NUDGE = 1e-4;

/** Curved towards the feed, so that every ray inside runs along the axis. */
function hyperbolic(radius: number, index: number, lag: Lag): SolidShape {
  const sag = (x: number, y: number): number => {
    // The root of lag = index × depth, by Newton's method.
    let depth = lag(x, y) / index;
    for (let turn = 0, error = 1; turn < 30 && Math.abs(error) > 1e-9; turn++) {
      error = lag(x, y, depth) - index * depth;
      depth += error / (index - lag.ray[2]);
    }
    return depth;
  };
  const height = Math.max(sag(radius, 0), sag(0, radius));
  return {
    radius,
    height,
    thickness: (x, y) => height - sag(x, y),
    flatSine: () => 0,
    curvedSine: (slope) => Math.min(1, (index * slope) / Math.hypot(1, slope)),
  };
}

/**
 * Flat towards the feed. Each ray is refracted there, and ends where its path to a plane equals the axial ray's. `most`
 * is the optical path that the lens adds on the axis.
 */
function planoConvex(radius: number, index: number, lag: Lag, most: number): SolidShape {
  const { ray } = lag;
  const [here, alongX, alongY] = [0, 1, 2].map(() => new Float64Array(3));
  /** Writes where the ray that enters at a point leaves. */
  const exit = (x: number, y: number, out: Float64Array): void => {
    const path = most - lag(x, y);
    const cosine = Math.sqrt(1 - (ray[0] * ray[0] + ray[1] * ray[1]) / (index * index));
    const length = path / (index - cosine);
    out[0] = x + (length * ray[0]) / index;
    out[1] = y + (length * ray[1]) / index;
    out[2] = length * cosine;
  };
  exit(NUDGE, NUDGE, here);
  const paraxial = NUDGE / Math.max(NUDGE, here[0], here[1]);
  const thickness = (x: number, y: number): number => {
    // Newton's method for the point of entry, from where a paraxial ray would enter.
    for (let turn = 0, p = x * paraxial, q = y * paraxial; ; turn++) {
      exit(p, q, here);
      const dx = x - here[0];
      const dy = y - here[1];
      if (Math.abs(dx) + Math.abs(dy) < 1e-6 * radius || turn === 40) return here[2];
      exit(p + NUDGE, q, alongX);
      exit(p, q + NUDGE, alongY);
      const ap = alongX[0] - here[0];
      const bp = alongX[1] - here[1];
      const aq = alongY[0] - here[0];
      const bq = alongY[1] - here[1];
      const scale = NUDGE / (ap * bq - aq * bp);
      p += scale * (dx * bq - dy * aq);
      q += scale * (dy * ap - dx * bp);
    }
  };
  return {
    radius,
    height: most / (index - 1),
    thickness,
    flatSine(x, y) {
      lag(x, y);
      return Math.sqrt(ray[0] * ray[0] + ray[1] * ray[1]);
    },
    curvedSine: (slope) => slope / Math.hypot(1, slope),
  };
}

/** The most zones of a zone plate. */
const MAX_ZONES = 2000;

/** Its steps face the feed. It loses one for each share of a wavelength that the wave lags, and starts again after the last. */
function zonePlate(radius: number, index: number, lag: Lag, count: number, lambda: number): SolidShape {
  const [path, height] = [lambda / count, lambda / count / (index - 1)];
  const zones = Math.floor(rimLag(lag, radius) / path) + 1;
  if (zones > MAX_ZONES)
    throw overLimit(
      `The zone plate would have ${grouped(zones)} zones, over the limit of ${grouped(MAX_ZONES)}. Use fewer lens.steps, or a smaller lens.`,
      'lens.steps',
    );
  // A plate of under one whole wave needs no more steps than it has zones.
  const levels = Math.min(count, zones);
  const edge = (zone: number, angle: number): number =>
    solveRising((at) => lag(at * Math.cos(angle), at * Math.sin(angle)), zone * path, 0, 2 * radius);
  return {
    radius,
    height: levels * height,
    thickness: (x, y) => (levels - (Math.floor(lag(x, y) / path) % levels)) * height,
    flatSine: () => 0,
    steps: { count: levels, height, zones, edge },
  };
}

/** A lens thicker than this many diameters is no use. */
const THICKEST = 2;

/** The rim's ray leaves a plano-convex lens only if its sine at the flat face is under √(ε − 1). */
function requireExit({ diameter, focalLength = 0, wavefront }: SolidLens, permittivity: number): void {
  // With no margin the rim would be upright, and the ray would graze it.
  const sine = 0.98 * Math.sqrt(permittivity - 1);
  const least = sine < 1 ? (diameter / 2) * Math.sqrt(1 / sine ** 2 - 1) : 0;
  if (Math.min(...(wavefront ?? [focalLength])) >= least) return;
  const [path, enough] = [wavefront ? 'lens.wavefront' : 'lens.focalLength', significant(1.01 * least, 3)];
  throw badValue(
    path,
    `${path} is so short that the rim's ray would be totally reflected inside the lens. At a permittivity of ${sigFigs(permittivity)} and a diameter of ${diameter} mm it must be at least ${enough} mm. Raise it, or use lens.type: hyperbolic.`,
  );
}

function shapeOf(lens: SolidLens, index: number, lag: Lag, lambda: number): SolidShape {
  const radius = lens.diameter / 2;
  if (lens.type === 'fresnel') return zonePlate(radius, index, lag, lens.steps, lambda);
  if (lens.type === 'hyperbolic') return hyperbolic(radius, index, lag);
  const less = (waves: number): SolidShape => planoConvex(radius, index, lag, rimLag(lag, radius) - waves * lambda);
  return lens.zoned ? zoned(less, index, lag, lambda) : less(0);
}

export function solidProfile(lens: SolidLens, permittivity: number, frequency: number): Profile {
  const { type, diameter, focalLength = Number.NaN } = lens;
  const [radius, index, lag] = [
    diameter / 2,
    Math.sqrt(permittivity),
    lagOf(lens.wavefront ?? [focalLength, focalLength]),
  ];
  if (type === 'plano-convex') requireExit(lens, permittivity);
  const solid = shapeOf(lens, index, lag, wavelength(frequency));
  const { height } = solid;
  if (height > THICKEST * diameter)
    throw badValue(
      'material',
      `At a permittivity of ${sigFigs(permittivity, 4)} the lens would be ${sigFigs(height)} mm thick, over the limit of ${THICKEST} diameters. Use a material of higher permittivity, or a longer lens.focalLength.`,
    );
  const far = focalLength + height;
  let last = { x: Number.NaN, y: Number.NaN, films: [] as Film[] };
  const films = (x: number, y: number): Film[] => {
    if (x === last.x && y === last.y) return last.films;
    const thickness = x * x + y * y > radius * radius ? 0 : solid.thickness(x, y);
    const low = type === 'plano-convex' ? focalLength : far - thickness;
    last = { x, y, films: thickness > 0 ? [[low, low + thickness, permittivity, 0]] : [] };
    return last.films;
  };
  return {
    form: type === 'plano-convex' ? 'convex-away' : 'convex-towards',
    bounds: { min: [-radius, -radius, focalLength], max: [radius, radius, far] },
    permittivity: (x, y, z) => (films(x, y).some(([low, high]) => z >= low && z <= high) ? permittivity : Number.NaN),
    solid: { ...solid, films },
  };
}
