// Why no lens meets an aim, and what change would succeed.

import { describeMisses, MODEL_ERROR } from '../../../beam/aim.ts';
import { aimMissed, asRefusal, type LenswrightError, listSettings } from '../../../core/errors.ts';
import type { Host } from '../../../core/host.ts';
import { sigFigs, significant } from '../../../core/units.ts';
import type { Overrides } from '../../../design/overrides.ts';
import type { Kind } from './kinds.ts';
import { MARGINS } from './standing.ts';
import { type Entry, type FormulaSearch, survey } from './survey.ts';

/** The largest diameter that may be had, and the setting that limits it, if one does. */
export interface SizeLimit {
  diameter: number;
  path?: 'aim.maxDiameter' | 'process.buildVolume';
  /** Leads up to the diameter, in a sentence. */
  words: string;
}

type Constraint = 'maxDiameter' | 'maxDepth' | 'sideLobes' | 'band';

/** The aim that the nearest lens does meet, with its margins. */
function lowered({ standing: { trial, checks, beam }, candidate }: Entry): Overrides {
  const margin = MARGINS[candidate.evidence.of(trial).checkable ? 'expected' : 'unchecked'];
  const set: Overrides = {};
  for (const { name, found } of checks.filter(({ met }) => !met)) {
    const value = found ?? 0;
    if (name === 'gain') set['aim.gain'] = Math.floor(10 * (value - margin.gain)) / 10;
    else if (name === 'sideLobes') set['aim.sideLobes'] = Math.min(-1, Math.ceil(value + margin.sideLobes));
    else if (name === 'maxDepth' || name === 'maxDiameter') set[`aim.${name}`] = Math.ceil(value);
    else
      set['aim.beamwidth'] = [beam.beamwidthXzDeg, beam.beamwidthYzDeg].map((width) => significant(width, 3)).join('x');
  }
  return set;
}

/** Lifts each constraint in turn, and searches again among the nearest kinds. */
async function liftedConstraints(
  search: FormulaSearch,
  nearest: readonly Entry[],
  limit: SizeLimit,
  reach: number,
  host: Host,
): Promise<Overrides[]> {
  const { design } = search;
  const { aim = {}, frequency } = design;
  const kinds = nearest
    .filter(({ standing }) => standing.flaws.length === 0)
    .slice(0, 2)
    .map(({ candidate }) => candidate.kind);
  const among = ({ type, cell, matched, zoned }: Kind): boolean =>
    (type === 'plano-convex' && kinds.length < 2) ||
    kinds.some((kind) => kind.type === type && kind.cell === cell && kind.matched === matched && kind.zoned === zoned);
  const lifting = async (without: Constraint[]): Promise<Overrides[]> => {
    const wider = without.includes('maxDiameter');
    const looser = Object.fromEntries(Object.entries(aim).filter(([key]) => !without.includes(key as Constraint)));
    const found = await survey(
      { ...search, design: { ...design, aim: looser }, largest: wider ? reach : search.largest },
      host,
      among,
    ).catch(asRefusal);
    const best = Array.isArray(found) ? found.find(({ standing }) => standing.sure)?.standing : undefined;
    if (!best) return [];
    const { diameter, depth } = best.trial.envelope;
    // The BPM may have met the aim within the limits too, and FDTD have shown otherwise. Then they are not the cause.
    const missed = (...names: string[]): boolean =>
      nearest[0].standing.checks.some(({ name, met }) => !met && names.includes(name));
    const binding = {
      maxDiameter: diameter > limit.diameter,
      maxDepth: depth > (aim.maxDepth ?? Infinity),
      sideLobes: missed('sideLobes'),
      band: missed('gain', 'sideLobes'),
    };
    if (!without.some((key) => binding[key])) return [];
    const size = Math.ceil(Math.max(diameter, limit.diameter));
    const room =
      limit.path === 'process.buildVolume'
        ? { 'process.buildVolume': design.process.buildVolume?.map((side) => Math.max(side, size)) }
        : { 'aim.maxDiameter': size };
    return [
      {
        ...(wider && room),
        ...(without.includes('maxDepth') && { 'aim.maxDepth': Math.ceil(depth) }),
        ...(without.includes('sideLobes') && {
          'aim.sideLobes': Math.min(-1, Math.ceil((best.beam.sideLobeDb ?? -40) + 2 * MODEL_ERROR.sideLobes)),
        }),
        ...(without.includes('band') && { 'aim.band': `${frequency}-${frequency}` }),
      },
    ];
  };
  const constraints = [
    ...(limit.path ? ['maxDiameter' as const] : []),
    ...(['maxDepth', 'sideLobes', 'band'] as const).filter((key) => aim[key] !== undefined),
  ];
  const fixes: Overrides[] = [];
  for (const key of constraints) if (fixes.length < 2) fixes.push(...(await lifting([key])));
  return fixes.length === 0 && limit.path && aim.maxDepth !== undefined ? lifting(['maxDiameter', 'maxDepth']) : fixes;
}

/** `entries` start with the nearest lens. `impossible` says why no aperture of that size could do it, if none could. */
export async function refusalOf(
  search: FormulaSearch,
  entries: readonly Entry[],
  limit: SizeLimit,
  reach: number,
  host: Host,
  impossible?: string,
): Promise<LenswrightError> {
  const [{ standing }] = entries;
  const { trial, beam, checks } = standing;
  const fixes = (await liftedConstraints(search, entries, limit, reach, host)).map((set) => ({ set }));
  const less = { set: lowered(entries[0]) };
  const [path] = Object.keys((fixes[0] ?? less).set);
  const widths = `${beam.beamwidthXzDeg.toFixed(1)}° × ${beam.beamwidthYzDeg.toFixed(1)}°`;
  const body = trial.design.cell.type === 'solid' ? '' : ` in ${trial.design.cell.type} cells`;
  const sentences = [
    impossible ?? 'No formula lens was found that meets the aim.',
    `The nearest is a ${trial.design.lens.type} lens of ${sigFigs(trial.envelope.diameter)} mm${body}, with ${beam.gainDbi.toFixed(1)} dBi and an HPBW of ${widths}. It misses the aim: ${describeMisses(checks)}.`,
    fixes.length > 0
      ? `The limiting setting is ${path}. The aim can be met with ${listSettings(fixes)}.`
      : `No single setting limits it, up to a diameter of ${sigFigs(reach)} mm: a material with less loss, another feed or a free-form lens may do better.`,
    `The nearest lens would meet an aim of ${listSettings([less])}, and you can take it as it is.`,
  ];
  return aimMissed(path, sentences.join(' ')).offering(...fixes, less, { options: { pick: 1 } });
}
