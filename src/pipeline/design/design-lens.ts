// From an aim to a design.

import { type AimReport, describeMisses, MODEL_ERROR, worstInBand } from '../../beam/aim.ts';
import { requireFeed } from '../../beam/scene.ts';
import { aimMissed, asRefusal, badOption, conflict, missing, type Warning, warningOf } from '../../core/errors.ts';
import type { Grid } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { counted, sigFigs, significant, wavelength } from '../../core/units.ts';
import { type Aim, leastGain, needsFreeForm } from '../../design/aim.ts';
import type { CellType } from '../../design/cell.ts';
import type { Design } from '../../design/design.ts';
import { isOpenGuide, isWaveguide, resolveFeed, smallHorn } from '../../design/feed.ts';
import { flangeOf } from '../../design/mount.ts';
import { builtMass } from '../build/mass.ts';
import { applyCalibration } from '../calibration.ts';
import { type Contender, contenderOf } from './contender.ts';
import type { SizeLimit } from './formula/refusal.ts';
import type { Entry, FormulaSearch } from './formula/survey.ts';
import { flawsOf } from './formula/trial.ts';
import type { FreeFormOptions } from './free-form/search.ts';
import { impossibility } from './limits.ts';
import { type Verdict, verdictOn } from './verdict.ts';

export interface Designed {
  design: Design;
  /** As `build` will report it. */
  aim: AimReport;
  chosen: Contender;
  /** The best lens of each other kind, from the best. Their figures are the search's own, mostly from the BPM. */
  runnersUp: Contender[];
  warnings: Warning[];
}

export interface DesignRequest extends FreeFormOptions {
  /** Its lens is ignored. */
  design: Design;
  /** Which of the settings that a search may pick were given, and so are kept. */
  kept: Record<'feed' | 'cell' | 'process', boolean>;
  freeForm?: boolean;
  /** The row of the table to take, from 1, even if it misses the aim. */
  pick?: number;
}

/** The widest formula lens that is searched for, and the widest for which a hopeless aim gets a search for the nearest, in wavelengths. */
const WIDEST = { possible: 40, hopeless: 20 };

/** A filament printer lays upright walls well, and thin struts badly. */
const cellsFor = ({ process }: Design): CellType[] =>
  process.kind === 'filament' ? ['solid', 'infill', 'square-hole'] : ['solid', 'strut', 'square-hole', 'pin'];

function requireAim({ design: { aim, beams }, freeForm, pick }: DesignRequest): Aim {
  if (
    !aim ||
    (aim.gain ?? aim.beamwidth ?? aim.file ?? (freeForm || needsFreeForm(aim) ? aim.maxDiameter : undefined)) ===
      undefined
  )
    throw missing('aim.gain', 'There is nothing to aim for. Give aim.gain or aim.beamwidth.');
  if (beams && aim.file !== undefined)
    throw conflict('aim.file', 'A wanted pattern is for one beam. Remove beams, or the pattern.');
  if (aim.flatTop && !aim.beamwidth)
    throw missing('aim.beamwidth', 'A flat-top beam needs its beamwidth. Give aim.beamwidth.');
  if (aim.file !== undefined && (aim.maxDiameter ?? leastGain(aim) ?? aim.beamwidth) === undefined)
    throw missing('aim.maxDiameter', 'A wanted pattern does not say how large the lens may be. Give aim.maxDiameter.');
  if (!freeForm && needsFreeForm(aim)) {
    const message =
      'No formula lens has a tilted beam, a flat top or a pattern from a table. Use inverse design (a free-form search).';
    throw badOption('freeForm', message).offering({ options: { freeForm: true } });
  }
  if (pick !== undefined && (freeForm || !Number.isInteger(pick) || pick < 1))
    throw badOption(
      'pick',
      freeForm
        ? 'A free-form search finds one lens, so there is none to pick.'
        : `The pick is ${pick}, but must be a row of the table, from 1.`,
    );
  return aim;
}

/** The bed limits the lens if the printer was named, or if nothing else would. */
function sizeLimit({ design: { process, frequency }, kept }: DesignRequest, aim: Aim): SizeLimit {
  const bedded = kept.process || (aim.gain === 'max' && aim.maxDiameter === undefined);
  const [x = Infinity, y = Infinity] = (bedded && process.buildVolume) || [];
  const limits: SizeLimit[] = [
    { diameter: aim.maxDiameter ?? Infinity, path: 'aim.maxDiameter', words: 'The aim allows' },
    {
      diameter: (BED_SHARE * Math.min(x, y)) / process.firingScale[0],
      path: 'process.buildVolume',
      words: `The bed of ${process.name} holds`,
    },
    {
      diameter: WIDEST.possible * wavelength(frequency),
      words: `The search reaches ${WIDEST.possible} wavelengths, which is`,
    },
  ];
  const [limit] = limits.sort((a, b) => a.diameter - b.diameter);
  return limit.path === 'aim.maxDiameter' ? limit : { ...limit, diameter: significant(limit.diameter, 3) };
}

/** Of the bed's narrower side: a lens keeps clear of its edges. */
const BED_SHARE = 0.98;

function designed(given: Design, verdict: Verdict, chosen: Contender, runnersUp: Contender[] = []): Designed {
  const { met, beam, checks, marginDb, design } = verdict;
  return {
    // A calibration is applied afresh by each build.
    design: { ...given, lens: design.lens, fit: design.fit, cell: design.cell, feed: design.feed, mount: design.mount },
    aim: { met, beam, checks, ...(marginDb !== undefined && { marginDb }) },
    chosen,
    runnersUp,
    warnings: [...verdict.warnings, ...verdict.beamWarnings],
  };
}

async function freeFormLens(
  request: DesignRequest,
  design: Design,
  aim: Aim,
  host: Host,
): Promise<Designed & { grid: Grid }> {
  const { grid, parts } = await (await import('./free-form/search.ts')).searchFreeForm(design, aim, host, request);
  const verdict = await verdictOn(parts, host, request.onProgress);
  const [beam, { met, tolerance, warnings }] = [verdict.beams[0], verdict];
  const worstGain = worstInBand(aim, beam).gainDbi + Math.min(0, ...tolerance.map(({ gainDb }) => gainDb));
  const figures = {
    beam,
    met,
    worstGain,
    robust: worstGain >= (leastGain(aim) ?? Infinity),
    mass: builtMass(parts),
    flaws: flawsOf(warnings),
  };
  return { ...designed(request.design, verdict, contenderOf(verdict, figures)), grid };
}

/** A short horn on the same guide. It lets a thin lens catch what an open guide would spill. */
function withHorn(design: Design): Design | undefined {
  const { feed, frequency } = design;
  if (!isWaveguide(feed) || !isOpenGuide(feed)) return undefined;
  // Its neck leaves room for the flange's screws.
  const guideLength = Math.max(10, Math.ceil(wavelength(frequency)));
  const horn = { ...feed, ...smallHorn('diameter' in feed, frequency), guideLength, phaseCentre: 'auto' as const };
  return { ...design, feed: resolveFeed(horn, frequency) };
}

/** What the choice itself should be known for. */
function choiceWarnings({ candidate, standing, verdict }: Required<Entry>, horned?: Design): Warning[] {
  const { met, marginDb = Infinity, checks } = verdict;
  const guide = horned && isWaveguide(horned.feed) && horned.feed.guide;
  const assumed =
    verdict.warnings.some(({ code }) => code === 'guide-length-assumed') &&
    verdict.design.mount !== 'none' &&
    flangeOf(verdict.design.mount);
  const warnings: (Warning | false | undefined)[] = [
    horned && {
      ...warningOf('horn-chosen', 'feed'),
      message: `No lens on an open-ended ${guide || 'waveguide'} meets the aim, so the design has a small horn, which you must buy or make.`,
      remedy: "Put your own horn's sizes under feed in the file, and search again.",
    },
    !met && {
      ...warningOf('aim-missed', 'aim'),
      message: `This lens misses the aim: ${describeMisses(checks)}.`,
      remedy: 'Pick another, or relax the aim.',
    },
    met &&
      marginDb < MODEL_ERROR.gain - 0.05 && {
        ...warningOf('aim-marginal', 'aim.gain'),
        message: `The gain has a margin of only ${marginDb.toFixed(1)} dB, and the beam-propagation method (BPM) may overestimate it by ${MODEL_ERROR.gain} dB.`,
        remedy: 'Check it with FDTD before you print it, or allow a larger lens.',
      },
    met &&
      verdict.beam === 'assembled' &&
      !standing.sure && {
        ...warningOf('aim-marginal', 'aim'),
        message: 'The lens only just meets the aim: a change of 0.2 dB in its pattern would make it miss.',
        remedy: 'Check it with FDTD on a finer grid before you print it, or allow a larger lens.',
      },
    assumed && {
      ...warningOf('guide-length-matters', 'feed.guideLength'),
      message: `The beam depends on the length of waveguide that was assumed. With ${sigFigs(LONGER_GUIDE)} mm more, the gain changes by ${candidate.gainMoved(standing.trial, -LONGER_GUIDE).toFixed(1)} dB.`,
      remedy: 'Measure your feed, set feed.guideLength, and search again.',
    },
  ];
  return warnings.filter((warning) => warning !== false && warning !== undefined);
}

/** In mm. */
const LONGER_GUIDE = 5;

/** A formula lens that misses its aim is refused, unless it is picked. A free-form one is returned, since it took long to find. */
export async function designLens(request: DesignRequest, host: Host): Promise<Designed & { grid?: Grid }> {
  const { kept, freeForm, pick, onProgress } = request;
  const aim = requireAim(request);
  requireFeed(request.design);
  const { calibration: _, ...design } = (await applyCalibration(request.design, host)).design;
  const lambda = wavelength(design.frequency);
  const limit = sizeLimit(request, aim);
  const largest = limit.diameter;
  const impossible = impossibility({ ...aim, maxDiameter: largest }, lambda, limit.words);
  if (impossible && (freeForm || (largest > WIDEST.hopeless * lambda && !pick)))
    throw aimMissed(limit.path ?? 'aim.gain', impossible).offering(
      ...(freeForm || aim.beamwidth ? [] : [{ set: { 'aim.gain': 'max' } }]),
    );
  if (freeForm) return freeFormLens(request, design, aim.gain === 'max' ? { ...aim, maxDiameter: largest } : aim, host);

  const [{ survey }, { confirm }] = await Promise.all([import('./formula/survey.ts'), import('./formula/confirm.ts')]);
  let search: FormulaSearch = { design, cells: kept.cell ? [design.cell.type] : cellsFor(design), largest, onProgress };
  let entries = await confirm(await survey(search, host), search, host);
  const horn = !kept.feed && !impossible && !entries[0].verdict.met ? withHorn(design) : undefined;
  if (horn) {
    const horned = { ...search, design: horn };
    const found = await survey(horned, host).catch(asRefusal);
    const other =
      Array.isArray(found) && found[0].standing.met ? await confirm(found, horned, host).catch(asRefusal) : undefined;
    if (Array.isArray(other) && other[0].verdict.met) [search, entries] = [horned, other];
  }
  if (pick === undefined && !entries[0].verdict.met) {
    const { refusalOf } = await import('./formula/refusal.ts');
    throw await refusalOf(search, entries, limit, WIDEST.possible * lambda, host, impossible);
  }
  const row = entries[(pick ?? 1) - 1];
  if (!row) throw badOption('pick', `The pick is ${pick}, but the table has ${counted(entries.length, 'row')}.`);
  const [chosen] = row === entries[0] ? entries : await confirm([row], search, host);
  const others = entries
    .filter((entry) => entry !== row)
    .map(({ standing, verdict }) => contenderOf(verdict ?? standing.trial, standing));
  const result = designed(request.design, chosen.verdict, contenderOf(chosen.verdict, chosen.standing), others);
  return {
    ...result,
    warnings: [...result.warnings, ...choiceWarnings(chosen, search.design === horn ? horn : undefined)],
  };
}
