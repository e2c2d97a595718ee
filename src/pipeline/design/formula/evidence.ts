// What a search has learnt about one kind of lens, and how that makes each of its trials stand.

import { type JudgedBeam, worstInBand } from '../../../beam/aim.ts';
import type { Lobes } from '../../../beam/beam.ts';
import { lobeCorrection } from '../../../beam/correction.ts';
import type { Aim } from '../../../design/aim.ts';
import { type Knowledge, MARGINS, NO_HARM, type Standing, standingOf } from './standing.ts';
import { type Harm, harmOf, type Trial } from './trial.ts';

/** A better solver's beam for a trial. */
interface Solved {
  trial: Trial;
  correct(beam: Lobes): Lobes;
  band: Harm;
}

type Shared = Pick<Knowledge, 'band' | 'errors' | 'checkable' | 'largest' | 'mountMass' | 'flaws'>;

/** A hundredth of the diameter counts as much as 0.03 of a setting. */
const distance = (a: Trial, b: Trial): number =>
  Math.hypot(3 * Math.log(a.diameter / b.diameter), ...a.values.map((value, at) => value - b.values[at]));

const focalLengthOf = ({ design: { lens } }: Trial): number | undefined =>
  'focalLength' in lens ? lens.focalLength : undefined;

const nearest = (solved: readonly Solved[], trial: Trial): Solved | undefined =>
  solved.toSorted((a, b) => distance(a.trial, trial) - distance(b.trial, trial)).at(0);

export class Evidence {
  private readonly aim: Aim;
  private shared: Shared;
  /** By FDTD on a rough grid, by FDTD as a build solves it, and by a build's own BPM. */
  private readonly solved: Record<'sketch' | 'assembled' | 'built', Solved[]> = {
    sketch: [],
    assembled: [],
    built: [],
  };
  private readonly standings = new Map<Trial, Standing>();

  constructor(aim: Aim, given: Pick<Shared, 'checkable' | 'largest' | 'mountMass'>) {
    this.aim = aim;
    this.shared = { ...given, band: NO_HARM, errors: NO_HARM, flaws: [] };
  }

  /** Takes in what holds for the whole kind. */
  note(found: Partial<Shared>): void {
    this.shared = { ...this.shared, ...found };
    this.standings.clear();
  }

  add(solver: keyof Evidence['solved'], trial: Trial, beam: JudgedBeam): void {
    const band = harmOf(beam, [worstInBand(this.aim, beam)]);
    this.solved[solver].push({ trial, correct: lobeCorrection(trial.beam, beam), band });
    this.standings.clear();
  }

  /** The FDTD results to go by. A build's own replace the rough ones. */
  private get fullWave(): Solved[] {
    const { sketch, assembled } = this.solved;
    return assembled.length > 0 ? assembled : sketch;
  }

  /** Whether FDTD has solved a trial; or, once a build's own run has been made, a lens at the same distance from the feed. */
  isSolved(trial: Trial): boolean {
    const { sketch, assembled } = this.solved;
    if (assembled.length > 0) return assembled.some((each) => focalLengthOf(each.trial) === focalLengthOf(trial));
    return sketch.some((each) => each.trial === trial);
  }

  /** How many lenses FDTD has solved at a trial's distance from the feed. */
  solvesLike(like: Trial): number {
    const { sketch, assembled } = this.solved;
    return [...sketch, ...assembled].filter(({ trial }) => focalLengthOf(trial) === focalLengthOf(like)).length;
  }

  /** Each trial is corrected by the nearest one that a better solver has taken. */
  of(trial: Trial): Knowledge {
    const { checkable } = this.shared;
    const [fullWave, built] = [this.fullWave, this.solved.built].map((solved) => nearest(solved, trial));
    const judged = (checkable && fullWave) || built;
    const asItIs = (beam: Lobes): Lobes => beam;
    const own = fullWave?.trial === trial && (this.solved.assembled.length > 0 ? 'checked' : 'sketched');
    return {
      ...this.shared,
      band: judged?.band ?? this.shared.band,
      corrections: checkable && fullWave ? [fullWave.correct, built?.correct ?? asItIs] : [built?.correct ?? asItIs],
      margin: MARGINS[checkable ? own || 'expected' : 'unchecked'],
    };
  }

  standingOf(trial: Trial): Standing {
    const standing = this.standings.get(trial) ?? standingOf(trial, this.aim, this.of(trial));
    this.standings.set(trial, standing);
    return standing;
  }
}
