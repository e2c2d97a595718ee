// What a search wants of a beam, and what each miss costs. Tuning, the formula search and the free-form search all steer by it.

import { monotoneCubic } from '../core/numeric.ts';
import type { Aim } from '../design/aim.ts';
import type { Cuts, Lobes } from './beam.ts';
import { mainLobe } from './figures.ts';

/** A wanted value, and the error in it that costs 1. */
type Target = [value: number, error: number];

const PLANES = ['xzDbi', 'yzDbi'] as const;

export interface Goal {
  /** The least, in dBi, and the figure that must reach it. */
  gain?: Target;
  gainOf: 'gainDbi' | 'directivityDbi';
  /** The highest, in dB. */
  sideLobes: Target;
  /** In each plane, the half-power width. Its error is a share. */
  widths: (Target | undefined)[];
  /** In each plane, points of the main lobe as field strength against the axis. A level under one counts `inside` times as much. */
  outline: { angle: number; level: Target }[][];
  inside: number;
}

/** In dB: what a search keeps in hand for the error of its model, and the side lobes that it accepts where the aim names none. */
export interface Margin {
  gain: number;
  sideLobes: number;
  usualSideLobes: number;
}

/** An error of the outline that costs 1. It is about 3% of a pencil beam's width. */
const OUTLINE_ERROR = 0.02;

/**
 * In a tolerant search, the lobe's width may be off by this share at no cost, at levels this many dB either side of half
 * power. That leaves a Gaussian beam's HPBW 4%, and keeps a fan's half-power point off a shoulder.
 */
const [FREE_WIDTH, LEVEL_ERROR] = [0.08, 0.25];

export function goalOf({ gain, sideLobes, beamwidth }: Aim, margin: Margin): Goal {
  return {
    gain: typeof gain !== 'number' ? undefined : [gain + margin.gain, 0.25],
    gainOf: 'gainDbi',
    sideLobes: [(sideLobes ?? margin.usualSideLobes) - margin.sideLobes, sideLobes === undefined ? 3 : 0.5],
    widths: (beamwidth ?? []).map((width) => [width, 0.05]),
    outline: (beamwidth ?? []).map((width) => [{ angle: width / 2, level: [Math.SQRT1_2, OUTLINE_ERROR] }]),
    inside: 1,
  };
}

/** The main lobe is taken to end at this level, in dB, if it has not met a minimum. */
const LOBE_FLOOR = -10;

/**
 * To be like another beam. The whole outline is compared, because a fan's half-power point lies on a shoulder, where a
 * lens can meet it with the rest of its lobe too narrow. A pencil beam is meant to be narrow, so that counts little.
 */
export function goalLike({ cuts, directivityDbi, sideLobeDb, beamwidthYzDeg }: Lobes, fan: boolean): Goal {
  const axis = cuts.angleDeg.indexOf(0);
  const outline = PLANES.map((plane) => {
    const levels = cuts[plane].slice(axis).map((level) => level - cuts[plane][axis]);
    const lobe = levels.slice(
      0,
      levels.findIndex((level, at) => level < LOBE_FLOOR || (level < -3 && level < levels[at + 1])),
    );
    const error = OUTLINE_ERROR * Math.sqrt(lobe.length);
    return lobe.map((level, at) => ({ angle: cuts.angleDeg[axis + at], level: [10 ** (level / 20), error] as Target }));
  });
  return {
    // No change of shape wins back what the material absorbs.
    gain: [directivityDbi, 0.3],
    gainOf: 'directivityDbi',
    sideLobes: [sideLobeDb ?? -20, 1],
    widths: [undefined, fan ? [beamwidthYzDeg, 0.1] : undefined],
    outline,
    inside: fan ? 1 : 0.25,
  };
}

/** A cut's field strength against the axis's, at any angle. */
export function outlineOf(cuts: Cuts, plane: number): (angle: number) => number {
  const levels = cuts[PLANES[plane]];
  const axis = levels[cuts.angleDeg.indexOf(0)];
  return monotoneCubic(
    cuts.angleDeg,
    levels.map((level) => 10 ** ((level - axis) / 20)),
  );
}

/** All are 0 for a beam that meets the goal. More gain and lower side lobes are no error. */
export function errorsOf({ gain, gainOf, sideLobes, widths, outline, inside }: Goal, beam: Lobes): number[] {
  const found = [beam.beamwidthXzDeg, beam.beamwidthYzDeg];
  return [
    ...outline.flatMap((points, plane) => {
      const levelAt = outlineOf(beam.cuts, plane);
      return points
        .map(({ angle, level: [level, error] }) => (levelAt(angle) - level) / error)
        .map((error) => (error > 0 ? error : inside * error));
    }),
    // A width leaps when a side lobe joins the main one, so its error levels off.
    ...widths.map((width, plane) => (width ? 3 * Math.tanh(Math.log(found[plane] / width[0]) / width[1] / 3) : 0)),
    gain ? Math.max(0, gain[0] - beam[gainOf]) / gain[1] : 0,
    Math.max(0, (beam.sideLobeDb ?? -100) - sideLobes[0]) / sideLobes[1],
  ];
}

/** The same for a lens of a few settings, to which an HPBW anywhere well inside its tolerance is not worth a side lobe. */
export function tolerantErrorsOf(goal: Goal, beam: Lobes): number[] {
  const outline = goal.outline.map((points) =>
    points.map(({ angle, level: [level, error] }) => ({ angle, level: [level, 2.5 * error] as Target })),
  );
  const strays = goal.widths.flatMap((width, plane) =>
    [-LEVEL_ERROR, LEVEL_ERROR].map((deeper) => {
      const found = mainLobe(beam.cuts.angleDeg, beam.cuts[PLANES[plane]], deeper).width;
      const off = width ? Math.abs(Math.log(found / width[0])) : 0;
      return 8 * Math.tanh(Math.max(0, off - FREE_WIDTH) / 0.2);
    }),
  );
  return [...errorsOf({ ...goal, widths: [], outline }, beam), ...strays];
}
