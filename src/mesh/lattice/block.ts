import type { GridFrame } from '../../core/grid.ts';

/** Cells to be meshed, on their grid. */
export interface LatticeBlock extends GridFrame {
  /** Each cell's size as it is to be drawn, in mm; NaN where there is no cell. */
  sizes: Float32Array;
}

/** A copy with `change` applied to every size. It is called once for each distinct one. */
export function mapSizes(block: LatticeBlock, change: (size: number) => number): LatticeBlock {
  const known = new Map<number, number>();
  const sizes = block.sizes.map((size) => {
    if (Number.isNaN(size)) return size;
    const changed = known.get(size) ?? change(size);
    known.set(size, changed);
    return changed;
  });
  return { ...block, sizes };
}

export function cellCount({ sizes }: LatticeBlock): number {
  let count = 0;
  for (let cell = 0; cell < sizes.length; cell++) if (!Number.isNaN(sizes[cell])) count++;
  return count;
}
