// The main job, from top to bottom.

import type { Simulation } from '../../beam/beam.ts';
import { crossoverWarnings } from '../../beam/warnings.ts';
import type { Output } from '../../core/bytes.ts';
import type { Host } from '../../core/host.ts';
import type { Watchers } from '../../core/progress.ts';
import { pickName } from '../../core/suggest.ts';
import type { Design } from '../../design/design.ts';
import { phaseError } from '../../mapping/phase-error.ts';
import type { Report } from '../../report/report.ts';
import { judgeAim } from './aim.ts';
import { type BeamOptions, solveBeams } from './beams.ts';
import { BUILD_FILE_NAMES } from './file-names.ts';
import { buildFiles, FORMATS, type Format, isBuildFile } from './files.ts';
import { compareMeasurement } from './measured.ts';
import { makeParts, type PartSet } from './parts.ts';
import { readMeasurement } from './read-measured.ts';
import { type BuildResult, makeReport, phaseWarnings } from './report.ts';

export interface ChainOptions extends Watchers, BeamOptions {
  /** All of them if left out. report.json is always written. */
  formats?: readonly Format[];
  /** Finds what `simulate` has already computed for the resolved design, for the page. */
  simulations?: (design: Design) => Promise<Simulation[]>;
}

/** From a design to its files. */
export async function buildOutput(design: Design, host: Host, options: ChainOptions = {}): Promise<Output<Report>> {
  const formats = (options.formats ?? FORMATS).map((format) => pickName('format', format, FORMATS));
  const result = await reportOn(await makeParts(design, host, options), host, options);
  return outputOf(result, host, formats);
}

export function outputOf(result: BuildResult, host: Host, formats: readonly Format[] = FORMATS): Output<Report> {
  const { design } = result;
  const files = buildFiles(result, host);
  return {
    files: files.filter(({ name }) => formats.some((format) => name.endsWith(`.${format}`))),
    manifestName: 'report.json',
    manifest: (written) => ({ ...result.report, files: written }),
    inputs: design.lens.type === 'grid' ? [design.lens.file] : [],
    names: BUILD_FILE_NAMES,
    isOurs: isBuildFile,
  };
}

/** Says how well the parts will do. */
export async function reportOn(parts: PartSet, host: Host, options: ChainOptions = {}): Promise<BuildResult> {
  const { design, plan } = parts;
  const phase = phaseError(plan.body, design.frequency);
  // A file that cannot be read is refused before the solvers take their time.
  const measurement = await readMeasurement(design, host);
  const beams = design.feed === 'none' ? undefined : await solveBeams(parts, host, options);
  const aim = await judgeAim(parts, beams?.figures, host, beams?.skipped);
  const measured = measurement && compareMeasurement(measurement, design, beams?.figures);
  const found = [
    ...phaseWarnings(phase, design, beams?.figures !== undefined),
    ...(beams?.warnings ?? []),
    ...crossoverWarnings(design, beams?.figures),
    ...(aim?.warnings ?? []),
    ...(measured?.warnings ?? []),
  ];
  for (const warning of found) options.onWarning?.(warning);
  const judged = {
    beam: beams?.figures ?? null,
    ...(aim && { aim: aim.report }),
    ...(measured?.report && { measured: measured.report }),
  };
  return {
    ...parts,
    report: makeReport(parts, phase, judged, [...parts.warnings, ...found]),
    phaseMap: phase.map,
    detail: beams?.detail,
    wanted: aim?.wanted,
    simulations: (beams && (await options.simulations?.(design))) ?? [],
  };
}
