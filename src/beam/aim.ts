// Whether a beam meets an aim.

import type { Vec2 } from '../core/geometry.ts';
import { dot, monotoneCubic } from '../core/numeric.ts';
import { inSentence, sigFigs } from '../core/units.ts';
import type { Aim } from '../design/aim.ts';
import { leastGain } from '../design/aim.ts';
import type { Cuts, Lobes } from './beam.ts';
import type { FeedPattern } from './feeds/pattern.ts';
import { cutsThrough, decibels, hundredths, mainLobe } from './figures.ts';
import { type EPlane, type PrincipalPlane, planeLabel } from './planes.ts';

export interface AimCheck {
  /** The aim's key. A beamwidth has a check for each plane: `beamwidthXz` and `beamwidthYz`. */
  name:
    | 'gain'
    | 'beamwidthXz'
    | 'beamwidthYz'
    | 'sideLobes'
    | 'maxDiameter'
    | 'maxDepth'
    | 'tilt'
    | 'flatTop'
    | 'pattern';
  /** `found` is null for a beam with no side lobe, and where no beam was computed. */
  wanted: number;
  found: number | null;
  met: boolean;
}

export interface AimReport {
  met: boolean;
  /** The beam that was judged: the best that the build has. */
  beam: 'assembled' | 'built' | null;
  checks: AimCheck[];
  /** Where only the beam-propagation model has judged the gain: by how many dB it is met, to hold against that model's error. */
  marginDb?: number;
}

/** How far the beam-propagation model may flatter an antenna as assembled: dB, dB and a share. docs/validation.md has the measurements. */
export const MODEL_ERROR = { gain: 1, sideLobes: 2, width: 0.03 };

/** What a verdict by that model alone is worth, or nothing if the full-wave solver gave it. */
export function describeMargin({ marginDb, met }: AimReport): string | undefined {
  if (marginDb === undefined || !met) return undefined;
  return `This verdict rests on the beam-propagation method (BPM) alone, which may overestimate the gain by ${MODEL_ERROR.gain} dB. The gain has a margin of ${marginDb.toFixed(1)} dB.`;
}

export type JudgedBeam = Lobes & { band?: { frequency: number; gainDbi: number; sideLobeDb?: number | null }[] };

/** The least gain and the highest side lobe over the aim's band, or else at the working frequency. */
export function worstInBand(
  { band }: Aim,
  { gainDbi, sideLobeDb, band: points = [] }: JudgedBeam,
): Pick<Lobes, 'gainDbi' | 'sideLobeDb'> {
  if (!band || points.length === 0) return { gainDbi, sideLobeDb };
  // Where the guide carries nothing, or the model could not be run, there is no gain to count on.
  const covered = points[0].frequency <= band[0] && points[points.length - 1].frequency >= band[1];
  const frequencies = points.map(({ frequency }) => frequency);
  const over = (values: number[]): number[] => {
    const valueAt = points.length > 1 ? monotoneCubic(frequencies, values) : () => values[0];
    return [...band, ...frequencies.filter((at) => at > band[0] && at < band[1])].map(valueAt);
  };
  const lobes = Math.max(sideLobeDb ?? -100, ...over(points.map((point) => point.sideLobeDb ?? -100)));
  return {
    gainDbi: covered ? Math.min(...over(points.map((point) => point.gainDbi))) : 0,
    sideLobeDb: lobes > -100 ? lobes : null,
  };
}

/** A width may be off by this share. */
export const WIDTH_TOLERANCE = 0.1;
/** In dB: from top to bottom over the middle of a flat top, and RMS against a wanted pattern down to a tenth of its power. */
const RIPPLE = 1.5;
const PATTERN_ERROR = 1.5;
const FLAT_MIDDLE = 0.6;

/** The lens's width across the axis, and the distance from the feed's mouth to its far face. */
export interface Envelope {
  diameter: number;
  depth: number;
}

const planes = ({ xzDbi, yzDbi }: Cuts): number[][] => [xzDbi, yzDbi];

/** The level, against that where the cuts cross, which a wanted pattern has on them. */
export function wantedCuts(pattern: FeedPattern, angleDeg: number[], towards?: Vec2): Cuts {
  const field = new Float64Array(2);
  const [xzDbi, yzDbi] = cutsThrough(angleDeg, towards).map(({ us, vs }) => {
    const levels = us.flatMap((u) =>
      vs.map((v) => {
        pattern.field(u, v, field);
        return decibels(field[0] ** 2 + field[1] ** 2);
      }),
    );
    return levels.map((level) => level - levels[angleDeg.indexOf(0)]);
  });
  return { angleDeg, xzDbi, yzDbi };
}

function patternError(cuts: Cuts, wanted: Cuts): number {
  const errors = planes(cuts).flatMap((levels, plane) => {
    const own = planes(wanted)[plane];
    return levels.flatMap((level, at) => (own[at] > Math.max(...own) - 10 ? level - own[at] : []));
  });
  const mean = errors.reduce((sum, error) => sum + error, 0) / errors.length;
  return Math.sqrt(Math.max(0, dot(errors, errors) / errors.length - mean * mean));
}

/** The angle from where the cuts cross to the middle of the main lobe. */
function pointingError(cuts: Cuts): number {
  return Math.hypot(...planes(cuts).map((levels) => mainLobe(cuts.angleDeg, levels).middle));
}

function ripple(cuts: Cuts, widths: Vec2): number {
  const spans = planes(cuts).map((levels, plane) => {
    const middle = levels.filter((_, at) => Math.abs(cuts.angleDeg[at]) <= (FLAT_MIDDLE * widths[plane]) / 2);
    return Math.max(...middle) - Math.min(...middle);
  });
  // Only the wider plane of a fan can be flat.
  return Math.max(...spans.filter((_, plane) => widths[plane] >= widths[1 - plane]));
}

/** `wanted` is the aim's pattern, if it has one. */
export function checkAim(aim: Aim, beam: JudgedBeam | undefined, envelope: Envelope, wanted?: Cuts): AimCheck[] {
  const checks: AimCheck[] = [];
  const add = (
    name: AimCheck['name'],
    asked: number | undefined,
    found: number | undefined,
    meets: (found: number, asked: number) => boolean,
  ): void => {
    if (asked !== undefined)
      checks.push({
        name,
        wanted: asked,
        found: found === undefined ? null : hundredths(found),
        met: found !== undefined && meets(hundredths(found), asked),
      });
  };
  const near = (found: number, asked: number): boolean => Math.abs(found / asked - 1) <= WIDTH_TOLERANCE;
  const atMost = (found: number, asked: number): boolean => found <= asked;
  const widths: Vec2 | undefined = beam && [beam.beamwidthXzDeg, beam.beamwidthYzDeg];
  const worst = beam && worstInBand(aim, beam);
  add('gain', leastGain(aim), worst?.gainDbi, (found, asked) => found >= asked);
  add('beamwidthXz', aim.beamwidth?.[0], widths?.[0], near);
  add('beamwidthYz', aim.beamwidth?.[1], widths?.[1], near);
  if (aim.sideLobes !== undefined && worst?.sideLobeDb === null)
    checks.push({ name: 'sideLobes', wanted: aim.sideLobes, found: null, met: true });
  else add('sideLobes', aim.sideLobes, worst?.sideLobeDb ?? undefined, atMost);
  if (aim.tilt)
    add('tilt', hundredths(WIDTH_TOLERANCE * Math.min(...(widths ?? [0]))), beam && pointingError(beam.cuts), atMost);
  if (aim.flatTop) add('flatTop', RIPPLE, beam && widths && ripple(beam.cuts, aim.beamwidth ?? widths), atMost);
  if (aim.file !== undefined) add('pattern', PATTERN_ERROR, beam && wanted && patternError(beam.cuts, wanted), atMost);
  add('maxDiameter', aim.maxDiameter, envelope.diameter, atMost);
  add('maxDepth', aim.maxDepth, envelope.depth, atMost);
  return checks;
}

const WORDS: Record<AimCheck['name'], [label: string, wanted: string, unit: string, plane?: PrincipalPlane]> = {
  gain: ['Gain', 'at least ', ' dBi'],
  beamwidthXz: ['HPBW', '', '°', 'xz'],
  beamwidthYz: ['HPBW', '', '°', 'yz'],
  sideLobes: ['Side-lobe level', 'at most ', ' dB'],
  tilt: ['Pointing error', 'at most ', '°'],
  flatTop: ['Flat-top ripple', 'at most ', ' dB'],
  pattern: ['Pattern error (RMS)', 'at most ', ' dB'],
  maxDiameter: ['Diameter', 'at most ', ' mm'],
  maxDepth: ['Depth', 'at most ', ' mm'],
};

/** Its label, what was wanted, what was found, and the verdict. */
export function describeCheck({ name, wanted, found, met }: AimCheck, ePlane?: EPlane): string[] {
  const [label, bound, unit, plane] = WORDS[name];
  const within = bound === '' ? ` ± ${100 * WIDTH_TOLERANCE}%` : '';
  return [
    plane ? `${label} (${planeLabel(plane, ePlane)})` : label,
    `${bound}${wanted}${unit}${within}`,
    found === null ? (met ? 'none' : 'not computed') : `${sigFigs(found, 4)}${unit}`,
    met ? 'met' : 'MISSED',
  ];
}

export function describeMisses(checks: readonly AimCheck[], ePlane?: EPlane): string {
  const missed = checks.filter(({ met }) => !met).map((check) => describeCheck(check, ePlane));
  return missed
    .map(([label, wanted, found]) => `the ${inSentence(label)} is ${found}, where the aim is ${wanted}`)
    .join('; ');
}
