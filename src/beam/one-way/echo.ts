// The lens's echo, and what it does to the gain when a board sends it forward again.

import { range } from '../../core/numeric.ts';
import type { Complex } from '../../core/radiator.ts';
import { wavelength, wavenumberAt } from '../../core/units.ts';
import type { SpacingCurve } from '../beam.ts';
import { decibels, hundredths } from '../figures.ts';
import { type Antenna, FINENESS, finestWithin, predictGains } from './predictor.ts';
import { sampleArea } from './window.ts';

/** As `costOf` counts it. */
const ECHO_COST = 600e3;

/**
 * The wave that returns into the feed, against the one that left it. By reciprocity each step of index adds its Fresnel
 * coefficient times the square of the forward wave there.
 */
export function echoOf(antenna: Antenna): Complex {
  const wavenumber = wavenumberAt(antenna.frequency);
  const sum: Complex = [0, 0];
  let [indices, layer]: [Float32Array | undefined, number] = [undefined, 0];
  predictGains(antenna, {
    fineness: finestWithin(
      antenna,
      ECHO_COST,
      FINENESS.map(({ across }) => ({ across, along: 8 })),
    ),
    directions: [],
    onLayer({ field }, window) {
      const { x, y, lens } = window;
      const layers = lens.shape[2];
      indices ??= antenna.body.average(lens).permittivity.values.map(Math.sqrt);
      for (let column = 0; column < x.lensCount * y.lensCount; column++) {
        const at =
          2 *
          ((x.lensFirst + Math.floor(column / y.lensCount)) * y.places.length + y.lensFirst + (column % y.lensCount));
        const [real, imaginary] = [field[at] ** 2 - field[at + 1] ** 2, 2 * field[at] * field[at + 1]];
        const own = indices[column * layers + layer];
        const before = layer > 0 ? indices[column * layers + layer - 1] : 1;
        // The field is that of the layer's middle, so it is carried to the near face, and at the end to the far one.
        const faces = [
          [(before - own) / (before + own), -1],
          ...(layer === layers - 1 ? [[(own - 1) / (own + 1), 1]] : []),
        ];
        for (const [step, way] of faces) {
          const phase = way * wavenumber * own * lens.step[2];
          const size = step * sampleArea(window);
          sum[0] += size * (real * Math.cos(phase) - imaginary * Math.sin(phase));
          sum[1] += size * (real * Math.sin(phase) + imaginary * Math.cos(phase));
        }
      }
      layer++;
    },
  });
  // The square holds the feed's own phase twice. In its mouth that is a quarter turn from the far field's.
  const axial = new Float64Array(2);
  antenna.feed.at(antenna.frequency).field(0, 0, axial);
  const turn = Math.atan2(sum[1], sum[0]) - 2 * Math.atan2(axial[1], axial[0]) - Math.PI;
  return [Math.hypot(...sum) * Math.cos(turn), Math.hypot(...sum) * Math.sin(turn)];
}

/** For a board that reflects as metal does, `height` behind the antenna. A real one reflects less, so this is the most. */
export function spacingCurve(antenna: Antenna, height: number): SpacingCurve {
  const lambda = wavelength(antenna.frequency);
  const [real, imaginary] = echoOf(antenna);
  const size = Math.min(0.9, Math.hypot(real, imaginary));
  const phase = Math.atan2(imaginary, real) + Math.PI + (4 * Math.PI * height) / lambda;
  const echoDb = (further: number): number =>
    hundredths(-decibels(1 + size * size - 2 * size * Math.cos(phase + (4 * Math.PI * further) / lambda)));
  const spacing = antenna.body.bounds.min[2] + height;
  const toPeak = (-Math.atan2(Math.sin(phase), Math.cos(phase)) * lambda) / (4 * Math.PI);
  return {
    spacing: hundredths(spacing),
    peakSpacing: hundredths(spacing + toPeak),
    echoDb: echoDb(0),
    curve: range(-24, 25).map((step) => [hundredths(spacing + (step * lambda) / 48), echoDb((step * lambda) / 48)]),
  };
}
