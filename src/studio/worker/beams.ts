// A design's beam, from the quickest to the best.
import type { BeamFigures, Cuts } from '../../beam/beam.ts';
import { ePlaneOf } from '../../beam/feeds/e-plane.ts';
import { oneWaySolver } from '../../beam/one-way/solver.ts';
import type { EPlane } from '../../beam/planes.ts';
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
import { assemblyRefusal, planAssembled, planInBuild } from '../../pipeline/solve.ts';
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
  ePlane: EPlane,
): ShownBeam {
  const { gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb, cuts, directivityDbi = gainDbi } = beam;
  const beamwidthDeg = Math.max(beamwidthXzDeg, beamwidthYzDeg);
  return {
    source,
    ePlane,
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

const solvedBeam = (beam: BeamFigures & { cuts: Cuts; resolution: number }, ePlane: EPlane): ShownBeam =>
  shownBeam(
    `The assembled antenna, by the built-in FDTD solver at ${sigFigs(beam.resolution, 2)} cells per mm`,
    'Assembled',
    'assembled',
    beam,
    ePlane,
  );

/** The ideal lens's two cuts, at one frequency. */
export async function preview(draft: Numbered): Promise<Jobs['preview']['gives']> {
  const { design, profile } = await idealLens(designOf(draft), host);
  if (design.feed === 'none') return { design };
  const plan = await oneWaySolver(host, [design.frequency]).plan(idealScene(design, profile));
  if (plan.refusal) return { design };
  const source = 'The ideal lens, by the beam-propagation method (BPM)';
  return { design, beam: shownBeam(source, 'Ideal', 'ideal', plan.lobes(), await ePlaneOf(design, host)) };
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
  const { assembled, built, ePlane = null } = report.beam ?? {};
  const beam = assembled
    ? solvedBeam(assembled, ePlane)
    : built && shownBeam('The built lens, by the beam-propagation method (BPM)', 'Built', 'built', built, ePlane);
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
  const inBuild = await planInBuild(parts, host);
  let solved = 0;
  for (const fineness of inBuild ? FINENESS.slice(0, 1) : FINENESS) {
    const plan = await planAssembled(parts, host, { fineness: [fineness], cost: Infinity });
    if (!plan && solved === 0)
      throw overLimit('The antenna is too large for the built-in FDTD solver. Use a smaller lens.', 'lens.diameter');
    const resolution = plan?.resolution ?? 0;
    if (!plan || resolution <= solved || resolution >= (inBuild?.resolution ?? Infinity)) continue;
    const found = await plan.solver(parts);
    const stage = `Running FDTD at ${sigFigs(resolution, 2)} cells per mm`;
    const beam = await found.run((_, done) => tell({ progress: { stage, done } }));
    tell({ beam: solvedBeam(beam, await ePlaneOf(parts.design, host)) });
    solved = resolution;
  }
  return inBuild && builtFrom(await resultOf(draft, tell, true));
}
