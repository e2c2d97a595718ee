// design → scene → job → Meep → figures.
import { tmpdir, totalmem } from 'node:os';
import { MODELS, type Model, type Simulation } from '../beam/beam.ts';
import { type Mirrors, survey } from '../beam/body.ts';
import { flareOf } from '../beam/feeds/metal.ts';
import { dielectricFrame, type Estimate, estimate, layOut } from '../beam/meep/job.ts';
import { uniformGain, widthOf } from '../beam/outline.ts';
import { badInput, type Warning } from '../core/errors.ts';
import { voxelCount } from '../core/grid.ts';
import type { Progress } from '../core/progress.ts';
import { pickName } from '../core/suggest.ts';
import { brief, significant, wavelength } from '../core/units.ts';
import type { Overrides } from '../design/overrides.ts';
import { guideWarnings } from '../design/suitability.ts';
import { withScratchPath } from './files.ts';
import { type DesignSource, loadDesign } from './load-design.ts';
import { type Job, readJob, writeJob } from './simulate-job.ts';
import { findPython, runMeep } from './simulate-meep.ts';
import { checkSavable, designHash, saveSimulation } from './simulate-saved.ts';
import { type Scene, sceneOf } from './simulate-scene.ts';

export interface SimulateOptions {
  /** `lattice` if left out. */
  model?: Model;
  /** Cells per mm. */
  resolution?: number;
  /** Add the printed mount, and the feed's metal flange. */
  mount?: boolean;
  flange?: boolean;
  /** False uses no mirror planes. */
  symmetry?: boolean;
  /** A Python that has Meep. */
  python?: string;
  /** A folder to save the result in, where a later build finds it. */
  output?: string;
  overrides?: Overrides;
  onProgress?: Progress;
  /** Told what the run will take, before it starts. */
  onPlan?: (plan: SimulationPlan) => void;
}

export interface SimulationPlan extends Estimate {
  model: Model;
  resolution: number;
  mirrors: Mirrors;
  warnings: Warning[];
}

// Cells to a wavelength in air, and to one in the densest part of the lens.
const USUAL_CELLS = { air: 20, dense: 6 };
const LEAST_CELLS = { air: 8, dense: 3 };
const MOST_CELLS = 1000;
/** Cells to the thinnest wall of a lattice. */
const WALL_CELLS = 2;
/** Each array of a job is held whole, at four bytes a cell. */
const MAX_DIELECTRIC_CELLS = 250e6;

function chooseResolution(scene: Scene, densest: number, asked?: number): { resolution: number; warnings: Warning[] } {
  const lambda = wavelength(scene.design.frequency);
  const perMm = ({ air, dense }: typeof USUAL_CELLS): number => Math.max(air, dense * Math.sqrt(densest)) / lambda;
  const usual = significant(Math.max(perMm(USUAL_CELLS), WALL_CELLS / (scene.thinnestWall ?? Infinity)), 2);
  const [least, most] = [perMm(LEAST_CELLS), Math.max(usual, MOST_CELLS / lambda)].map((limit) =>
    significant(limit, 2),
  );
  const resolution = asked ?? usual;
  if (!(resolution >= least && resolution <= most))
    throw badInput(
      `The resolution is ${resolution} cells per mm, but for this lens must be from ${least} to ${most}. ${usual} is usual.`,
    );
  if (resolution >= 0.8 * usual) return { resolution, warnings: [] };
  const message = `At ${resolution} cells per mm the grid is coarse for this model, and the figures are rough.`;
  return {
    resolution,
    warnings: [{ code: 'coarse-grid', message, remedy: `Confirm them with --resolution ${usual}.` }],
  };
}

async function planJob(source: DesignSource, options: SimulateOptions): Promise<{ plan: SimulationPlan; job: Job }> {
  const { mount = false, flange = false } = options;
  const model = pickName('model', options.model ?? 'lattice', MODELS);
  const scene = await sceneOf(
    await loadDesign(source, options.overrides),
    { model, mount, flange },
    options.onProgress,
  );
  const { design, variant, profile, body, plates } = scene;
  const { frequency, band } = design;
  const seen = survey(body, wavelength(frequency));
  const mirrors: Mirrors = options.symmetry === false ? [false, false] : seen.mirrors;
  const { resolution, warnings } = chooseResolution(scene, seen.densest, options.resolution);
  const { bounds } = body;
  const layout = layOut({
    frequency,
    band,
    resolution,
    feed: flareOf(scene.feed),
    plates,
    bounds,
    mirrors,
    aperture: widthOf(profile),
  });
  const dielectric = dielectricFrame(bounds, layout);
  const about = {
    designHash: await designHash(design, variant),
    ...variant,
    frequency,
    uniformGain: uniformGain(profile, frequency),
  };
  return {
    plan: {
      model,
      resolution,
      mirrors,
      ...estimate(layout, dielectric),
      warnings: [...guideWarnings(design), ...warnings],
    },
    job: { about, layout, body, dielectric },
  };
}

/** What a run would take. It needs no Meep. */
export async function estimateSimulation(source: DesignSource, options: SimulateOptions = {}): Promise<SimulationPlan> {
  return (await planJob(source, options)).plan;
}

function requireWritable({ dielectric }: Job): void {
  const cells = voxelCount(dielectric);
  if (cells <= MAX_DIELECTRIC_CELLS) return;
  throw badInput(
    `The lens would fill ${brief(cells / 1e6)} million cells, over the limit of ${MAX_DIELECTRIC_CELLS / 1e6} million. Use a lower --resolution, with --model built.`,
  );
}

/** Writes a job into a new folder, to run elsewhere. It needs no Meep. */
export async function writeSimulationJob(
  source: DesignSource,
  folder: string,
  options: SimulateOptions = {},
): Promise<SimulationPlan> {
  const { plan, job } = await planJob(source, options);
  requireWritable(job);
  await writeJob(folder, job, options.onProgress);
  return plan;
}

async function kept(simulation: Simulation, { output }: SimulateOptions): Promise<Simulation> {
  if (output !== undefined) await saveSimulation(output, simulation);
  return simulation;
}

/** The figures of a job that was written for this design, and has been run. */
export async function readSimulationJob(
  source: DesignSource,
  folder: string,
  options: SimulateOptions = {},
): Promise<Simulation> {
  const simulation = await readJob(folder);
  const { design } = await sceneOf(await loadDesign(source, options.overrides), simulation, options.onProgress);
  if (simulation.designHash === (await designHash(design, simulation))) return kept(simulation, options);
  throw badInput(
    `${folder} was written for another design than ${design.name} as it is now. Give the design and settings that --write-job had.`,
  );
}

/** Computes a design's beam with Meep, on one core of this machine. */
export async function simulate(source: DesignSource, options: SimulateOptions = {}): Promise<Simulation> {
  const { output, onProgress } = options;
  const { plan, job } = await planJob(source, options);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (plan.bytes > memory) {
    throw badInput(
      `The run needs about ${brief(plan.bytes / 1e9, 2)} GB, and this machine has ${brief(memory / 1e9, 2)} GB. Use a lower --resolution with --model built, or --write-job to run it elsewhere.`,
    );
  }
  requireWritable(job);
  if (output !== undefined) await checkSavable(output, job.about);
  const python = await findPython(options.python);
  options.onPlan?.(plan);
  return withScratchPath(tmpdir(), async (folder) => {
    await writeJob(folder, job, onProgress);
    onProgress?.('Starting Meep');
    await runMeep(python, folder, (time) =>
      onProgress?.('Running Meep', Math.min(0.99, time / job.layout.time.expected)),
    );
    return kept(await readJob(folder), options);
  });
}
