import type { GridFrame } from '../../core/grid.ts';

/** Cells to be meshed, on their grid. */
export interface LatticeBlock extends GridFrame {
  /** Each cell's size as it is to be drawn, in mm; NaN where there is no cell. */
  sizes: Float32Array;
}
