/** Where a rising function reaches `target`, by bisection. A target out of reach gives the nearer end. */
export function solveRising(
  rising: (x: number) => number,
  target: number,
  low: number,
  high: number,
  steps = 48,
): number {
  let [a, b] = [low, high];
  for (let step = 0; step < steps; step++) {
    const middle = (a + b) / 2;
    if (rising(middle) < target) a = middle;
    else b = middle;
  }
  return (a + b) / 2;
}

/**
 * Fritsch and Butland's monotone cubic through points whose xs rise: smooth, and never beyond its neighbouring points.
 * Past either end it holds the end's value.
 */
export function monotoneCubic(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const last = xs.length - 1;
  const widths = xs.slice(1).map((x, i) => x - xs[i]);
  const secants = widths.map((width, i) => (ys[i + 1] - ys[i]) / width);
  const endSlope = (near: number, far: number): number => {
    if (last < 2) return secants[near];
    const slope = secants[near] + ((secants[near] - secants[far]) * widths[near]) / (widths[near] + widths[far]);
    return slope * secants[near] <= 0 ? 0 : Math.sign(slope) * Math.min(Math.abs(slope), 3 * Math.abs(secants[near]));
  };
  const slopes = xs.map((_, i) => {
    if (i === 0) return endSlope(0, 1);
    if (i === last) return endSlope(last - 1, last - 2);
    if (secants[i - 1] * secants[i] <= 0) return 0;
    const [before, after] = [2 * widths[i] + widths[i - 1], widths[i] + 2 * widths[i - 1]];
    return (before + after) / (before / secants[i - 1] + after / secants[i]);
  });
  return (x) => {
    if (x <= xs[0]) return ys[0];
    if (x >= xs[last]) return ys[last];
    let i = 0;
    for (let end = last; end - i > 1; ) {
      const middle = (i + end) >> 1;
      if (x > xs[middle]) i = middle;
      else end = middle;
    }
    const t = (x - xs[i]) / widths[i];
    const bend = (1 - t) * (slopes[i] - secants[i]) - t * (slopes[i + 1] - secants[i]);
    return ys[i] + widths[i] * t * (secants[i] + (1 - t) * bend);
  };
}

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, at) => sum + value * b[at], 0);

/** Solves a small system for several right-hand sides, by Gauss and Jordan with pivoting. Each row holds the matrix's, then theirs. */
export function solveLinear(given: readonly number[][]): number[][] {
  const rows = given.map((row) => [...row]);
  for (let at = 0; at < rows.length; at++) {
    const sizes = rows.map((row, other) => (other < at ? -1 : Math.abs(row[at])));
    const [pivot] = rows.splice(sizes.indexOf(Math.max(...sizes)), 1);
    const unit = pivot.map((value) => value / pivot[at]);
    for (const [other, row] of rows.entries()) rows[other] = row.map((value, column) => value - row[at] * unit[column]);
    rows.splice(at, 0, unit);
  }
  return rows.map((row) => row.slice(rows.length));
}

/** The whole numbers from `first` up to, but without, `end`. */
export const range = (first: number, end: number): number[] =>
  Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at);

/** The lowest and highest value that is not NaN. */
export function extent(...arrays: ArrayLike<number>[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return [low, high];
}
