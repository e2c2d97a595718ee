import type { GridFrame } from '../../core/grid.ts';
import { memoized } from '../../core/memo.ts';

/** Cells to be meshed, on their grid. */
export interface LatticeBlock extends GridFrame {
  /** Each cell's size as it is to be drawn, in mm; NaN where there is no cell. */
  sizes: Float32Array;
}

/** A copy with `change` applied to every size. It is called once for each distinct one. */
export function mapSizes(block: LatticeBlock, change: (size: number) => number): LatticeBlock {
  const changed = memoized(change);
  return { ...block, sizes: block.sizes.map((size) => (Number.isNaN(size) ? size : changed(size))) };
}

export function cellCount({ sizes }: LatticeBlock): number {
  let count = 0;
  for (let cell = 0; cell < sizes.length; cell++) if (!Number.isNaN(sizes[cell])) count++;
  return count;
}
