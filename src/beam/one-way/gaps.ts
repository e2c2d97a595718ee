// How the gain, averaged over the band, changes with the gap before the lens, and with the cover beyond it.

import type { Vec2 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { wavelength } from '../../core/units.ts';
import type { Cover } from '../../design/cover.ts';
import type { CoverCost, SpacingCurve } from '../beam.ts';
import { slabWaves } from '../cover.ts';
import { decibels, hundredths } from '../figures.ts';
import { powerOf } from '../sheets.ts';
import { echoesOver, evenlyOver, type Reflector } from './echo.ts';
import type { Antenna } from './predictor.ts';

const meanDb = (ratios: readonly number[]): number =>
  decibels(ratios.reduce((sum, ratio) => sum + ratio, 0) / ratios.length);

/** Where a level is highest within one period, which starts at `from`. */
function highest(level: (at: number) => number, from: number, period: number): number {
  const places = range(0, 121).map((step) => from + (step * period) / 120);
  const levels = places.map(level);
  // A slope across the period must not make one of its ends the answer, where there is a true peak.
  const peaks = [...places.keys()].filter((at) => levels[at] >= levels[at - 1] && levels[at] >= levels[at + 1]);
  return places[(peaks.length > 0 ? peaks : [...places.keys()]).reduce((a, b) => (levels[b] > levels[a] ? b : a))];
}

export function spacingCurve(antenna: Antenna, band: Vec2, board: Reflector): SpacingCurve {
  const lambda = wavelength(antenna.frequency);
  const echoes = echoesOver(antenna, band, 'board', board);
  const echoDb = (wider: number): number => meanDb(echoes.map(({ factor }) => factor(wider)));
  const spacing = antenna.body.bounds.min[2] + board.height;
  return {
    spacing: hundredths(spacing),
    peakSpacing: hundredths(spacing + highest(echoDb, -lambda / 4, lambda / 2)),
    echoDb: hundredths(echoDb(0)),
    curve: range(-24, 25).map((step) => [
      hundredths(spacing + (step * lambda) / 48),
      hundredths(echoDb((step * lambda) / 48)),
    ]),
  };
}

/** In mm: the least gap that is worth proposing between two parts. */
const LEAST_GAP = 0.2;

export function coverCost(antenna: Antenna, cover: Cover, band: Vec2, board?: Reflector): CoverCost {
  const lambda = wavelength(antenna.frequency);
  const passed = (thickness: number, frequency: number): number =>
    powerOf(slabWaves({ ...cover, thickness }, frequency).t);
  const halfWave = lambda / 2 / Math.sqrt(cover.material.permittivity);
  const frequencies = evenlyOver(band, (lambda * (cover.thickness + halfWave)) / halfWave);
  const wallDb = (thickness: number): number => meanDb(frequencies.map((at) => passed(thickness, at)));
  const bestThickness = hundredths(
    highest(wallDb, (Math.max(1, Math.round(cover.thickness / halfWave)) - 0.5) * halfWave, halfWave),
  );

  const echoes = echoesOver(antenna, band, 'cover', board);
  const placedDb = (distance: number): number =>
    wallDb(cover.thickness) + meanDb(echoes.map(({ factor }) => factor(distance - cover.distance)));
  const bestDistance = hundredths(highest(placedDb, Math.max(LEAST_GAP, cover.distance - lambda / 4), lambda / 2));
  return {
    costDb: hundredths(-placedDb(cover.distance)),
    wallDb: hundredths(-wallDb(cover.thickness)),
    bestThickness,
    bestThicknessWallDb: hundredths(-wallDb(bestThickness)),
    bestDistance,
    bestDistanceCostDb: hundredths(-placedDb(bestDistance)),
  };
}
