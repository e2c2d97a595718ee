// How a lens stands against an aim, and the rule by which one lens is better than another. docs/design.md states the rule.

import { type AimCheck, checkAim, MODEL_ERROR } from '../../../beam/aim.ts';
import type { Lobes } from '../../../beam/beam.ts';
import { decibels, mainLobe } from '../../../beam/figures.ts';
import { goalOf, tolerantErrorsOf } from '../../../beam/goal.ts';
import type { Found } from '../../../beam/tuning/descend.ts';
import { clamp } from '../../../core/geometry.ts';
import { dot } from '../../../core/numeric.ts';
import { wavelength } from '../../../core/units.ts';
import { type Aim, leastGain } from '../../../design/aim.ts';
import type { Harm, Trial } from './trial.ts';

/** What is known of a trial, beyond its beam by the BPM. */
export interface Knowledge {
  band: Harm;
  errors: Harm;
  /** From that beam to the one that `build` will judge, and then to the BPM's, if that is another. */
  corrections: ((beam: Lobes) => Lobes)[];
  /** Whether `build` judges it by FDTD. */
  checkable: boolean;
  /** What is kept in hand: dB, dB and a share; and in dB beyond the errors of printing. */
  margin: typeof MODEL_ERROR & { spare: number };
  /** In mm: the most that its diameter may be. */
  largest: number;
  /** The mass of the tabs and the mount, over the square of the diameter. */
  mountMass: number;
  /** The codes of the warnings that the mount and the meshes got. */
  flaws: string[];
}

/** Each is a little less than the one before, so that a lens which comes out about as expected is kept. */
export const MARGINS = {
  /** A lens that only the BPM will judge. */
  unchecked: { ...MODEL_ERROR, spare: 0.05 },
  /** One that FDTD will judge: before it has been solved, after a rough solve, and after the build's own. */
  expected: { gain: 0.35, sideLobes: 1, width: 0.04, spare: 0.2 },
  sketched: { gain: 0.2, sideLobes: 0.6, width: 0.025, spare: 0.1 },
  checked: { gain: 0, sideLobes: 0.2, width: 0.02, spare: 0 },
} satisfies Record<string, Knowledge['margin']>;
const NO_MARGIN = { gain: 0, sideLobes: 0, width: 0 };
export const NO_HARM: Harm = {
  gain: 0,
  sideLobes: 0,
  widths: [
    [1, 1],
    [1, 1],
  ],
};

/** Where the aim does not say: the side lobes that a search tries for, and the highest of a usable beam. */
const SIDE_LOBES = { usual: -14, highest: -8 };
/** Where it sets no gain: the least gain times the two widths, in degrees, of a usable beam. A good one has over 20,000. */
const GAIN_TIMES_WIDTHS = 11_000;
/** Where the aim does not say: the share of its mass that a lens may add for a dB more gain, for a dB off high side lobes, and for meeting the aim with errors. */
const WORTH = { gain: 0.4, sideLobes: 0.15, robust: Math.log(1.2) };
/** The gain, in dB, that ten times the mass buys in a lens of one shape. It grows a little more slowly than the area. */
const GAIN_PER_DECADE = 6;
/** In grams for each cubic mm of the diameter's cube: less than any lens weighs. */
const LIGHTEST = 2e-5;

export interface Standing extends Found {
  trial: Trial;
  /** As `build` is expected to judge it. */
  beam: Lobes;
  checks: AimCheck[];
  met: boolean;
  /** With the margins too. */
  sure: boolean;
  /** Under the errors of printing too, and by each of `build`'s beams. */
  robust: boolean;
  /** Whether its beam is usable, in what the aim does not set. */
  sound: boolean;
  flaws: string[];
  /** In grams, with the mount. */
  mass: number;
  /** In dBi: the least over the aim's band, and that under the errors of printing too. */
  gain: number;
  worstGain: number;
  /** How far it is from the aim: a dB, or a tenth of a width or a size, counts 1. */
  miss: number;
  /** The same with the margins. */
  risk: number;
  /** The factor on the diameter that would just meet the aim, robustly. */
  scale: number;
}

/** In dB: how far a Gaussian beam's level falls past its half-power point, for each share of that angle. */
const LEVEL_PER_WIDTH = 6;

/** A beam as some harm leaves it, with its widths at the end `way` of their range. */
function harmed(beam: Lobes, harms: Harm[], { gain, sideLobes, width }: typeof MODEL_ERROR, way: number): Lobes {
  const total = (key: 'gain' | 'sideLobes'): number => harms.reduce((sum, harm) => sum + harm[key], 0);
  // The margin is kept in level, so that it is wider for a half-power point that lies on a shoulder of the pattern.
  const widthOf = (plane: number): number => {
    const { angleDeg, xzDbi, yzDbi } = beam.cuts;
    const own = mainLobe(angleDeg, plane === 0 ? xzDbi : yzDbi, (2 * way - 1) * LEVEL_PER_WIDTH * width).width;
    return harms.reduce((all, { widths }) => all * widths[plane][way], own);
  };
  return {
    ...beam,
    gainDbi: beam.gainDbi - total('gain') - gain,
    sideLobeDb: beam.sideLobeDb === null ? null : beam.sideLobeDb + total('sideLobes') + sideLobes,
    beamwidthXzDeg: widthOf(0),
    beamwidthYzDeg: widthOf(1),
  };
}

const missOf = (checks: readonly AimCheck[]): number =>
  Math.hypot(
    ...checks.map(({ name, wanted, found, met }) =>
      met ? 0 : Math.abs((found ?? 0) - wanted) / (/^(beamwidth|max)/.test(name) ? 0.1 * wanted : 1),
    ),
  );

/** In dB: the gain kept in hand. It covers the errors of printing too, unless that would cost too much mass. */
function gainInHand({ band, errors, margin }: Knowledge): number {
  const forErrors = errors.gain + margin.spare - margin.gain;
  const worthIt = forErrors > 0 && forErrors < (GAIN_PER_DECADE * WORTH.robust) / Math.LN10;
  return band.gain + margin.gain + (worthIt ? forErrors : 0);
}

/** A beam's HPBW over the aim's, in the planes that the diameter sets. The other is widened by the lens's power. */
function widthRatio({ beamwidth }: Aim, beam: Lobes): number {
  if (!beamwidth) return 0;
  const widths = [beam.beamwidthXzDeg, beam.beamwidthYzDeg];
  const ratios = beamwidth.flatMap((wanted, plane) =>
    wanted < 1.1 * Math.min(...beamwidth) ? widths[plane] / wanted : [],
  );
  return Math.sqrt(ratios[0] * ratios[ratios.length - 1]);
}

/** The errors whose sum of squares a lens's settings are chosen to lessen. */
function residualsOf({ envelope, design }: Trial, aim: Aim, known: Knowledge, beams: Lobes[], mass: number): number[] {
  const { band, errors, margin } = known;
  const [lambda, wider] = [wavelength(design.frequency), widthRatio(aim, beams[0])];
  // A free diameter will settle the gain or the HPBW, whichever is asked for. The other settings then seek only the
  // beam's shape, and the most gain for the mass.
  const free =
    aim.gain !== 'max' &&
    (leastGain(aim) === undefined || !aim.beamwidth) &&
    envelope.diameter * Math.max(1, wider) < 0.98 * known.largest;
  const beamwidth = aim.beamwidth?.map((wanted) => wanted * clamp(wider, 0.8, 1.25)) as Aim['beamwidth'];
  const goal = goalOf(free ? { ...aim, gain: undefined, beamwidth } : aim, {
    gain: gainInHand(known),
    sideLobes: aim.sideLobes === undefined ? 0 : band.sideLobes + Math.max(margin.sideLobes, errors.sideLobes),
    usualSideLobes: SIDE_LOBES.usual,
  });
  const ceiling = 1 + 20 * Math.log10((Math.PI * envelope.diameter) / lambda);
  const perDecade = aim.beamwidth ? GAIN_PER_DECADE / 2 : GAIN_PER_DECADE;
  const weight = free ? perDecade * Math.log10(mass / (LIGHTEST * envelope.diameter ** 3)) : 0;
  return [
    ...beams.flatMap((each, at) =>
      [
        ...tolerantErrorsOf(goal, each),
        // More gain is always worth something.
        Math.sqrt(Math.max(0, ceiling + weight - each.gainDbi) / (aim.beamwidth ? 0.4 : 0.125)),
      ].map((error) => error / (at === 0 ? 1 : 3)),
    ),
    // A long antenna is clumsy, and its mount is slow to print.
    envelope.depth / envelope.diameter / 1.5,
    (12 * Math.max(0, envelope.depth - (aim.maxDepth ?? Infinity))) / lambda,
  ];
}

/** `checks` are made with the margins. */
function scaleOf(aim: Aim, known: Knowledge, [beam, ...others]: Lobes[], checks: AimCheck[]): number {
  const gain = leastGain(aim) ?? -Infinity;
  const short = Math.max(
    gain + gainInHand(known) - beam.gainDbi,
    ...others.map((other) => gain + known.band.gain - other.gainDbi),
  );
  const scales = [
    10 ** ((short + 0.03) / (3 * GAIN_PER_DECADE)),
    widthRatio(aim, beam) / 1.01,
    // A wider lens can be lit with more taper.
    checks.some(({ name, met }) => name === 'sideLobes' && !met) ? 1.08 : 0,
  ];
  return clamp(Math.max(...scales), 0.6, 1.6);
}

const isSound = (aim: Aim, { sideLobeDb, gainDbi, beamwidthXzDeg, beamwidthYzDeg }: Lobes): boolean =>
  (aim.sideLobes !== undefined || (sideLobeDb ?? -Infinity) <= SIDE_LOBES.highest) &&
  (aim.gain !== undefined || gainDbi >= decibels(GAIN_TIMES_WIDTHS / beamwidthXzDeg / beamwidthYzDeg));

export function standingOf(trial: Trial, aim: Aim, known: Knowledge): Standing {
  const { band, errors, margin } = known;
  const beams = known.corrections.map((correct) => correct(trial.beam));
  const [beam, ...others] = beams;
  const judge = (each: Lobes, harms: Harm[], kept: typeof MODEL_ERROR, way: number): AimCheck[] =>
    checkAim({ ...aim, band: undefined }, harmed(each, harms, kept, way), trial.envelope);
  const holds = (each: Lobes, harms: Harm[], kept = NO_MARGIN): boolean =>
    [0, 1].every((way) => judge(each, harms, kept, way).every(({ met }) => met));
  const checks = judge(beam, [band], NO_MARGIN, 0);
  const wary = [0, 1].map((way) => judge(beam, [band], margin, way));
  const risk = Math.max(...wary.map(missOf));
  const mass = trial.mass + known.mountMass * trial.diameter ** 2;
  const residuals = residualsOf(trial, aim, known, beams, mass);
  return {
    trial,
    values: trial.values,
    errors: residuals,
    cost: dot(residuals, residuals),
    beam,
    checks,
    met: checks.every(({ met }) => met),
    sure: risk === 0,
    robust:
      risk === 0 &&
      holds(beam, [band, errors], { ...NO_MARGIN, gain: margin.spare }) &&
      others.every((other) => holds(other, [band])),
    sound: isSound(aim, beam),
    flaws: [...new Set([...trial.flaws, ...known.flaws])],
    mass,
    gain: beam.gainDbi - band.gain,
    worstGain: beam.gainDbi - band.gain - errors.gain,
    miss: missOf(checks),
    risk,
    scale: scaleOf(aim, known, beams, wary[0]),
  };
}

/** Negative if the first is better. `favour` is the share of its mass, or the dB, by which it may be worse and still win. */
export function compare(aim: Aim, a: Standing, b: Standing, favour = 0): number {
  const [first, second] = [a, b].map(({ met, flaws, risk, robust, sound, mass, gain, miss, beam, trial }) => {
    if (!met) return [1, miss + flaws.length];
    const weight = Math.log(mass) + 0.1 * Math.log(trial.envelope.diameter);
    if (aim.gain === 'max') return [0, flaws.length, risk, 0.2 * weight - gain];
    const lobes = aim.sideLobes === undefined ? Math.max(0, (beam.sideLobeDb ?? -Infinity) - SIDE_LOBES.usual) : 0;
    const worth =
      (aim.gain === undefined ? WORTH.gain * gain : 0) - WORTH.sideLobes * lobes + WORTH.robust * Number(robust);
    return [0, flaws.length, Number(!sound), risk, weight - worth];
  });
  first[first.length - 1] -= favour;
  return first.map((part, at) => part - second[at]).find((difference) => difference !== 0) ?? 0;
}
