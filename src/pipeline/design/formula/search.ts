// Finds the best formula lens of each kind for an aim. The beam-propagation model proposes, and `build`'s own solvers
// check: each lens that they solve corrects that model for the next.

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
import { builtMass, plannedMass } from '../../build/mass.ts';
import { makeParts, type PartSet, planParts } from '../../build/parts.ts';
import { focalLengthOnPeak } from '../../build/radar.ts';
import { BUDGETS, planAssembled, planMounted } from '../../solve.ts';
import { leastDiameter } from '../limits.ts';
import { type Verdict, verdictOn } from '../verdict.ts';
import { Candidate, type Model } from './candidate.ts';
import { type Kind, kindsFor } from './kinds.ts';
import { compare, type Standing, standingOf } from './standing.ts';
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

/** As trials count it: for all the kinds together; and after a check, for its kind and for each of the others. */
const EFFORT = { survey: 9e6, again: 1e6, others: 0.15e6 };
/** A check in full wave takes about ten seconds. More are made while no lens has met the aim, and few kinds get any. */
const MOST_CHECKS = { usual: 3, unmet: 5, nearly: 7, kinds: 2 };
/** A checked lens gives way only to one that is this share lighter. */
const WORTH_A_CHECK = 0.15;
/** The aperture efficiency at which sizing starts. A horn's own beam passes by the lens, and may add to the lens's. */
const EFFICIENCY = { openGuide: 0.5, other: 0.65 };

const withCell = (design: Design, type: CellType): Design => ({
  ...design,
  cell:
    type === 'solid' && design.cell.type !== 'solid'
      ? { type, pitch: 'auto', levels: 'auto' }
      : { ...design.cell, type },
});

/** The fast model, on the feed with the flange and screws that a lens of about this size gets. */
async function modelFor(design: Design, diameter: number, host: Host): Promise<Model> {
  const alone = await loadFeed({ ...design, feed: requireFeed(design), hardware: [] }, host);
  const [kind] = kindsFor(design, design.aim ?? {}, alone.at(design.frequency), design.cell.type);
  const rough = placeLens(design, await fabricOf(design), (further) => kind.lens(diameter, kind.start, further));
  const parts = await planParts(rough.design, host);
  return {
    fed: await planMounted(parts, host),
    checkable: (await planAssembled(parts, host, BUDGETS.build)) !== undefined,
  };
}

const ranked = (aim: Aim, entries: readonly Entry[]): Entry[] =>
  entries.toSorted((a, b) => compare(aim, a.standing, b.standing));

/** Draws the mount of a kind's best lens, for its mass and its warnings. */
async function entryOf(candidate: Candidate, host: Host): Promise<Entry | LenswrightError | undefined> {
  const first = candidate.best()?.trial;
  if (!first) return candidate.refusal;
  const parts = await planParts(first.design, host).catch(asRefusal);
  if ('code' in parts) return parts;
  candidate.known.mountMass = (plannedMass(parts) - first.mass) / first.envelope.diameter ** 2;
  candidate.known.flaws = flawsOf(parts.warnings).filter((code) => !first.flaws.includes(code));
  const standing = candidate.best();
  return standing && { candidate, standing };
}

/** Each kind's best lens by the fast model alone, from the best. `only` picks among the kinds. */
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
    for (const kind of kindsFor(own, aim, model.fed.antenna.feed.at(design.frequency), own.cell.type).filter(only))
      candidates.push(new Candidate(kind, own, await fabricOf(own), model));
  }
  const entries: Entry[] = [];
  let refusal = model && 'code' in model ? model : undefined;
  for (const [done, candidate] of candidates.entries()) {
    onProgress?.('Trying each kind of lens', done / candidates.length);
    // The same shape in another cell, or without its matching, says much about this one.
    const like = entries.find((entry) => entry.candidate.kind.type === candidate.kind.type)?.standing;
    const from = like?.met && aim.gain !== 'max' ? like.trial.envelope.diameter : start;
    candidate.size(
      from,
      largest,
      ((like ? (candidate.kind.cell === 'solid' ? 0.3 : 0.6) : 1.4) * EFFORT.survey) / Math.max(6, candidates.length),
      like?.trial,
    );
    const entry = await entryOf(candidate, host);
    if (entry && 'candidate' in entry) entries.push(entry);
    else refusal ??= entry;
  }
  if (entries.length === 0)
    throw refusal ?? beyondPrinter('process', `${design.process.name} can print no lens for ${design.frequency} GHz.`);
  return ranked(aim, entries);
}

/** On a board, the lens moves to where its echo helps, if it still fits there. One with a wavefront keeps its cells. */
async function partsFor(candidate: Candidate, trial: Trial, host: Host): Promise<PartSet> {
  const { design } = trial;
  const peak = boardOf(design.feed) && focalLengthOnPeak(design, candidate.modelOf(trial));
  const moved = peak ? await makeParts(withFocalLength(design, peak), host).catch(asRefusal) : undefined;
  const fits = moved && 'lenses' in moved && envelopeOf(moved).depth <= (design.aim?.maxDepth ?? Infinity);
  return fits ? moved : makeParts(design, host);
}

async function check(
  { candidate, standing: { trial } }: Entry,
  { onProgress }: FormulaSearch,
  host: Host,
): Promise<Required<Entry>> {
  onProgress?.(`Checking a ${trial.design.lens.type} lens of ${trial.envelope.diameter.toFixed(0)} mm`);
  const parts = await partsFor(candidate, trial, host);
  const verdict = await verdictOn(parts, host, onProgress);
  const standing = {
    ...candidate.learn(trial, verdict),
    met: verdict.met,
    checks: verdict.checks,
    mass: builtMass(parts),
  };
  return { candidate, standing, verdict };
}

function mostChecks(best?: Standing): number {
  if (best?.met) return best.flaws.length === 0 ? MOST_CHECKS.usual : MOST_CHECKS.unmet;
  return best && best.miss < 2 ? MOST_CHECKS.nearly : MOST_CHECKS.unmet;
}

/** A kind's best lens once more, after its model has been corrected. */
function resized({ candidate, standing }: Entry, { design: { aim }, largest }: FormulaSearch, effort: number): Entry {
  const { trial, scale, sure } = standing;
  const most = aim?.gain === 'max';
  if (effort > 0 && !(most && sure))
    candidate.size(trial.envelope.diameter * (most ? 1 : scale), largest, effort, trial, false);
  return { candidate, standing: candidate.best() ?? standing };
}

/**
 * Checks the best of some entries, and sizes its kind again by what that shows, until the best lens is one that has been
 * checked. The result has that lens first. With `asItIs`, a lens that meets the aim is not improved on.
 */
export async function confirm(
  given: readonly Entry[],
  search: FormulaSearch,
  host: Host,
  asItIs = false,
): Promise<[Required<Entry>, ...Entry[]]> {
  const { aim = {} } = search.design;
  let entries = [...given];
  const checked: Required<Entry>[] = [];
  let refusal: LenswrightError | undefined;
  const best = (): Required<Entry> | undefined =>
    checked.toSorted((a, b) => compare(aim, a.standing, b.standing)).at(0);
  for (let held = best(); checked.length < mostChecks(held?.standing); held = best()) {
    const kinds = new Set(
      checked.filter(({ standing }) => standing.flaws.length === 0).map(({ candidate }) => candidate),
    );
    const open = entries.filter(
      ({ candidate, standing }) =>
        (kinds.size < MOST_CHECKS.kinds || kinds.has(candidate)) &&
        !checked.some((each) => each.standing.trial === standing.trial),
    );
    // Until a lens meets the aim, the kind that has just been corrected is the one whose figures can be believed.
    const same = open.find(
      ({ candidate, standing }) => !held?.standing.met && candidate === checked.at(-1)?.candidate && standing.met,
    );
    const next = same ?? ranked(aim, open).at(0);
    if (!next || (held?.standing.met && asItIs)) break;
    if (held && compare(aim, held.standing, next.standing, held.standing.met ? WORTH_A_CHECK : 0.5) <= 0) break;
    const found = await check(next, search, host).catch(asRefusal);
    entries = entries.filter((entry) => entry !== next);
    if ('code' in found) {
      refusal ??= found;
      continue;
    }
    checked.push(found);
    const { candidate, standing, verdict } = found;
    // Most of what the fast model misses is the mount's doing, which every kind shares.
    if (checked.length === 1 && verdict.beam === 'assembled')
      entries = entries.map((other) => {
        other.candidate.known.corrections = candidate.known.corrections;
        const seen = standingOf(other.standing.trial, aim, other.candidate.known);
        return resized({ ...other, standing: seen }, search, seen.flaws.length > 0 ? 0 : EFFORT.others);
      });
    const again = resized({ candidate, standing }, search, EFFORT.again);
    entries.push(checked.find((each) => each.standing.trial === again.standing.trial) ?? again);
  }
  const chosen = best();
  if (!chosen) throw refusal;
  return [
    chosen,
    ...ranked(
      aim,
      entries.filter(({ candidate }) => candidate !== chosen.candidate),
    ),
  ];
}
