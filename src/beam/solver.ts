// A scene in, a beam out. Planning is quick and takes little memory, so a caller can weigh a run before it starts.

import type { GridFrame, Medium } from '../core/grid.ts';
import type { Progress } from '../core/progress.ts';
import type { BeamDetail, BeamFigures, Cuts, Directions } from './beam.ts';
import type { Mirrors } from './body.ts';
import type { Scene } from './scene.ts';
import type { Slopes } from './slopes.ts';

/** What every solver says of a beam. Each adds figures of its own. */
export interface SolvedBeam extends BeamFigures {
  apertureEfficiency: number;
  cuts: Cuts;
  band: { frequency: number; directivityDbi: number; gainDbi: number }[];
  detail: BeamDetail;
}

export interface SolverPlan<Result extends SolvedBeam> {
  /** Why the scene is past the solver's limits, if it is. It must not be run then. */
  refusal?: string;
  run(onProgress?: Progress): Promise<Result>;
}

export interface Solver<Plan extends SolverPlan<SolvedBeam>> {
  plan(scene: Scene): Promise<Plan>;
}

/** One that a search can be steered by. */
export interface AdjointSolver<Plan extends SolverPlan<SolvedBeam>> extends Solver<Plan> {
  gradient(settings: GradientSettings): Promise<GradientModel>;
}

/** Solves a scene for its field strength alone, whose square is the gain: by frequency, and then by direction. */
export type Levels = (frequencies: number[], directions: readonly Directions[]) => Promise<number[][]>;

/** A model that a search can steer: the far field of a lens of free cells, and how that changes with every cell. */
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
  /** For a search that finer solves correct: a solver may stop its runs sooner. */
  rough?: boolean;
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
