// One trial lens: its beam as built by the fast model, and how far that is from the aim.

import type { Envelope } from '../../../beam/aim.ts';
import { checkAim, WIDTH_TOLERANCE } from '../../../beam/aim.ts';
import type { Cuts } from '../../../beam/beam.ts';
import type { FeedModel } from '../../../beam/feeds/feed-model.ts';
import { cutFigures } from '../../../beam/figures.ts';
import type { Lobes } from '../../../beam/one-way/beam.ts';
import { predictLobes } from '../../../beam/one-way/beam.ts';
import type { Antenna } from '../../../beam/one-way/predictor.ts';
import { antennaOf, costOf, finestWithin } from '../../../beam/one-way/predictor.ts';
import type { Found } from '../../../beam/tuning/descend.ts';
import { voxelCount } from '../../../core/grid.ts';
import { monotoneCubic } from '../../../core/numeric.ts';
import { wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import type { Fabric } from '../../../mapping/fabric.ts';
import { UNTUNED } from '../../../mapping/lens-plan.ts';
import type { Profile } from '../../../profile/profile.ts';
import { envelopeOf } from '../../build/aim.ts';
import { cellsBody } from '../../build/cells-body.ts';

export interface Modelled {
  /** With its pitch settled. */
  design: Design;
  pitch: number;
  antenna: Antenna;
  beam: Lobes;
  envelope: Envelope;
  /** About a microsecond each. Searches are bounded by this, not by a clock, so every machine finds the same lens. */
  effort: number;
}

/** As `costOf` counts it. */
const TRIAL_COST = 15e3;

export function modelLens(design: Design, profile: Profile, fabric: Fabric, feed: FeedModel): Modelled {
  const plan = fabric.planner(design, profile)(UNTUNED);
  const antenna = antennaOf(cellsBody(plan), feed, design.frequency);
  const fineness = finestWithin(antenna, TRIAL_COST);
  return {
    design: plan.design,
    pitch: plan.pitch,
    antenna,
    beam: predictLobes(antenna, fineness),
    envelope: envelopeOf({ design, plan }),
    effort: 8e3 + costOf(antenna, fineness) + (fabric.meshesWalls ? 0.5 : 2) * voxelCount(plan.body.cells),
  };
}

/** Turns the fast model's beam for one lens into what a better model would find for it. */
export type Correction = (beam: Lobes) => Lobes;

const PLANES = ['xzDbi', 'yzDbi'] as const;

/** A cut's field strength against the axis's, at any angle. */
function outline(cuts: Cuts, plane: (typeof PLANES)[number]): (angle: number) => number {
  const axis = cuts[plane][cuts.angleDeg.indexOf(0)];
  return monotoneCubic(
    cuts.angleDeg,
    cuts[plane].map((level) => 10 ** ((level - axis) / 20)),
  );
}

/** It adds the difference in the whole cuts, since a width may leap where a cut hardly moves. */
export function correctionFrom(own: Lobes, better: Lobes): Correction {
  const outlines = PLANES.map((plane) => [outline(better.cuts, plane), outline(own.cuts, plane)]);
  return (beam) => {
    const { angleDeg } = beam.cuts;
    const [xzDbi, yzDbi] = PLANES.map((plane, at) => {
      const [level, [plus, minus]] = [outline(beam.cuts, plane), outlines[at]];
      return angleDeg.map((angle) => 20 * Math.log10(Math.max(1e-3, level(angle) + plus(angle) - minus(angle))));
    });
    const cuts = { angleDeg, xzDbi, yzDbi };
    return { ...beam, ...cutFigures(cuts), gainDbi: beam.gainDbi + better.gainDbi - own.gainDbi, cuts };
  };
}

/** What is kept in hand, for the difference between a trial and the last check: dB, and a share of a width. */
const MARGIN = { gain: 0.1, sideLobes: 0.2, width: 0.04 };
/** Where the aim says nothing, side lobes over this count against a lens. */
const USUAL_SIDE_LOBES = -12;

export interface Scored extends Found, Modelled {
  /** By every corrected beam, with the margins. */
  meets: boolean;
  /** The factor on the diameter that might meet the aim. */
  growth: number;
}

function errorsOf(aim: Aim, beam: Lobes, ceiling: number): number[] {
  const widths = [beam.beamwidthXzDeg, beam.beamwidthYzDeg];
  return [
    Math.max(0, (aim.gain ?? 0) + MARGIN.gain - beam.gainDbi) / 0.25,
    // More gain is always worth a little.
    Math.sqrt(Math.max(0, ceiling - beam.gainDbi) / (aim.beamwidth ? 2 : 0.5)),
    Math.max(0, (beam.sideLobeDb ?? -60) + MARGIN.sideLobes - (aim.sideLobes ?? USUAL_SIDE_LOBES)) /
      (aim.sideLobes === undefined ? 3 : 0.5),
    ...(aim.beamwidth ?? []).flatMap((wanted, plane) => [
      (outline(beam.cuts, PLANES[plane])(wanted / 2) - Math.SQRT1_2) / 0.02,
      Math.tanh(Math.log(widths[plane] / wanted) / 0.15) * 3,
    ]),
  ];
}

export function score(modelled: Modelled, values: number[], aim: Aim, corrections: readonly Correction[]): Scored {
  const { beam, envelope, design, pitch } = modelled;
  const beams = corrections.length > 0 ? corrections.map((correct) => correct(beam)) : [beam];
  const ceiling = 1 + 20 * Math.log10((Math.PI * envelope.diameter) / wavelength(design.frequency));
  const errors = [
    ...beams.flatMap((each) => errorsOf(aim, each, ceiling).map((error) => error / Math.sqrt(beams.length))),
    // A long antenna is clumsy, and its mount is slow to print.
    envelope.depth / envelope.diameter / 1.5,
    (3 * Math.max(0, envelope.depth - (aim.maxDepth ?? Infinity))) / pitch,
  ];
  const strict: Aim = {
    ...aim,
    ...(aim.gain !== undefined && { gain: aim.gain + MARGIN.gain }),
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
