// The far field is the feed's own, spillover and all, plus what each layer of the lens adds. Those additions are zero
// outside the lens, so their sum holds at every angle, whatever the window's absorber takes.

import { addProduct, type Matrix, multiply, scale, transform, transposed } from '../complex.ts';
import type { FeedPattern } from '../feeds/pattern.ts';
import { diffraction, type Layer } from './march.ts';
import { sampleArea, type Window, type WindowAxis } from './window.ts';

/** e^(−i k s x) for each sine s and each sample x of the lens. With its mirror image, only the cosine is left. */
function kernelOf(
  { places, lensFirst, lensCount, mirrored }: WindowAxis,
  sines: readonly number[],
  wavenumber: number,
): Matrix {
  const values = new Float64Array(2 * sines.length * lensCount);
  for (const [wave, sine] of sines.entries()) {
    for (let at = 0; at < lensCount; at++) {
      const phase = wavenumber * sine * places[lensFirst + at];
      values[2 * (wave * lensCount + at)] = Math.cos(phase);
      values[2 * (wave * lensCount + at) + 1] = mirrored ? 0 : -Math.sin(phase);
    }
  }
  return { rows: sines.length, columns: lensCount, values };
}

interface FarField {
  /** Takes in each layer in turn. */
  add(layer: Layer): void;
  /** After the last: the field as `[u][v]`, whose square is the gain over an isotropic source; and that gain. */
  fields(pattern: FeedPattern): Float64Array;
  gains(pattern: FeedPattern): Float64Array;
  /** The transpose. What it returns adds, for each layer from the last back, how Σ weight · field grows with that layer's sources. */
  reverse(weights: Float64Array): (slopes: Float64Array[]) => void;
}

/** Gathers the far field in every direction whose x cosine is among `us` and whose y cosine is among `vs`. `passed` is the share of each that a cover lets through. */
export function farField(
  window: Window,
  wavenumber: number,
  references: readonly number[],
  us: readonly number[],
  vs: readonly number[],
  passed?: (u: number, v: number) => number,
): FarField {
  const { x, y, lens } = window;
  const [alongX, alongY] = [kernelOf(x, us, wavenumber), kernelOf(y, vs, wavenumber)];
  const size = 2 * us.length * vs.length;
  const sideways = us.flatMap((u) => vs.map((v) => Math.min(1, u * u + v * v)));
  const crossing = (index: number, thickness: number): Float64Array => {
    const factors = new Float64Array(size);
    for (const [at, squared] of sideways.entries())
      diffraction(index, squared, wavenumber * thickness, factors, 2 * at);
    return factors;
  };
  const halves = references.map((index) => crossing(index, lens.step[2] / 2));
  const air = crossing(1, lens.step[2]);
  const [sum, added] = [new Float64Array(size), new Float64Array(size)];
  const between = new Float64Array(2 * Math.max(x.lensCount * vs.length, y.lensCount));
  const end = lens.origin[2] + lens.step[2] * lens.shape[2];
  // Kirchhoff's 1/(iλ), with the phase taken back to the origin.
  const outwards = new Float64Array(size);
  for (const [at, squared] of sideways.entries()) {
    const cosine = Math.sqrt(1 - squared);
    const level = (sampleArea(window) * wavenumber * Math.sqrt(4 * Math.PI * cosine)) / (2 * Math.PI);
    const phase = -wavenumber * cosine * end - Math.PI / 2;
    outwards[2 * at] = level * Math.cos(phase);
    outwards[2 * at + 1] = level * Math.sin(phase);
  }
  const shares = passed && Float64Array.from(us.flatMap((u) => vs.map((v) => passed(u, v))));
  const fields = (pattern: FeedPattern): Float64Array => {
    const all = new Float64Array(size);
    const direct = new Float64Array(2);
    for (let at = 0; at < sideways.length; at++) {
      pattern.field(us[Math.floor(at / vs.length)], vs[at % vs.length], direct);
      all.set(direct, 2 * at);
    }
    addProduct(sum, outwards, all);
    if (shares) scale(all, shares);
    return all;
  };
  return {
    add({ sources }) {
      multiply(sum, air, sum);
      for (const [m, source] of sources.entries()) {
        // For a cut, summing first across its plane leaves only a line to transform.
        if (us.length === 1) {
          transform(source, y.lensCount, 1, y.lensCount, alongX, between);
          transform(between, 1, 0, 1, alongY, added);
        } else {
          transform(source, x.lensCount, y.lensCount, 1, alongY, between);
          transform(between, vs.length, x.lensCount, 1, alongX, added);
        }
        addProduct(added, halves[m], sum);
      }
    },
    fields,
    gains(pattern) {
      const all = fields(pattern);
      return Float64Array.from(sideways, (_, at) => all[2 * at] ** 2 + all[2 * at + 1] ** 2);
    },
    reverse(weights) {
      const [backX, backY] = [transposed(alongX), transposed(alongY)];
      const [left, lines, plane] = [size, 2 * us.length * y.lensCount, 2 * x.lensCount * y.lensCount].map(
        (length) => new Float64Array(length),
      );
      multiply(weights, outwards, left);
      if (shares) scale(left, shares);
      return (slopes) => {
        for (const [m, slope] of slopes.entries()) {
          multiply(left, halves[m], added);
          transform(added, us.length, vs.length, 1, backY, lines);
          transform(lines, y.lensCount, us.length, 1, backX, plane);
          for (let at = 0; at < plane.length; at++) slope[at] += plane[at];
        }
        multiply(left, air, left);
      };
    },
  };
}
