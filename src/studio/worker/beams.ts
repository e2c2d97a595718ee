// A design's beam, from the quickest to the best.
import type { BeamFigures, Cuts } from '../../beam/beam.ts';
import { oneWaySolver } from '../../beam/one-way/solver.ts';
import { idealScene } from '../../beam/scene.ts';
import { overLimit } from '../../core/errors.ts';
import type { Progress } from '../../core/progress.ts';
import { sigFigs } from '../../core/units.ts';
import { type Design, parseDesign } from '../../design/design.ts';
import { reportOn } from '../../pipeline/build/build.ts';
import { makeParts } from '../../pipeline/build/parts.ts';
import type { BuildResult } from '../../pipeline/build/report.ts';
import { sceneViews } from '../../pipeline/build/views.ts';
import { idealLens } from '../../pipeline/ideal-lens.ts';
import { prepareCell } from '../../pipeline/prepare-cell.ts';
import { assemblyRefusal, BUDGETS, planAssembled } from '../../pipeline/solve.ts';
import type { BeamSeries } from '../../report/page/data.ts';
import { type Draft, documentOf, withPlainNames } from '../draft.ts';
import type { Built, Jobs, News, Numbered, ShownBeam } from '../jobs.ts';
import { browserHost as host } from './host.ts';

export type Tell = (news: News) => void;

export const progressTo =
  (tell: Tell): Progress =>
  (stage, done) =>
    tell({ progress: { stage, done } });

export const designOf = ({ text }: Draft): Design => parseDesign(withPlainNames(documentOf(text)));

export function shownBeam(
  source: string,
  label: string,
  style: BeamSeries['style'],
  beam: ShownBeam['figures'] & { cuts: Cuts; directivityDbi?: number },
): ShownBeam {
  const { gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb, cuts, directivityDbi = gainDbi } = beam;
  const beamwidthDeg = Math.max(beamwidthXzDeg, beamwidthYzDeg);
  return {
    source,
    figures: { gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb },
    series: {
      label,
      style,
      ideal: style === 'ideal',
      fullWave: style === 'assembled',
      cuts,
      lossDb: directivityDbi - gainDbi,
      beamwidthDeg,
      band: [],
    },
  };
}

const solvedBeam = (beam: BeamFigures & { cuts: Cuts; resolution: number }): ShownBeam =>
  shownBeam(
    `As assembled, by the full-wave solver at ${sigFigs(beam.resolution, 2)} cells per mm`,
    'Assembled',
    'assembled',
    beam,
  );

/** The ideal lens's two cuts, at one frequency. */
export async function preview(draft: Numbered): Promise<Jobs['preview']['gives']> {
  const { design, profile } = await idealLens(designOf(draft), host);
  if (design.feed === 'none') return { design };
  const plan = await oneWaySolver(host, [design.frequency]).plan(idealScene(design, profile));
  if (plan.refusal) return { design };
  return { design, beam: shownBeam('The ideal lens, by the fast model', 'Designed', 'ideal', plan.lobes()) };
}

let last: { serial: number; result: BuildResult } | undefined;

/** What `build --quick` finds; or, if `assembled`, what `build` does. The last is kept for the next job. */
export async function resultOf(draft: Numbered, tell: Tell, assembled = false): Promise<BuildResult> {
  const onProgress = progressTo(tell);
  const known = last?.serial === draft.serial ? last.result : undefined;
  if (known && assembled === (known.report.beam?.assembled !== undefined)) return known;
  last = undefined;
  if (!known) onProgress('Reading the design');
  const parts = known ?? (await makeParts(await prepareCell(designOf(draft), host), host, { onProgress }));
  last = { serial: draft.serial, result: await reportOn(parts, host, { onProgress, quick: !assembled }) };
  return last.result;
}

function builtFrom(result: BuildResult): Built {
  const { report } = result;
  const { assembled, built } = report.beam ?? {};
  const beam = assembled
    ? solvedBeam(assembled)
    : built && shownBeam('As built, by the fast model', 'Built', 'built', built);
  return { ...sceneViews({ ...result, detail: undefined }), report, beam };
}

export const build = async (draft: Numbered, tell: Tell): Promise<Built> => builtFrom(await resultOf(draft, tell));

/** Cells to a wavelength, for ever finer grids. */
const FINENESS = [11, 15, 20];

/** Tells of each grid's beam in turn. Where `build` has a grid of its own, that is the last. */
export async function fullWave(draft: Numbered, tell: Tell): Promise<Built | undefined> {
  const parts = await resultOf(draft, tell);
  const refusal = assemblyRefusal(parts.design);
  if (refusal) throw refusal;
  const inBuild = await planAssembled(parts, host, BUDGETS.build);
  let solved = 0;
  for (const fineness of inBuild ? FINENESS.slice(0, 1) : FINENESS) {
    const plan = await planAssembled(parts, host, { fineness: [fineness], cost: Infinity });
    if (!plan && solved === 0)
      throw overLimit('The antenna is too large for the built-in full-wave solver.', 'lens.diameter');
    const resolution = plan?.resolution ?? 0;
    if (!plan || resolution <= solved || resolution >= (inBuild?.resolution ?? Infinity)) continue;
    const found = await plan.solver(parts);
    const stage = `Solving in full wave, at ${sigFigs(resolution, 2)} cells per mm`;
    tell({ beam: solvedBeam(await found.run((_, done) => tell({ progress: { stage, done } }))) });
    solved = resolution;
  }
  return inBuild && builtFrom(await resultOf(draft, tell, true));
}
