// Cosine transforms of a complex plane, by Lee's fast algorithm. A plane is stored row by row, real and imaginary
// parts interleaved. The cosines are the waves of a window with mirrors for walls: so a symmetric lens needs only
// the half that starts at the axis, and any other lens takes the same transform over the whole window.

import { memoized } from '../../core/memo.ts';
import { transpose } from '../complex.ts';

const halfSecants = memoized((count: number) =>
  Float64Array.from({ length: count / 2 }, (_, at) => 0.5 / Math.cos(((at + 0.5) * Math.PI) / count)),
);

/** The transform by its definition, for the small odd count that halving ends at. */
function direct(
  data: Float64Array,
  spare: Float64Array,
  start: number,
  count: number,
  width: number,
  back: boolean,
): void {
  const end = start + count * width;
  for (let at = start; at < end; at++) {
    spare[at] = data[at];
    data[at] = 0;
  }
  for (let out = 0; out < count; out++) {
    for (let from = 0; from < count; from++) {
      const cosine = Math.cos((Math.PI / count) * (back ? (out + 0.5) * from : (from + 0.5) * out));
      const write = start + out * width;
      const read = start + from * width;
      for (let at = 0; at < width; at++) data[write + at] += cosine * spare[read + at];
    }
  }
}

/** X[k] = Σ x[n] cos(π (n + ½) k / count), in place, down `count` rows of `width` numbers. */
function forwardRows(data: Float64Array, spare: Float64Array, start: number, count: number, width: number): void {
  if (count % 2 === 1) {
    if (count > 1) direct(data, spare, start, count, width, false);
    return;
  }
  const half = count / 2;
  const second = half * width;
  const table = halfSecants(count);
  for (let row = 0; row < half; row++) {
    const near = start + row * width;
    const far = start + (count - 1 - row) * width;
    const secant = table[row];
    for (let at = 0; at < width; at++) {
      const a = data[near + at];
      const b = data[far + at];
      spare[near + at] = a + b;
      spare[near + second + at] = (a - b) * secant;
    }
  }
  forwardRows(spare, data, start, half, width);
  forwardRows(spare, data, start + second, half, width);
  for (let row = 0; row < half; row++) {
    const read = start + row * width;
    const write = start + 2 * row * width;
    const next = row + 1 < half ? width : 0;
    const weight = next === 0 ? 0 : 1;
    for (let at = 0; at < width; at++) {
      data[write + at] = spare[read + at];
      data[write + width + at] = spare[read + second + at] + weight * spare[read + second + next + at];
    }
  }
}

/** x[n] = Σ X[k] cos(π (n + ½) k / count): the transpose of `forwardRows`. */
function backRows(data: Float64Array, spare: Float64Array, start: number, count: number, width: number): void {
  if (count % 2 === 1) {
    if (count > 1) direct(data, spare, start, count, width, true);
    return;
  }
  const half = count / 2;
  const second = half * width;
  for (let row = 0; row < half; row++) {
    const write = start + row * width;
    const read = start + 2 * row * width;
    const previous = row > 0 ? width : 0;
    const weight = previous === 0 ? 0 : 1;
    for (let at = 0; at < width; at++) {
      spare[write + at] = data[read + at];
      spare[write + second + at] = data[read + width + at] + weight * data[read - previous + at];
    }
  }
  backRows(spare, data, start, half, width);
  backRows(spare, data, start + second, half, width);
  const table = halfSecants(count);
  for (let row = 0; row < half; row++) {
    const near = start + row * width;
    const far = start + (count - 1 - row) * width;
    const secant = table[row];
    for (let at = 0; at < width; at++) {
      const a = spare[near + at];
      const b = spare[near + second + at] * secant;
      data[near + at] = a + b;
      data[far + at] = a - b;
    }
  }
}

/** From `field[x][y]`, which is spoiled, to `spectrum[ky][kx]`. */
export function toSpectrum(field: Float64Array, spectrum: Float64Array, nx: number, ny: number): void {
  forwardRows(field, spectrum, 0, nx, 2 * ny);
  transpose(field, spectrum, nx, ny);
  forwardRows(spectrum, field, 0, ny, 2 * nx);
}

/** Sums the waves of `spectrum`, which is spoiled. To undo `toSpectrum`, scale each by `waveWeight` first. */
export function toField(spectrum: Float64Array, field: Float64Array, nx: number, ny: number): void {
  backRows(spectrum, field, 0, ny, 2 * nx);
  transpose(spectrum, field, ny, nx);
  backRows(field, spectrum, 0, nx, 2 * ny);
}

export const waveWeight = (wave: number, count: number): number => (wave === 0 ? 1 : 2) / count;

/** The least count, from `least` up, that halves down to 1, 3 or 5. */
export function fastCount(least: number): number {
  return Math.min(...[1, 3, 5].map((odd) => odd * 2 ** Math.max(1, Math.ceil(Math.log2(least / odd)))));
}
