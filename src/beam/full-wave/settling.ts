// When a run has rung down, and how long that will take.

import { solverFailed } from '../../core/errors.ts';
import { clamp, type Vec2 } from '../../core/geometry.ts';
import type { Patch, Recording } from './engine.ts';

/** One point in so many is watched. It is a prime, so that those points seldom line up. */
const WATCHED = 13;

/**
 * Returns how much the phasors of some patches have changed in a period since it was last asked, as a share of their
 * RMS, at the worst of the first, middle and last frequency.
 */
export function watchChange(
  patches: readonly Patch[],
  frequencies: number,
  turn: number,
): (recording: Recording) => number {
  let before: { steps: number; values: Float64Array[][] } | undefined;
  return (recording) => {
    const values = [...new Set([0, frequencies >> 1, frequencies - 1])].map((frequency) =>
      patches.map((patch) => recording.phasors(patch, frequency, WATCHED)),
    );
    const last = before;
    before = { steps: recording.steps, values };
    if (!last) return Infinity;
    const shares = values.map((own, frequency) => {
      let change = 0;
      let size = 0;
      for (const [patch, now] of own.entries()) {
        const then = last.values[frequency][patch];
        for (let at = 0; at < now.length; at++) {
          change += (now[at] - then[at]) ** 2;
          size += now[at] ** 2;
        }
      }
      if (!Number.isFinite(size))
        throw solverFailed('The fields diverged. Try another resolution, or Meep as the solver.');
      return size > 0 ? Math.sqrt(change / size) : Infinity;
    });
    return Math.max(...shares) / (((recording.steps - last.steps) * turn) / (2 * Math.PI));
  };
}

/** The fewest changes that show how fast the fields decay. */
const LEAST_CHANGES = 4;
/** The decay of a later part of the ring-down, over that of an earlier one: the slowest modes are left for last. */
const SLOWING = 0.8;

/**
 * The step at which a run will end, given its changes so far as steps and shares. It starts from what was expected,
 * and leans more on an exponential fit to the latest changes as it gets more of them.
 */
export function forecastEnd(
  changes: readonly Vec2[],
  settled: number,
  now: number,
  { expected, limit }: { expected: number; limit: number },
): number {
  const planned = Math.max(expected - now, 0.1 * now);
  if (changes.length < LEAST_CHANGES) return Math.min(limit, now + planned);
  const recent = changes.slice(-Math.max(LEAST_CHANGES, Math.ceil(0.6 * changes.length)));
  const mean = (value: (change: Vec2) => number): number =>
    recent.reduce((sum, change) => sum + value(change), 0) / recent.length;
  const [middle, level] = [mean(([step]) => step), mean(([, share]) => Math.log(share / settled))];
  const decay =
    mean(([step, share]) => (middle - step) * Math.log(share / settled)) / mean(([step]) => (step - middle) ** 2);
  const fitted = decay > 0 ? (level - decay * (now - middle)) / (SLOWING * decay) : Infinity;
  const trust = changes.length / (changes.length + LEAST_CHANGES);
  return Math.min(limit, now + planned ** (1 - trust) * clamp(fitted, 0.02 * now, now) ** trust);
}
