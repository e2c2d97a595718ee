// The gyroid on its grid of samples. Each sample lies inside one cell and takes that cell's level, and a sample in no
// cell is air, which closes the surface on the cells' faces.
import { clamp } from '../../core/geometry.ts';
import type { LatticeBlock } from './block.ts';

export const SAMPLES = 8;
/** A vertex keeps this share of an edge from either end, so that no triangle collapses. */
const END_MARGIN = 0.02;
/** In radians. Without it a quarter of the samples sit on t = 0, and the meshed fill jumps there. */
const PHASE = 0.1;

const [SINES, COSINES] = [Math.sin, Math.cos].map((wave) =>
  Float64Array.from({ length: 2 * SAMPLES }, (_, half) => wave(PHASE + (Math.PI * half) / SAMPLES)),
);

/** The gyroid function, at a place given in half samples. */
export function gyroidAt(x: number, y: number, z: number): number {
  const a = x & (2 * SAMPLES - 1);
  const b = y & (2 * SAMPLES - 1);
  const c = z & (2 * SAMPLES - 1);
  return SINES[a] * COSINES[b] + SINES[b] * COSINES[c] + SINES[c] * COSINES[a];
}

/** The level t at a sample, or NaN where there is no cell. */
export function levelAt({ shape, sizes, step }: LatticeBlock, a: number, b: number, c: number): number {
  const i = Math.floor(a / SAMPLES);
  const j = Math.floor(b / SAMPLES);
  const k = Math.floor(c / SAMPLES);
  if (i < 0 || j < 0 || k < 0 || i >= shape[0] || j >= shape[1] || k >= shape[2]) return Number.NaN;
  return sizes[(i * shape[1] + j) * shape[2] + k] / step[0];
}

/** Where the surface crosses from a sample to the next along an axis, from 0 to 1. Undefined if it does not. */
export function crossingAt(block: LatticeBlock, a: number, b: number, c: number, axis: number): number | undefined {
  const [u, v, w] = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
  const [here, there] = [levelAt(block, a, b, c), levelAt(block, a + u, b + v, c + w)];
  if (Number.isNaN(here + there)) return 0.5;
  const start = here - gyroidAt(2 * a, 2 * b, 2 * c);
  const middle = (here + there) / 2 - gyroidAt(2 * a + u, 2 * b + v, 2 * c + w);
  const end = there - gyroidAt(2 * (a + u), 2 * (b + v), 2 * (c + w));
  if (start > 0 === end > 0) return undefined;
  // The root of the parabola through the three values.
  const [curve, slope] = [2 * (start + end) - 4 * middle, 4 * middle - 3 * start - end];
  const root = Math.sqrt(Math.max(0, slope * slope - 4 * curve * start));
  return clamp((2 * start) / (-slope + (start > 0 ? root : -root)) || 0, END_MARGIN, 1 - END_MARGIN);
}
