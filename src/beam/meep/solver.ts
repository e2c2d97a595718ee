import { clamp } from '../../core/geometry.ts';
import { type GridFrame, voxelCount } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import { sigFigs } from '../../core/units.ts';
import type { Simulation, Variant } from '../beam.ts';
import type { Body } from '../body.ts';
import { drivenScene } from '../driven-scene.ts';
import { layOutScene } from '../full-wave/antenna.ts';
import { coreSpeed, ringDown } from '../full-wave/estimate.ts';
import { chooseGrid, type FullWavePlan, type FullWaveSettings } from '../full-wave/plan.ts';
import { uniformGain } from '../outline.ts';
import type { Solver } from '../solver.ts';
import { dielectricFrame, estimate, type Layout, layOut, onGrid } from './job.ts';
import type { JobHead } from './result.ts';

export interface Job {
  about: JobHead['about'];
  layout: Layout;
  body: Body;
  dielectric: GridFrame;
}

export interface MeepSettings extends FullWaveSettings {
  /** What a saved result says of its model. */
  about: Variant & { designHash: string };
  /** Reads the pattern of a feed on a board. */
  host: Host;
  /** Has Meep run a job. */
  runJob(job: Job, onProgress?: Progress): Promise<Simulation>;
}

export interface MeepPlan extends FullWavePlan<Simulation> {
  job: Job;
}

/** Each array of a job is held whole, at four bytes a cell. */
const MAX_DIELECTRIC_CELLS = 250e6;

/** A cell's step takes Meep this many times as long as it takes the built-in solver. */
const SLOWER = 6;
/** Meep's run watches only the axis and the guide. It ends about when a built-in run's surface changes by this share in a period. */
const SETTLED = 4e-3;

export const meepSolver = (settings: MeepSettings): Solver<MeepPlan> => ({
  async plan(given) {
    const driven = await drivenScene(given, settings.host);
    const { resolution, mirrors, warnings } = chooseGrid(driven, settings);
    const scene = onGrid(driven, resolution);
    const { frequency, profile, dielectric: body } = scene;
    const layout = layOut(scene, resolution, mirrors);
    const dielectric = dielectricFrame(body.bounds, layout);
    const about = { ...settings.about, frequency, uniformGain: uniformGain(profile, frequency) };
    const job = { about, layout, body, dielectric };
    const cells = voxelCount(dielectric);
    return {
      resolution,
      mirrors,
      halfTurn: false,
      threads: 1,
      ...estimate(layout, dielectric),
      warnings,
      job,
      ...(cells > MAX_DIELECTRIC_CELLS && {
        refusal: `The lens would fill ${sigFigs(cells / 1e6)} million cells, over the limit of ${MAX_DIELECTRIC_CELLS / 1e6} million.`,
      }),
      async rehearse() {
        const { cells, steps } = estimate(layout, dielectric);
        const run = { frequencies: layout.band, step: 1 / resolution, cost: SLOWER * cells * steps, settled: SETTLED };
        const rung = await ringDown(driven, run, settings.host);
        if (rung) layout.time.expected = clamp(rung.time, layout.time.least + 6 / layout.frequency, layout.time.limit);
        const closer = estimate(layout, dielectric);
        const alike = layOutScene(driven, { resolution, mirrors, halfTurn: false }, [frequency]);
        return { steps: closer.steps, seconds: Math.ceil(closer.seconds / (await coreSpeed(alike, settings.host))) };
      },
      run: (onProgress) => settings.runJob(job, onProgress),
    };
  },
});
