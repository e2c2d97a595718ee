// From an aim to a design.

import { type AimReport, describeMisses } from '../../beam/aim.ts';
import type { BeamFigures } from '../../beam/beam.ts';
import { requireFeed } from '../../beam/scene.ts';
import { aimMissed, asRefusal, badOption, conflict, missing, type Warning, warningOf } from '../../core/errors.ts';
import type { Grid } from '../../core/grid.ts';
import type { Host } from '../../core/host.ts';
import { sigFigs, significant, wavelength } from '../../core/units.ts';
import { type Aim, needsFreeForm } from '../../design/aim.ts';
import type { CellType } from '../../design/cell.ts';
import type { Design } from '../../design/design.ts';
import { isOpenGuide, isWaveguide, resolveFeed, smallHorn } from '../../design/feed.ts';
import { applyCalibration } from '../calibration.ts';
import type { FormulaResult } from './formula/search.ts';
import type { FreeFormOptions } from './free-form/search.ts';
import { impossibility } from './limits.ts';
import { isBetter, type Verdict, verdictOn } from './verdict.ts';

/** A lens in a few figures. */
export interface Contender {
  lens: Design['lens']['type'];
  cell: CellType;
  diameter: number;
  /** From the feed's mouth to the lens's far face. */
  depth: number;
  beam: BeamFigures;
  met: boolean;
}

export interface Designed {
  design: Design;
  /** As `build` will report it. */
  aim: AimReport;
  chosen: Contender;
  /** Other kinds of lens, from the best. Their figures are the search's own, from the fast model. */
  runnersUp: Contender[];
  warnings: Warning[];
}

export interface DesignRequest extends FreeFormOptions {
  /** Its lens is ignored. */
  design: Design;
  /** Which of the settings that a search may pick were given, and so are kept. */
  kept: Record<'feed' | 'cell' | 'process', boolean>;
  freeForm?: boolean;
}

/** The widest formula lens that is searched for, and the widest for which a hopeless aim gets a search for the nearest, in wavelengths. */
const WIDEST = { possible: 40, hopeless: 16 };

/** A filament printer lays upright walls well, and thin struts badly. */
const cellsFor = ({ process }: Design): CellType[] =>
  process.kind === 'filament' ? ['square-hole', 'infill'] : ['strut', 'pin', 'square-hole'];

function requireAim({ aim, beams }: Design, freeForm?: boolean): Aim {
  if (!aim || (aim.gain ?? aim.beamwidth ?? aim.file ?? (freeForm ? aim.maxDiameter : undefined)) === undefined)
    throw missing('aim.gain', 'There is nothing to aim for. Give aim.gain or aim.beamwidth.');
  if (beams && aim.file !== undefined)
    throw conflict('aim.file', 'A wanted pattern is for one beam. Remove beams, or the pattern.');
  if (aim.flatTop && !aim.beamwidth) throw missing('aim.beamwidth', 'A flat top needs its width. Give aim.beamwidth.');
  if (aim.file !== undefined && (aim.maxDiameter ?? aim.gain ?? aim.beamwidth) === undefined)
    throw missing('aim.maxDiameter', 'A wanted pattern does not say how large the lens may be. Give aim.maxDiameter.');
  if (!freeForm && needsFreeForm(aim))
    throw badOption(
      'freeForm',
      'No formula lens has a tilted beam, a flat top or a pattern from a table. Search for a free-form one.',
    ).offering({ options: { freeForm: true } });
  return aim;
}

/** The largest diameter that may be had, and what sets it. */
function largestFor({ design, kept }: DesignRequest, aim: Aim): [diameter: number, why: string] {
  const { process, frequency } = design;
  const [x = Infinity, y = Infinity] = (kept.process && process.buildVolume) || [];
  const limits: [number, string][] = [
    [aim.maxDiameter ?? Infinity, 'The aim allows'],
    [Math.min(x, y) / process.firingScale[0], `The bed of ${process.name} holds`],
    [WIDEST.possible * wavelength(frequency), `The search reaches ${WIDEST.possible} wavelengths, which is`],
  ];
  const [[diameter, why]] = limits.sort((a, b) => a[0] - b[0]);
  return [significant(diameter, 4), why];
}

function figuresOf({ directivityDbi, gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb }: BeamFigures): BeamFigures {
  return { directivityDbi, gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb };
}

function contender(
  { design, envelope }: Pick<Verdict, 'design' | 'envelope'>,
  beam: BeamFigures,
  met: boolean,
): Contender {
  const [diameter, depth] = [envelope.diameter, envelope.depth].map((length) => significant(length, 4));
  return { lens: design.lens.type, cell: design.cell.type, diameter, depth, beam: figuresOf(beam), met };
}

function designed(given: Design, { verdict, others }: FormulaResult): Designed {
  const { met, beam, checks, beams, design } = verdict;
  return {
    // A calibration is applied afresh by each build.
    design: { ...given, lens: design.lens, fit: design.fit, cell: design.cell, feed: design.feed },
    aim: { met, beam, checks },
    chosen: contender(verdict, beams[0], met),
    runnersUp: others.map((other) => contender(other, other.beam, other.meets)),
    warnings: verdict.warnings,
  };
}

/** A short horn on the same guide, of about 13 dBi. It lets a thin lens catch what an open guide would spill. */
function withHorn(design: Design): Design | undefined {
  const { feed, frequency } = design;
  if (!isWaveguide(feed) || !isOpenGuide(feed)) return undefined;
  const horn = { ...feed, ...smallHorn('diameter' in feed, frequency), phaseCentre: 'auto' as const };
  return { ...design, feed: resolveFeed(horn, frequency) };
}

const hornWarning = ({ feed }: Design): Warning => ({
  ...warningOf('horn-chosen', 'feed'),
  message: `An open ${(isWaveguide(feed) && feed.guide) || 'guide'} does not meet the aim for certain, so the design has a small horn, which you must buy or make.`,
  remedy: "Put your own horn's sizes under feed in the file, and run design on it again.",
});

function describeNearest({ chosen, aim }: Designed): string {
  const { lens, cell, diameter, beam } = chosen;
  const widths = `${beam.beamwidthXzDeg.toFixed(1)}° × ${beam.beamwidthYzDeg.toFixed(1)}°`;
  return `The nearest is a ${lens} lens of ${sigFigs(diameter)} mm in ${cell} cells, with ${beam.gainDbi.toFixed(1)} dBi and ${widths}. It misses: ${describeMisses(aim.checks)}.`;
}

/** A formula lens that misses its aim is refused. A free-form one is returned, since it took long to find. */
export async function designLens(request: DesignRequest, host: Host): Promise<Designed & { grid?: Grid }> {
  const { kept, freeForm, onProgress } = request;
  const aim = requireAim(request.design, freeForm);
  requireFeed(request.design);
  const { calibration: _, ...design } = (await applyCalibration(request.design, host)).design;
  const lambda = wavelength(design.frequency);
  const [largest, why] = largestFor(request, aim);
  const impossible = impossibility({ ...aim, maxDiameter: largest }, lambda, why);
  if (impossible && (freeForm || largest > WIDEST.hopeless * lambda)) throw aimMissed('aim.maxDiameter', impossible);

  if (freeForm) {
    const { grid, parts } = await (await import('./free-form/search.ts')).searchFreeForm(design, aim, host, request);
    return { ...designed(request.design, { verdict: await verdictOn(parts, host, onProgress), others: [] }), grid };
  }
  const { searchFormula } = await import('./formula/search.ts');
  const cells = kept.cell ? [design.cell.type] : cellsFor(design);
  const horned = kept.feed || impossible ? undefined : withHorn(design);
  const search = { aim, cells, largest, onProgress };
  let found = await searchFormula({ ...search, design, lastResort: !horned && !impossible }, host);
  if (horned && !found.verdict.metByAll) {
    const other = await searchFormula({ ...search, design: horned, lastResort: true }, host).catch(asRefusal);
    if ('verdict' in other && isBetter(other.verdict, found.verdict)) {
      found = other;
      other.verdict.warnings.push(hornWarning(design));
    }
  }
  const result = designed(request.design, found);
  if (result.aim.met) return result;
  const advice =
    'Relax the aim, allow a larger lens, use a finer printer or a material with less loss, or search for a free-form lens.';
  throw aimMissed(
    'aim',
    impossible
      ? `${impossible} ${describeNearest(result)}`
      : `No formula lens was found that meets the aim. ${describeNearest(result)} ${advice}`,
  );
}
