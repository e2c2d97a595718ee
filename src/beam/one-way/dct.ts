// Cosine transforms of a complex plane. A plane is stored row by row, real and imaginary
// parts interleaved. The cosines are the waves of a window with mirrors for walls: so a symmetric lens needs only
// the half that starts at the axis, and any other lens takes the same transform over the whole window.

import { memoized } from '../../core/memo.ts';
import { wavesKernel } from '../waves-kernel.ts';

const cosinesFor = memoized((count: number) =>
  Float64Array.from({ length: 4 * count }, (_, at) => Math.cos((Math.PI * at) / (2 * count))),
);

/** Transforms a plane along both axes, and transposes it. */
function transformPlane(from: Float64Array, to: Float64Array, rows: number, columns: number, back: boolean): void {
  const size = 2 * rows * columns;
  const { kernel, doubles } = wavesKernel(2 * size + 4 * (rows + columns));
  doubles.set(from);
  doubles.set(cosinesFor(rows), 2 * size);
  doubles.set(cosinesFor(columns), 2 * size + 4 * rows);
  const [spare, tables] = [8 * size, 16 * size];
  kernel.cosineColumns(0, spare, rows, columns, tables, Number(back));
  kernel.transpose(0, spare, rows, columns);
  kernel.cosineColumns(spare, 0, columns, rows, tables + 32 * rows, Number(back));
  to.set(doubles.subarray(size, 2 * size));
}

/** From `field[x][y]` to `spectrum[ky][kx]`. */
export const toSpectrum = (field: Float64Array, spectrum: Float64Array, nx: number, ny: number): void =>
  transformPlane(field, spectrum, nx, ny, false);

/** Sums the waves of `spectrum`. To undo `toSpectrum`, scale each by `waveWeight` first. */
export const toField = (spectrum: Float64Array, field: Float64Array, nx: number, ny: number): void =>
  transformPlane(spectrum, field, ny, nx, true);

export const waveWeight = (wave: number, count: number): number => (wave === 0 ? 1 : 2) / count;

/** The least count, from `least` up, that halves down to 1, 3 or 5. */
export function fastCount(least: number): number {
  return Math.min(...[1, 3, 5].map((odd) => odd * 2 ** Math.max(1, Math.ceil(Math.log2(least / odd)))));
}
