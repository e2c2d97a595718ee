// Arrays and matrices of complex numbers, with real and imaginary parts interleaved.

import type { Complex } from '../core/radiator.ts';
import { wavesKernel } from './waves-kernel.ts';

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
export const over = (top: Complex, [c, d]: Complex): Complex => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);

/** `out` may be either of the others. */
export function multiply(a: Float64Array, b: Float64Array, out: Float64Array): void {
  for (let at = 0; at < out.length; at += 2) {
    const real = a[at] * b[at] - a[at + 1] * b[at + 1];
    out[at + 1] = a[at] * b[at + 1] + a[at + 1] * b[at];
    out[at] = real;
  }
}

export function addProduct(a: Float64Array, b: Float64Array, sum: Float64Array): void {
  for (let at = 0; at < sum.length; at += 2) {
    sum[at] += a[at] * b[at] - a[at + 1] * b[at + 1];
    sum[at + 1] += a[at] * b[at + 1] + a[at + 1] * b[at];
  }
}

/** Multiplies each by a real number. */
export function scale(values: Float64Array, factors: Float64Array): void {
  for (let at = 0; at < values.length; at++) values[at] *= factors[at >> 1];
}

/** Stored row by row. */
export interface Matrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

/** Transforms `rows` lines of `from` by each row of a kernel, into `to[wave][row]`. The strides count complex numbers. */
export function transform(
  from: Float64Array,
  rows: number,
  rowStride: number,
  stride: number,
  { rows: waves, columns, values }: Matrix,
  to: Float64Array,
): void {
  const [read, held] = [2 * ((rows - 1) * rowStride + (columns - 1) * stride + 1), 2 * waves * columns];
  const end = read + held + 2 * waves * rows;
  const { kernel, doubles } = wavesKernel(end);
  doubles.set(from.subarray(0, read));
  doubles.set(values.subarray(0, held), read);
  kernel.transform(0, rows, 16 * rowStride, 16 * stride, 8 * read, waves, columns, 8 * (read + held));
  to.set(doubles.subarray(read + held, end));
}

/** a · bᵀ. */
export function product(a: Matrix, b: Matrix): Matrix {
  const values = new Float64Array(2 * a.rows * b.rows);
  transform(b.values, b.rows, b.columns, 1, a, values);
  return { rows: a.rows, columns: b.rows, values };
}

export function transposed({ rows, columns, values }: Matrix): Matrix {
  const size = 2 * rows * columns;
  const { kernel, doubles } = wavesKernel(2 * size);
  doubles.set(values);
  kernel.transpose(0, 8 * size, rows, columns);
  return { rows: columns, columns: rows, values: doubles.slice(size, 2 * size) };
}
