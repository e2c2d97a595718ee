// Marches waves both ways through a lens, for its echoes (Bremmer's series). Each pass leaves in every layer the wave
// that the layer reflects, and the next pass, which runs the other way, picks those up.

import { type Box, vec3 } from '../../core/geometry.ts';
import type { Medium } from '../../core/grid.ts';
import type { Complex } from '../../core/radiator.ts';
import { wavelength, wavenumberAt } from '../../core/units.ts';
import { reach } from '../body.ts';
import { multiply } from '../complex.ts';
import { farField } from './far-field.ts';
import { March, referenceIndices, type Tap } from './march.ts';
import { type Antenna, FINENESS } from './predictor.ts';
import { screensOf } from './screens.ts';
import { openWindow, type Window } from './window.ts';

/** Films to a layer. They place each face to a twenty-fourth of a wavelength. */
const FILMS = 8;
/** In wavelengths from the axis. However small the lens, the window holds this much of a board and a cover. */
const LEAST_REACH = 3;
/** In wavelengths: a step through air, short enough that no wave leaps the window's absorber. */
const AIR_STEP = 1.25;

/** A lens on one window for a whole band. */
export interface Stack {
  window: Window;
  /** With the mean index of each layer. */
  medium: Medium;
  /** The index of each film, as `[x][y][film]`. */
  films: Float32Array;
}

export function stackOf({ body, survey }: Antenna, highest: number): Stack {
  const lambda = wavelength(highest);
  const half = (axis: number): number => Math.max(reach(body.bounds, axis), LEAST_REACH * lambda);
  const bounds: Box = { min: [-half(0), -half(1), body.bounds.min[2]], max: [half(0), half(1), body.bounds.max[2]] };
  const window = openWindow(bounds, survey, lambda, FINENESS[FINENESS.length - 1]);
  const { origin, step, shape } = window.lens;
  const per = (axis: number): number => (axis === 2 ? FILMS : 1);
  const fine = body.average({
    origin,
    step: vec3((axis) => step[axis] / per(axis)),
    shape: vec3((axis) => shape[axis] * per(axis)),
  });
  const films = fine.permittivity.values.map(Math.sqrt);
  const means = (values: Float32Array): Float32Array => {
    const sums = new Float32Array(values.length / FILMS);
    for (let film = 0; film < values.length; film++) sums[Math.floor(film / FILMS)] += values[film] / FILMS;
    return sums;
  };
  const permittivity = { ...window.lens, values: means(films).map((index) => index * index) };
  return { window, films, medium: { permittivity, loss: { ...window.lens, values: means(fine.loss.values) } } };
}

export interface Pass {
  /** On the face where it leaves. */
  exit: Float64Array;
  /** For each layer, over the lens's part of the window. */
  reflected: Float64Array[];
  /** What the lens adds to the far field on the axis. Nothing, for a pass backwards. */
  onAxis: Complex;
}

export interface TwoWay {
  /** From a field on the face where it enters, and from what the pass before reflected. */
  pass(way: 'forwards' | 'backwards', entering: Float64Array, reflected?: Float64Array[]): Pass;
  throughAir(field: Float64Array, distance: number): Float64Array;
}

export function twoWay({ window, medium, films }: Stack, polarization: 0 | 1, frequency: number): TwoWay {
  const wavenumber = wavenumberAt(frequency);
  const [nx, ny, layers] = window.lens.shape;
  const [columns, thickness] = [nx * ny, window.lens.step[2]];
  const screens = screensOf(medium, wavenumber, polarization, false);
  const references = referenceIndices(screens.densest, (layers * thickness) / wavelength(frequency));
  const plane = (): Float64Array => new Float64Array(2 * columns);

  // Each layer's reflection, from its middle. A lossless layer's from behind is the negative conjugate of that from before.
  const [forwards, backwards] = [0, 1].map(() => Array.from({ length: layers }, plane));
  const depth = (wavenumber * thickness) / FILMS;
  for (let column = 0; column < columns; column++) {
    for (let layer = 0; layer < layers; layer++) {
      const [first, at] = [(column * layers + layer) * FILMS, layer * columns + column];
      let [real, imaginary, phase] = [0, 0, -FILMS * depth * screens.index[at]];
      for (let film = 0; film < FILMS + Number(layer === layers - 1); film++) {
        const before = layer + film > 0 ? films[first + film - 1] : 1;
        const own = film < FILMS ? films[first + film] : 1;
        if (own !== before) {
          real += (Math.log(before / own) / 2) * Math.cos(phase);
          imaginary += (Math.log(before / own) / 2) * Math.sin(phase);
        }
        phase += 2 * depth * own;
      }
      const sum = Math.hypot(real, imaginary);
      if (sum === 0) continue;
      // The layer reflects tanh(sum) and passes sech(sum), which is exact for one face and for quarter-wave films. The
      // reflected wave goes through the screen too, so it is made that much stronger.
      const size = Math.sinh(sum) / sum;
      forwards[layer].set([size * real, size * imaginary], 2 * column);
      backwards[layer].set([-size * real, size * imaginary], 2 * column);
      screens.factor[2 * at] /= Math.cosh(sum);
      screens.factor[2 * at + 1] /= Math.cosh(sum);
    }
  }

  const slope = plane();
  return {
    pass(way, entering, before) {
      const march = new March(window, wavenumber, references, entering, thickness);
      const far = way === 'forwards' ? farField(window, wavenumber, references, [0], [0]) : undefined;
      const reflected = Array.from({ length: layers }, plane);
      for (let count = 0; count < layers; count++) {
        const layer = far ? count : layers - 1 - count;
        const tap: Tap = { blend: reflected[layer], slope, joining: before?.[layer] };
        march.step(screens, layer, tap);
        far?.add(march.layer);
        multiply(tap.blend, (far ? forwards : backwards)[layer], tap.blend);
      }
      const [real, imaginary] = far?.fields({ field() {} }) ?? [0, 0];
      return { exit: march.fieldAfter(0), reflected, onAxis: [real, imaginary] };
    },
    throughAir(field, distance) {
      const steps = Math.max(1, Math.ceil(distance / (AIR_STEP * wavelength(frequency))));
      const march = new March(window, wavenumber, [1], field, Math.max(0, distance) / steps);
      for (let step = 0; step < steps; step++) march.step();
      return march.fieldAfter(0);
    },
  };
}
