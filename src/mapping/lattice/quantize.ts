// Quantizing works in refractive index, because that is what adds up to a path.
// `wanted` is each cell's index, within the levels' range, or 0 for a cell that is to be skipped.
// The result is each cell's level counted from 1, and 0 for a skipped one.
import type { Vec3 } from '../../core/geometry.ts';

/** The highest level at or under an index, but never the top one. */
function levelBelow(levels: readonly number[], index: number): number {
  let [low, high] = [0, levels.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (levels[middle] <= index) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Keeps each column's path: rounds every cell down, then rounds up those that lost most, for as long as that brings
 * the sum nearer. Among equals the middle of the column goes first, which keeps a level in one run and the ends low.
 */
export function quantizeColumns(wanted: Float32Array, [, , layers]: Vec3, levels: readonly number[]): Uint16Array {
  const chosen = new Uint16Array(wanted.length);
  for (let first = 0; first < wanted.length; first += layers) {
    const cells: { at: number; lost: number; step: number }[] = [];
    let owed = 0;
    for (let at = first; at < first + layers; at++) {
      if (wanted[at] === 0) continue;
      const level = levelBelow(levels, wanted[at]);
      const step = levels[level + 1] - levels[level];
      chosen[at] = level + 1;
      owed += wanted[at] - levels[level];
      cells.push({ at, lost: (wanted[at] - levels[level]) / step, step });
    }
    if (cells.length === 0) continue;
    const middle = (cells[0].at + cells[cells.length - 1].at) / 2;
    cells.sort((a, b) => b.lost - a.lost || Math.abs(a.at - middle) - Math.abs(b.at - middle));
    for (const { at, step } of cells) {
      if (owed <= step / 2) continue;
      chosen[at]++;
      owed -= step;
    }
  }
  return chosen;
}

/**
 * For a round lens, which rays cross in every direction: each cell hands its error on to its outer neighbours, in the
 * shares `weights` along x, y and z. Working outwards from the middle keeps the lens's mirror symmetry.
 */
export function quantizeOutwards(
  wanted: Float32Array,
  shape: Vec3,
  levels: readonly number[],
  weights: Vec3,
): Uint16Array {
  const chosen = new Uint16Array(wanted.length);
  const error = new Float32Array(wanted.length);
  const strides = [shape[1] * shape[2], shape[2], 1];
  // Along each axis, from the middle out: the cell's offset in the arrays, and the step to its inner neighbour.
  const [xs, ys, zs] = shape.map((count, axis) => {
    const fromMiddle = (cell: number): number => cell - (count - 1) / 2;
    return Array.from({ length: count }, (_, cell) => cell)
      .sort((a, b) => Math.abs(fromMiddle(a)) - Math.abs(fromMiddle(b)))
      .map((cell) => ({
        offset: cell * strides[axis],
        inward: -Math.sign(Math.trunc(fromMiddle(cell))) * strides[axis],
      }));
  });
  for (const x of xs) {
    for (const y of ys) {
      for (const z of zs) {
        const at = x.offset + y.offset + z.offset;
        if (wanted[at] === 0) continue;
        // In the middle `inward` is 0, and a cell's own error is still 0.
        const index =
          wanted[at] +
          weights[0] * error[at + x.inward] +
          weights[1] * error[at + y.inward] +
          weights[2] * error[at + z.inward];
        const below = levelBelow(levels, index);
        const level = index - levels[below] > levels[below + 1] - index ? below + 1 : below;
        chosen[at] = level + 1;
        error[at] = index - levels[level];
      }
    }
  }
  return chosen;
}
