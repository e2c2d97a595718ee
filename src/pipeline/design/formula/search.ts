// Finds the best formula lens of each kind for an aim, and confirms the winner by `build`'s own solvers. The BPM proposes
// lenses, and is corrected by each one that a better solver takes (space mapping): first FDTD on a rough grid, then the build.

import { loadFeed } from '../../../beam/feeds/load-feed.ts';
import { requireFeed } from '../../../beam/scene.ts';
import { asRefusal, beyondPrinter, type LenswrightError } from '../../../core/errors.ts';
import type { Host } from '../../../core/host.ts';
import type { Progress } from '../../../core/progress.ts';
import { significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { CellType } from '../../../design/cell.ts';
import { type Design, withFocalLength } from '../../../design/design.ts';
import { boardOf, isOpenGuide } from '../../../design/feed.ts';
import { fabricOf } from '../../../mapping/fabric-of.ts';
import { envelopeOf } from '../../build/aim.ts';
import { builtMass, lensMass, plannedMass } from '../../build/mass.ts';
import { makeParts, type PlannedParts, planParts } from '../../build/parts.ts';
import { focalLengthOnPeak } from '../../build/radar.ts';
import { planInBuild, planMounted, planSketch } from '../../solve.ts';
import { leastDiameter } from '../limits.ts';
import { type Verdict, verdictOn } from '../verdict.ts';
import { Candidate, type Model, WORTH_A_SOLVE } from './candidate.ts';
import { type Kind, kindsFor } from './kinds.ts';
import { compare, type Standing } from './standing.ts';
import { flawsOf, placeLens, solvedBeam, type Trial } from './trial.ts';

export interface FormulaSearch {
  /** With its aim. Its lens is ignored. */
  design: Design;
  cells: readonly CellType[];
  /** In mm. */
  largest: number;
  onProgress?: Progress;
}

/** A kind's best lens. With a verdict, `build`'s solvers have checked it, and it stands by what they found. */
export interface Entry {
  candidate: Candidate;
  standing: Standing;
  verdict?: Verdict;
}

/** As trials count it: for the first look at all the kinds, for the second look at the best few, and after each solve. */
const EFFORT = { survey: 2.4e6, leaders: 1.2e6, again: 0.25e6 };
const LEADERS = 3;
/** Rough solves: how many in all, their cells times steps in all, and after how many no further kind is taken up. */
const MOST_SKETCHES = { count: 9, cost: 4e9, opening: 5 };
/** A check takes several seconds. More are made while no lens has met the aim, or one has only just met it. */
const MOST_CHECKS = { met: 3, unmet: 4 };
/** The aperture efficiency at which sizing starts. A horn's own beam passes by the lens, and may add to the lens's. */
const EFFICIENCY = { openGuide: 0.4, other: 0.65 };

const withCell = (design: Design, type: CellType): Design => ({
  ...design,
  cell:
    type === 'solid' && design.cell.type !== 'solid'
      ? { type, pitch: 'auto', levels: 'auto' }
      : { ...design.cell, type },
});

/** The BPM, on the feed with the flange, screws and hub that a lens of about this size gets. */
async function modelFor(design: Design, diameter: number, host: Host): Promise<Model> {
  const alone = (await loadFeed({ ...design, feed: requireFeed(design), hardware: [] }, host)).at(design.frequency);
  const [kind] = kindsFor(design, design.aim ?? {}, alone, design.cell.type);
  const rough = placeLens(design, await fabricOf(design), (further) => kind.lens(diameter, kind.start, further));
  const parts = await planParts(rough.design, host);
  return {
    fed: await planMounted(parts, host),
    alone,
    mountMass: mountMassOf(plannedMass(parts), lensMass(parts.plan), diameter),
    checkable: (await planInBuild(parts, host)) !== undefined,
  };
}

const ranked = <Each extends Entry>(aim: Aim, entries: readonly Each[]): Each[] =>
  entries.toSorted((a, b) => compare(aim, a.standing, b.standing));

/** What the tabs and the mount add to a trial's mass, over the square of its diameter. */
const mountMassOf = (mass: number, lens: number, diameter: number): number => (mass - lens) / diameter ** 2;

function noteMount({ evidence }: Candidate, trial: Trial, parts: PlannedParts, mass = plannedMass(parts)): void {
  evidence.note({
    mountMass: mountMassOf(mass, trial.mass, trial.diameter),
    flaws: flawsOf(parts.warnings).filter((code) => !trial.flaws.includes(code)),
  });
}

/** Draws the mount of a kind's best lens, for its mass and its warnings. */
async function mounted({ candidate, standing }: Entry, host: Host): Promise<Entry> {
  noteMount(candidate, standing.trial, await planParts(standing.trial.design, host));
  return { candidate, standing: candidate.best() ?? standing };
}

/** Each kind's best lens by the BPM alone, from the best. `only` picks among the kinds. */
export async function survey(
  search: FormulaSearch,
  host: Host,
  only: (kind: Kind) => boolean = () => true,
): Promise<Entry[]> {
  const { design, cells, largest, onProgress } = search;
  const { aim = {} } = design;
  const lambda = wavelength(design.frequency);
  const needed = leastDiameter(aim, lambda, isOpenGuide(design.feed) ? EFFICIENCY.openGuide : EFFICIENCY.other);
  const start =
    aim.gain === 'max' && !aim.beamwidth ? largest : significant(Math.min(largest, Math.max(2.5 * lambda, needed)), 4);
  const candidates: Candidate[] = [];
  let model: Model | LenswrightError | undefined;
  for (const own of cells.map((type) => withCell(design, type))) {
    if (!model || 'code' in model) model = await modelFor(own, start, host).catch(asRefusal);
    if ('code' in model) continue;
    for (const kind of kindsFor(own, aim, model.alone, own.cell.type).filter(only))
      candidates.push(new Candidate(kind, own, await fabricOf(own), model, largest));
  }
  const entries: Entry[] = [];
  let refusal = model && 'code' in model ? model : undefined;
  for (const [done, candidate] of candidates.entries()) {
    onProgress?.('Trying each kind of lens', done / candidates.length);
    // The same shape in another cell, or without its matching, says much about this one.
    const like = entries.find((entry) => entry.candidate.kind.type === candidate.kind.type)?.standing;
    const from = like?.met && aim.gain !== 'max' ? like.trial.envelope.diameter : start;
    const share = like ? (candidate.kind.cell === 'solid' ? 0.3 : 0.6) : 1.4;
    candidate.size(from, (share * EFFORT.survey) / Math.max(6, candidates.length), { like: like?.trial });
    const standing = candidate.best();
    if (standing) entries.push({ candidate, standing });
    else refusal ??= candidate.refusal;
  }
  // The best few get their own mounts, and a second look. The others' mounts are estimated from the first guess's.
  const [leaders, others]: Entry[][] = [[], []];
  for (const entry of ranked(aim, entries)) {
    const found = leaders.length < LEADERS ? await mounted(entry, host).catch(asRefusal) : undefined;
    if (!found) others.push(entry);
    else if ('code' in found) refusal ??= found;
    else leaders.push(resized(found, aim, EFFORT.leaders / LEADERS, false));
  }
  if (leaders.length === 0)
    throw refusal ?? beyondPrinter('process', `${design.process.name} can print no lens for ${design.frequency} GHz.`);
  return ranked(aim, [...leaders, ...others]);
}

/** A kind's best lens once more, starting from one of its trials. */
function resized({ candidate, standing }: Entry, aim: Aim, effort: number, still: boolean): Entry {
  const { trial, scale } = standing;
  candidate.size(trial.diameter * (aim.gain === 'max' ? 1 : scale), effort, { like: trial, again: true, still });
  return { candidate, standing: candidate.best() ?? standing };
}

/** On a board, the lens moves to where its echo helps, if it still fits there. One with a wavefront keeps its cells. */
async function partsFor<Parts extends PlannedParts>(
  { candidate, standing: { trial } }: Entry,
  make: (design: Design) => Promise<Parts>,
): Promise<Parts> {
  const { design } = trial;
  const peak = boardOf(design.feed) && focalLengthOnPeak(design, candidate.modelOf(trial));
  const moved = peak ? await make(withFocalLength(design, peak)).catch(asRefusal) : undefined;
  const fits = moved && 'plan' in moved && envelopeOf(moved).depth <= (design.aim?.maxDepth ?? Infinity);
  return fits ? moved : make(design);
}

const nameOf = ({ design, envelope }: Trial): string =>
  `a ${design.lens.type} lens of ${envelope.diameter.toFixed(0)} mm`;

/** Solves a lens on a rough grid, and returns the cost of that. It is infinite for a lens that a build leaves to the BPM. */
async function sketch(entry: Entry, { onProgress }: FormulaSearch, host: Host): Promise<number> {
  const [{ candidate }, { trial }] = [entry, entry.standing];
  onProgress?.(`Solving ${nameOf(trial)} on a rough grid`);
  const parts = await partsFor(entry, (design) => planParts(design, host));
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
  const parts = await partsFor(entry, (design) => makeParts(design, host));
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
  return resized({ candidate, standing }, aim, EFFORT.again, candidate.evidence.solvesLike(trial) < 3);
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
    entries = entries.filter((entry) => entry !== next);
    if (typeof spent !== 'number') continue;
    cost += spent;
    taken.add(next.candidate);
    entries = ranked(aim, [...entries, corrected(next, aim)]);
  }
  return entries;
}

/** The lens to check next: the best that has been solved and is safely within the aim, or else the best of all. */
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

/** Refines some entries, and checks the best until one is confirmed. The result has that lens first. */
export async function confirm(
  given: readonly Entry[],
  search: FormulaSearch,
  host: Host,
): Promise<[Required<Entry>, ...Entry[]]> {
  const { aim = {} } = search.design;
  let entries = await refine(given, search, host);
  let checked: Required<Entry>[] = [];
  let refusal: LenswrightError | undefined;
  for (
    let held = checked.at(0);
    checked.length < MOST_CHECKS[held?.standing.met ? 'met' : 'unmet'];
    held = checked[0]
  ) {
    const standing = held?.standing;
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
  if (!chosen) throw refusal ?? given[0].candidate.refusal;
  return [
    chosen,
    ...ranked(
      aim,
      entries.filter(({ candidate }) => candidate !== chosen.candidate),
    ),
  ];
}
