// Searches for the tuning whose as-built beam is most like the ideal lens's.
import { wavelength } from '../../core/units.ts';
import { type Tuning, UNTUNED } from '../../mapping/lens-plan.ts';
import { errorsOf, goalLike } from '../goal.ts';
import { predictLobes, tooLarge } from '../one-way/beam.ts';
import { type Antenna, costOf, FINENESS, finestWithin } from '../one-way/predictor.ts';
import type { Fineness } from '../one-way/window.ts';
import { widthOf } from '../outline.ts';
import { descend, type Found, type Setting, type Trial } from './descend.ts';

/** For lenses too thick for any other: it leaves out reflection, which tuning hardly changes. */
const SKETCH: Fineness = { across: 2.5, along: 1 };
/** For one trial, and for all of them, as `costOf` counts. */
const TRIAL_COST = 15e3;
const TOTAL_COST = 2e6;
const MAX_TRIALS = 40;
/** Fewer would not try each setting both ways. */
const LEAST_TRIALS = 8;

/** A cost under this is a match, and ends the search. */
const MATCHED = 6;

/** Three decimals say all that matters, and read well in a report. */
function tuningOf([focusScale, extraPath, fanScale = 1]: readonly number[]): Tuning {
  const round = (value: number): number => Math.round(1000 * value) / 1000 + 0;
  return { focusScale: round(focusScale), fanScale: round(fanScale), extraPath: round(extraPath) };
}

/** `fanPath` is the ideal lens's Φ0. `build` gives the as-built lens for a tuning, or nothing if it cannot be made. */
export function tune(ideal: Antenna, fanPath: number, build: (tuning: Tuning) => Antenna | undefined): Tuning {
  const untuned = !tooLarge(ideal) && build(UNTUNED);
  if (!untuned) return UNTUNED;
  const fineness = finestWithin(untuned, TRIAL_COST, [...FINENESS, SKETCH]);
  let left = Math.min(MAX_TRIALS, Math.floor(TOTAL_COST / costOf(untuned, fineness)));
  if (left < LEAST_TRIALS) return UNTUNED;

  const [lambda, width] = [wavelength(ideal.frequency), widthOf(ideal.body)];
  const goal = goalLike(predictLobes(ideal), fanPath > 0);
  const judge = (values: number[], antenna: Antenna): Found => {
    // A wavelength of extra path makes a lens thicker, dearer and lossier, and costs 1.
    const errors = [...errorsOf(goal, predictLobes(antenna, fineness, width)), values[1] / lambda];
    return { values, errors, cost: errors.reduce((sum, error) => sum + error * error, 0) };
  };
  const trial: Trial = (values) => {
    const antenna = left-- > 0 && build(tuningOf(values));
    return antenna ? judge(values, antenna) : undefined;
  };

  // Each nudge moves the path by about a twenty-fifth of a wavelength.
  const nudge = lambda / 25;
  const focalLength = Math.max(ideal.body.bounds.min[2], 0);
  const focusingPath = Math.hypot(focalLength, width / 2) - focalLength;
  const settings: Setting[] = [
    { low: 0.5, high: 1.5, nudge: Math.min(0.1, nudge / focusingPath) },
    { low: 0, high: lambda, nudge },
    ...(fanPath > 0 ? [{ low: 0.25, high: 2, nudge: Math.min(0.2, nudge / fanPath) }] : []),
  ];
  const startAt = (extraPath: number): number[] => [1, extraPath, 1].slice(0, settings.length);
  let best = descend(judge(startAt(0), untuned), settings, trial);
  // Extra path turns the lens's wave against the spillover, so the cost has a valley in every wavelength of it.
  for (const turn of [2 / 3, 1 / 3]) {
    const start = best.cost > MATCHED && trial(startAt(turn * lambda));
    const found = start ? descend(start, settings, trial) : best;
    if (found.cost < best.cost) best = found;
  }
  return tuningOf(best.values);
}
