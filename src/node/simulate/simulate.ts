// design → scene → job → Meep → figures.
import { totalmem } from 'node:os';
import { MODELS, type Model, type Simulation } from '../../beam/beam.ts';
import type { Mirrors } from '../../beam/body.ts';
import type { Estimate } from '../../beam/meep/job.ts';
import type { MeepPlan, MeepSettings } from '../../beam/meep/solver.ts';
import { meepSolver } from '../../beam/meep/solver.ts';
import { badInput, type Warning } from '../../core/errors.ts';
import type { Progress } from '../../core/progress.ts';
import { pickName } from '../../core/suggest.ts';
import { sigFigs } from '../../core/units.ts';
import type { Overrides } from '../../design/overrides.ts';
import { guideWarnings } from '../../design/suitability.ts';
import { sceneOf } from '../../pipeline/scene.ts';
import { nodeHost } from '../host.ts';
import { type DesignSource, loadDesign } from '../load-design.ts';
import { readJob, runJobHere, writeJob } from './meep-job.ts';
import { findPython } from './python.ts';
import { checkSavable, designHash, saveSimulation } from './saved.ts';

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

async function planRun(
  source: DesignSource,
  options: SimulateOptions,
): Promise<{ summary: SimulationPlan; plan: MeepPlan }> {
  const { mount = false, flange = false, onProgress } = options;
  const model = pickName('model', options.model ?? 'lattice', MODELS);
  const given = await loadDesign(source, options.overrides);
  const { design, variant, scene } = await sceneOf(given, { model, mount, flange }, nodeHost, onProgress);
  const about = { designHash: await designHash(design, variant), ...variant };
  const runJob: MeepSettings['runJob'] = async (job, progress) => {
    const python = await findPython(options.python);
    options.onPlan?.(summary);
    return runJobHere(job, python, progress);
  };
  const plan = await meepSolver({ ...options, about, runJob }).plan(scene);
  const { resolution, mirrors, cells, steps, seconds, bytes } = plan;
  const warnings = [...guideWarnings(design), ...plan.warnings];
  const summary = { model, resolution, mirrors, cells, steps, seconds, bytes, warnings };
  return { summary, plan };
}

/** What a run would take. It needs no Meep. */
export async function estimateSimulation(source: DesignSource, options: SimulateOptions = {}): Promise<SimulationPlan> {
  return (await planRun(source, options)).summary;
}

function requireWithinLimits({ refusal }: MeepPlan): void {
  if (refusal) throw badInput(`${refusal} Use a lower --resolution, with --model built.`);
}

/** Writes a job into a new folder, to run elsewhere. It needs no Meep. */
export async function writeSimulationJob(
  source: DesignSource,
  folder: string,
  options: SimulateOptions = {},
): Promise<SimulationPlan> {
  const { plan, summary } = await planRun(source, options);
  requireWithinLimits(plan);
  await writeJob(folder, plan.job, options.onProgress);
  return summary;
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
  const { design } = await sceneOf(
    await loadDesign(source, options.overrides),
    simulation,
    nodeHost,
    options.onProgress,
  );
  if (simulation.designHash === (await designHash(design, simulation))) return kept(simulation, options);
  throw badInput(
    `${folder} was written for another design than ${design.name} as it is now. Give the design and settings that --write-job had.`,
  );
}

/** Computes a design's beam with Meep, on one core of this machine. */
export async function simulate(source: DesignSource, options: SimulateOptions = {}): Promise<Simulation> {
  const { output, onProgress } = options;
  const { plan } = await planRun(source, options);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (plan.bytes > memory) {
    throw badInput(
      `The run needs about ${sigFigs(plan.bytes / 1e9, 2)} GB, and this machine has ${sigFigs(memory / 1e9, 2)} GB. Use a lower --resolution with --model built, or --write-job to run it elsewhere.`,
    );
  }
  requireWithinLimits(plan);
  if (output !== undefined) await checkSavable(output, plan.job.about);
  return kept(await plan.run(onProgress), options);
}
