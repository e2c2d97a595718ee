// design → scene → solver → figures, saved.
import type { Model, Simulation } from '../../beam/beam.ts';
import type { FullWavePlan, FullWaveSettings } from '../../beam/full-wave/plan.ts';
import { fullWaveSolver } from '../../beam/full-wave/solver.ts';
import { type MeepPlan, type MeepSettings, meepSolver } from '../../beam/meep/solver.ts';
import type { Solver } from '../../beam/solver.ts';
import { badFile, overLimit } from '../../core/errors.ts';
import type { Progress } from '../../core/progress.ts';
import { pickName } from '../../core/suggest.ts';
import { sigFigs, significant } from '../../core/units.ts';
import type { Overrides } from '../../design/overrides.ts';
import { guideWarnings } from '../../design/suitability.ts';
import { type Modelled, modelNamed, modelOf } from '../../pipeline/simulate.ts';
import { nodeHost } from '../host.ts';
import { type DesignSource, loadDesign } from '../load-design.ts';
import { readJob, runJobHere, writeJob } from './meep-job.ts';
import { findPython } from './python.ts';
import { checkSavable, designHash, saveSimulation } from './saved.ts';

const SOLVERS = ['meep', 'builtin'] as const;
export type SolverName = (typeof SOLVERS)[number];

export interface SimulateOptions extends FullWaveSettings {
  /** If left out: Meep, or the built-in solver where there is no Meep and no Python was named. */
  solver?: SolverName;
  /** `lattice` if left out; for infill, `built`. */
  model?: Model;
  /** Add the printed mount, and the feed's metal flange. */
  mount?: boolean;
  flange?: boolean;
  /** Add both, with the flange's screws and pins. */
  assembled?: boolean;
  /** A Python that has Meep. */
  python?: string;
  /** A folder to save the result in, where a later build finds it. */
  output?: string;
  overrides?: Overrides;
  onProgress?: Progress;
  /** Told what the run will take, before it starts. */
  onPlan?: (plan: SimulationPlan) => void;
}

export interface SimulationPlan extends Omit<FullWavePlan, 'run' | 'rehearse' | 'refusal'> {
  solver: SolverName;
  model: Model;
}

async function chooseSolver({ solver, python = process.env.LENSWRIGHT_PYTHON }: SimulateOptions): Promise<SolverName> {
  if (solver !== undefined) return pickName('solver', solver, SOLVERS);
  return python
    ? 'meep'
    : findPython().then(
        () => 'meep',
        () => 'builtin',
      );
}

type About = MeepSettings['about'];

async function modelFor(source: DesignSource, options: SimulateOptions): Promise<Modelled & { about: About }> {
  const { mount = false, flange = false, assembled } = options;
  const design = await loadDesign(source, options.overrides);
  const model = await modelNamed(design, options.model);
  const modelled = await modelOf(design, { model, mount, flange, assembled }, nodeHost, options.onProgress);
  return {
    ...modelled,
    about: { designHash: await designHash(modelled.design, modelled.variant), ...modelled.variant },
  };
}

function summarize(solver: SolverName, { design, variant }: Modelled, plan: FullWavePlan): SimulationPlan {
  const { resolution, mirrors, halfTurn, threads, cells, steps, seconds, bytes } = plan;
  const warnings = [...guideWarnings(design), ...plan.warnings];
  return {
    solver,
    model: variant.model,
    resolution,
    mirrors,
    halfTurn,
    threads,
    cells,
    steps,
    seconds,
    bytes,
    warnings,
  };
}

const meep = (about: About, options: SimulateOptions): Solver<MeepPlan> =>
  meepSolver({
    ...options,
    about,
    host: nodeHost,
    runJob: async (job, progress) => runJobHere(job, await findPython(options.python), progress),
  });

/** In seconds: a shorter run starts without a rehearsal, which would be a large share of it. */
const WORTH_REHEARSING = 20;

interface PlannedRun {
  about: About;
  plan: FullWavePlan;
  summary: SimulationPlan;
  /** Why this machine cannot make the run, if it cannot. */
  refusal?: string;
}

async function planRun(source: DesignSource, options: SimulateOptions): Promise<PlannedRun> {
  const modelled = await modelFor(source, options);
  const { about, scene } = modelled;
  const solver = await chooseSolver(options);
  const plan = await (solver === 'meep' ? meep(about, options) : fullWaveSolver(nodeHost, options)).plan(scene);
  const refusal =
    plan.bytes > nodeHost.memory
      ? `The run needs about ${sigFigs(plan.bytes / 1e9, 2)} GB, and this machine has ${sigFigs(nodeHost.memory / 1e9, 2)} GB.`
      : plan.refusal;
  return { about, plan, summary: summarize(solver, modelled, plan), refusal };
}

async function rehearsed({ plan, summary }: PlannedRun, { onProgress }: SimulateOptions): Promise<SimulationPlan> {
  onProgress?.('Estimating the time on a coarse grid');
  return { ...summary, ...(await plan.rehearse()) };
}

/** What `simulate` would take on this machine, with the time that it spends on making the model. */
export async function estimateSimulation(source: DesignSource, options: SimulateOptions = {}): Promise<SimulationPlan> {
  const started = performance.now();
  const run = await planRun(source, options);
  const modelling = (performance.now() - started) / 1000;
  const summary = run.refusal ? run.summary : await rehearsed(run, options);
  return { ...summary, seconds: significant(modelling + summary.seconds, 2) };
}

/** Writes a job for Meep into a new folder, to run elsewhere. It needs no Meep here. */
export async function writeSimulationJob(
  source: DesignSource,
  folder: string,
  options: SimulateOptions = {},
): Promise<SimulationPlan> {
  const modelled = await modelFor(source, options);
  const plan = await meep(modelled.about, options).plan(modelled.scene);
  if (plan.refusal)
    throw overLimit(`${plan.refusal} Use a lower resolution, with the built model.`).with({ option: 'resolution' });
  await writeJob(folder, plan.job, options.onProgress);
  return summarize('meep', modelled, plan);
}

/** The figures of a job that was written for this design, and has been run. */
export async function readSimulationJob(
  source: DesignSource,
  folder: string,
  options: SimulateOptions = {},
): Promise<Simulation> {
  const simulation = await readJob(folder);
  const { design } = await modelOf(
    await loadDesign(source, options.overrides),
    simulation,
    nodeHost,
    options.onProgress,
  );
  if (simulation.designHash !== (await designHash(design, simulation))) {
    throw badFile(
      `${folder} was written for another design than ${design.name} as it is now. Give the design and settings that it was written with.`,
    );
  }
  if (options.output !== undefined) await saveSimulation(options.output, 'meep', simulation);
  return simulation;
}

/** Computes a design's beam with a full-wave solver, on this machine. */
export async function simulate(source: DesignSource, options: SimulateOptions = {}): Promise<Simulation> {
  const { output, onProgress } = options;
  const run = await planRun(source, options);
  const { about, plan, summary, refusal } = run;
  if (refusal)
    throw overLimit(
      `${refusal} Use a lower resolution with the built model, or write a job for Meep to run elsewhere.`,
    ).with({ option: 'resolution' });
  if (output !== undefined) await checkSavable(output, summary.solver, about);
  if (summary.solver === 'meep') await findPython(options.python);
  const closer = summary.seconds > WORTH_REHEARSING ? await rehearsed(run, options) : summary;
  options.onPlan?.(closer);
  const simulation: Simulation = { version: 1, ...about, ...(await plan.run(onProgress)) };
  if (output !== undefined) await saveSimulation(output, summary.solver, simulation);
  return simulation;
}
