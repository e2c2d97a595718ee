// A scene in, a beam out. Planning is quick and takes little memory, so a caller can weigh a run before it starts.

import type { Progress } from '../core/progress.ts';
import type { BeamDetail, BeamFigures, Cuts, Directions } from './beam.ts';
import type { GradientModel, GradientSettings } from './gradient.ts';
import type { Scene } from './scene.ts';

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
