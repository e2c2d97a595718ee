// Confirms the winner of a survey. The BPM proposes lenses, and is corrected by each one that a better solver takes (space
// mapping): first FDTD on a rough grid, and then `build`'s own solvers.

import { asRefusal, type LenswrightError } from '../../../core/errors.ts';
import type { Host } from '../../../core/host.ts';
import type { Aim } from '../../../design/aim.ts';
import { builtMass } from '../../build/mass.ts';
import { meshParts } from '../../build/parts.ts';
import { planInBuild, planSketch } from '../../solve.ts';
import { verdictOn } from '../verdict.ts';
import { type Candidate, WORTH_A_SOLVE } from './candidate.ts';
import { compare } from './standing.ts';
import { type Entry, type FormulaSearch, noteMount, ranked, resized } from './survey.ts';
import { solvedBeam, type Trial } from './trial.ts';

/** As trials count it: for sizing a kind again after each solve. */
const EFFORT = 0.25e6;
/** Rough solves: how many in all, their cells times steps in all, and after how many no further kind is taken up. */
const MOST_SKETCHES = { count: 9, cost: 4e9, opening: 5 };
/** A check takes several seconds. More are made while no lens has met the aim, or one has only just met it. */
const MOST_CHECKS = { met: 3, unmet: 4 };

const nameOf = ({ design, envelope }: Trial): string =>
  `a ${design.lens.type} lens of ${envelope.diameter.toFixed(0)} mm`;

/** Solves a lens on a rough grid, and returns the cost of that. It is infinite for a lens that a build leaves to the BPM. */
async function sketch(entry: Entry, { onProgress }: FormulaSearch, host: Host): Promise<number> {
  const [{ candidate }, { trial }] = [entry, entry.standing];
  onProgress?.(`Solving ${nameOf(trial)} on a rough grid`);
  const parts = await candidate.partsOf(trial, host);
  const plan = (await planInBuild(parts, host)) && (await planSketch(parts, host));
  noteMount(candidate, trial, parts);
  candidate.evidence.note({ checkable: plan !== undefined });
  if (!plan) return Infinity;
  candidate.evidence.add('sketch', trial, await solvedBeam(plan, trial));
  return plan.cost;
}

async function check(entry: Entry, { onProgress }: FormulaSearch, host: Host): Promise<Required<Entry>> {
  const [{ candidate }, { trial }] = [entry, entry.standing];
  const { evidence } = candidate;
  onProgress?.(`Checking ${nameOf(trial)}`);
  const parts = await meshParts(await candidate.partsOf(trial, host), host);
  const verdict = await verdictOn(parts, host, onProgress);
  const { met, checks, beams } = verdict;
  candidate.assess(trial);
  noteMount(candidate, trial, parts, builtMass(parts));
  evidence.note({ checkable: verdict.beam === 'assembled' });
  if (verdict.beam === 'assembled') evidence.add('assembled', trial, beams[0]);
  evidence.add('built', trial, beams[beams.length - 1]);
  return { candidate, standing: { ...evidence.standingOf(trial), beam: beams[0], met, checks }, verdict };
}

/** A kind's best lens after one of its lenses has been solved. It keeps its distance, until that has been tried a few times. */
function corrected({ candidate, standing: { trial } }: Entry, aim: Aim): Entry {
  const standing = candidate.evidence.standingOf(trial);
  if (aim.gain === 'max' && standing.sure) return { candidate, standing: candidate.best() ?? standing };
  return resized({ candidate, standing }, aim, EFFORT, candidate.evidence.solvesLike(trial) < 3);
}

/** Solves the best lens on a rough grid and sizes its kind again, until the best is one that has been solved. */
async function refine(given: readonly Entry[], search: FormulaSearch, host: Host): Promise<Entry[]> {
  const { aim = {} } = search.design;
  let entries = ranked(aim, given);
  const taken = new Set<Candidate>();
  for (let count = 0, cost = 0; count < MOST_SKETCHES.count && cost < MOST_SKETCHES.cost; count++) {
    const open = entries.filter(({ candidate }) => count < MOST_SKETCHES.opening || taken.has(candidate));
    const solved = open.find(({ candidate, standing }) => candidate.evidence.isSolved(standing.trial));
    const [next] = open;
    if (!next || (solved && compare(aim, solved.standing, next.standing, WORTH_A_SOLVE) <= 0)) break;
    const spent = await sketch(next, search, host).catch(asRefusal);
    // The check will meet the same refusal, and keep it.
    if (typeof spent !== 'number') break;
    cost += spent;
    taken.add(next.candidate);
    entries = ranked(aim, entries.with(entries.indexOf(next), corrected(next, aim)));
  }
  return entries;
}

/** The lens to check next: the best that has been solved and meets the aim, or else the best of all. */
function nextToCheck(aim: Aim, entries: readonly Entry[], done: readonly Entry[]): Entry | undefined {
  const unchecked = (trial: Trial): boolean => !done.some(({ standing }) => standing.trial === trial);
  const among = (test: (trial: Trial, candidate: Candidate) => boolean): Entry[] =>
    entries.flatMap(({ candidate }) => {
      const standing = candidate.best((trial) => unchecked(trial) && test(trial, candidate));
      return standing ? { candidate, standing } : [];
    });
  const [solved] = ranked(
    aim,
    among((trial, { evidence }) => evidence.isSolved(trial)),
  );
  const [any] = ranked(
    aim,
    among(() => true),
  );
  return solved?.standing.met && solved.standing.flaws.length <= any.standing.flaws.length ? solved : any;
}

type Confirmed = [Required<Entry>, ...Entry[]];

/** Refines some entries, and checks the best until one is confirmed. The result has that lens first. */
async function settle(given: readonly Entry[], search: FormulaSearch, host: Host): Promise<Confirmed> {
  const { aim = {} } = search.design;
  let entries = await refine(given, search, host);
  let checked: Required<Entry>[] = [];
  let refusal: LenswrightError | undefined;
  while (checked.length < MOST_CHECKS[checked[0]?.standing.met ? 'met' : 'unmet']) {
    const standing = checked.at(0)?.standing;
    if (standing?.met && standing.sure && standing.flaws.length === 0) break;
    const next = nextToCheck(aim, entries, checked);
    if (!next || (standing && compare(aim, standing, next.standing, standing.met ? 0.15 : 0.5) <= 0)) break;
    const found = await check(next, search, host).catch(asRefusal);
    entries = entries.filter(({ candidate }) => candidate !== next.candidate);
    if ('code' in found) {
      refusal ??= found;
      continue;
    }
    checked = ranked(aim, [...checked, found]);
    const settled = found.standing.met && found.standing.sure;
    entries.push(settled ? next : corrected(next, aim));
  }
  const [chosen] = checked;
  if (!chosen) throw refusal;
  return [
    chosen,
    ...ranked(
      aim,
      entries.filter(({ candidate }) => candidate !== chosen.candidate),
    ),
  ];
}

/** The same, but lenses that would get more warnings than the others are left until those have failed. */
export async function confirm(given: readonly Entry[], search: FormulaSearch, host: Host): Promise<Confirmed> {
  const { aim = {} } = search.design;
  const fewest = Math.min(...given.map(({ standing }) => standing.flaws.length));
  const [sound, flawed] = [true, false].map((wanted) =>
    given.filter(({ standing }) => (standing.flaws.length === fewest) === wanted),
  );
  if (flawed.length === 0) return settle(sound, search, host);
  const first = await settle(sound, search, host).catch(asRefusal);
  const hopeful = flawed.some(({ standing }) => standing.met);
  const turn = 'code' in first || (!first[0].standing.met && hopeful);
  const second = turn ? await settle(flawed, search, host).catch(asRefusal) : undefined;
  const found = [first, second].filter((each) => Array.isArray(each));
  const [chosen] = ranked(
    aim,
    found.map(([best]) => best),
  );
  if (!chosen) throw first;
  const rest = [...found.flat(), ...(second ? [] : flawed)].filter((entry) => entry !== chosen);
  return [chosen, ...ranked(aim, rest)];
}
