// The cost of a lens of free cells: over the band, and over the errors of printing.

import { type Correction, corrected, NO_CORRECTION, uncorrectedSlopes } from '../../../beam/correction.ts';
import type { GradientModel } from '../../../beam/solver.ts';
import type { Grid, Medium } from '../../../core/grid.ts';
import { range, solveLinear } from '../../../core/numeric.ts';
import { significant } from '../../../core/units.ts';
import { type CellValues, printingErrors } from '../../../mapping/as-built.ts';
import type { PlannedLens } from '../../../mapping/fabric.ts';
import type { FreeCells } from './cells.ts';
import type { Point } from './minimize.ts';
import type { Sights, Strictness } from './sights.ts';

/** One state of the print. Over the printable range a cell's ε′ and ε″ are nearly parabolas in its planned ε′. */
export interface Print {
  permittivity: Parabola;
  loss: Parabola;
  frequencies: number[];
  strictness: Strictness[];
  /** In the place of the view's own, where the metal is drawn otherwise. */
  model?: GradientModel;
}

/** What is asked of a case that differs from the plan. */
export const OFF_NOMINAL: Strictness = { weight: 0.5, exact: false };

type Parabola = [constant: number, linear: number, square: number];

export const valueOn = ([constant, linear, square]: Parabola, x: number): number =>
  constant + (linear + square * x) * x;
const slopeOn = ([, linear, square]: Parabola, x: number): number => linear + 2 * square * x;

/** By least squares, over the cells that hold plastic. */
function parabolaThrough(planned: Float32Array, found: Float32Array): Parabola {
  // The tiny weight on the square makes a line of it where there are only two levels.
  const sums = [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
    [0, 0, 1e-6, 0],
  ];
  for (const [cell, x] of planned.entries()) {
    if (x === 1) continue;
    for (const [power, row] of sums.entries())
      for (const [at, term] of [1, x, x * x, found[cell]].entries()) row[at] += x ** power * term;
  }
  return solveLinear(sums).flat() as Parabola;
}

/** The print as planned, over the band; and at the working frequency, with each error of printing. `plan` must span the range. */
export function printsOf(plan: PlannedLens): Print[] {
  const { frequency, band, aim } = plan.design;
  const inAim = (at: number): boolean => aim?.band !== undefined && at >= aim.band[0] && at <= aim.band[1];
  const planned = plan.body.cells.built;
  const print = ({ built, loss }: CellValues, frequencies: number[], weight: number, exact?: number): Print => ({
    permittivity: parabolaThrough(planned, built),
    loss: parabolaThrough(planned, loss),
    frequencies,
    strictness: frequencies.map((at) =>
      at === exact ? { weight: 1, exact: true } : { weight, exact: false, held: exact !== undefined && inAim(at) },
    ),
  });
  const middles = band
    .filter((edge) => Math.abs(edge / frequency - 1) > 0.03)
    .map((edge) => significant((edge + frequency) / 2, 9));
  const frequencies = [...new Set([frequency, ...band, ...middles])].sort((a, b) => a - b);
  const offSize = printingErrors(plan.design).map(([, error]) =>
    print(plan.perturb(error), [frequency], OFF_NOMINAL.weight),
  );
  return [print(plan.body.cells, frequencies, 0.5, frequency), ...offSize];
}

/** One feed's beam: what is wanted of it, and its model. */
export interface View {
  goal: Sights;
  model: GradientModel;
}

export interface HeldError {
  change: Correction;
  strictness: Strictness;
}

export interface Objective {
  cells: FreeCells;
  prints: Print[];
  views: View[];
  /** For each better model, by frequency of the print as planned. The cost is the mean of those with each. */
  corrections: Correction[][];
  /** Cases that are not among `prints`: each is taken to change the planned beam as it did when it was last solved. */
  held?: HeldError[];
  /** How far other screws and pins would move the planned beam in each direction. */
  scatter?: number[];
}

export const levelsOf = (field: Float64Array): number[] =>
  range(0, field.length / 2).map((at) => Math.hypot(field[2 * at], field[2 * at + 1]));

export function mediumOf(planned: Grid, print: Print): Medium {
  const along = (curve: Parabola, air: number): Grid => ({
    ...planned,
    values: planned.values.map((value) => (value === 1 ? air : Math.max(air, valueOn(curve, value)))),
  });
  return { permittivity: along(print.permittivity, 1), loss: along(print.loss, 0) };
}

/** The cost of a print's field at one of its frequencies, and its weights on that field. `levels` are as corrected. */
function weigh(
  { prints, corrections, held = [], scatter }: Objective,
  goal: Sights,
  field: Float64Array,
  frequency: number,
  strictness: Strictness,
): { cost: number; weights: Float64Array; levels: number[] } {
  const own = levelsOf(field);
  const byLevel = new Float64Array(own.length);
  const found = corrections.flatMap((each) => {
    const correction = each[prints[0].frequencies.indexOf(frequency)] ?? NO_CORRECTION;
    return [{ change: NO_CORRECTION, strictness }, ...(strictness.exact ? held : [])].map((state) => {
      const levels = corrected(corrected(own, state.change), correction);
      const { cost, slopes } = goal.cost(levels, state.strictness, state.strictness.exact ? scatter : undefined);
      for (const [at, slope] of uncorrectedSlopes(uncorrectedSlopes(slopes, correction), state.change).entries())
        byLevel[at] += slope / corrections.length;
      return { cost, levels };
    });
  });
  return {
    cost: found.reduce((sum, { cost }) => sum + cost, 0) / corrections.length,
    weights: field.map((value, part) => (byLevel[part >> 1] * (part & 1 ? -value : value)) / (own[part >> 1] || 1)),
    levels: found[0].levels,
  };
}

/** Nearly every point is kept, and a model holds one solve at a time, so the slopes are found with the cost. `levels` are the first beam's, as planned. */
export async function evaluate(objective: Objective, values: Float32Array): Promise<Point & { levels: number[] }> {
  const { cells, prints, views } = objective;
  const planned = cells.permittivity(values);
  const byCell = new Float32Array(planned.values.length);
  let total = 0;
  let aimed: number[] | undefined;
  for (const { goal, model, print } of views.flatMap((view) => prints.map((print) => ({ ...view, print })))) {
    const { fields, slopes } = await (print.model ?? model).solve(mediumOf(planned, print), print.frequencies);
    const weights = fields.map((field, at) => {
      const weighed = weigh(objective, goal, field, print.frequencies[at], print.strictness[at]);
      if (print.strictness[at].exact) aimed ??= weighed.levels;
      total += weighed.cost;
      return weighed.weights;
    });
    const found = await slopes(weights);
    for (let cell = 0; cell < byCell.length; cell++)
      byCell[cell] +=
        found.permittivity[cell] * slopeOn(print.permittivity, planned.values[cell]) +
        found.loss[cell] * slopeOn(print.loss, planned.values[cell]);
  }
  return { values, cost: total, slopes: cells.slopes(planned, byCell), levels: aimed ?? [] };
}
