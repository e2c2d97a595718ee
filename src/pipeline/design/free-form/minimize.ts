// L-BFGS, kept within 0 and 1 by projection.
import { clamp } from '../../../core/geometry.ts';

export interface Point {
  values: Float32Array;
  cost: number;
  slopes: Float32Array;
}

const MEMORY = 24;
/** No value moves further than this in the first step, or in any other. Unscaled, the first would jump to the bounds. */
const FIRST_MOVE = 0.05;
const LONGEST_MOVE = 0.3;
const MOST_CUTS = 3;

function inner(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

const plus = (a: Float32Array, factor: number, b: Float32Array): Float32Array =>
  a.map((value, at) => value + factor * b[at]);

export interface Secant {
  moved: Float32Array;
  turned: Float32Array;
}

/** By the two-loop recursion, among the values that no bound holds. */
function direction({ values, slopes }: Point, history: readonly Secant[]): Float32Array {
  const free = (vector: Float32Array): Float32Array =>
    vector.map((part, at) => ((values[at] <= 0 && slopes[at] > 0) || (values[at] >= 1 && slopes[at] < 0) ? 0 : part));
  const pairs = history
    .map(({ moved, turned }) => ({ moved: free(moved), turned: free(turned) }))
    .filter(({ moved, turned }) => inner(moved, turned) > 0);
  let way = free(slopes.map((slope) => -slope));
  const shares = pairs.toReversed().map(({ moved, turned }) => {
    const share = inner(moved, way) / inner(moved, turned);
    way = plus(way, -share, turned);
    return share;
  });
  const last = pairs.at(-1);
  const scale = last ? inner(last.moved, last.turned) / inner(last.turned, last.turned) : 1;
  way = way.map((part) => scale * part);
  for (const { moved, turned } of pairs)
    way = plus(way, (shares.pop() ?? 0) - inner(turned, way) / inner(moved, turned), moved);
  const longest = way.reduce((most, part) => Math.max(most, Math.abs(part)), 1e-30);
  return way.map((part) => part * (last ? Math.min(1, LONGEST_MOVE / longest) : FIRST_MOVE / longest));
}

/**
 * Yields the best point so far after each evaluation, until no step helps. `history` is what has been learnt of the
 * curvature: it is added to, and serves again for a cost that has changed only a little.
 */
export async function* minimize<Found extends Point>(
  start: Found,
  evaluate: (values: Float32Array) => Promise<Found>,
  history: Secant[] = [],
): AsyncIterable<Found> {
  let best = start;
  for (;;) {
    const way = direction(best, history);
    const from = best;
    for (let cuts = 0; best === from && cuts <= MOST_CUTS; cuts++) {
      const trial = await evaluate(plus(from.values, 0.3 ** cuts, way).map((value) => clamp(value, 0, 1)));
      if (trial.cost < from.cost) {
        history.push({ moved: plus(trial.values, -1, from.values), turned: plus(trial.slopes, -1, from.slopes) });
        history.splice(0, history.length - MEMORY);
        best = trial;
      }
      yield best;
    }
    if (best !== from) continue;
    if (history.length === 0) return;
    history.length = 0;
  }
}
