// Solid where sin x cos y + sin y cos z + sin z cos x < t. The ratio is t itself, and is 0 at half fill.
import solved from '../../cells/tables/gyroid.json' with { type: 'json' };
import { clamp } from '../core/geometry.ts';
import { monotoneCubic, solveRising } from '../core/numeric.ts';
import type { LatticeFamily } from './family.ts';

/** Along z the function is one sinusoid, so each line's solid share is exact and only x and y need summing. */
function integrateFill(level: number): number {
  const points = 64;
  let sum = 0;
  for (let i = 0; i < points; i++) {
    for (let j = 0; j < points; j++) {
      const [x, y] = [(2 * Math.PI * (i + 0.5)) / points, (2 * Math.PI * (j + 0.5)) / points];
      const amplitude = Math.hypot(Math.sin(y), Math.cos(x));
      sum += 1 - Math.acos(clamp((level - Math.sin(x) * Math.cos(y)) / amplitude, -1, 1)) / Math.PI;
    }
  }
  return sum / (points * points);
}

/** The network pinches off at ±√2. */
const LEVELS = Array.from({ length: 15 }, (_, i) => 0.2 * (i - 7));
let fillCurve: ((level: number) => number) | undefined;

function fill(level: number): number {
  fillCurve ??= monotoneCubic(LEVELS, LEVELS.map(integrateFill));
  return fillCurve(level);
}

/**
 * The network is thinnest across the saddle at (0, −π/2, −π/4), in the direction (1, 1, 0), along which the function
 * is sin² s − √2 cos s.
 */
function neck(level: number): number {
  const cosine = (Math.sqrt(6 - 4 * level) - Math.SQRT2) / 2;
  return (Math.SQRT2 * Math.acos(clamp(cosine, -1, 1))) / Math.PI;
}

/** The share of a neck's width that the mesh's facets leave, at the least. */
const FACETED = 0.87;

/** The surface in one cell, in square pitches: 3.09 at t = 0, and falling as the network thins. */
const area = (level: number): number => 3.092 * (1 - 0.2 * level * level);

export const gyroid: LatticeFamily = {
  description: 'One smooth network with no level overhang',
  sizeName: 'level t times the pitch',
  table: solved,
  structure: 'network',
  drawable: [-1, 1],
  fill,
  wall: (ratio) => FACETED * neck(ratio),
  gap: (ratio) => FACETED * neck(-ratio),
  span: (ratio) => neck(-ratio),
  grow: (ratio, offset) => (offset === 0 ? ratio : solveRising(fill, fill(ratio) + offset * area(ratio), -1.4, 1.4)),
};
