import { clamp } from '../../core/geometry.ts';
import { dot } from '../../core/numeric.ts';

// Levenberg and Marquardt's least squares, for a few bounded settings and a count of trials that is fixed beforehand.

export interface Setting {
  low: number;
  high: number;
  /** A change large enough to show through the noise of quantizing. */
  nudge: number;
}

export interface Found {
  values: number[];
  errors: number[];
  /** The errors' sum of squares. */
  cost: number;
}

/** Undefined once the trials are used up. */
export type Trial = (values: number[]) => Found | undefined;

/** No step is longer than this many nudges: the errors are nearly straight only so far. */
const LONGEST_STEP = 4;
/** An iteration that takes less than this off the cost is the last. */
const LEAST_GAIN = 0.05;
const SLOW_GAIN = 0.5;

/** The step, in nudges, by Gauss and Seidel's sweeps, which keep to the bounds as they go. */
function bestStep(slopes: number[][], from: Found, settings: readonly Setting[], damping: number): number[] {
  const step = settings.map(() => 0);
  const left = [...from.errors];
  for (let sweep = 0; sweep < 200; sweep++) {
    for (const [at, { low, high, nudge }] of settings.entries()) {
      const free = step[at] - (dot(slopes[at], left) + damping * step[at]) / (dot(slopes[at], slopes[at]) + damping);
      const least = Math.max(-LONGEST_STEP, (low - from.values[at]) / nudge);
      const next = Math.min(LONGEST_STEP, (high - from.values[at]) / nudge, Math.max(least, free));
      for (const [row, slope] of slopes[at].entries()) left[row] += slope * (next - step[at]);
      step[at] = next;
    }
  }
  return step;
}

/** The best values that it tried, going downhill from `start`. */
export function descend(start: Found, settings: readonly Setting[], trial: Trial): Found {
  let best = start;
  const attempt = (from: Found, step: readonly number[]): Found | undefined => {
    const found = trial(from.values.map((value, at) => value + step[at] * settings[at].nudge));
    if (found && found.cost < best.cost) best = found;
    return found;
  };
  for (;;) {
    const from = best;
    const slopes: number[][] = [];
    for (const [at, { high, nudge }] of settings.entries()) {
      const way = from.values[at] + nudge > high ? -1 : 1;
      const nudged = attempt(
        from,
        settings.map((_, other) => (other === at ? way : 0)),
      );
      if (!nudged) return best;
      slopes.push(nudged.errors.map((error, row) => way * (error - from.errors[row])));
    }
    for (const damping of [0.05, 1, 20]) {
      const stepped = attempt(from, bestStep(slopes, from, settings, damping));
      if (!stepped || stepped.cost < from.cost) break;
    }
    // In a narrow valley the slopes lead across it, and not along. The way that has been come points further down.
    for (let last = from; from.cost - best.cost < SLOW_GAIN && best !== last && best !== start; ) {
      last = best;
      const onward = settings.map(({ low, high, nudge }, at) => {
        const step = (last.values[at] - start.values[at]) / 2;
        return clamp(step, low - last.values[at], high - last.values[at]) / nudge;
      });
      attempt(last, onward);
    }
    if (from.cost - best.cost < LEAST_GAIN) return best;
  }
}
