// A strut cell with no cell under it would start its upright bar in mid-air. Where a neighbour can carry it, that bar
// is left off, its underside is made no lower than the neighbour's, and its other bars grow to keep its fill.
//
//      │ │     │ │              │ │    │   │
//    ──┘ └─────┘ └─┐          ──┘ └────┘   └─┐
//    ──┐ ┌─────┐ ┌─┘    →     ──┐ ┌──────────┘
//      │ │     └─┘              │ │
import { memoized } from '../../core/memo.ts';
import { solveRising } from '../../core/numeric.ts';
import type { LatticeBlock } from './block.ts';

/** A level bar is held within this many pitches, even in a cell that its neighbour carries. */
export const FARTHEST_REACH = 1.5;

export interface Trim {
  /** The bars' width and height. */
  size: number;
  /** How far their underside is below the cell's centre. */
  drop: number;
}

export interface Hanging {
  trims: Map<number, Trim>;
  /** The cells that no neighbour can carry. They stay whole, and need something under them. */
  posts: number[];
}

/** For each layer above the first that holds any, the cells that have no cell under them. */
export function hangingCells({ shape, sizes }: LatticeBlock): number[][] {
  const layers = Array.from({ length: shape[2] }, (): number[] => []);
  for (let column = 0; column < sizes.length; column += shape[2]) {
    for (let k = 0, empty = true; k < shape[2]; k++) {
      const stands = !empty;
      empty = Number.isNaN(sizes[column + k]);
      if (!empty && !stands) layers[k].push(column + k);
    }
  }
  return layers.filter((cells) => cells.length > 0).slice(1);
}

/** The cells that share a side with a cell, in its layer. */
export function besides({ shape: [, ny, nz], sizes }: LatticeBlock, cell: number): number[] {
  const j = Math.floor(cell / nz) % ny;
  const all = [cell - ny * nz, cell + ny * nz, j > 0 ? cell - nz : -1, j < ny - 1 ? cell + nz : -1];
  return all.filter((other) => other >= 0 && other < sizes.length && !Number.isNaN(sizes[other]));
}

/** `overhang` is how far a bar may reach out, and `minGap` the least that must stay open between bars. */
export function hangStruts(block: LatticeBlock, overhang: number, minGap: number): Hanging {
  const { shape, sizes } = block;
  const pitch = block.step[0];
  const found: Hanging = { trims: new Map(), posts: [] };
  const fromMiddle = (place: number, count: number): number => Math.floor(Math.abs(place - (count - 1) / 2));
  /** A chequerboard that has the lens's mirror planes. */
  const isDark = (cell: number): boolean => {
    const column = Math.floor(cell / shape[2]);
    return (fromMiddle(Math.floor(column / shape[1]), shape[0]) + fromMiddle(column % shape[1], shape[1])) % 2 === 0;
  };
  const trimFor = memoized((size: number) => memoized((lowest: number) => trimOf(size, lowest, pitch, minGap)));
  for (const cells of hangingCells(block)) {
    const loose = new Set(cells);
    const carry = (): void => {
      const trims = [...loose].map((cell) => {
        const carriers = besides(block, cell).filter((other) => !loose.has(other) && !found.trims.has(other));
        const widest = Math.max(0, ...carriers.map((other) => sizes[other]));
        const reaches = widest > 0 && FARTHEST_REACH * pitch - widest / 2 <= overhang;
        return [cell, reaches ? trimFor(sizes[cell])(widest / 2) : undefined] as const;
      });
      for (const [cell, trim] of trims) if (trim && loose.delete(cell)) found.trims.set(cell, trim);
    };
    carry();
    for (const cell of cells.filter(isDark)) if (loose.delete(cell)) found.posts.push(cell);
    carry();
    for (const cell of loose) found.posts.push(cell);
  }
  return found;
}

/** Five bars that hold as much as six of this size, and reach no lower than `lowest`. None if they would close a gap. */
function trimOf(whole: number, lowest: number, pitch: number, minGap: number): Trim | undefined {
  const dropOf = (size: number): number => Math.min(size / 2, lowest);
  const volume = (size: number): number => size * size * (2 * pitch - size + pitch / 2 - size + dropOf(size));
  const size = solveRising(volume, whole * whole * (3 * pitch - 2 * whole), whole, pitch);
  return size - dropOf(size) <= (pitch - minGap) / 2 ? { size, drop: dropOf(size) } : undefined;
}
