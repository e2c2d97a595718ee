// A full-wave model is too slow to solve every error of printing and every drawing of the metal at every step. So a round
// solves them all as it starts, follows the costliest, and holds the effect of the others at what it then was.

import { type Correction, corrected, correctionFrom, NO_CORRECTION } from '../../../beam/correction.ts';
import type { GradientModel } from '../../../beam/solver.ts';
import type { Grid } from '../../../core/grid.ts';
import { scatterOf } from './metal.ts';
import { levelsOf, mediumOf, type Objective, OFF_NOMINAL, type Print, type View } from './objective.ts';

export interface Economy {
  /** How many cases, besides the print as planned, are solved at every step. */
  followed: number;
  /** The model with other drawings of the metal. */
  drawings: GradientModel[];
}

/** `own` are the model's fields for the first of `prints`, which is the print as planned, and `correction` is the best judge's. */
export async function chooseCases(
  { goal, model }: View,
  { followed, drawings }: Economy,
  planned: Grid,
  [asPlanned, ...offSize]: Print[],
  own: Float64Array[],
  correction: Correction[],
): Promise<Pick<Objective, 'prints' | 'held' | 'scatter'>> {
  const working = asPlanned.strictness.findIndex(({ exact }) => exact);
  const redrawn = drawings.map(
    (drawing): Print => ({
      ...asPlanned,
      frequencies: [asPlanned.frequencies[working]],
      strictness: [OFF_NOMINAL],
      model: drawing,
    }),
  );
  const cases = [];
  for (const print of [...offSize, ...redrawn]) {
    const [field] = (await (print.model ?? model).solve(mediumOf(planned, print), print.frequencies)).fields;
    const [levels, [strictness]] = [levelsOf(field), print.strictness];
    const change = correctionFrom(levelsOf(own[working]), levels);
    const { cost } = goal.cost(corrected(levels, correction[working] ?? NO_CORRECTION), strictness);
    cases.push({ print, field, change, strictness, cost });
  }
  cases.sort((a, b) => b.cost - a.cost);
  const others = cases.filter(({ print }) => print.model).map(({ field }) => field);
  return {
    prints: [asPlanned, ...cases.slice(0, followed).map(({ print }) => print)],
    held: cases.slice(followed),
    scatter: others.length > 0 ? scatterOf(own[working], others) : undefined,
  };
}
