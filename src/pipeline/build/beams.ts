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
import { mountedScene } from '../assembly.ts';
import { assembledChecks, planBeams } from '../solve.ts';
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

export async function solveBeams(parts: PartSet, host: Host, { quick, onProgress }: BeamOptions = {}): Promise<Beams> {
  const { design, profile } = parts;
  onProgress?.('Predicting the beam');
  const { built: builtPlan, builtOn, assembled: fullWave } = await planBeams(parts, host);
  const idealPlan = await oneWaySolver(host).plan(idealScene(design, profile));
  const refusal = idealPlan.refusal ?? builtPlan.refusal;
  if (refusal) {
    const remedy =
      'The print files are valid, but the report has no beam figures. To estimate them, predict a smaller lens of the same shape.';
    return { warnings: [{ ...noteOf('beam-not-predicted', 'lens.diameter'), message: refusal, remedy }] };
  }

  const [{ detail: idealDetail, ...ideal }, { detail: builtDetail, ...built }] = [
    await idealPlan.run(),
    await builtPlan.run(),
  ];
  const { antenna } = builtPlan;
  const changed = printingErrors(design).map(([name, change]) => ({
    change: name,
    body: () => parts.dielectric(change),
  }));
  const tolerance = builtPlan.tolerance(built, changed);
  const { hub } = builtOn === 'flange' ? mountedScene(parts) : {};
  const feed = await feedAlone({ ...idealScene(design, profile), ...parts.mount?.metal, hub }, host);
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
      ideal,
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
    detail: { ideal: idealDetail, built: builtDetail, assembled: solved?.detail },
    warnings: [
      ...gainWarnings(design, feed, best),
      ...lossWarnings(design, best),
      // A design with an aim is held to that, and not to its ideal lens.
      ...(design.aim
        ? []
        : await shortfallWarnings(design, { ideal, built, best, cover }, () => betterCell(parts, builtPlan))),
      ...(assembled ? [] : depthWarnings(design, antenna, built, 'built lens', checks)),
      ...toleranceWarnings(built, tolerance),
      ...bandWarnings(design, antenna),
      ...radarWarnings(design, radar),
      ...coverWarnings(design, cover),
      ...steeringWarnings(steered?.beams),
    ],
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
