// One kind of lens, and the search for its best diameter and settings.

import type { FeedPattern } from '../../../beam/feeds/pattern.ts';
import type { OneWayPlan } from '../../../beam/one-way/solver.ts';
import { shiftedBody } from '../../../beam/several/seen-from.ts';
import { descend, type Found } from '../../../beam/tuning/descend.ts';
import { asRefusal, attempt, type LenswrightError } from '../../../core/errors.ts';
import { clamp } from '../../../core/geometry.ts';
import type { Host } from '../../../core/host.ts';
import { significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import { type Design, withFocalLength } from '../../../design/design.ts';
import { boardOf, mouthOf } from '../../../design/feed.ts';
import type { Fabric } from '../../../mapping/fabric.ts';
import { envelopeOf } from '../../build/aim.ts';
import { cellsBody } from '../../build/cells-body.ts';
import { type PlannedParts, planParts } from '../../build/parts.ts';
import { focalLengthOnPeak } from '../../build/radar.ts';
import { Evidence } from './evidence.ts';
import { isOfKind, type Kind } from './kinds.ts';
import { compare, type Standing } from './standing.ts';
import { harmsOn, placeLens, planOf, type Trial, tryLens } from './trial.ts';

/** Trials at the first diameter and at each later one, and diameters in one pass. */
const MOST_TRIALS = { first: 20, later: 9 };
const MOST_DIAMETERS = 7;

export interface Model {
  /** It lends its feed. */
  fed: OneWayPlan;
  /** The feed's pattern without its flange and mount, whose ripples would mislead a first guess. */
  alone: FeedPattern;
  /** As `Knowledge` has it, for a first guess at the lens. */
  mountMass: number;
  /** Whether a build solves a lens of about this size by FDTD. */
  checkable: boolean;
}

/** The share of its mass by which a lens that FDTD has solved may be heavier than one that it has not, and still win. */
export const WORTH_A_SOLVE = 0.06;

interface Sizing {
  /** A lens whose settings are a good start. */
  like?: Trial;
  /** Whether that lens is this kind's own, and is to be improved on. */
  again?: boolean;
  /** Keeps that lens's distance from the feed, and so the phase of the echo between the two, which the BPM cannot see. */
  still?: boolean;
}

export class Candidate {
  readonly kind: Kind;
  readonly evidence: Evidence;
  /** Why the last lens that could not be planned could not. */
  refusal?: LenswrightError;
  private readonly design: Design;
  private readonly aim: Aim;
  private readonly fabric: Fabric;
  private readonly fed: OneWayPlan;
  private readonly largest: number;
  private readonly tried = new Map<string, Trial | undefined>();
  /** The trial on which the harms were found. */
  private assessed?: Trial;
  /** The last that was given its mount. */
  private planned?: { trial: Trial; parts: PlannedParts };
  private effortLeft = 0;

  /** `largest` is the greatest diameter, in mm. */
  constructor(kind: Kind, design: Design, fabric: Fabric, { fed, checkable, mountMass }: Model, largest: number) {
    [this.kind, this.design, this.aim, this.fabric, this.fed] = [kind, design, design.aim ?? {}, fabric, fed];
    this.largest = largest;
    this.evidence = new Evidence(this.aim, { checkable, largest, mountMass });
  }

  /** The best of its trials by what is now known. Among lenses of nearly one mass, the better beam wins. */
  best(among: (trial: Trial) => boolean = () => true): Standing | undefined {
    const { aim, evidence } = this;
    const all = [...this.tried.values()].flatMap((trial) => (trial && among(trial) ? evidence.standingOf(trial) : []));
    const favour = ({ trial }: Standing): number => WORTH_A_SOLVE * Number(evidence.isSolved(trial));
    return all.reduce<Standing | undefined>((best, each) => {
      if (!best) return each;
      const lead = favour(each) - favour(best) + 0.01 * clamp(best.cost - each.cost, -5, 5);
      return compare(aim, each, best, lead) < 0 ? each : best;
    }, undefined);
  }

  /** A trial with its mount. On a board, the lens moves to where its echo helps, if it still fits there. */
  async partsOf(trial: Trial, host: Host): Promise<PlannedParts> {
    if (this.planned?.trial === trial) return this.planned.parts;
    const { design } = trial;
    const peak =
      boardOf(design.feed) && focalLengthOnPeak(design, this.fed.with(cellsBody(planOf(design, this.fabric))));
    const moved = peak ? await planParts(withFocalLength(design, peak), host).catch(asRefusal) : undefined;
    const fits = moved && 'plan' in moved && envelopeOf(moved).depth <= (this.aim.maxDepth ?? Infinity);
    this.planned = { trial, parts: fits ? moved : await planParts(design, host) };
    return this.planned.parts;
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
      const found = plan && isOfKind(plan, kind) ? { ...tryLens(plan, fabric, fed), diameter, values } : undefined;
      this.effortLeft -= found?.effort ?? 0;
      this.tried.set(key, found);
    }
    const found = this.tried.get(key);
    return found && { ...this.evidence.standingOf(found), values };
  }

  /** The best settings at one diameter. The first `held` of them stay as they are. */
  private polish(
    [diameter, pitch]: [number, number?],
    from: number[],
    { scan, trials, held }: { scan: boolean; trials: number; held: number },
  ): Standing | undefined {
    let best = this.trial(diameter, from, pitch);
    // A part of the effort is kept back, so that other diameters get their turn.
    const floor = this.effortLeft / 5;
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
    const moving = (found?: Standing): Found | undefined => found && { ...found, values: found.values.slice(held) };
    const start = moving(best);
    if (start)
      descend(start, this.kind.settings(diameter).slice(held), (values) =>
        moving(left-- > 0 ? keep([...from.slice(0, held), ...values]) : undefined),
      );
    return best;
  }

  /** Finds what the band and the errors of printing do to a trial, and takes that for its kind. It is skipped if
   * the last was on a lens whose diameter is `within` a share of this one's. */
  assess(trial: Trial, within = 0): void {
    if (
      trial === this.assessed ||
      Math.abs((this.assessed?.envelope.diameter ?? 0) / trial.envelope.diameter - 1) < within
    )
      return;
    this.assessed = trial;
    this.evidence.note(harmsOn(trial, this.fabric, this.fed));
  }

  /** The nearest diameter that suits the cells. One that takes the whole limit has its pitch fitted to that. */
  private snap(wanted: number, pitch: number | undefined): [diameter: number, pitch?: number] {
    const { largest } = this;
    const cellular = this.fabric.hasCells && this.kind.type !== 'luneburg' && pitch !== undefined;
    const step = cellular ? pitch : significant(wavelength(this.design.frequency) / 24, 1);
    const diameter = significant(step * Math.max(4, Math.ceil(wanted / step - 0.2)), 6);
    if (diameter <= largest) return [diameter, cellular ? pitch : undefined];
    if (!cellular) return [largest];
    if (this.design.cell.pitch !== 'auto') return [significant(step * Math.floor(largest / step + 1e-6), 6), pitch];
    return [largest, Math.floor((1e5 * largest) / Math.ceil(largest / step - 1e-6)) / 1e5];
  }

  /**
   * Moves from a diameter towards the least at which the lens meets the aim robustly, or for `gain: max` the best one,
   * until it has taken `effort`.
   */
  size(from: number, effort: number, { like, again = false, still = false }: Sizing = {}): void {
    this.effortLeft = effort;
    const { aim, kind, evidence } = this;
    let values = like?.values ?? kind.start;
    const first = again ? like : this.trial(Math.min(significant(from, 3), this.largest), values)?.trial;
    const seen = new Set<number>();
    // A first guess at the settings understates the lens, so only a part of its shortfall is believed.
    const short = first && !again && aim.gain !== 'max' ? clamp(evidence.standingOf(first).scale, 0.8, 1.3) : 1;
    let [wanted, last]: [number, Standing | undefined] = [from * short ** (like ? 1 : 0.6), undefined];
    // A lens that would get a warning is only sized, for the table.
    const flawed = Boolean(first?.flaws.length);
    for (let turn = 0; turn < (flawed ? 2 : MOST_DIAMETERS); turn++) {
      const [diameter, pitch] = this.snap(wanted, first?.pitch);
      if (seen.has(diameter)) break;
      seen.add(diameter);
      const held = like && still && kind.type !== 'luneburg' ? 1 : 0;
      if (like && held) values = values.with(0, (like.values[0] * like.diameter) / diameter);
      const opening = turn === 0 && (!like || again);
      // Later turns only change the size, unless that has stopped helping.
      const plain = this.trial(diameter, values, pitch);
      const stuck = plain && !plain.sure && (plain.scale < 1.03 || diameter > 0.97 * this.largest);
      const trials = flawed ? 0 : opening ? MOST_TRIALS.first : stuck ? MOST_TRIALS.later : 0;
      const polished = this.polish([diameter, pitch], values, { scan: turn === 0 && !like && !flawed, trials, held });
      if (!polished) break;
      if (!still && (turn === 0 || (!flawed && Math.abs(polished.scale - 1) < 0.03))) this.assess(polished.trial, 0.12);
      const found = evidence.standingOf(polished.trial);
      values = polished.values;
      if (aim.gain === 'max') {
        // A smaller lens may do better, where the depth or the loss holds a large one back.
        if (last?.met && compare(aim, last, found) < 0) break;
        wanted = 0.88 * diameter;
      } else {
        if (found.sure && found.scale <= (aim.gain === undefined ? 1.02 : 1) && found.scale > 0.98) break;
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
}
