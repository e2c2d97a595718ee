// Finds the smallest formula lens that meets an aim. The fast model proposes, and `build`'s own solvers dispose: each
// lens that they refuse corrects the fast model for the next.

import { lobeCorrection } from '../../../beam/correction.ts';
import { loadFeed } from '../../../beam/feeds/load-feed.ts';
import type { OneWayPlan } from '../../../beam/one-way/solver.ts';
import { requireFeed } from '../../../beam/scene.ts';
import { asRefusal, type LenswrightError } from '../../../core/errors.ts';
import { clamp, type Vec2 } from '../../../core/geometry.ts';
import type { Host } from '../../../core/host.ts';
import type { Progress } from '../../../core/progress.ts';
import { wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { CellType } from '../../../design/cell.ts';
import { type Design, withFocalLength } from '../../../design/design.ts';
import { isOpenGuide } from '../../../design/feed.ts';
import { fabricOf } from '../../../mapping/fabric-of.ts';
import { makeParts, planParts } from '../../build/parts.ts';
import { focalLengthOnPeak } from '../../build/radar.ts';
import { planBeams } from '../../solve.ts';
import { leastDiameter } from '../limits.ts';
import { isBetter, type Verdict, verdictOn } from '../verdict.ts';
import { Candidate, planClear } from './candidate.ts';
import { shapesFor } from './shapes.ts';
import type { Scored } from './trial.ts';

export interface FormulaSearch {
  design: Design;
  aim: Aim;
  /** From the likeliest. */
  cells: readonly CellType[];
  /** In mm. */
  largest: number;
  /** No other feed will be tried, so it is worth more checks. */
  lastResort: boolean;
  onProgress?: Progress;
}

export interface FormulaResult {
  /** The smallest lens that meets the aim, or else the nearest. */
  verdict: Verdict;
  /** The other kinds, as the fast model finds them, from the best. */
  others: Scored[];
}

/** As trials count it: for all the candidates together, and for going on after each check. */
const EFFORT = { survey: 16e6, again: 3e6 };
/** Checks that solve in full wave take about ten seconds each. */
const MOST_CHECKS = 4;
/** A kind of lens is given up when it is this much wider than the best so far. */
const HOPELESS = 1.35;
/** No lens here does better. A horn's own beam passes by the lens, and may add to the lens's. */
const BEST_EFFICIENCY = { openGuide: 0.7, other: 1 };

/** Lower is better. Among lenses of nearly one diameter, the better beam wins. */
const merit = ({ meets, envelope, cost }: Scored): number =>
  meets ? Math.log(envelope.diameter) + 0.01 * cost : 100 + cost;

/** The fast model as `build` will set it up, for a lens of about this size. */
async function modelFor(design: Design, aim: Aim, diameter: number, host: Host): Promise<OneWayPlan> {
  const alone = await loadFeed({ ...design, feed: requireFeed(design), hardware: [] }, host);
  const [shape] = shapesFor(design, aim, alone.at(design.frequency));
  const rough = planClear(design, await fabricOf(design), (further) => shape.lens(diameter, shape.start, further));
  return (await planBeams(await planParts(rough.design, host), host)).built;
}

async function survey(search: FormulaSearch, least: number, host: Host): Promise<Candidate[]> {
  const { aim, cells, onProgress } = search;
  const candidates: Candidate[] = [];
  let fed: OneWayPlan | LenswrightError | undefined;
  for (const type of cells) {
    const design = { ...search.design, cell: { ...search.design.cell, type } };
    if (!fed || 'code' in fed) fed = await modelFor(design, aim, least, host).catch(asRefusal);
    if ('code' in fed) continue;
    const fabric = await fabricOf(design);
    for (const shape of shapesFor(design, aim, fed.antenna.feed.at(design.frequency)))
      candidates.push(new Candidate({ design, aim, shape, fabric, fed }));
  }
  let most = search.largest;
  for (const [done, candidate] of candidates.entries()) {
    onProgress?.('Trying each kind of lens', done / candidates.length);
    // The same shape in another cell says much about this one.
    const like = candidates.find(({ given, best }) => best && given.shape.type === candidate.given.shape.type)?.best;
    const from = like?.meets ? Math.max(least, 0.88 * like.envelope.diameter) : least;
    candidate.settle([Math.min(from, most), most], EFFORT.survey / candidates.length, like);
    if (candidate.best?.meets) most = Math.min(most, HOPELESS * candidate.best.envelope.diameter);
  }
  if (candidates.some(({ best }) => best)) return candidates;
  throw candidates[0]?.refusal ?? fed;
}

/** Checks one candidate's lens, and corrects the candidate by what was found. */
async function check(candidate: Candidate, trial: Scored, search: FormulaSearch, host: Host): Promise<Verdict> {
  const { onProgress } = search;
  onProgress?.(`Checking a ${trial.design.lens.type} lens of ${trial.envelope.diameter.toFixed(0)} mm`);
  // A lens with a wavefront of its own keeps its cells when it is moved.
  const design = withFocalLength(trial.design, focalLengthOnPeak(trial.design, trial.model));
  const verdict = await verdictOn(await makeParts(design, host), host, onProgress);
  candidate.corrections = verdict.beams.map((beam) => lobeCorrection(trial.beam, beam));
  return verdict;
}

/** The best of a candidate's lenses, each found with the correction that the one before it gave. */
async function refine(candidate: Candidate, first: Scored, search: FormulaSearch, host: Host): Promise<Verdict> {
  const { aim, largest, lastResort } = search;
  let [trial, verdict] = [first, await check(candidate, first, search, host)];
  let kept = verdict;
  for (let checks = 1; checks < (lastResort ? MOST_CHECKS : 2); checks++) {
    const { diameter } = trial.envelope;
    const surplus =
      typeof aim.gain !== 'number' ? 0 : Math.min(...verdict.beams.map((beam) => beam.gainDbi)) - aim.gain;
    const from = diameter * clamp(10 ** ((0.15 - surplus) / 20), 0.8, 1);
    if (kept.metByAll && from > 0.96 * diameter) break;
    const [before, sizes]: [Scored, Vec2] = [trial, [Math.min(from, largest), largest]];
    candidate.settle(sizes, EFFORT.again, before);
    // Where no lens passes by both beams, the one that counts is enough.
    if (!candidate.best?.meets && lastResort && !kept.met && candidate.corrections.length > 1) {
      candidate.corrections.length = 1;
      candidate.settle(sizes, EFFORT.again, before);
    }
    trial = candidate.best ?? before;
    const promising = trial.meets || (lastResort && !kept.met && trial.growth < 1.02);
    if (!promising || trial.design === before.design) break;
    if (kept.metByAll && trial.envelope.diameter >= kept.envelope.diameter) break;
    verdict = await check(candidate, trial, search, host);
    if (isBetter(verdict, kept)) kept = verdict;
  }
  return kept;
}

export async function searchFormula(search: FormulaSearch, host: Host): Promise<FormulaResult> {
  const { design, aim, largest } = search;
  const lambda = wavelength(design.frequency);
  const efficiency = isOpenGuide(design.feed) ? BEST_EFFICIENCY.openGuide : BEST_EFFICIENCY.other;
  const least = Math.min(largest, Math.max(2 * lambda, leastDiameter(aim, lambda, efficiency)));
  const ranked = (await survey(search, least, host))
    .flatMap((candidate) => (candidate.best ? [[candidate, candidate.best] as const] : []))
    .sort((a, b) => merit(a[1]) - merit(b[1]));
  let refusal: unknown;
  for (const [at, [candidate, trial]] of ranked.entries()) {
    const verdict = await refine(candidate, trial, search, host).catch(asRefusal);
    if ('met' in verdict) return { verdict, others: ranked.slice(at + 1).map(([, other]) => other) };
    refusal ??= verdict;
  }
  throw refusal;
}
