// A cell's function on its grid of samples. Each sample lies inside one cell and takes that cell's level, and a sample
// in no cell is air, which closes the surface on the cells' faces.
import type { CellSurface, LatticeFamily } from '../../../cells/family.ts';
import { clamp } from '../../../core/geometry.ts';
import type { LatticeBlock } from '../block.ts';

export interface Sampling {
  /** To a pitch. */
  samples: number;
  /** The function, at a place given in half samples. */
  fieldAt(x: number, y: number, z: number): number;
}

export interface SampledBlock extends LatticeBlock, Sampling {}

/** A vertex keeps this share of an edge from either end, so that no triangle collapses. */
const END_MARGIN = 0.02;
/** In samples: the least that a meshed wall or gap spans. */
const ACROSS_NECK = 1.39;

/** The fewest samples that draw every level between two. */
export function samplesFor({ wall, gap }: LatticeFamily, low: number, high: number): number {
  const neck = Math.min(wall(low), gap(high));
  return [8, 12].find((samples) => samples * neck >= ACROSS_NECK) ?? 16;
}

export function samplingOf({ field, phase }: CellSurface, samples: number): Sampling {
  const side = 2 * samples;
  const angle = (half: number): number =>
    ((phase ?? Math.PI / samples) + (Math.PI * (half % side)) / samples) % (2 * Math.PI);
  const values = Float64Array.from({ length: side ** 3 }, (_, at) =>
    field(angle(Math.floor(at / side ** 2)), angle(Math.floor(at / side)), angle(at)),
  );
  return {
    samples,
    fieldAt: (x, y, z) => values[(((x + side) % side) * side + ((y + side) % side)) * side + ((z + side) % side)],
  };
}

/** The level t at a sample, or NaN where there is no cell. */
export function levelAt({ shape, sizes, step, samples }: SampledBlock, a: number, b: number, c: number): number {
  const i = Math.floor(a / samples);
  const j = Math.floor(b / samples);
  const k = Math.floor(c / samples);
  if (i < 0 || j < 0 || k < 0 || i >= shape[0] || j >= shape[1] || k >= shape[2]) return Number.NaN;
  return sizes[(i * shape[1] + j) * shape[2] + k] / step[0];
}

/** Where the surface crosses from a sample to the next along an axis, from 0 to 1. Undefined if it does not. */
export function crossingAt(block: SampledBlock, a: number, b: number, c: number, axis: number): number | undefined {
  const u = Number(axis === 0);
  const v = Number(axis === 1);
  const w = Number(axis === 2);
  const here = levelAt(block, a, b, c);
  const there = levelAt(block, a + u, b + v, c + w);
  if (Number.isNaN(here + there)) return 0.5;
  const start = here - block.fieldAt(2 * a, 2 * b, 2 * c);
  const end = there - block.fieldAt(2 * (a + u), 2 * (b + v), 2 * (c + w));
  if (start > 0 === end > 0) return undefined;
  // The root of the parabola through the three values.
  const middle = (here + there) / 2 - block.fieldAt(2 * a + u, 2 * b + v, 2 * c + w);
  const slope = 4 * middle - 3 * start - end;
  const root = Math.sqrt(Math.max(0, slope * slope - 4 * (2 * (start + end) - 4 * middle) * start));
  return clamp((2 * start) / (-slope + (start > 0 ? root : -root)) || 0, END_MARGIN, 1 - END_MARGIN);
}
