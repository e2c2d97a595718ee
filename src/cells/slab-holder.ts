// The length between the analyser's reference planes, fitted with the permittivity. An error in it turns the phase of
// S21 and leaves |S11| and |S21| alone, so a sweep can tell it from the slab's own delay.
import { clamp } from '../core/geometry.ts';
import { dot, solveLinear } from '../core/numeric.ts';
import type { Complex, NetworkPoint } from '../core/radiator.ts';
import { decimals } from '../core/units.ts';
import { branchesAt, misfit, POOR_FIT, residuals, type Slab, wavenumbers } from './slab-model.ts';

/** Fewer points leave too little to check four unknowns against. */
const LEAST_POINTS = 5;
/** The stated length stands unless another brings the misfit under this share of its own, which noise does not. */
const BETTER = 0.7;
/** A misfit under this is the rounding of a file. */
const EXACT = 3e-4;
/** In radians along the empty line: the errors that are tried first, and the largest that is believed. */
const STARTS = [0, -0.5, 0.5, -1, 1];
const LARGEST = Math.PI / 2;

interface Fit {
  /** In radians along the empty line: how much longer the holder is than stated. */
  turn: number;
  error: number;
}

/** The holder's length in mm, or undefined if the sweep gives no reason to doubt the stated one. */
export function fittedHolder(
  slab: Slab,
  points: readonly NetworkPoint[],
  centre: NetworkPoint,
  expected: number,
): number | undefined {
  if (points.length < LEAST_POINTS) return undefined;
  const { empty, free } = wavenumbers(slab, centre.frequency);
  const lengthened = (turn: number): Slab => ({ ...slab, holder: slab.holder + turn / empty });
  /** A lattice's permittivity rises with frequency. Without that slope among the unknowns, it would pass for a length. */
  const errorsOf = ([real, imaginary, slope, turn]: readonly number[]): number[] =>
    points.flatMap((point) =>
      residuals(lengthened(turn), point, [real + slope * (point.frequency / centre.frequency - 1), imaginary]),
    );

  /** Gauss–Newton in the first `count` unknowns. */
  function refined(root: Complex, turn: number, count: number): Fit {
    let unknowns = [...root, 0, turn];
    for (let round = 0; round < 12; round++) {
      const now = errorsOf(unknowns);
      const slopes = unknowns
        .slice(0, count)
        .map((value, at) => errorsOf(unknowns.with(at, value + 1e-6)).map((error, n) => (error - now[n]) / 1e-6));
      const step = solveLinear(slopes.map((row) => [...slopes.map((other) => dot(row, other)), -dot(row, now)]));
      // No step turns a phase by more than about half a radian, which keeps to one branch.
      const phase = Math.max(Math.abs(step[0][0] * free * slab.thickness) / 2, Math.abs(step[3]?.[0] ?? 0));
      unknowns = unknowns.map((value, at) => value + (step[at]?.[0] ?? 0) * clamp(0.5 / phase, 0, 1));
      if (!(phase > 1e-6)) break;
    }
    const error = Math.hypot(...errorsOf(unknowns)) / Math.sqrt(points.length);
    return {
      turn: unknowns[3],
      error: unknowns[0] > 0.98 && Math.abs(unknowns[3]) <= LARGEST && error >= 0 ? error : Infinity,
    };
  }
  const fitsFrom = (turn: number, count: number): Fit[] =>
    branchesAt(lengthened(turn), centre, expected)
      .map((root) => ({ root, error: misfit(lengthened(turn), points, root) }))
      .sort((a, b) => a.error - b.error)
      .slice(0, 2)
      .map(({ root }) => refined(root, turn, count));
  const leastOf = (fits: readonly Fit[]): number => Math.min(...fits.map(({ error }) => error));

  const asStated = leastOf(fitsFrom(0, 3));
  if (asStated < EXACT) return undefined;
  const fits = STARTS.flatMap((turn) => fitsFrom(turn, 4));
  const least = leastOf(fits);
  if (!(least < Math.min(BETTER * asStated, POOR_FIT / 2))) return undefined;
  // Of lengths that fit about as well, the nearest to the stated one.
  const [{ turn }] = fits
    .filter(({ error }) => BETTER * error <= least)
    .sort((a, b) => Math.abs(a.turn) - Math.abs(b.turn));
  const holder = decimals(lengthened(turn).holder, 3);
  return holder === decimals(slab.holder, 3) ? undefined : holder;
}
