// Reads the figures of a beam from its cuts, in the same way for both solvers.

import { clamp, type Vec2 } from '../core/geometry.ts';
import { decimals, significant } from '../core/units.ts';
import type { BeamFigures, Cuts, Directions } from './beam.ts';

/** Nothing under −100 dB means anything, and JSON has no −∞. */
export const decibels = (ratio: number): number => 10 * Math.log10(Math.max(ratio, 1e-10));

/** To a hundredth, which is finer than either solver can tell. Never −0. */
export const hundredths = (value: number): number => decimals(value, 2);

const HALF_POWER = decibels(2);

/** A dip shallower than this, in dB, is a shoulder of the main lobe and not a gap before a side lobe. */
const LEAST_DIP = 0.1;

/** `count` steps from 0 to 90°, which start at `first` if that is finer than even steps, and then widen. */
function anglesFromAxis(count: number, first: number): number[] {
  const even = Math.min(1, (first * count) / 90);
  return Array.from({ length: count + 1 }, (_, at) => {
    const t = at / count;
    return significant(90 * (even * t + (1 - even) * t ** 4), 6);
  });
}

/** The angles of a cut, fine enough for an aperture this many wavelengths across. */
export function cutAngles(wavelengths: number): number[] {
  const half = anglesFromAxis(120, 4 / wavelengths);
  return [
    ...half
      .slice(1)
      .map((angle) => -angle)
      .reverse(),
    ...half,
  ];
}

/** The angles of the forward half of a 3D pattern. */
export const patternThetas = (wavelengths: number): number[] => anglesFromAxis(45, 10 / wavelengths);
export const PATTERN_PHIS = Array.from({ length: 49 }, (_, at) => 7.5 * at);

interface Lobe {
  width: number;
  /** The angle halfway between its half-power points. */
  middle: number;
  sideLobe: number;
}

/** The main lobe is the one with the cut's peak, and runs on to the first minimum past each half-power point. Those are taken `deeper` dB lower. */
export function mainLobe(angles: readonly number[], dbi: readonly number[], deeper = 0): Lobe {
  const peak = Math.max(...dbi);
  const level = peak - HALF_POWER - deeper;
  let sideLobe = -Infinity;
  const [low, high] = [-1, 1].map((way) => {
    let at = dbi.indexOf(peak);
    while (dbi[at + way] >= level) at += way;
    if (dbi[at + way] === undefined) return angles[at];
    // Amplitude is nearly straight at this point of a lobe, where decibels and power both bend.
    const [inside, edge, outside] = [dbi[at], level, dbi[at + way]].map((value) => 10 ** (value / 20));
    const crossing = angles[at] + ((angles[at + way] - angles[at]) * (inside - edge)) / (inside - outside);
    for (let floor = dbi[at]; dbi[at] !== undefined; at += way) {
      floor = Math.min(floor, dbi[at]);
      if (dbi[at] > floor + LEAST_DIP) sideLobe = Math.max(sideLobe, dbi[at] - peak);
    }
    return crossing;
  });
  return { width: high - low, middle: (high + low) / 2, sideLobe };
}

export function cutFigures(cuts: Cuts): Omit<BeamFigures, 'directivityDbi' | 'gainDbi'> {
  const [xz, yz] = [cuts.xzDbi, cuts.yzDbi].map((dbi) => mainLobe(cuts.angleDeg, dbi));
  const sideLobe = Math.max(xz.sideLobe, yz.sideLobe);
  return {
    beamwidthXzDeg: hundredths(xz.width),
    beamwidthYzDeg: hundredths(yz.width),
    sideLobeDb: Number.isFinite(sideLobe) ? hundredths(sideLobe) : null,
  };
}

export function roundCuts({ angleDeg, xzDbi, yzDbi }: Cuts): Cuts {
  return { angleDeg, xzDbi: xzDbi.map(hundredths), yzDbi: yzDbi.map(hundredths) };
}

/** `count` even steps over a band, with the working frequency in the place of any that is close to it. */
export function bandFrequencies([low, high]: [number, number], working: number, count = 6): number[] {
  const step = (high - low) / (count - 1);
  const even = Array.from({ length: count }, (_, at) => significant(low + at * step, 9));
  const kept = even.filter(
    (frequency) => frequency === low || frequency === high || Math.abs(frequency - working) > step / 2,
  );
  return [...new Set([...kept, working])].sort((a, b) => a - b);
}

export const sineOf = (degrees: number): number => Math.sin((clamp(degrees, -90, 90) * Math.PI) / 180);

/** The xz cut and the yz cut through a direction, at angles from it. */
export const cutsThrough = (angles: readonly number[], [xz, yz]: Vec2 = [0, 0]): Directions[] => [
  { us: angles.map((angle) => sineOf(xz + angle)), vs: [sineOf(yz)] },
  { us: [sineOf(xz)], vs: angles.map((angle) => sineOf(yz + angle)) },
];

/** Each direction as θ and φ, in radians. One past the horizon is taken there. */
export const polarAngles = ({ us, vs }: Directions): Vec2[] =>
  us.flatMap((u) => vs.map((v): Vec2 => [Math.asin(Math.min(1, Math.hypot(u, v))), Math.atan2(v, u)]));
