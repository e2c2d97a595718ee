// Arrays and matrices of complex numbers, with real and imaginary parts interleaved.

import type { Complex } from '../core/radiator.ts';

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
  kernel: Matrix,
  to: Float64Array,
): void {
  const { rows: count, columns: length, values } = kernel;
  for (let wave = 0; wave < count; wave++) {
    for (let row = 0; row < rows; row++) {
      let real = 0;
      let imaginary = 0;
      const end = 2 * (wave + 1) * length;
      for (let at = 2 * wave * length, read = 2 * row * rowStride; at < end; at += 2, read += 2 * stride) {
        real += from[read] * values[at] - from[read + 1] * values[at + 1];
        imaginary += from[read] * values[at + 1] + from[read + 1] * values[at];
      }
      to[2 * (wave * rows + row)] = real;
      to[2 * (wave * rows + row) + 1] = imaginary;
    }
  }
}

/** a · bᵀ. */
export function product(a: Matrix, b: Matrix): Matrix {
  const values = new Float64Array(2 * a.rows * b.rows);
  transform(b.values, b.rows, b.columns, 1, a, values);
  return { rows: a.rows, columns: b.rows, values };
}

export function transpose(from: Float64Array, to: Float64Array, rows: number, columns: number): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const read = 2 * (row * columns + column);
      const write = 2 * (column * rows + row);
      to[write] = from[read];
      to[write + 1] = from[read + 1];
    }
  }
}

export function transposed({ rows, columns, values }: Matrix): Matrix {
  const turned = new Float64Array(values.length);
  transpose(values, turned, rows, columns);
  return { rows: columns, columns: rows, values: turned };
}
