// Cells to a wavelength in air, and to one in the densest part of the lens.

import { badOption, type Warning, warningOf } from '../../core/errors.ts';
import { significant, wavelength } from '../../core/units.ts';
import { requireDriven } from '../../design/feed-body.ts';
import type { FullWaveBeam } from '../beam.ts';
import { type Mirrors, survey } from '../body.ts';
import type { Scene } from '../scene.ts';
import type { SolverPlan } from '../solver.ts';
import { platesOf, symmetryWith } from './feed.ts';
import type { Symmetry } from './grid.ts';

const USUAL_CELLS = { air: 20, dense: 6 };
const LEAST_CELLS = { air: 8, dense: 3 };
const MOST_CELLS = 1000;
/** Cells to the thinnest wall of a lattice. */
const WALL_CELLS = 2;

function chooseResolution(scene: Scene, densest: number, asked?: number): { resolution: number; warnings: Warning[] } {
  const lambda = wavelength(scene.frequency);
  const perMm = ({ air, dense }: typeof USUAL_CELLS): number => Math.max(air, dense * Math.sqrt(densest)) / lambda;
  const usual = significant(Math.max(perMm(USUAL_CELLS), WALL_CELLS / (scene.thinnestWall ?? Infinity)), 2);
  const [least, most] = [perMm(LEAST_CELLS), Math.max(usual, MOST_CELLS / lambda)].map((limit) =>
    significant(limit, 2),
  );
  const resolution = asked ?? usual;
  if (!(resolution >= least && resolution <= most))
    throw badOption(
      'resolution',
      `The resolution is ${resolution} cells per mm, but for this lens must be from ${least} to ${most}. ${usual} is usual.`,
    );
  if (resolution >= 0.8 * usual) return { resolution, warnings: [] };
  const message = `At ${resolution} cells per mm the grid is coarse for this model, and the figures are rough.`;
  return {
    resolution,
    warnings: [
      {
        ...warningOf('coarse-grid', undefined, { options: { resolution: usual } }),
        message,
        remedy: `Confirm them at ${usual} cells per mm.`,
      },
    ],
  };
}

export interface Estimate {
  /** Those that the solver keeps, after any symmetry. */
  cells: number;
  steps: number;
  seconds: number;
  bytes: number;
}

export interface FullWaveSettings {
  /** Cells per mm. */
  resolution?: number;
  /** False uses no symmetry. */
  symmetry?: boolean;
  /** Those that the dielectric is taken to have, in place of those that it is found to have. */
  mirrors?: Mirrors;
}

/** What both full-wave solvers say of a run before it starts. */
export interface FullWavePlan<Result extends FullWaveBeam = FullWaveBeam>
  extends SolverPlan<Result>,
    Estimate,
    Symmetry {
  resolution: number;
  threads: number;
  warnings: Warning[];
  /** A closer estimate, from a coarse run that takes a small share of the time. The run's progress then goes by it. */
  rehearse(): Promise<Pick<Estimate, 'steps' | 'seconds'>>;
}

/** The grid's fineness and symmetry for a scene. */
export function chooseGrid(
  scene: Scene,
  settings: FullWaveSettings,
): Pick<FullWavePlan, 'resolution' | 'warnings' | keyof Symmetry> {
  const { mirrors, densest } = survey(scene.dielectric, wavelength(scene.frequency));
  return {
    ...chooseResolution(scene, densest, settings.resolution),
    ...symmetryWith(
      platesOf(requireDriven(scene), scene.hardware),
      settings.symmetry === false ? [false, false] : (settings.mirrors ?? mirrors),
    ),
  };
}
