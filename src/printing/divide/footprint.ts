// A part as seen from above, on a grid of squares. Seams and keys are planned on it, before any mesh is cut.
import { DisjointSets } from '../../core/disjoint-sets.ts';
import { type Box, boxSize, type Vec2 } from '../../core/geometry.ts';
import type { Rules } from './rules.ts';
import type { Stock } from './stock.ts';

export interface Grid2 {
  origin: Vec2;
  step: number;
  shape: Vec2;
}

export interface Footprint extends Grid2 {
  bounds: Box;
  /** The mean height of the plastic over each square, in C order. It is 0 where there is none. */
  height: Float32Array;
}

/** How many squares lie along a part that has no cells. */
const SQUARES = 240;
/** In mm: a mean height under this is rounding. */
const NO_PLASTIC = 2e-3;

/** Squares over some bounds: a lattice's own cells, or else fine ones. */
export function gridOver(bounds: Box, { cells }: Rules): Grid2 {
  const step = cells?.step[0] ?? Math.max(...boxSize(bounds).slice(0, 2)) / SQUARES;
  // The odd share keeps the lines off the faces of a part that is drawn in round figures.
  const anchor = cells?.origin ?? bounds.min.map((low) => low - 0.37 * step);
  const first = (axis: number): number =>
    anchor[axis] + step * Math.floor((bounds.min[axis] - anchor[axis]) / step + 1e-3);
  const count = (axis: number): number => Math.ceil((bounds.max[axis] - first(axis)) / step - 1e-3);
  return { origin: [first(0), first(1)], step, shape: [count(0), count(1)] };
}

export function footprintOf({ bounds, coverage }: Stock<unknown>, rules: Rules): Footprint {
  const grid = gridOver(bounds, rules);
  const tall = boxSize(bounds)[2];
  const shares = coverage({
    origin: [...grid.origin, bounds.min[2]],
    step: [grid.step, grid.step, tall],
    shape: [...grid.shape, 1],
  });
  return { ...grid, bounds, height: shares.map((share) => (share * tall > NO_PLASTIC ? share * tall : 0)) };
}

/** The square that is `across` squares along `axis` and `along` along the other, or −1 off the grid. */
export function squareAt({ shape }: Grid2, axis: number, across: number, along: number): number {
  if (across < 0 || along < 0 || across >= shape[axis] || along >= shape[1 - axis]) return -1;
  return axis === 0 ? across * shape[1] + along : along * shape[1] + across;
}

export const lineAt = ({ origin, step }: Grid2, axis: number, line: number): number => origin[axis] + line * step;

/** Joins each marked square to its marked neighbours, unless the edge on its low side along an axis is `parted`. */
export function patchesOf(
  grid: Grid2,
  marked: (square: number) => boolean,
  parted: (axis: number, square: number) => boolean = () => false,
): DisjointSets {
  const [nx, ny] = grid.shape;
  const patches = new DisjointSets(nx * ny);
  for (let square = 0; square < nx * ny; square++) {
    if (!marked(square)) continue;
    if (square >= ny && marked(square - ny) && !parted(0, square)) patches.join(square, square - ny);
    if (square % ny > 0 && marked(square - 1) && !parted(1, square)) patches.join(square, square - 1);
  }
  return patches;
}

/** Each stretch of the numbers from `from` up to `to` that all pass a test. */
export function runsOf(from: number, to: number, passes: (at: number) => boolean): Vec2[] {
  const runs: Vec2[] = [];
  for (let at = from; at < to; at++) {
    if (!passes(at)) continue;
    const last = runs.at(-1);
    if (last?.[1] === at) last[1]++;
    else runs.push([at, at + 1]);
  }
  return runs;
}

/** Tells in constant time whether a rectangle of squares is all marked, from a summed-area table. */
export function allMarked(grid: Grid2, marked: (square: number) => boolean) {
  const [nx, ny] = grid.shape;
  const sums = new Int32Array((nx + 1) * (ny + 1));
  const sum = (i: number, j: number): number => sums[i * (ny + 1) + j];
  for (let i = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++)
      sums[(i + 1) * (ny + 1) + j + 1] = Number(marked(i * ny + j)) + sum(i, j + 1) + sum(i + 1, j) - sum(i, j);
  }
  return (axis: number, across: Vec2, along: Vec2): boolean => {
    const [[a, b], [c, d]] = axis === 0 ? [across, along] : [along, across];
    if (a < 0 || c < 0 || b > nx || d > ny) return false;
    return sum(b, d) - sum(a, d) - sum(b, c) + sum(a, c) === (b - a) * (d - c);
  };
}
