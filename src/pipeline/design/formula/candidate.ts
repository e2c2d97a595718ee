// One kind of lens in one kind of cell, and the least diameter at which it meets an aim.

import type { Lobes } from '../../../beam/beam.ts';
import type { OneWayPlan } from '../../../beam/one-way/solver.ts';
import { descend } from '../../../beam/tuning/descend.ts';
import { attempt, type LenswrightError } from '../../../core/errors.ts';
import { clamp, type Vec2 } from '../../../core/geometry.ts';
import { significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import type { LensOf } from '../../../design/lens.ts';
import type { Fabric, PlannedLens } from '../../../mapping/fabric.ts';
import { requireFeasibleThickness } from '../../../mapping/flat-path.ts';
import { UNTUNED } from '../../../mapping/lens-plan.ts';
import { mountClearance } from '../../../mount/design-mount.ts';
import { formulaProfile } from '../../../profile/profile-of.ts';
import type { Shape } from './shapes.ts';
import { type Modelled, modelLens, type Scored, score } from './trial.ts';

/** Trials at one diameter, and diameters in one pass. */
const MOST_TRIALS = 20;
const MOST_DIAMETERS = 7;

export class Candidate {
  /** The lens that meets the aim, or else the nearest. */
  best?: Scored;
  /** Why the last lens that could not be planned could not. */
  refusal?: LenswrightError;
  corrections: ((beam: Lobes) => Lobes)[] = [];
  private readonly tried = new Map<string, Modelled | undefined>();
  private effortLeft = 0;
  readonly given: { design: Design; aim: Aim; shape: Shape; fabric: Fabric; fed: OneWayPlan };

  constructor(given: Candidate['given']) {
    this.given = given;
  }

  private trial(diameter: number, values: number[]): Scored | undefined {
    const { design, aim, shape, fabric, fed } = this.given;
    const key = JSON.stringify(shape.lens(diameter, values, 0));
    if (!this.tried.has(key)) {
      const found = attempt(
        () =>
          modelLens(
            planClear(design, fabric, (further) => shape.lens(diameter, values, further)),
            fabric,
            fed,
          ),
        (refusal) => {
          this.refusal = refusal;
        },
      );
      this.effortLeft -= found?.effort ?? 0;
      this.tried.set(key, found);
    }
    const modelled = this.tried.get(key);
    return modelled && score(modelled, values, aim, this.corrections);
  }

  /** The best settings at one diameter. Any that meet the aim are better than all that do not. */
  private polish(diameter: number, from: number[], scan: boolean): Scored | undefined {
    const { shape } = this.given;
    let best = this.trial(diameter, from);
    // A third of what is left at the most, so that other diameters get their turn.
    const floor = (2 / 3) * this.effortLeft;
    const keep = (values: number[]): Scored | undefined => {
      const found = this.effortLeft > floor ? this.trial(diameter, values) : undefined;
      if (found && (!best || (found.meets === best.meets ? found.cost < best.cost : found.meets))) best = found;
      return found;
    };
    for (const [setting, values] of scan ? shape.scans : []) {
      const around = best?.values ?? from;
      for (const value of values) keep(around.with(setting, value));
    }
    let left = MOST_TRIALS;
    if (best) descend(best, shape.settings(diameter), (values) => (left-- > 0 ? keep(values) : undefined));
    return best;
  }

  /** Grows the lens from the first diameter until it meets the aim, passes the second, or has taken `effort`. `like` lends its settings. */
  settle([least, most]: Vec2, effort: number, like = this.best): void {
    const { design, shape, fabric } = this.given;
    this.effortLeft = effort;
    let values = like?.values ?? shape.start;
    // A lattice slab is whole cells across. Anything else fits its cells to its size.
    const pitch =
      fabric.hasCells && shape.type !== 'luneburg'
        ? (this.best ?? this.trial(least, values))?.pitch
        : significant(wavelength(design.frequency) / 5, 1);
    this.best = undefined;
    if (pitch === undefined) return;
    const whole = (diameter: number): number =>
      significant(pitch * clamp(Math.ceil(diameter / pitch - 0.3), 4, Math.floor(most / pitch + 1e-6)), 6);
    let diameter = whole(least);
    for (let turn = 0; turn < MOST_DIAMETERS; turn++) {
      const found = this.polish(diameter, values, turn === 0 && !like);
      if (!found) return;
      if (found.meets || found.cost < (this.best?.cost ?? Infinity)) this.best = found;
      // The later the turn, the bolder: the lens has then been gaining less than its area would.
      const next = whole(Math.max(diameter + pitch, diameter * Math.min(1.4, found.growth ** (0.9 + 0.2 * turn))));
      if (found.meets || next <= diameter || found.cost > 1.5 * (this.best?.cost ?? 0) + 3) return;
      [diameter, values] = [next, found.values];
    }
  }
}

/** The cells of a lens that stands as much further from its feed as the mount needs. */
export function planClear(
  design: Design,
  fabric: Fabric,
  lensAt: (further: number) => LensOf<Shape['type']>,
): PlannedLens {
  // The cells change a little with the distance, and so may what the mount needs.
  for (let [further, moves] = [0, 0]; ; moves++) {
    const lens = lensAt(further);
    requireFeasibleThickness({ ...design, lens });
    const plan = fabric.planner({ ...design, lens }, formulaProfile({ ...design, lens }))(UNTUNED);
    const more = mountClearance(plan.design, plan.body);
    if (more === 0 || moves === 3) return plan;
    further += more;
  }
}
