// One kind of lens, and the search for its best diameter and settings.

import { MODEL_ERROR, worstInBand } from '../../../beam/aim.ts';
import { lobeCorrection } from '../../../beam/correction.ts';
import type { OneWayPlan } from '../../../beam/one-way/solver.ts';
import { shiftedBody } from '../../../beam/several/seen-from.ts';
import { descend } from '../../../beam/tuning/descend.ts';
import { attempt, type LenswrightError } from '../../../core/errors.ts';
import { clamp } from '../../../core/geometry.ts';
import { significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import { mouthOf } from '../../../design/feed.ts';
import type { Fabric } from '../../../mapping/fabric.ts';
import { cellsBody } from '../../build/cells-body.ts';
import type { Verdict } from '../verdict.ts';
import type { Kind } from './kinds.ts';
import { CONFIRMED, compare, type Knowledge, NO_HARM, type Standing, standingOf } from './standing.ts';
import { flawsOf, harmOf, harmsOn, placeLens, planOf, type Trial, tryLens } from './trial.ts';

/** Trials at the first diameter and at each later one, and diameters in one pass. */
const MOST_TRIALS = { first: 18, later: 8 };
const MOST_DIAMETERS = 7;

export interface Model {
  /** It lends its feed. */
  fed: OneWayPlan;
  /** Whether a lens of about this size can be solved in full wave. */
  checkable: boolean;
}

export class Candidate {
  readonly kind: Kind;
  readonly known: Knowledge = {
    band: NO_HARM,
    errors: NO_HARM,
    corrections: [(beam) => beam],
    margin: MODEL_ERROR,
    mountMass: 0,
    flaws: [],
  };
  /** Why the last lens that could not be planned could not. */
  refusal?: LenswrightError;
  private readonly design: Design;
  private readonly aim: Aim;
  private readonly fabric: Fabric;
  private readonly fed: OneWayPlan;
  private readonly tried = new Map<string, Trial | undefined>();
  /** The trial on which the harms were found. */
  private assessed?: Trial;
  private effortLeft = 0;

  constructor(kind: Kind, design: Design, fabric: Fabric, { fed, checkable }: Model) {
    [this.kind, this.design, this.aim, this.fabric, this.fed] = [kind, design, design.aim ?? {}, fabric, fed];
    this.known.margin = checkable ? CONFIRMED : MODEL_ERROR;
  }

  /** The best of its trials by what is now known. Among lenses of nearly one mass, the better beam wins. */
  best(): Standing | undefined {
    const all = [...this.tried.values()].flatMap((trial) => (trial ? standingOf(trial, this.aim, this.known) : []));
    return all.reduce<Standing | undefined>(
      (best, each) =>
        !best || compare(this.aim, each, best, 0.01 * clamp(best.cost - each.cost, -20, 20)) < 0 ? each : best,
      undefined,
    );
  }

  modelOf({ design }: Trial): OneWayPlan {
    return this.fed.with(cellsBody(planOf(design, this.fabric)));
  }

  /** In dB: what moving the feed back by some distance does to a trial's gain. */
  gainMoved(trial: Trial, back: number): number {
    const body = cellsBody(planOf(trial.design, this.fabric));
    const gainAt = (by: number): number => this.fed.with(shiftedBody(body, [0, 0, -by])).lobes().gainDbi;
    return gainAt(Math.max(back, mouthOf(trial.design) - body.bounds.min[2])) - gainAt(0);
  }

  private trial(diameter: number, values: number[], pitch?: number): Standing | undefined {
    const { kind, fabric, fed } = this;
    const design = pitch === undefined ? this.design : { ...this.design, cell: { ...this.design.cell, pitch } };
    const key = JSON.stringify([kind.lens(diameter, values, 0), pitch]);
    if (!this.tried.has(key)) {
      const plan = attempt(
        () => placeLens(design, fabric, (further) => kind.lens(diameter, values, further)),
        (refusal) => {
          this.refusal = refusal;
        },
      );
      // Where no layer can be printed, a matched lens is the bare one again.
      const found = plan && (plan.matching || !kind.matched) ? tryLens(plan, values, fabric, fed) : undefined;
      this.effortLeft -= found?.effort ?? 0;
      this.tried.set(key, found);
    }
    const found = this.tried.get(key);
    return found && { ...standingOf(found, this.aim, this.known), values };
  }

  /** The best settings at one diameter. */
  private polish(
    diameter: number,
    pitch: number | undefined,
    from: number[],
    scan: boolean,
    trials: number,
  ): Standing | undefined {
    let best = this.trial(diameter, from, pitch);
    // Half of what is left at the most, so that other diameters get their turn.
    const floor = this.effortLeft / 2;
    const keep = (values: number[]): Standing | undefined => {
      const found = this.effortLeft > floor ? this.trial(diameter, values, pitch) : undefined;
      if (found && (!best || found.cost < best.cost)) best = found;
      return found;
    };
    for (const [setting, values] of scan ? this.kind.scans : []) {
      const around = best?.values ?? from;
      for (const value of values) keep(around.with(setting, value));
    }
    let left = trials;
    if (best) descend(best, this.kind.settings(diameter), (values) => (left-- > 0 ? keep(values) : undefined));
    return best;
  }

  /** Finds what the band and the errors of printing do to a trial, and takes that for its kind. */
  assess(trial: Trial): void {
    if (trial === this.assessed) return;
    this.assessed = trial;
    Object.assign(this.known, harmsOn(trial, this.fabric, this.fed));
  }

  /** The nearest diameter that suits the cells. One that takes the whole limit has its pitch fitted to that. */
  private snap(wanted: number, largest: number, pitch: number | undefined): [diameter: number, pitch?: number] {
    const cellular = this.fabric.hasCells && this.kind.type !== 'luneburg' && pitch !== undefined;
    const step = cellular ? pitch : significant(wavelength(this.design.frequency) / 12, 1);
    const diameter = significant(step * Math.max(4, Math.ceil(wanted / step - 0.2)), 6);
    if (diameter <= largest) return [diameter, cellular ? pitch : undefined];
    if (!cellular) return [largest];
    if (this.design.cell.pitch !== 'auto') return [significant(step * Math.floor(largest / step + 1e-6), 6), pitch];
    return [largest, Math.floor((1e5 * largest) / Math.ceil(largest / step - 1e-6)) / 1e5];
  }

  /**
   * Moves from a diameter towards the least at which the lens meets the aim robustly, or for `gain: max` the best one,
   * until it has taken `effort`. `like` is a lens of a similar kind, whose settings are a good start.
   */
  size(from: number, largest: number, effort: number, like?: Trial, fresh = true): void {
    this.effortLeft = effort;
    const { aim, kind } = this;
    let values = like?.values ?? kind.start;
    const first = fresh ? this.trial(Math.min(significant(from, 3), largest), values)?.trial : like;
    const seen = new Set<number>();
    let [wanted, last]: [number, Standing | undefined] = [from, undefined];
    // A lens that would get a warning is only sized, for the table.
    const flawed = Boolean(first?.flaws.length);
    for (let turn = 0; turn < (flawed ? 2 : MOST_DIAMETERS); turn++) {
      const [diameter, pitch] = this.snap(wanted, largest, first?.pitch);
      if (seen.has(diameter)) break;
      seen.add(diameter);
      const trials = flawed
        ? 0
        : turn === 0 && (!like || !fresh)
          ? MOST_TRIALS.first
          : values.length > 1
            ? MOST_TRIALS.later
            : 0;
      const polished = this.polish(diameter, pitch, values, turn === 0 && !like && !flawed, trials);
      if (!polished) break;
      if (fresh && (turn === 0 || (!flawed && Math.abs(polished.scale - 1) < 0.03)) && !this.isAssessedNear(diameter))
        this.assess(polished.trial);
      const found = standingOf(polished.trial, aim, this.known);
      values = polished.values;
      if (aim.gain === 'max') {
        // A smaller lens may do better, where the depth or the loss holds a large one back.
        if (last?.met && compare(aim, last, found) < 0) break;
        wanted = 0.88 * diameter;
      } else {
        if (found.sure && found.scale <= 1 && found.scale > 0.98) break;
        // Growing has stopped paying.
        if (
          last &&
          found.scale > 1 &&
          last.scale > 1 &&
          diameter > last.trial.envelope.diameter &&
          found.scale > last.scale + 0.02
        )
          break;
        wanted = diameter * (found.scale > 1 ? found.scale ** (1 + 0.1 * turn) + 0.008 : found.scale);
      }
      last = found;
    }
  }

  private isAssessedNear(diameter: number): boolean {
    return Math.abs((this.assessed?.envelope.diameter ?? 0) / diameter - 1) < 0.1;
  }

  /** Takes in what `build` says of a trial, and returns how that trial then stands. */
  learn(trial: Trial, { beams, beam, warnings }: Verdict): Standing {
    this.assess(trial);

    Object.assign(this.known, {
      corrections: beams.map((each) => lobeCorrection(trial.beam, each)),
      band: harmOf(beams[0], [worstInBand(this.aim, beams[0])]),
      margin: beam === 'assembled' ? CONFIRMED : MODEL_ERROR,
      flaws: flawsOf(warnings).filter((code) => !trial.flaws.includes(code)),
    });
    return standingOf(trial, this.aim, this.known, beams);
  }
}
