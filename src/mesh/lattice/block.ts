import type { Vec3 } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';
import { memoized } from '../../core/memo.ts';

/** Cells to be meshed, on their grid. */
export interface LatticeBlock extends GridFrame {
  /** Each cell's size as it is to be drawn, in mm; NaN where there is no cell. */
  sizes: Float32Array;
  /** In mm: how far a strut stops short of the empty cell whose centre is given. */
  clearance?(centre: Vec3): number;
}

/** A copy with `change` applied to every size. It is called once for each distinct one. */
export function mapSizes(block: LatticeBlock, change: (size: number) => number): LatticeBlock {
  const changed = memoized(change);
  return { ...block, sizes: block.sizes.map((size) => (Number.isNaN(size) ? size : changed(size))) };
}

/** How far the bar of the cell at (x, y, z) runs from there along an axis, the + or the − `way`, where it meets no other. */
export function barEnd(
  { step, clearance }: LatticeBlock,
  x: number,
  y: number,
  z: number,
  axis: number,
  way: number,
): number {
  const beyond: Vec3 = [x, y, z];
  beyond[axis] += way * step[0];
  return way * (step[0] / 2 - (clearance?.(beyond) ?? 0));
}

export function cellCount({ sizes }: LatticeBlock): number {
  let count = 0;
  for (let cell = 0; cell < sizes.length; cell++) if (!Number.isNaN(sizes[cell])) count++;
  return count;
}
