// Arrays of complex numbers, with real and imaginary parts interleaved.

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
