// What a build asks of the solvers.

import type { BeamDetail } from '../../beam/beam.ts';
import { mediumBody } from '../../beam/body.ts';
import { predictTolerance } from '../../beam/one-way/beam.ts';
import { oneWaySolver } from '../../beam/one-way/solver.ts';
import { bareScene, idealScene } from '../../beam/scene.ts';
import { bandWarnings, builtWarnings, depthWarnings, flangeWarnings, toleranceWarnings } from '../../beam/warnings.ts';
import { pixelOf } from '../../cells/printable.ts';
import type { Warning } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import { sigFigs } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import type { Perturbation } from '../../mapping/as-built.ts';
import type { Report } from '../../report/report.ts';
import type { PartSet } from './parts.ts';

export interface Beams {
  /** Absent for a lens too large to predict. */
  figures?: NonNullable<Report['beam']>;
  detail?: { ideal: BeamDetail; built: BeamDetail };
  warnings: Warning[];
}

type Printed = Pick<PartSet, 'design' | 'profile' | 'medium' | 'perturbed'>;

/** The errors of printing whose effect on the beam is reported. */
function printingErrors({ process }: Design): [name: string, change: Perturbation][] {
  const pixel = pixelOf(process);
  const walls = `walls one pixel (${sigFigs(pixel)} mm)`;
  return [
    ['permittivity +5%', { permittivityScale: 1.05, wallOffset: 0 }],
    ['permittivity −5%', { permittivityScale: 0.95, wallOffset: 0 }],
    [`${walls} thicker`, { permittivityScale: 1, wallOffset: pixel / 2 }],
    [`${walls} thinner`, { permittivityScale: 1, wallOffset: -pixel / 2 }],
  ];
}

export async function solveBeams({ design, profile, medium, perturbed }: Printed, host: Host): Promise<Beams> {
  const scenes = [idealScene(design, profile), bareScene(design, profile, mediumBody(medium))];
  const plans = await Promise.all(scenes.map(oneWaySolver(host).plan));
  const refusal = plans[0].refusal ?? plans[1].refusal;
  if (refusal) {
    const remedy =
      'The files are sound, but the report has no beam figures. For those, predict a smaller lens of the same shape.';
    return { warnings: [{ code: 'beam-not-predicted', message: refusal, remedy }] };
  }
  const [{ detail: idealDetail, ...ideal }, { detail: builtDetail, ...built }] = await Promise.all(
    plans.map((plan) => plan.run()),
  );
  const { antenna } = plans[1];
  const changed = printingErrors(design).map(([name, change]) => ({
    change: name,
    body: () => mediumBody(perturbed(change)),
  }));
  const tolerance = predictTolerance(antenna, changed);
  const doubts = depthWarnings(design, antenna, built, 'built lens');
  return {
    figures: { ideal, built, tolerance },
    detail: { ideal: idealDetail, built: builtDetail },
    warnings: [
      ...builtWarnings(design, ideal, built),
      ...toleranceWarnings(built, tolerance),
      ...(doubts.length > 0 ? doubts : depthWarnings(design, plans[0].antenna, ideal, 'ideal lens')),
      ...bandWarnings(design, antenna),
      ...flangeWarnings(design),
    ],
  };
}
