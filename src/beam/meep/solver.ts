import type { Warning } from '../../core/errors.ts';
import type { GridFrame } from '../../core/grid.ts';
import { voxelCount } from '../../core/grid.ts';
import type { Progress } from '../../core/progress.ts';
import { sigFigs, wavelength } from '../../core/units.ts';
import type { Simulation, Variant } from '../beam.ts';
import type { Body, Mirrors } from '../body.ts';
import { survey } from '../body.ts';
import { flareOf } from '../feeds/metal.ts';
import { chooseResolution } from '../full-wave/resolution.ts';
import { uniformGain, widthOf } from '../outline.ts';
import { requireMetalFeed } from '../scene.ts';
import type { Solver, SolverPlan } from '../solver.ts';
import type { Estimate, Layout } from './job.ts';
import { dielectricFrame, estimate, layOut } from './job.ts';
import type { JobHead } from './result.ts';

export interface Job {
  about: JobHead['about'];
  layout: Layout;
  body: Body;
  dielectric: GridFrame;
}

export interface MeepSettings {
  /** What a saved result says of its model. */
  about: Variant & { designHash: string };
  /** Cells per mm. */
  resolution?: number;
  /** False uses no mirror planes. */
  symmetry?: boolean;
  /** Has Meep run a job. */
  runJob(job: Job, onProgress?: Progress): Promise<Simulation>;
}

export interface MeepPlan extends SolverPlan<Simulation>, Estimate {
  resolution: number;
  mirrors: Mirrors;
  warnings: Warning[];
  job: Job;
}

/** Each array of a job is held whole, at four bytes a cell. */
const MAX_DIELECTRIC_CELLS = 250e6;

export const meepSolver = (settings: MeepSettings): Solver<MeepPlan> => ({
  async plan(scene) {
    const { frequency, band, profile, feed, plates, dielectric: body } = scene;
    const seen = survey(body, wavelength(frequency));
    const mirrors: Mirrors = settings.symmetry === false ? [false, false] : seen.mirrors;
    const { resolution, warnings } = chooseResolution(scene, seen.densest, settings.resolution);
    const layout = layOut({
      frequency,
      band,
      resolution,
      feed: flareOf(requireMetalFeed(feed)),
      plates,
      bounds: body.bounds,
      mirrors,
      aperture: widthOf(profile),
    });
    const dielectric = dielectricFrame(body.bounds, layout);
    const about = { ...settings.about, frequency, uniformGain: uniformGain(profile, frequency) };
    const job = { about, layout, body, dielectric };
    const cells = voxelCount(dielectric);
    return {
      resolution,
      mirrors,
      ...estimate(layout, dielectric),
      warnings,
      job,
      ...(cells > MAX_DIELECTRIC_CELLS && {
        refusal: `The lens would fill ${sigFigs(cells / 1e6)} million cells, over the limit of ${MAX_DIELECTRIC_CELLS / 1e6} million.`,
      }),
      run: (onProgress) => settings.runJob(job, onProgress),
    };
  },
});
