// Finds the best formula lens of each kind for an aim, by the BPM.

import { loadFeed } from '../../../beam/feeds/load-feed.ts';
import { requireFeed } from '../../../beam/scene.ts';
import { asRefusal, beyondPrinter, type LenswrightError } from '../../../core/errors.ts';
import type { Host } from '../../../core/host.ts';
import type { Progress } from '../../../core/progress.ts';
import { significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { CellType } from '../../../design/cell.ts';
import type { Design } from '../../../design/design.ts';
import { isOpenGuide } from '../../../design/feed.ts';
import { fabricOf } from '../../../mapping/fabric-of.ts';
import { lensMass, plannedMass } from '../../build/mass.ts';
import { type PlannedParts, planParts } from '../../build/parts.ts';
import { planInBuild, planMounted } from '../../solve.ts';
import { leastDiameter } from '../limits.ts';
import type { Verdict } from '../verdict.ts';
import { Candidate, type Model } from './candidate.ts';
import { type Kind, kindsFor } from './kinds.ts';
import { compare, type Standing } from './standing.ts';
import { flawsOf, placeLens, type Trial } from './trial.ts';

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

/** As trials count it: for the first look at all the kinds, and for the second look at the best few. */
const EFFORT = { survey: 2.4e6, leaders: 1.2e6 };
const LEADERS = 3;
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

export const ranked = <Each extends Entry>(aim: Aim, entries: readonly Each[]): Each[] =>
  entries.toSorted((a, b) => compare(aim, a.standing, b.standing));

/** What the tabs and the mount add to a trial's mass, over the square of its diameter. */
const mountMassOf = (mass: number, lens: number, diameter: number): number => (mass - lens) / diameter ** 2;

export function noteMount({ evidence }: Candidate, trial: Trial, parts: PlannedParts, mass = plannedMass(parts)): void {
  evidence.note({
    mountMass: mountMassOf(mass, trial.mass, trial.diameter),
    flaws: flawsOf(parts.warnings).filter((code) => !trial.flaws.includes(code)),
  });
}

/** Draws the mount of a kind's best lens, for its mass and its warnings. */
async function mounted({ candidate, standing }: Entry, host: Host): Promise<Entry> {
  noteMount(candidate, standing.trial, await candidate.partsOf(standing.trial, host));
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
    const alike = entries.filter((entry) => entry.candidate.kind.type === candidate.kind.type);
    const like = (alike.find((entry) => entry.candidate.kind.zoned === candidate.kind.zoned) ?? alike[0])?.standing;
    const from = like?.met && aim.gain !== 'max' ? like.trial.envelope.diameter : start;
    const share = like ? (candidate.kind.cell === 'solid' && !candidate.kind.zoned ? 0.3 : 0.6) : 1.4;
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
export function resized({ candidate, standing }: Entry, aim: Aim, effort: number, still: boolean): Entry {
  const { trial, scale } = standing;
  candidate.size(trial.diameter * (aim.gain === 'max' ? 1 : scale), effort, { like: trial, again: true, still });
  return { candidate, standing: candidate.best() ?? standing };
}
