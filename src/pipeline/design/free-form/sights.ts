// A goal as a cost over the whole far field, with its slopes. Levels are field strengths, whose squares are gains.

import type { Cuts, Directions } from '../../../beam/beam.ts';
import type { Mirrors } from '../../../beam/body.ts';
import type { FeedPattern } from '../../../beam/feeds/pattern.ts';
import { cutAngles, sineOf } from '../../../beam/figures.ts';
import { goalOf } from '../../../beam/goal.ts';
import type { Vec2 } from '../../../core/geometry.ts';
import { monotoneCubic, range } from '../../../core/numeric.ts';
import type { Aim } from '../../../design/aim.ts';
import { NARROWEST } from '../limits.ts';

/** One direction, with its level against the beam's own. */
interface Sight {
  /** The level to have, and the error in it that costs 1. */
  wanted?: [level: number, error: number];
  /** The level to stay under, and how many of its neighbours make up one lobe. */
  ceiling?: [level: number, share: number];
  /** On a cut, past the half-power point: the sight before it, from which the level must fall. */
  inner?: number;
  /** On a cut, past the main lobe: the first and the last of the sights that lie within half a lobe of it. */
  near?: Vec2;
}

/** How much one frequency and one state of the print counts. The aim is held at the working frequency, as printed to size. */
export interface Strictness {
  weight: number;
  exact: boolean;
  /** Whether it is in the aim's band, where the gain and the side lobes may not slip. */
  held?: boolean;
}

export interface Sights {
  /** The first is the beam's own. */
  directions: Directions[];
  /** Also returns how it grows with each level. `scatter` is how far other metal would move each, against the beam's own. */
  cost(
    levels: readonly number[],
    strictness: Strictness,
    scatter?: readonly number[],
  ): { cost: number; slopes: Float64Array };
  /** The levels along its two cuts, as gains, to watch a search by. */
  cuts(levels: readonly number[]): Cuts;
}

// Each of these costs 1.
const GAIN_ERROR_DB = 0.1;
const HALF_POWER_ERROR = 0.008;
const OUTLINE_ERROR = 0.02;
/** As a share of the side lobes' level. */
const SIDE_LOBE_ERROR = 0.04;
/** What each further `GAIN_ERROR_DB` costs, where the gain is well short of its aim. */
const SHORTFALL = 10;
/** What a dB more gain is worth, beyond any aim. */
const GAIN_WORTH = 2;
/** In dB: what is kept in hand, for the difference between any model and the last. */
const MARGIN = { gain: 0.2, sideLobes: 1.2, usualSideLobes: -15 };
/** Away from the working frequency, or printed off size: the gain and side lobes may slip by these dB, and a half-power point by this level. */
const SLACK = { gain: 0.65, sideLobes: 4, halfPower: 0.025 };
/** In dB: how far other screws and pins may raise a side lobe over its ceiling, if their echo adds to it in phase. */
const METAL_SLACK = 1.5;

/** In half-widths. A lobe fitted only at its half-power points comes out as a narrow peak on a pedestal. */
const OUTLINE_REACH = 1.6;
/** In half-widths: a little short of the main lobe's end, from where an echo could make a side lobe of its skirt. */
const FIRST_NULL = 2.1;

/** A plane's wanted level, and the most that it may have, at a number of half-widths. `sharpness` is the width over the narrowest. */
function lobeShape(flat: boolean, sharpness: number): { outline(at: number): number; skirt(at: number): number } {
  if (!flat || sharpness < 1.5) {
    return {
      outline: (at) => (at === 0 ? 1 : Math.sin(1.392 * at) / (1.392 * at)),
      skirt: (at) => Math.SQRT1_2 ** (at * at),
    };
  }
  const edge =
    (steepness: number) =>
    (at: number): number =>
      1 / (1 + (Math.SQRT2 - 1) * Math.exp(steepness * sharpness * (at - 1)));
  return { outline: edge(2.6), skirt: edge(1.6) };
}

/** `across` is the lens's diameter in wavelengths. */
export function sightsFor(aim: Aim, across: number, mirrors: Mirrors, pattern?: FeedPattern): Sights {
  const goal = goalOf(aim, MARGIN);
  const centre = aim.tilt ?? [0, 0];
  const halves = [0, 1].map(
    (plane) => (aim.beamwidth?.[plane] ?? (1.1 * NARROWEST) / across / Math.cos((centre[plane] * Math.PI) / 180)) / 2,
  );
  const shapes = halves.map((half) => lobeShape(aim.flatTop === true, (2 * half * across) / NARROWEST));
  const floor = 10 ** (goal.sideLobes[0] / 20);
  const reach = (plane: number, sine: number): number =>
    Math.abs((Math.asin(sine) * 180) / Math.PI - centre[plane]) / halves[plane];
  const [u0, v0] = centre.map(sineOf);
  const field = new Float64Array(2);
  const tabled = (u: number, v: number): number => {
    pattern?.field(u, v, field);
    return Math.hypot(field[0], field[1]);
  };
  const peak = tabled(u0, v0);

  /** `perLobe` is how many sights share a lobe. */
  const sightAt = (u: number, v: number, perLobe: number): Sight => {
    if (u * u + v * v > 0.98) return {};
    const [x, y] = [reach(0, u), reach(1, v)];
    const level = pattern ? tabled(u, v) / peak : shapes[0].outline(x) * shapes[1].outline(y);
    if (pattern && level > floor) return { wanted: [level, 0.5 * OUTLINE_ERROR * Math.sqrt(perLobe * level)] };
    if (pattern) return { ceiling: [floor, perLobe] };
    if (Math.hypot(x, y) > OUTLINE_REACH || level < 0.3)
      return { ceiling: [Math.max(floor, shapes[0].skirt(x) * shapes[1].skirt(y)), perLobe] };
    return aim.beamwidth ? { wanted: [level, (aim.flatTop ? 0.5 : 1) * OUTLINE_ERROR * Math.sqrt(perLobe * 2)] } : {};
  };
  /** Outwards from the beam's direction, on one side. */
  const ray = (from: number, step: number): number[] =>
    range(1, Math.ceil((0.98 - Math.sign(step) * from) / Math.abs(step))).map((at) => from + at * step);
  const sides = (plane: number): number[] => (mirrors[plane] ? [1] : [1, -1]);

  const directions: Directions[] = [{ us: [u0], vs: [v0] }];
  const sights: Sight[] = [{}];
  const halfPowers: number[] = [];
  /** For each plane, each sight on its cut, with its angle from the beam's direction. */
  const onCuts = [0, 1].map(() => [{ angle: 0, at: 0 }]);
  for (const plane of [0, 1]) {
    for (const side of sides(plane)) {
      const sines = [sineOf(centre[plane] + side * halves[plane]), ...ray([u0, v0][plane], side / (4 * across))];
      directions.push(plane === 0 ? { us: sines, vs: [v0] } : { us: [u0], vs: sines });
      // Without a width, the two sides of a tilted beam are still held level with each other.
      if (!pattern && (aim.beamwidth || !mirrors[plane])) halfPowers.push(sights.length);
      sights.push({});
      for (const [step, sine] of sines.slice(1).entries()) {
        const angle = (Math.asin(sine) * 180) / Math.PI - centre[plane];
        for (const way of mirrors[plane] ? [1, -1] : [1])
          onCuts[plane].push({ angle: way * angle, at: sights.length + step });
      }
      const [first, last] = [sights.length, sights.length + sines.length - 2];
      for (const sine of sines.slice(1)) {
        const pastLobe = reach(plane, sine) > FIRST_NULL;
        const near: Vec2 = [Math.max(first, sights.length - 2), Math.min(last, sights.length + 2)];
        const sight = plane === 0 ? sightAt(sine, v0, 2) : sightAt(u0, sine, 2);
        sights.push({
          ...sight,
          ...(pastLobe && { near }),
          ...(!pattern && reach(plane, sine) > 1.2 && { inner: sights.length - 1 }),
        });
      }
    }
  }
  const [us, vs] = [u0, v0].map((from, plane) => sides(plane).flatMap((side) => ray(from, side / (1.5 * across))));
  directions.push({ us, vs });
  sights.push(...us.flatMap((u) => vs.map((v) => sightAt(u, v, 12))));

  return {
    directions,
    cuts(levels) {
      const angleDeg = cutAngles(across);
      const [xzDbi, yzDbi] = onCuts.map((points) => {
        const rising = points.toSorted((a, b) => a.angle - b.angle);
        const levelAt = monotoneCubic(
          rising.map(({ angle }) => angle),
          rising.map(({ at }) => levels[at]),
        );
        return angleDeg.map((angle) => 20 * Math.log10(Math.max(1e-5, levelAt(angle))));
      });
      return { angleDeg, xzDbi, yzDbi };
    },
    cost(levels, { weight, exact, held = exact }, scatter) {
      const slopes = new Float64Array(levels.length);
      const [main, gain] = [levels[0], 20 * Math.log10(levels[0])];
      const short = Math.max(0, (goal.gain?.[0] ?? -Infinity) - (held ? 0 : SLACK.gain) - gain) / GAIN_ERROR_DB;
      // Far from the aim, a square would drown everything else.
      let cost = SHORTFALL * (Math.hypot(1, short) - 1) - GAIN_WORTH * gain;
      slopes[0] = (-(SHORTFALL * short) / Math.hypot(1, short) / GAIN_ERROR_DB - GAIN_WORTH) * (20 / Math.LN10 / main);
      /** Adds the square of an error that grows with the level at `at`, less any at `less`, against the main one. */
      const add = (at: number, excess: number, error: number, less?: number): void => {
        cost += (excess / error) ** 2;
        const slope = (2 * excess) / (error * error * main);
        slopes[at] += slope;
        if (less !== undefined) slopes[less] -= slope;
        slopes[0] -= (slope * (levels[at] - (less === undefined ? 0 : levels[less]))) / main;
      };
      const beyond = (error: number, slack: number): number => Math.sign(error) * Math.max(0, Math.abs(error) - slack);
      const lobeError = SIDE_LOBE_ERROR * floor * (exact ? 1 : 3) * (aim.sideLobes === undefined ? 3 : 1);
      for (const [order, at] of halfPowers.entries()) {
        if (aim.beamwidth)
          add(at, beyond(levels[at] / main - Math.SQRT1_2, exact ? 0 : SLACK.halfPower), HALF_POWER_ERROR);
        else if (order % 2 === 1)
          add(at, (levels[at] - levels[halfPowers[order - 1]]) / main, OUTLINE_ERROR, halfPowers[order - 1]);
      }
      for (const [at, { wanted, ceiling, inner, near }] of sights.entries()) {
        const level = levels[at] / main;
        if (wanted) add(at, level - wanted[0], wanted[1] * (exact ? 1 : 2));
        const over = ceiling ? level - ceiling[0] * (held ? 1 : 10 ** (SLACK.sideLobes / 20)) : 0;
        if (ceiling && over > 0) add(at, over, lobeError * Math.sqrt(ceiling[1]));
        if (ceiling && near && scatter) {
          // Yet another drawing would have the nulls of its echo elsewhere.
          const echo = Math.max(...scatter.slice(near[0], near[1] + 1));
          add(at, Math.max(0, level + echo - floor * 10 ** (METAL_SLACK / 20)), lobeError * Math.sqrt(ceiling[1]));
        }
        // A shoulder that rises again is a side lobe, however low the skirt keeps it.
        const rise = exact && inner !== undefined ? level - levels[inner] / main : 0;
        if (rise > 0 && level > floor && ceiling?.[0] !== floor) {
          if (rise < level - floor) add(at, rise, lobeError, inner);
          else add(at, level - floor, lobeError);
        }
      }
      return { cost: weight * cost, slopes: slopes.map((slope) => weight * slope) };
    },
  };
}
