import { join } from 'node:path';
import { type Model, NO_REFLECTION, type Simulation } from '../beam/beam.ts';
import { ePlaneOf } from '../beam/feeds/e-plane.ts';
import type { EPlane } from '../beam/planes.ts';
import { badOption } from '../core/errors.ts';
import { countdown, type Progress } from '../core/progress.ts';
import { counted, duration, sigFigs } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { boardOf } from '../design/feed.ts';
import { nodeHost } from '../node/host.ts';
import {
  estimateSimulation,
  readSimulationJob,
  type SimulateOptions,
  type SimulationPlan,
  simulate,
  writeSimulationJob,
} from '../node/simulate/simulate.ts';
import { beamRows } from './beam-rows.ts';
import { type DesignOptions, defaultFolder, designFrom, numberFlag } from './options.ts';
import { columns, printNotice, printResult, printWarnings, showProgress } from './output.ts';

type Options = DesignOptions &
  Pick<SimulateOptions, 'solver' | 'model' | 'mount' | 'flange' | 'assembled' | 'symmetry' | 'python' | 'output'> & {
    resolution?: string;
    estimate?: boolean;
    writeJob?: string;
    readJob?: string;
  };

const NAMES: Record<Model, string> = {
  ideal: 'the ideal lens',
  built: "the built lens's effective medium",
  lattice: 'the printed lattice',
};

function describePlan(plan: SimulationPlan): string {
  const { solver, model, resolution, mirrors, halfTurn, threads, cells, seconds, bytes } = plan;
  const planes = ['no mirror plane', 'one mirror plane', 'two mirror planes'][mirrors.filter(Boolean).length];
  return (
    `${solver === 'meep' ? 'Meep' : 'The built-in FDTD solver'} on ${NAMES[model]} at ${resolution} cells per mm, with ${halfTurn ? 'half-turn symmetry' : planes}: ` +
    `${sigFigs(cells / 1e6, 2)} million cells, about ${duration(seconds)} on ${counted(threads, 'core')} and ${sigFigs(bytes / 1e9, 2)} GB.`
  );
}

function describe(result: Simulation, { feed, cover }: Design, folder: string, ePlane: EPlane): string {
  const board = boardOf(feed);
  const extras = [
    board && 'the board',
    result.mount && `its mount${board?.holes.length && result.assembled ? ' and screws' : ''}`,
    result.flange && `the feed's flange${result.assembled ? ', screws and pins' : ''}`,
    cover && 'the radome',
  ].filter((part) => typeof part === 'string');
  const band = result.band.map((point) => [
    `  ${point.frequency} GHz`,
    `${point.realizedGainDbi.toFixed(1)} dBi`,
    point.feedReflectionDb > NO_REFLECTION ? `${point.feedReflectionDb.toFixed(1)} dB` : 'not computed',
  ]);
  return [
    `FDTD (${result.solver}) on ${NAMES[result.model]}${extras.length > 0 ? ` with ${new Intl.ListFormat('en-GB').format(extras)}` : ''}, at ${result.resolution} cells per mm`,
    columns(beamRows(result, ePlane)),
    columns([['Over the band', 'Realized gain', 'S11'], ...band]),
    ...(board ? ["The chip's antenna is modelled as a sheet of equivalent currents with the same beamwidths."] : []),
    `Saved in ${folder}, where the next build of this design puts it in the report.`,
  ].join('\n');
}

/** A run takes minutes, so a log gets a line for each tenth of it. */
function progressWithLog(): Progress {
  let logged = 0;
  const timeLeft = countdown();
  return (stage, done) => {
    showProgress(stage, done);
    const left = timeLeft(done);
    if (
      process.stderr.isTTY ||
      !/^(Running Meep|Solving)/.test(stage) ||
      done === undefined ||
      Math.floor(10 * done) <= logged
    )
      return;
    logged = Math.floor(10 * done);
    printNotice(`${stage}: ${10 * logged}%${left ? `, ${left}` : ''}`);
  };
}

export async function run(source: string | undefined, options: Options): Promise<void> {
  const { estimate, writeJob, readJob } = options;
  if ([estimate, writeJob, readJob].filter((mode) => mode !== undefined).length > 1)
    throw badOption(undefined, '--estimate, --write-job and --read-job cannot be combined. Give one of them.');
  if ((writeJob ?? readJob) !== undefined && options.solver !== undefined && !/^meep$/i.test(options.solver))
    throw badOption(undefined, '--write-job and --read-job are for Meep. Leave out --solver.');
  const design = await designFrom(source, options);
  const output = options.output ?? defaultFolder(design);
  const settings: SimulateOptions = {
    ...options,
    output,
    resolution: numberFlag('--resolution', options.resolution),
    onProgress: progressWithLog(),
  };

  if (estimate || writeJob !== undefined) {
    const plan = await (writeJob === undefined
      ? estimateSimulation(design, settings)
      : writeSimulationJob(design, writeJob, settings));
    const steps =
      writeJob === undefined
        ? []
        : [
            `Run it:       mpirun -np 16 python3 ${join(writeJob, 'run.py')}`,
            "              That needs a parallel Meep, such as Debian's python3-meep-openmpi. Otherwise leave out mpirun.",
            `Then read it: repeat this command, with --read-job ${writeJob} in the place of --write-job`,
          ];
    printWarnings(plan.warnings);
    printResult(options, plan, () => [describePlan(plan), ...steps].join('\n'));
    return;
  }
  const onPlan = (plan: SimulationPlan): void => {
    printWarnings(plan.warnings);
    printNotice(describePlan(plan));
  };
  const result = await (readJob === undefined
    ? simulate(design, { ...settings, onPlan })
    : readSimulationJob(design, readJob, settings));
  if (!result.converged)
    printNotice(
      'Warning: The fields had not decayed by the time limit, so the figures may be off by a few tenths of a dB.',
    );
  const ePlane = await ePlaneOf(design, nodeHost);
  printResult(options, result, () => describe(result, design, output, ePlane));
}
