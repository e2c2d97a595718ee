// What a build asks of the solvers.

import type { AssembledBeam, Beam, BeamDetails, FullWaveBeam, Model } from '../../beam/beam.ts';
import { ePlaneOf } from '../../beam/feeds/e-plane.ts';
import { hundredths } from '../../beam/figures.ts';
import { feedAlone, oneWaySolver } from '../../beam/one-way/solver.ts';
import { idealScene } from '../../beam/scene.ts';
import { steeredBeams } from '../../beam/several/beams.ts';
import {
  bandWarnings,
  depthWarnings,
  gainWarnings,
  lossWarnings,
  shortfallWarnings,
  steeringWarnings,
  toleranceWarnings,
} from '../../beam/warnings.ts';
import { noteOf, type Warning } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import { printingErrors } from '../../mapping/as-built.ts';
import type { Report } from '../../report/report.ts';
import { assembledChecks, type BeamPlans, planBeams } from '../solve.ts';
import { betterCell } from './better-cell.ts';
import { coverWarnings } from './cover.ts';
import type { PartSet } from './parts.ts';
import { radarReport, radarWarnings } from './radar.ts';

export interface Beams {
  /** Absent for a lens too large to predict. */
  figures?: NonNullable<Report['beam']>;
  detail?: BeamDetails;
  /** Whether a full-wave solve was to be had, and was left out. */
  skipped?: boolean;
  warnings: Warning[];
}

export interface BeamOptions {
  /** Leaves out the full-wave solve, and so `beam.assembled`. */
  quick?: boolean;
  onProgress?: Progress;
}

const notPredicted = (refusal: string): Warning => ({
  ...noteOf('beam-not-predicted', 'lens.diameter'),
  message: refusal,
  remedy:
    'The print files are valid, but the report has no beam figures. To estimate them, predict a smaller lens of the same shape.',
});

/** The beams of the lens that will be printed, which are all that an aim is judged by. */
export interface PrintedBeams extends Omit<Beams, 'figures' | 'detail'> {
  figures?: Omit<NonNullable<Beams['figures']>, 'ideal'>;
  detail?: Omit<BeamDetails, 'ideal'>;
}

export async function solvePrinted(
  parts: PartSet,
  { built: builtPlan, builtOn, mounted, assembled: fullWave }: BeamPlans,
  host: Host,
  { quick, onProgress }: BeamOptions = {},
): Promise<PrintedBeams> {
  const { design, profile } = parts;
  if (builtPlan.refusal) return { warnings: [notPredicted(builtPlan.refusal)] };
  const { detail, ...built } = await builtPlan.run();
  const { antenna } = builtPlan;
  const changed = printingErrors(design).map(([name, change]) => ({
    change: name,
    body: () => parts.dielectric(change),
  }));
  const tolerance = builtPlan.tolerance(built, changed);
  const feed = await feedAlone(mounted, host);
  const solved = quick ? undefined : await (await fullWave?.solver(parts))?.run(onProgress);
  const assembled = solved && fullWave && assembledBeam(fullWave.model, solved, built);
  const checks = await assembledChecks(parts, host);
  const best = assembled ?? built;
  const steered = parts.places && steeredBeams({ profile, band: design.band }, antenna, built.gainDbi, parts.places);
  const radar = radarReport(builtPlan, feed, built);
  const cover = builtPlan.coverCost();
  return {
    figures: {
      ePlane: await ePlaneOf(design, host),
      built,
      builtOn,
      tolerance,
      ...(assembled && { assembled }),
      feed,
      ...steered,
      ...(radar && { radar }),
      ...(cover && { cover }),
      checks,
    },
    skipped: quick && fullWave !== undefined,
    detail: { built: detail, assembled: solved?.detail },
    warnings: [
      ...gainWarnings(design, feed, best),
      ...lossWarnings(design, best),
      ...(assembled ? [] : depthWarnings(design, antenna, built, 'built lens', checks)),
      ...toleranceWarnings(built, tolerance),
      ...bandWarnings(design, antenna),
      ...radarWarnings(design, radar),
      ...coverWarnings(design, cover),
      ...steeringWarnings(steered?.beams),
    ],
  };
}

/** Those, and the ideal lens's to compare them with. */
export async function solveBeams(parts: PartSet, host: Host, options: BeamOptions = {}): Promise<Beams> {
  const { design, profile } = parts;
  options.onProgress?.('Predicting the beam');
  const plans = await planBeams(parts, host);
  const idealPlan = await oneWaySolver(host).plan(idealScene(design, profile));
  if (idealPlan.refusal) return { warnings: [notPredicted(idealPlan.refusal)] };
  const { figures, detail, skipped, warnings } = await solvePrinted(parts, plans, host, options);
  if (!figures || !detail) return { warnings };
  const { detail: idealDetail, ...ideal } = await idealPlan.run();
  const { ePlane, ...printed } = figures;
  const { built, assembled: best = built, cover } = printed;
  // A design with an aim is held to that, and not to its ideal lens.
  const shortfalls = design.aim
    ? []
    : await shortfallWarnings(design, { ideal, built, best, cover }, () => betterCell(parts, plans.built));
  return {
    figures: { ePlane, ideal, ...printed },
    skipped,
    detail: { ideal: idealDetail, ...detail },
    warnings: [...shortfalls, ...warnings],
  };
}

/** Shaped like the BPM's beam, which lends its spillover. */
function assembledBeam(model: Model, { detail: _, ...beam }: FullWaveBeam, { spillover }: Beam): AssembledBeam {
  const losses = {
    reflectionDb: hundredths(beam.gainDbi - beam.realizedGainDbi),
    dielectricDb: hundredths(beam.directivityDbi - beam.gainDbi),
  };
  const band = beam.band.map((point) => ({ ...point, reflectionDb: point.feedReflectionDb }));
  return { ...beam, model, spillover, losses, band };
}
