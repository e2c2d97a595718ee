// A whole beam from the BPM, at the finest sampling that a lens's size allows.

import type { Vec2 } from '../../core/geometry.ts';
import { sigFigs, wavelength } from '../../core/units.ts';
import type { BandPoint, Beam, BeamDetail, BeamFigures, Cuts, Directions, Lobes, Tolerance } from '../beam.ts';
import type { Body } from '../body.ts';
import {
  bandFrequencies,
  cutAngles,
  cutFigures,
  cutsThrough,
  decibels,
  hundredths,
  mainLobe,
  patternThetas,
  roundCuts,
} from '../figures.ts';
import { apertureEfficiency, uniformGain, widthOf } from '../outline.ts';
import type { Scene } from '../scene.ts';
import { type FieldLines, fieldLines, fieldPlanes, patternDirections, patternOf } from './detail.ts';
import type { Budget } from './march.ts';
import { type Antenna, costOf, FINENESS, finestWithin, type Prediction, predictGains } from './predictor.ts';

// Costs, as `costOf` counts them.
/** For the beam itself. */
export const MAIN_COST = 600e3;
/** For each of the runs that find how it changes, over the band or under an error of printing. */
const SIDE_COST = 25e3;
/** Over this even at the roughest, the band has only its edges, and there is no tolerance. */
const MANY_RUNS_COST = 1e6;
/** Over this, the band has only the working frequency. */
const FEW_RUNS_COST = 4e6;
/** Over this there is no prediction. It is about half a minute and 500 MB, or a sphere 130 wavelengths across. */
const MAX_COST = 20e6;

const roughCost = (antenna: Antenna, frequency?: number): number =>
  costOf(antenna, FINENESS[FINENESS.length - 1], frequency);
const wavelengthsAcross = ({ body, frequency }: Antenna): number => widthOf(body) / wavelength(frequency);

/** Why the antenna cannot be predicted, if it cannot. It takes no memory to tell. */
export function tooLarge(antenna: Antenna): string | undefined {
  const cost = roughCost(antenna);
  if (cost <= MAX_COST) return undefined;
  return `The lens is ${sigFigs(wavelengthsAcross(antenna))} wavelengths across, and its beam would take ${sigFigs(cost / 1e6)} million samples to predict, over the limit of ${MAX_COST / 1e6} million.`;
}

export const affordsTolerance = (antenna: Antenna): boolean => roughCost(antenna) <= MANY_RUNS_COST;

/** Directivity less gain. What the lens reflects is still radiated. */
const absorbedDb = ({ absorbed }: Budget): number => -decibels(1 - absorbed);

/** Nearer 1 than this, a share of what meets the lens has no meaning in the model; nor has a reflection under −40 dB. */
const shareOfLens = (part: number, { intercepted }: Budget): number =>
  Math.min(0.999, Math.max(0, part / Math.max(intercepted, 1e-9)));
const reflectionDb = (budget: Budget): number => Math.max(-40, decibels(shareOfLens(budget.reflected, budget)));

function cutsOf({ gains: [xz, yz], budget }: Prediction, angleDeg: number[]): Cuts {
  const [xzDbi, yzDbi] = [xz, yz].map((gains) => gains.map((gain) => gain + absorbedDb(budget)));
  return { angleDeg, xzDbi, yzDbi };
}

function figuresOf(prediction: Prediction, angleDeg: number[]): BeamFigures {
  const gain = prediction.gains[0][angleDeg.indexOf(0)];
  return {
    directivityDbi: hundredths(gain + absorbedDb(prediction.budget)),
    gainDbi: hundredths(gain),
    ...cutFigures(cutsOf(prediction, angleDeg)),
  };
}

type Asked = Pick<Scene, 'profile' | 'band' | 'towards' | 'bandLobes'>;

/** The two cuts alone, and their figures. Lenses of one `width` share their angles. */
export function predictLobes(
  antenna: Antenna,
  fineness = finestWithin(antenna, MAIN_COST),
  width = widthOf(antenna.body),
  towards?: Vec2,
): Lobes {
  const angles = cutAngles(width / wavelength(antenna.frequency));
  const prediction = predictGains(antenna, { fineness, directions: cutsThrough(angles, towards) });
  return { ...figuresOf(prediction, angles), cuts: cutsOf(prediction, angles) };
}

export interface Fan {
  width: number;
  /** Whether the axis has fallen out of the main lobe. */
  split: boolean;
}

/** The beam in the yz plane. */
export function predictFan(antenna: Antenna): Fan {
  const angles = cutAngles(wavelengthsAcross(antenna));
  const [gains] = predictGains(antenna, {
    fineness: finestWithin(antenna, MAIN_COST),
    directions: cutsThrough(angles).slice(1),
  }).gains;
  return { width: mainLobe(angles, gains).width, split: gains[angles.indexOf(0)] < Math.max(...gains) - decibels(2) };
}

function bandPoint({ gains, budget }: Prediction, frequency: number, at: number): BandPoint {
  const gainDbi = gains[0][at];
  return { frequency, directivityDbi: gainDbi + absorbedDb(budget), gainDbi, reflectionDb: reflectionDb(budget) };
}

/** The other frequencies are found on a rougher grid, whose error at the working frequency is taken out of them. */
function overBand(antenna: Antenna, { band, towards, bandLobes }: Asked, working: BandPoint): BandPoint[] {
  const fineness = finestWithin(antenna, SIDE_COST);
  const frequencies = bandFrequencies(band, antenna.frequency, affordsTolerance(antenna) ? undefined : 2).filter(
    (frequency) =>
      frequency === antenna.frequency ||
      (frequency > antenna.feed.cutoff && roughCost(antenna, frequency) <= FEW_RUNS_COST),
  );
  const rough = (frequency: number): BandPoint =>
    bandPoint(
      predictGains(antenna, { fineness, frequency, directions: cutsThrough([0], towards).slice(1) }),
      frequency,
      0,
    );
  const same = frequencies.length === 1 || fineness === finestWithin(antenna, MAIN_COST);
  const base = same ? working : rough(antenna.frequency);
  return frequencies.map((frequency) => {
    const point = frequency === antenna.frequency ? base : rough(frequency);
    const mended = (key: 'directivityDbi' | 'gainDbi'): number => point[key] + working[key] - base[key];
    // Reflections are mended as powers: in decibels, a deep null at the working frequency would shift them all.
    const [here, fine, coarse] = [point, working, base].map(({ reflectionDb }) => 10 ** (reflectionDb / 10));
    return {
      frequency,
      directivityDbi: hundredths(mended('directivityDbi')),
      gainDbi: hundredths(mended('gainDbi')),
      reflectionDb: hundredths(Math.max(-40, decibels(Math.min(0.999, here + fine - coarse)))),
      ...(bandLobes && {
        sideLobeDb: predictLobes({ ...antenna, frequency }, undefined, undefined, towards).sideLobeDb,
      }),
    };
  });
}

export function predictBeam(antenna: Antenna, asked: Asked): { beam: Beam; detail: BeamDetail } {
  const { profile, towards } = asked;
  const across = widthOf(profile) / wavelength(antenna.frequency);
  const [angles, thetas] = [cutAngles(across), patternThetas(across)];
  const allRound = patternDirections(antenna, thetas);
  const lines: FieldLines[] = [];
  const prediction = predictGains(antenna, {
    fineness: finestWithin(antenna, MAIN_COST),
    directions: [...cutsThrough(angles, towards), allRound],
    onLayer: (layer, window) => lines.push(fieldLines(layer, window)),
  });
  const { budget, gains } = prediction;
  const figures = figuresOf(prediction, angles);
  const lossDb = (part: number): number => hundredths(-decibels(1 - shareOfLens(part, budget)));
  const pattern = patternOf(
    allRound,
    gains[2].map((gain) => gain + absorbedDb(budget)),
    thetas,
  );
  return {
    beam: {
      ...figures,
      apertureEfficiency: apertureEfficiency(figures.gainDbi, uniformGain(profile, antenna.frequency)),
      spillover: hundredths(Math.max(0, 1 - budget.intercepted)),
      losses: { reflectionDb: lossDb(budget.reflected), dielectricDb: lossDb(budget.absorbed) },
      band: overBand(antenna, asked, bandPoint(prediction, antenna.frequency, angles.indexOf(0))),
      cuts: roundCuts(cutsOf(prediction, angles)),
    },
    detail: { pattern, field: fieldPlanes(antenna, prediction, lines) },
  };
}

/** Empty for a very large lens. */
export function predictTolerance(
  nominal: Antenna,
  figures: BeamFigures,
  variants: readonly { change: string; body: () => Body }[],
  towards?: Vec2,
): Tolerance[] {
  if (!affordsTolerance(nominal)) return [];
  const fineness = finestWithin(nominal, SIDE_COST);
  const base = predictLobes(nominal, fineness, undefined, towards);
  return variants.map(({ change, body }) => {
    // On the nominal lens's own grid, so that the grid's error cancels.
    const moved = predictLobes({ ...nominal, body: body() }, fineness, undefined, towards);
    // As a share, since a split lobe may have quite another width on this grid than on the beam's own.
    const widened = (key: 'beamwidthXzDeg' | 'beamwidthYzDeg'): number =>
      hundredths(figures[key] * (moved[key] / base[key] - 1));
    const turned = (key: 'xzDbi' | 'yzDbi'): number =>
      hundredths(
        mainLobe(moved.cuts.angleDeg, moved.cuts[key]).middle - mainLobe(base.cuts.angleDeg, base.cuts[key]).middle,
      );
    return {
      change,
      gainDb: hundredths(moved.gainDbi - base.gainDbi),
      beamwidthXzDeg: widened('beamwidthXzDeg'),
      beamwidthYzDeg: widened('beamwidthYzDeg'),
      sideLobeDb:
        moved.sideLobeDb === null || base.sideLobeDb === null ? null : hundredths(moved.sideLobeDb - base.sideLobeDb),
      pointingXzDeg: turned('xzDbi'),
      pointingYzDeg: turned('yzDbi'),
    };
  });
}

/** In dBi, for each set of directions, as finely as the beam itself is predicted. */
export const gainsAt = (antenna: Antenna, frequency: number, directions: readonly Directions[]): number[][] =>
  predictGains(antenna, { fineness: finestWithin(antenna, MAIN_COST), frequency, directions }).gains;
