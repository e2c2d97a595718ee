// One trial lens by the BPM: its beam as built, and what the band and the errors of printing do to that.

import { type Envelope, type JudgedBeam, worstInBand } from '../../../beam/aim.ts';
import type { Lobes } from '../../../beam/beam.ts';
import { cutoffFrequency } from '../../../beam/feeds/modes.ts';
import { bandFrequencies, cutFigures, cutsThrough, decibels, polarAngles } from '../../../beam/figures.ts';
import type { BuiltInPlan } from '../../../beam/full-wave/solver.ts';
import type { OneWayPlan } from '../../../beam/one-way/solver.ts';
import { requireFeed } from '../../../beam/scene.ts';
import { directivityOf } from '../../../beam/sheets.ts';
import type { Found } from '../../../beam/tuning/descend.ts';
import type { Warning } from '../../../core/errors.ts';
import type { Vec2 } from '../../../core/geometry.ts';
import { voxelCount } from '../../../core/grid.ts';
import { extent } from '../../../core/numeric.ts';
import type { Design } from '../../../design/design.ts';
import { requireDriven } from '../../../design/feed-body.ts';
import { spreadOf } from '../../../design/material.ts';
import { printingErrors } from '../../../mapping/as-built.ts';
import type { Fabric, PlannedLens } from '../../../mapping/fabric.ts';
import { requireFeasibleThickness } from '../../../mapping/flat-path.ts';
import { UNTUNED } from '../../../mapping/lens-plan.ts';
import { mountClearance } from '../../../mount/design-mount.ts';
import { formulaProfile } from '../../../profile/profile-of.ts';
import { envelopeOf } from '../../build/aim.ts';
import { cellsBody, lensBodies } from '../../build/cells-body.ts';
import { lensMass } from '../../build/mass.ts';

export interface Trial extends Pick<Found, 'values'> {
  /** With `values`, what it was made from. */
  diameter: number;
  /** With its pitch settled. */
  design: Design;
  pitch: number;
  beam: Lobes;
  envelope: Envelope;
  /** Of the lens alone, in grams. */
  mass: number;
  /** The codes of the warnings that its cells would get. */
  flaws: string[];
  /** About a microsecond each. Searches are bounded by this, not by a clock, so every machine finds the same lens. */
  effort: number;
}

/** As the model counts it. */
const TRIAL_COST = 15e3;

export const flawsOf = (warnings: readonly Warning[]): string[] =>
  warnings.filter(({ severity }) => severity === 'warning').map(({ code }) => code);

export function planOf(design: Design, fabric: Fabric): PlannedLens {
  const { lens } = design;
  if (lens.type === 'grid') throw new Error('A formula search has no grid.');
  requireFeasibleThickness(design);
  return fabric.planner(design, formulaProfile({ ...design, lens }), true)(UNTUNED);
}

/** The cells of a lens that stands as far from its feed as the mount needs, and as near as the aim's depth does. */
export function placeLens(design: Design, fabric: Fabric, lensAt: (further: number) => Design['lens']): PlannedLens {
  const deepest = design.aim?.maxDepth ?? Infinity;
  let [further, pushed] = [0, false];
  // The cells change with the distance, so it takes a few moves.
  for (let moves = 0; ; moves++) {
    const plan = planOf({ ...design, lens: lensAt(further) }, fabric);
    const clearance = mountClearance(plan.design, plan.body);
    const excess = pushed ? 0 : Math.max(0, envelopeOf({ design, plan }).depth - deepest);
    if (clearance + excess === 0 || moves === 4) return plan;
    pushed ||= clearance > 0;
    // A lens that comes nearer grows thicker, and so gives back part of the move.
    further += clearance > 0 ? clearance : -(1.2 + 0.5 * moves) * excess - 0.02;
  }
}

/** `fed` lends its feed. */
export function tryLens(plan: PlannedLens, fabric: Fabric, fed: OneWayPlan): Omit<Trial, 'diameter' | 'values'> {
  const { design, pitch } = plan;
  const { effort, ...beam } = fed.with(cellsBody(plan)).lobes(TRIAL_COST);
  const planning = 8e3 + fabric.effort * voxelCount(plan.body.cells);
  return {
    design,
    pitch,
    beam,
    envelope: envelopeOf({ design, plan }),
    mass: lensMass(plan),
    flaws: flawsOf(plan.warnings),
    effort: effort + planning,
  };
}

/** A trial's beam by FDTD: its two cuts at the BPM's own angles, and as much of the band as the aim asks about. */
export async function solvedBeam(plan: BuiltInPlan, { design, beam }: Trial): Promise<JudgedBeam> {
  const { aim, band, frequency } = design;
  const cutoff = cutoffFrequency(requireDriven({ feed: requireFeed(design), frequency }));
  const frequencies = aim?.band ? bandFrequencies(band, frequency).filter((at) => at > cutoff) : [frequency];
  const { angleDeg } = beam.cuts;
  const points = (await plan.fields(frequencies)).map((field, at) => {
    const level = (direction: Vec2): number => decibels(directivityOf(field(...direction)));
    const whole = frequencies[at] === frequency || aim?.sideLobes !== undefined;
    const [xzDbi, yzDbi] = cutsThrough(whole ? angleDeg : [0]).map((cut) => polarAngles(cut).map(level));
    const cuts = { angleDeg: whole ? angleDeg : [0], xzDbi, yzDbi };
    return { ...cutFigures(cuts), cuts, gainDbi: level([0, 0]), frequency: frequencies[at] };
  });
  return { ...beam, ...points[frequencies.indexOf(frequency)], band: points };
}

/** The worst that some change does to a beam. It alters slowly from one lens of a kind to the next. */
export interface Harm {
  /** In dB: the gain lost, and the side lobes' rise. */
  gain: number;
  sideLobes: number;
  /** For each plane, the least and the greatest factor on its width. */
  widths: Vec2[];
}

export function harmOf(
  nominal: Lobes,
  changed: readonly Pick<Lobes, 'gainDbi' | 'sideLobeDb'>[],
  moved: readonly Lobes[] = [],
): Harm {
  const lobes = ({ sideLobeDb }: Pick<Lobes, 'sideLobeDb'>): number => sideLobeDb ?? -40;
  return {
    gain: Math.max(0, ...changed.map(({ gainDbi }) => nominal.gainDbi - gainDbi)),
    sideLobes: Math.max(0, ...changed.map((each) => lobes(each) - lobes(nominal))),
    widths: (['beamwidthXzDeg', 'beamwidthYzDeg'] as const).map((key) =>
      extent(
        [1],
        moved.map((each) => each[key] / nominal[key]),
      ),
    ),
  };
}

/** Over the aim's band; and under each error of printing, with the permittivity at the ends of its published spread if that is wider. */
export function harmsOn({ design, beam }: Trial, fabric: Fabric, fed: OneWayPlan): { band: Harm; errors: Harm } {
  const { aim = {}, material, frequency } = design;
  const { body } = lensBodies(planOf(design, fabric));
  const model = fed.with(body());
  const frequencies = aim.band
    ? bandFrequencies(design.band, frequency).filter((at) => at > fed.antenna.feed.cutoff)
    : [];
  const band = frequencies.map((at) => ({ ...(at === frequency ? beam : model.lobes(TRIAL_COST, at)), frequency: at }));
  const [lowest, highest] = (spreadOf(material) ?? [material.permittivity, material.permittivity]).map(
    (end) => end / material.permittivity,
  );
  const errors = printingErrors(design).map(([, { permittivityScale: scale, wallOffset }]) => {
    const permittivityScale = scale < 1 ? Math.min(scale, lowest) : scale > 1 ? Math.max(scale, highest) : 1;
    return fed.with(body({ permittivityScale, wallOffset })).lobes(TRIAL_COST);
  });
  return { band: harmOf(beam, [worstInBand(aim, { ...beam, band })]), errors: harmOf(beam, errors, errors) };
}
