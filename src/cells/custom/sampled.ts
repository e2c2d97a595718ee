// A user's formula on a grid over one cell.

import { badValue } from '../../core/errors.ts';
import type { Vec3 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { sigFigs } from '../../core/units.ts';
import type { Formula } from '../../design/formula.ts';

/** There are 2^BITS samples to a pitch. Sample (i, j, k) lies in the middle of its voxel. */
export const BITS = 6;
export const SIDE = 1 << BITS;
export const VOXELS = 1 << (3 * BITS);

/** Any whole numbers will do, because the cell repeats. */
export const voxelAt = (i: number, j: number, k: number): number =>
  ((i & (SIDE - 1)) * SIDE + (j & (SIDE - 1))) * SIDE + (k & (SIDE - 1));

export interface Sampled {
  values: Float32Array;
  /** The change from one voxel to the next, along each axis. */
  slopes: Float32Array[];
  /** The slope's length. */
  steepness: Float32Array;
}

export function forEachSample(visit: (voxel: number, i: number, j: number, k: number) => void): void {
  for (let i = 0, voxel = 0; i < SIDE; i++)
    for (let j = 0; j < SIDE; j++) for (let k = 0; k < SIDE; k++) visit(voxel++, i, j, k);
}

const angleOf = (step: number): number => (2 * Math.PI * (step + 0.5)) / SIDE;

/** The formula, refusing to give anything but a number. */
export const finite =
  (formula: Formula): Formula =>
  (x, y, z) => {
    const value = formula(x, y, z);
    if (typeof value === 'number' && Math.abs(value) < 1e30) return value;
    throw badValue(
      'cell.formula',
      `cell.formula gives ${String(value)} at x, y, z = ${[x, y, z].map((part) => sigFigs(part)).join(', ')}. It must give a finite number everywhere: look for a division by zero, or a root or logarithm of a negative value.`,
    );
  };

/** As a share of the formula's whole range: what may be lost by writing π as 3.1416. */
const SEAM = 1e-3;

const TURN = 2 * Math.PI;
const PLACES = [0.3, 1, 2, 4.1];

/** It must repeat with the cell. One that never repeats may be its own mirror image instead, as abs(x − π) is. */
function requirePeriodic(formula: Formula, spread: number): void {
  for (let axis = 0; axis < 3; axis++) {
    for (let n = 0; n < SIDE * SIDE; n += 7) {
      const on = (face: number): number => {
        const point = [angleOf(n % SIDE), angleOf(Math.floor(n / SIDE))];
        return formula(...(point.toSpliced(axis, 0, face) as Vec3));
      };
      const name = 'xyz'[axis];
      const same = (a: number, b: number): boolean => Math.abs(on(a) - on(b)) <= SEAM * spread;
      const repeatsAfter = (cells: number): boolean => PLACES.every((place) => same(place, place + TURN * cells));
      const mirrored = (): boolean =>
        PLACES.every((place) => same(place, TURN - place)) && !range(2, 21).some(repeatsAfter);
      if (!repeatsAfter(1) && !mirrored())
        throw badValue(
          'cell.formula',
          `cell.formula is not periodic in ${name}: it does not repeat when ${name} grows by 2π, which is one cell. Build it from sines and cosines of whole multiples of x, y and z.`,
        );
    }
  }
}

export function sampleFormula(formula: Formula): Sampled {
  const values = new Float32Array(VOXELS);
  let [low, high] = [Infinity, -Infinity];
  forEachSample((voxel, i, j, k) => {
    values[voxel] = formula(angleOf(i), angleOf(j), angleOf(k));
    low = Math.min(low, values[voxel]);
    high = Math.max(high, values[voxel]);
  });
  if (!(high - low > 1e-3 * Math.max(1, Math.abs(low), Math.abs(high))))
    throw badValue(
      'cell.formula',
      `cell.formula hardly varies: it runs from ${sigFigs(low, 6)} to ${sigFigs(high, 6)}. Use x, y and z in it, and scale it to run over about −1 to 1.`,
    );
  requirePeriodic(formula, high - low);
  const slopes = [0, 1, 2].map(() => new Float32Array(VOXELS));
  const steepness = new Float32Array(VOXELS);
  forEachSample((voxel, i, j, k) => {
    const x = (values[voxelAt(i + 1, j, k)] - values[voxelAt(i - 1, j, k)]) / 2;
    const y = (values[voxelAt(i, j + 1, k)] - values[voxelAt(i, j - 1, k)]) / 2;
    const z = (values[voxelAt(i, j, k + 1)] - values[voxelAt(i, j, k - 1)]) / 2;
    slopes[0][voxel] = x;
    slopes[1][voxel] = y;
    slopes[2][voxel] = z;
    steepness[voxel] = Math.sqrt(x * x + y * y + z * z) + 1e-9 * (high - low);
  });
  return { values, slopes, steepness };
}

/** The share of each voxel that is solid at a level. */
export function solidShares({ values, steepness }: Sampled, level: number): Float32Array {
  const shares = new Float32Array(VOXELS);
  for (let voxel = 0; voxel < VOXELS; voxel++) {
    const share = 0.5 + (level - values[voxel]) / steepness[voxel];
    shares[voxel] = Math.max(0, Math.min(share, 1));
  }
  return shares;
}

export function meanOf(values: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum / values.length;
}
