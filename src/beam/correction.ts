// A search runs on a cheap model, and is corrected by what a better one found for the last lens (output space mapping).

import { dot } from '../core/numeric.ts';
import type { Lobes } from './beam.ts';
import { cutFigures, decibels } from './figures.ts';
import { outlineOf } from './goal.ts';

/** Over a list of field strengths whose first is the beam's own: a factor on them all, and a change of each against the first. */
export interface Correction {
  gain: number;
  shape: number[];
}

export const NO_CORRECTION: Correction = { gain: 1, shape: [] };

export const correctionFrom = (own: readonly number[], better: readonly number[]): Correction => ({
  gain: better[0] / own[0],
  shape: own.map((level, at) => better[at] / better[0] - level / own[0]),
});

export const corrected = (levels: readonly number[], { gain, shape }: Correction): number[] =>
  levels.map((level, at) => gain * (level + (shape[at] ?? 0) * levels[0]));

/** From a cost's slopes with the corrected levels, to those with the model's own. */
export const uncorrectedSlopes = (slopes: Float64Array, { gain, shape }: Correction): Float64Array =>
  slopes.map((slope, at) => gain * (at > 0 ? slope : slope + dot(shape, [...slopes])));

/** The same for a beam's cuts. They are corrected whole, since a width may leap where a cut hardly moves. */
export function lobeCorrection(own: Lobes, better: Lobes): (beam: Lobes) => Lobes {
  const { angleDeg } = own.cuts;
  const levelsOf = ({ cuts, gainDbi }: Lobes): number[] =>
    [1, ...[0, 1].flatMap((plane) => angleDeg.map(outlineOf(cuts, plane)))].map(
      (level) => level * 10 ** (gainDbi / 20),
    );
  const correction = correctionFrom(levelsOf(own), levelsOf(better));
  return (beam) => {
    const [gainDbi, ...levels] = corrected(levelsOf(beam), correction).map((level) =>
      decibels(Math.max(0, level) ** 2),
    );
    const cuts = { angleDeg, xzDbi: levels.slice(0, angleDeg.length), yzDbi: levels.slice(angleDeg.length) };
    return { ...beam, ...cutFigures(cuts), gainDbi, cuts };
  };
}
