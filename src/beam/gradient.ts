// A model that a search can steer: the far field of a lens of free cells, and how that changes with every cell.

import type { GridFrame, Medium } from '../core/grid.ts';
import type { Directions } from './beam.ts';
import type { Mirrors } from './body.ts';
import type { Scene } from './scene.ts';
import type { Slopes } from './slopes.ts';

export interface GradientSettings {
  /** All but the free cells. */
  scene: Scene;
  /** The free cells' grid, in the design frame, and the highest permittivity that they may have. */
  cells: GridFrame;
  densest: number;
  /** Those that the cells will keep. */
  mirrors: Mirrors;
  directions: readonly Directions[];
  /** All that it will be solved at. */
  frequencies: number[];
}

export interface Response {
  /** For each frequency, the co-polar field in each direction in turn, real and imaginary parts interleaved. Its square is the gain. */
  fields: Float64Array[];
  /** For a cost that changes by the real part of Σ weight · δfield. It takes one more solve, and holds until the next `solve`. */
  slopes(weights: Float64Array[]): Promise<Slopes>;
}

export interface GradientModel {
  solve(cells: Medium, frequencies: number[]): Promise<Response>;
}
