// One trial lens: its beam as built by the fast model, and how far that is from the aim.

import { checkAim, type Envelope, WIDTH_TOLERANCE } from '../../../beam/aim.ts';
import type { Lobes } from '../../../beam/beam.ts';
import { errorsOf, goalOf } from '../../../beam/goal.ts';
import type { OneWayPlan } from '../../../beam/one-way/solver.ts';
import type { Found } from '../../../beam/tuning/descend.ts';
import { voxelCount } from '../../../core/grid.ts';
import { wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import type { Fabric, PlannedLens } from '../../../mapping/fabric.ts';
import { envelopeOf } from '../../build/aim.ts';
import { cellsBody } from '../../build/cells-body.ts';

export interface Modelled {
  /** With its pitch settled. */
  design: Design;
  pitch: number;
  model: OneWayPlan;
  beam: Lobes;
  envelope: Envelope;
  /** About a microsecond each. Searches are bounded by this, not by a clock, so every machine finds the same lens. */
  effort: number;
}

/** As `costOf` counts it. */
const TRIAL_COST = 15e3;

/** `fed` lends its feed. */
export function modelLens(plan: PlannedLens, fabric: Fabric, fed: OneWayPlan): Modelled {
  const model = fed.with(cellsBody(plan));
  const beam = model.lobes(TRIAL_COST);
  const effort = 8e3 + beam.effort + fabric.effort * voxelCount(plan.body.cells);
  return {
    design: plan.design,
    pitch: plan.pitch,
    model,
    beam,
    envelope: envelopeOf({ design: plan.design, plan }),
    effort,
  };
}

/** What is kept in hand, for the difference between a trial and the last check. The width's is a share. */
const MARGIN = { gain: 0.1, sideLobes: 0.2, usualSideLobes: -12, width: 0.04 };

export interface Scored extends Found, Modelled {
  /** By every corrected beam, with the margins. */
  meets: boolean;
  /** The factor on the diameter that might meet the aim. */
  growth: number;
}

export function score(
  modelled: Modelled,
  values: number[],
  aim: Aim,
  corrections: readonly ((beam: Lobes) => Lobes)[],
): Scored {
  const { beam, envelope, design, pitch } = modelled;
  const beams = corrections.length > 0 ? corrections.map((correct) => correct(beam)) : [beam];
  const ceiling = 1 + 20 * Math.log10((Math.PI * envelope.diameter) / wavelength(design.frequency));
  const errors = [
    ...beams.flatMap((each) =>
      [
        ...errorsOf(goalOf(aim, MARGIN), each),
        // More gain is always worth a little.
        Math.sqrt(Math.max(0, ceiling - each.gainDbi) / (aim.beamwidth ? 2 : 0.5)),
      ].map((error) => error / Math.sqrt(beams.length)),
    ),
    // A long antenna is clumsy, and its mount is slow to print.
    envelope.depth / envelope.diameter / 1.5,
    (3 * Math.max(0, envelope.depth - (aim.maxDepth ?? Infinity))) / pitch,
  ];
  const strict: Aim = {
    ...aim,
    ...(typeof aim.gain === 'number' && { gain: aim.gain + MARGIN.gain }),
    ...(aim.sideLobes !== undefined && { sideLobes: aim.sideLobes - MARGIN.sideLobes }),
  };
  const checks = beams.flatMap((each) => checkAim(strict, each, envelope));
  // Two corrected beams may differ by most of the tolerance, and leave no room for a margin.
  const tolerance = WIDTH_TOLERANCE - MARGIN.width / beams.length;
  const growths = checks.map(({ name, wanted, found, met }) => {
    if (found === null) return 1;
    if (name === 'gain') return 10 ** ((wanted - found) / 20);
    if (!name.startsWith('beamwidth')) return met ? 1 : 1.04;
    if (Math.abs(found / wanted - 1) <= tolerance) return 1;
    return wanted === Math.min(...(aim.beamwidth ?? [])) ? Math.max(1.01, found / wanted / (1 + tolerance)) : 1.04;
  });
  const growth = Math.max(1, ...growths);
  const meets = growth === 1 && checks.every(({ met }) => met);
  return { ...modelled, values, errors, cost: errors.reduce((sum, error) => sum + error * error, 0), meets, growth };
}
