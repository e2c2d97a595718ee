// Frees every cell, and follows the adjoint's slopes: with the fast model first, then in full wave where that is
// affordable. Each later round prints the lens on paper, solves that, and corrects the search's model by the difference.

import type { Cuts } from '../../../beam/beam.ts';
import type { Mirrors } from '../../../beam/body.ts';
import { type Correction, correctionFrom } from '../../../beam/correction.ts';
import { loadFeed } from '../../../beam/feeds/load-feed.ts';
import { requireFeed } from '../../../beam/scene.ts';
import type { Vec2 } from '../../../core/geometry.ts';
import type { Grid } from '../../../core/grid.ts';
import type { Host } from '../../../core/host.ts';
import type { Progress } from '../../../core/progress.ts';
import { wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import { wantedPattern } from '../../build/aim.ts';
import { makeParts, type PartSet } from '../../build/parts.ts';
import { BUDGETS } from '../../solve.ts';
import { chooseCases } from './cases.ts';
import { minimize, type Secant } from './minimize.ts';
import { evaluate, levelsOf, mediumOf, type Objective, type Print, printsOf, valueOn } from './objective.ts';
import { judgesOf, roundsForOne, roundsForSeveral, surroundings } from './rounds.ts';
import { sightsFor } from './sights.ts';
import { hostWith, startFor } from './start.ts';

/** Where a search has got to. It is plain JSON. */
export interface SearchState {
  round: number;
  /** Of that round. */
  step: number;
  values: number[];
  /** The best lens that has been checked as printed, or that the last round made of it. */
  best?: { cost: number; values: number[] };
}

export interface FreeFormOptions {
  onProgress?: Progress;
  /** Told after every step, and given again to go on from there. */
  onState?: (state: SearchState) => Promise<void>;
  resume?: SearchState;
  /** Told after every step of the gains that the search's own model gives. */
  onBeam?: (cuts: Cuts) => void;
}

/** A check as printed takes about this many steps of the fast model, if it uses all of `BUDGETS.check`. */
const CHECK_EFFORT = 400;

/** Whether a set of directions is its own mirror image. */
const isEven = (beams: readonly Vec2[], axis: number): boolean =>
  beams.every((beam) => beams.some((other) => other[axis] === -beam[axis] && other[1 - axis] === beam[1 - axis]));

export async function searchFreeForm(
  given: Design,
  aim: Aim,
  host: Host,
  options: FreeFormOptions = {},
): Promise<{ design: Design; grid: Grid; parts: PartSet }> {
  const { onProgress, onState, resume } = options;
  const pattern = await wantedPattern(given, host);
  const feed = await loadFeed({ ...given, feed: requireFeed(given), hardware: [] }, host);
  const mirrors = [0, 1].map(
    (axis) =>
      isEven(given.beams ?? [aim.tilt ?? [0, 0]], axis) &&
      (pattern?.mirrors?.[axis] ?? true) &&
      (feed.mirrors?.[axis] ?? true),
  ) as Mirrors;
  const start = await startFor(given, aim, mirrors, host);
  const { design, cells } = start;
  const across = (cells.frame.shape[0] * cells.frame.step[0]) / wavelength(design.frequency);
  const prints = printsOf(start.parts.plan).map((print) => within(print, feed.cutoff));
  const { frequencies } = prints[0];
  const densest = Math.max(...prints.map(({ permittivity }) => valueOn(permittivity, start.parts.plan.range[1])));
  const settings = { scene: surroundings(start.parts), cells: cells.frame, densest, mirrors, frequencies };
  const { places } = start.parts;
  const rounds = places
    ? await roundsForSeveral(settings, places, (tilt, own) => sightsFor({ ...aim, tilt }, across, own), host)
    : await roundsForOne(start.parts, settings, sightsFor(aim, across, mirrors, pattern), host);

  const state: SearchState =
    resume?.values.length === cells.count ? { ...resume } : { round: 0, step: 0, values: [...start.values] };
  const efforts = rounds.map(
    ({ steps, effort, check }) => steps * effort + (CHECK_EFFORT * (check?.cost ?? 0)) / BUDGETS.check.cost,
  );
  const report = (stage: string): void => {
    const done = efforts
      .slice(0, state.round)
      .reduce((sum, effort) => sum + effort, state.step * rounds[state.round].effort);
    onProgress?.(
      `${stage}, round ${state.round + 1} of ${rounds.length}`,
      done / efforts.reduce((sum, effort) => sum + effort),
    );
  };
  // The models differ little in the cost's curvature, so what one round learns of it serves the next.
  const history: Secant[] = [];
  for (; state.round < rounds.length; state.round++, state.step = 0) {
    const { name, views, steps, check, economy } = rounds[state.round];
    const [{ goal, model }] = views;
    const values = Float32Array.from(state.values);
    const planned = cells.permittivity(values);
    const own = check || economy ? (await model.solve(mediumOf(planned, prints[0]), frequencies)).fields : [];
    let corrections: Correction[][] = [[]];
    if (check) {
      report('Checking the lens as printed');
      const parts = await makeParts(design, hostWith(host, planned));
      corrections = [];
      for (const judge of await judgesOf(parts, check, host)) {
        const found = await judge(frequencies, goal.directions);
        corrections.push(found.map((levels, at) => correctionFrom(levelsOf(own[at]), levels)));
      }
    }
    report(name);
    const finest = corrections[corrections.length - 1];
    const cases = economy ? await chooseCases(views[0], economy, planned, prints, own, finest) : { prints };
    const objective: Objective = { cells, views, ...cases, corrections };
    const first = await evaluate(objective, values);
    // Only the same judges give costs that can be compared.
    const leads = check === BUDGETS.check && first.cost < (state.best?.cost ?? Infinity);
    if (leads) state.best = { cost: first.cost, values: state.values };
    if (state.step >= steps) continue;
    for await (const point of minimize(first, (trial) => evaluate(objective, trial), history)) {
      state.values = [...point.values];
      state.step++;
      // The last round's few steps stay so near to its check that they need none of their own.
      if (leads && state.round === rounds.length - 1) state.best = { cost: point.cost, values: state.values };
      await onState?.(state);
      options.onBeam?.(goal.cuts(point.levels));
      report(name);
      if (state.step >= steps) break;
    }
  }
  const grid = cells.permittivity(Float32Array.from(state.best?.values ?? state.values));
  return { design, grid, parts: await makeParts(design, hostWith(host, grid)) };
}

/** Without the frequencies that the guide does not carry. */
function within(print: Print, cutoff: number): Print {
  const first = print.frequencies.findIndex((frequency) => frequency > cutoff);
  return { ...print, frequencies: print.frequencies.slice(first), strictness: print.strictness.slice(first) };
}
