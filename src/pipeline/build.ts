// The main job, from top to bottom.
import { cellCurve, sampleCurve } from '../cells/curve.ts';
import { pixelOf } from '../cells/printable.ts';
import type { Medium } from '../core/grid.ts';
import { pickName } from '../core/suggest.ts';
import { brief, wavelength } from '../core/units.ts';
import type { Overrides } from '../design/overrides.ts';
import { phaseError } from '../mapping/phase-error.ts';
import type { Report } from '../report/report.ts';
import { BUILD_FILE_NAMES, buildFiles, FORMATS, type Format, isBuildFile } from './build-files.ts';
import type { BuildResult } from './build-result.ts';
import { type DesignSource, loadDesign } from './load-design.ts';
import { type Made, makeParts, type Watchers } from './make-parts.ts';
import { makeReport, phaseWarnings } from './make-report.ts';
import { writeOutputFolder } from './output-folder.ts';

export interface BuildOptions extends Watchers {
  /** The folder to write into. It is made if it is not there. */
  output: string;
  /** All of them if left out. report.json is always written. */
  formats?: readonly Format[];
  overrides?: Overrides;
}

/** Makes a lens and its mount, writes their files, and returns report.json. */
export async function build(source: DesignSource, options: BuildOptions): Promise<Report> {
  const formats = (options.formats ?? FORMATS).map((format) => pickName('format', format, FORMATS));
  const made = await makeParts(await loadDesign(source, options.overrides), options);
  const result = await assess(made, options);
  return writeOutputFolder(
    options.output,
    {
      files: await buildFiles(result, formats),
      manifestName: 'report.json',
      manifest: (files) => ({ ...result.report, files }),
      inputs: made.design.lens.type === 'grid' ? [made.design.lens.file] : [],
      names: BUILD_FILE_NAMES,
      isOurs: isBuildFile,
    },
    options.onProgress,
  );
}

/** The errors of printing whose effect on the beam is reported. */
function printingErrors({ design, perturbed }: Made): { change: string; medium: () => Medium }[] {
  const pixel = pixelOf(design.process);
  return [
    ...[1, -1].map((way) => ({
      change: `permittivity ${way > 0 ? '+' : '−'}5%`,
      medium: () => perturbed({ permittivityScale: 1 + 0.05 * way, wallOffset: 0 }),
    })),
    ...[1, -1].map((way) => ({
      change: `walls one pixel (${brief(pixel)} mm) ${way > 0 ? 'thicker' : 'thinner'}`,
      medium: () => perturbed({ permittivityScale: 1, wallOffset: (way * pixel) / 2 }),
    })),
  ];
}

/** Says how well the parts will do. */
export async function assess(
  made: Made,
  { output, onProgress, onWarning }: Watchers & { output?: string } = {},
): Promise<BuildResult> {
  const { design, profile, plan } = made;
  const phase = phaseError(plan.body.cells, design.frequency);
  onProgress?.('Predicting the beam');
  const beams = design.feed === 'none' ? undefined : await import('./beam.ts');
  const study = await beams?.studyBeam(design, profile, made.medium, printingErrors(made));
  const found = [...phaseWarnings(phase, design), ...(study?.warnings ?? [])];
  for (const warning of found) onWarning?.(warning);

  const beam = study?.built ? { ideal: study.ideal, built: study.built, tolerance: study.tolerance } : null;
  return {
    ...made,
    report: makeReport(made, phase, beam, [...made.warnings, ...found]),
    phaseMap: phase.map,
    curve: lookupCurve(made),
    detail: study?.detail,
    simulations: beams && output !== undefined ? await beams.loadSimulations(output, design) : [],
  };
}

function lookupCurve({ design, plan }: Made): BuildResult['curve'] {
  const sampled = (pitch: number): BuildResult['curve'] => sampleCurve(cellCurve(design.cell.type, pitch, design), 40);
  if (design.cell.type !== 'infill') return sampled(plan.pitch);
  // Infill has no one pitch: its lines close up as it gets denser, so its curve is the static one.
  return sampled(wavelength(design.frequency) / 100).map((point) => ({
    ...point,
    size: design.process.minWall,
    printable: point.permittivity >= plan.range[0],
  }));
}
