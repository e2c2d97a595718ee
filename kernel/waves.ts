// The inner loops of the BPM and of far fields. A complex number is one vector of two doubles.
// src/beam/waves-kernel.ts lays out the memory and calls them.

/** In bytes. */
const COMPLEX: usize = 16;

/** The address of cos(π j / 2n) for j from 0 to 4n, where n is the length of the transform in hand. */
let cosines: usize = 0;
let length = 0;

/** cos(π j / 2 count), for a count that divides the transform's length. */
function cosine(j: i32, count: i32): f64 {
  return load<f64>(cosines + 8 * ((j * (length / count)) % (4 * length)));
}

/** The transform by its definition, for the small odd count that halving ends at. */
function direct(data: usize, spare: usize, count: i32, width: usize, back: bool): void {
  memory.copy(spare, data, count * width);
  memory.fill(data, 0, count * width);
  for (let out = 0; out < count; out++) {
    for (let from = 0; from < count; from++) {
      const factor = f64x2.splat(cosine(back ? (2 * out + 1) * from : (2 * from + 1) * out, count));
      const write = data + out * width;
      const read = spare + from * width;
      for (let at: usize = 0; at < width; at += COMPLEX)
        v128.store(write + at, f64x2.add(v128.load(write + at), f64x2.mul(factor, v128.load(read + at))));
    }
  }
}

/** X[k] = Σ x[n] cos(π (n + ½) k / count) by Lee's fast algorithm, in place, down `count` rows of `width` bytes. */
function forwardRows(data: usize, spare: usize, count: i32, width: usize): void {
  if (count & 1) {
    if (count > 1) direct(data, spare, count, width, false);
    return;
  }
  const half = count >> 1;
  const second = half * width;
  for (let row = 0; row < half; row++) {
    const near = row * width;
    const far = data + (count - 1 - row) * width;
    const secant = f64x2.splat(0.5 / cosine(2 * row + 1, count));
    for (let at: usize = 0; at < width; at += COMPLEX) {
      const a = v128.load(data + near + at);
      const b = v128.load(far + at);
      v128.store(spare + near + at, f64x2.add(a, b));
      v128.store(spare + near + second + at, f64x2.mul(f64x2.sub(a, b), secant));
    }
  }
  forwardRows(spare, data, half, width);
  forwardRows(spare + second, data + second, half, width);
  for (let row = 0; row < half; row++) {
    const read = spare + row * width;
    const write = data + 2 * row * width;
    const last = row + 1 === half;
    for (let at: usize = 0; at < width; at += COMPLEX) {
      const odd = v128.load(read + second + at);
      v128.store(write + at, v128.load(read + at));
      v128.store(write + width + at, last ? odd : f64x2.add(odd, v128.load(read + second + width + at)));
    }
  }
}

/** x[n] = Σ X[k] cos(π (n + ½) k / count): the transpose of `forwardRows`. */
function backRows(data: usize, spare: usize, count: i32, width: usize): void {
  if (count & 1) {
    if (count > 1) direct(data, spare, count, width, true);
    return;
  }
  const half = count >> 1;
  const second = half * width;
  for (let row = 0; row < half; row++) {
    const write = spare + row * width;
    const read = data + 2 * row * width;
    for (let at: usize = 0; at < width; at += COMPLEX) {
      const odd = v128.load(read + width + at);
      v128.store(write + at, v128.load(read + at));
      v128.store(write + second + at, row === 0 ? odd : f64x2.add(odd, v128.load(read - width + at)));
    }
  }
  backRows(spare, data, half, width);
  backRows(spare + second, data + second, half, width);
  for (let row = 0; row < half; row++) {
    const near = row * width;
    const far = data + (count - 1 - row) * width;
    const secant = f64x2.splat(0.5 / cosine(2 * row + 1, count));
    for (let at: usize = 0; at < width; at += COMPLEX) {
      const a = v128.load(spare + near + at);
      const b = f64x2.mul(v128.load(spare + near + second + at), secant);
      v128.store(data + near + at, f64x2.add(a, b));
      v128.store(far + at, f64x2.sub(a, b));
    }
  }
}

/** The cosine transform down the columns of a plane, in place. `table` holds the cosines for `rows`. */
export function cosineColumns(data: usize, spare: usize, rows: i32, columns: i32, table: usize, back: bool): void {
  cosines = table;
  length = rows;
  if (back) backRows(data, spare, rows, COMPLEX * columns);
  else forwardRows(data, spare, rows, COMPLEX * columns);
}

export function transpose(from: usize, to: usize, rows: i32, columns: i32): void {
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      v128.store(to + COMPLEX * (column * rows + row), v128.load(from + COMPLEX * (row * columns + column)));
}

/** From the sums of some numbers times the real parts of others, and times their imaginary parts. */
function storeSum(at: usize, byReal: v128, byImaginary: v128): void {
  v128.store(at, f64x2.add(byReal, f64x2.mul(v128.shuffle<f64>(byImaginary, byImaginary, 1, 0), f64x2(-1, 1))));
}

/** Transforms `rows` lines of `from` by each of a kernel's `waves` rows, into `to[wave][row]`. Strides are in bytes. */
export function transform(
  from: usize,
  rows: i32,
  rowStride: usize,
  stride: usize,
  kernel: usize,
  waves: i32,
  count: i32,
  to: usize,
): void {
  // Two waves and two lines at a time keep the adders busy. An odd one out is paired with itself.
  for (let wave = 0; wave < waves; wave += 2) {
    const nextWave = i32(wave + 1 < waves);
    const first = kernel + COMPLEX * wave * count;
    const apart = COMPLEX * nextWave * count;
    for (let row = 0; row < rows; row += 2) {
      const nextRow = i32(row + 1 < rows);
      const beside = nextRow * rowStride;
      let a0 = f64x2.splat(0);
      let a1 = a0;
      let b0 = a0;
      let b1 = a0;
      let c0 = a0;
      let c1 = a0;
      let d0 = a0;
      let d1 = a0;
      let read = from + row * rowStride;
      for (let at = first; at < first + COMPLEX * count; at += COMPLEX) {
        const one = v128.load(read);
        const two = v128.load(read + beside);
        let factor = v128.load64_splat(at);
        a0 = f64x2.add(a0, f64x2.mul(one, factor));
        b0 = f64x2.add(b0, f64x2.mul(two, factor));
        factor = v128.load64_splat(at, 8);
        a1 = f64x2.add(a1, f64x2.mul(one, factor));
        b1 = f64x2.add(b1, f64x2.mul(two, factor));
        factor = v128.load64_splat(at + apart);
        c0 = f64x2.add(c0, f64x2.mul(one, factor));
        d0 = f64x2.add(d0, f64x2.mul(two, factor));
        factor = v128.load64_splat(at + apart, 8);
        c1 = f64x2.add(c1, f64x2.mul(one, factor));
        d1 = f64x2.add(d1, f64x2.mul(two, factor));
        read += stride;
      }
      const write = to + COMPLEX * (wave * rows + row);
      storeSum(write, a0, a1);
      storeSum(write + COMPLEX * nextRow, b0, b1);
      storeSum(write + COMPLEX * nextWave * rows, c0, c1);
      storeSum(write + COMPLEX * (nextWave * rows + nextRow), d0, d1);
    }
  }
}
