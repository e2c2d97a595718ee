// The classic lenses of one material, by geometrical optics. docs/lenses.md has their equations.

import { badValue, overLimit } from '../core/errors.ts';
import type { Film } from '../core/films.ts';
import type { Vec2, Vec3 } from '../core/geometry.ts';
import { solveRising } from '../core/numeric.ts';
import { grouped, sigFigs, significant, wavelength } from '../core/units.ts';
import type { SolidLens } from '../design/lens.ts';
import type { Profile, SolidShape } from './profile.ts';

/** How far the feed's wave lags behind that on the axis, at a depth behind the lens's nearest point. */
type Lag = (x: number, y: number, depth?: number) => number;

/** A wave with two radii is a toroidal one, whose path is exact. With equal radii it is spherical. */
function lagOf([xz, yz]: Vec2): Lag {
  const [near, far] = [Math.min(xz, yz), Math.max(xz, yz)];
  return (x, y, depth = 0) => {
    const first = xz <= yz ? x : y;
    const second = xz <= yz ? y : x;
    const radius = Math.sqrt(first * first + (near + depth) ** 2) + far - near;
    return Math.sqrt(radius * radius + second * second) - far;
  };
}

/** In mm: the step of a finite difference. */
const NUDGE = 1e-4;

const slopesOf = (lag: Lag, x: number, y: number): Vec2 => [
  (lag(x + NUDGE, y) - lag(x - NUDGE, y)) / (2 * NUDGE),
  (lag(x, y + NUDGE) - lag(x, y - NUDGE)) / (2 * NUDGE),
];

const rimLag = (lag: Lag, radius: number): number => Math.max(lag(radius, 0), lag(0, radius));

/** Curved towards the feed, so that every ray inside runs along the axis. */
function hyperbolic(radius: number, index: number, lag: Lag): SolidShape {
  const sag = (x: number, y: number): number => {
    // The root of lag = index × depth, by Newton's method.
    let depth = lag(x, y) / index;
    for (let turn = 0, error = 1; turn < 30 && Math.abs(error) > 1e-9; turn++) {
      const here = lag(x, y, depth);
      error = here - index * depth;
      depth += error / (index - (lag(x, y, depth + NUDGE) - here) / NUDGE);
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

/** Flat towards the feed. Each ray is refracted there, and ends where its path to a plane equals the axial ray's. */
function planoConvex(radius: number, index: number, lag: Lag): SolidShape {
  const most = rimLag(lag, radius);
  /** Where the ray that enters at a point leaves. */
  const exit = (x: number, y: number): Vec3 => {
    const [u, v] = slopesOf(lag, x, y);
    const cosine = Math.sqrt(1 - (u * u + v * v) / (index * index));
    const length = (most - lag(x, y)) / (index - cosine);
    return [x + (length * u) / index, y + (length * v) / index, length * cosine];
  };
  const thickness = (x: number, y: number): number => {
    // Newton's method for the point of entry, from the axis outwards.
    let [p, q] = [0, 0];
    for (let turn = 0; ; turn++) {
      const [a, b, z] = exit(p, q);
      if (Math.abs(a - x) + Math.abs(b - y) < 1e-6 * radius || turn === 40) return z;
      const [[ap, bp], [aq, bq]] = [exit(p + NUDGE, q), exit(p, q + NUDGE)];
      const scale = NUDGE / ((ap - a) * (bq - b) - (aq - a) * (bp - b));
      p += scale * ((x - a) * (bq - b) - (y - b) * (aq - a));
      q += scale * ((y - b) * (ap - a) - (x - a) * (bp - b));
    }
  };
  return {
    radius,
    height: most / (index - 1),
    thickness,
    flatSine: (x, y) => Math.hypot(...slopesOf(lag, x, y)),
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

export function solidProfile(lens: SolidLens, permittivity: number, frequency: number): Profile {
  const { type, diameter, focalLength = Number.NaN } = lens;
  const [radius, index, lag] = [
    diameter / 2,
    Math.sqrt(permittivity),
    lagOf(lens.wavefront ?? [focalLength, focalLength]),
  ];
  if (type === 'plano-convex') requireExit(lens, permittivity);
  const solid =
    lens.type === 'fresnel'
      ? zonePlate(radius, index, lag, lens.steps, wavelength(frequency))
      : (type === 'hyperbolic' ? hyperbolic : planoConvex)(radius, index, lag);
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
