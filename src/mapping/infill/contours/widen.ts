// Filters on a field over a lattice's nodes, which leave no band between its contours too narrow to print.
import type { Vec3 } from '../../../core/geometry.ts';

type Pick = (a: number, b: number) => number;

const strides = ([, ny, nz]: Vec3): Vec3 => [ny * nz, nz, 1];

/** The nodes one step from a node along the first `axes` axes. */
export function neighbours(node: number, shape: Vec3, axes = 3): number[] {
  const found: number[] = [];
  for (const [axis, stride] of strides(shape).slice(0, axes).entries()) {
    const place = Math.floor(node / stride) % shape[axis];
    if (place > 0) found.push(node - stride);
    if (place < shape[axis] - 1) found.push(node + stride);
  }
  return found;
}

/** Gives every NaN the mean of its nearest known neighbours, working outwards, so that contours leave squarely. */
export function extend(field: Float32Array, shape: Vec3): Float32Array {
  const out = field.slice();
  const unknown = (node: number): boolean => Number.isNaN(out[node]);
  let front = [...out.keys()].filter((node) => unknown(node) && !neighbours(node, shape).every(unknown));
  while (front.length > 0) {
    const means = front.map((node) => {
      const known = neighbours(node, shape).filter((other) => !unknown(other));
      return known.reduce((sum, other) => sum + out[other], 0) / known.length;
    });
    for (const [at, node] of front.entries()) out[node] = means[at];
    front = [...new Set(front.flatMap((node) => neighbours(node, shape).filter(unknown)))];
  }
  return out;
}

/** Levels every peak and pit that a box of this many nodes does not fit in: a grey-scale opening, then a closing. */
export function dropSpecks(field: Float32Array, shape: Vec3, box: Vec3): Float32Array {
  const sweep = (values: Float32Array, pick: Pick, direction: 1 | -1): Float32Array =>
    strides(shape).reduce(
      (from, stride, axis) =>
        from.map((value, node) => {
          const place = Math.floor(node / stride) % shape[axis];
          const reach = Math.min(box[axis] - 1, direction > 0 ? shape[axis] - 1 - place : place);
          let picked = value;
          for (let step = 1; step <= reach; step++) picked = pick(picked, from[node + direction * step * stride]);
          return picked;
        }),
      values,
    );
  const opened = sweep(sweep(field, Math.min, 1), Math.max, -1);
  return sweep(sweep(opened, Math.max, 1), Math.min, -1);
}

/**
 * Spreads each cliff evenly to both sides until the field changes by at most 1 per mm within a layer. Gentler
 * ground keeps its values.
 */
export function limitSlope(field: Float32Array, [nx, ny, nz]: Vec3, step: number): Float32Array {
  const envelope = (values: Float32Array): Float32Array => {
    for (const way of [1, -1]) {
      const behind = [-1, 0, 1].map((dj) => [-way, dj]).concat([[0, -way]]);
      for (let n = 0; n < nx * ny; n++) {
        const column = way > 0 ? n : nx * ny - 1 - n;
        for (const [di, dj] of behind) {
          const [i, j] = [Math.floor(column / ny) + di, (column % ny) + dj];
          if (i < 0 || j < 0 || i >= nx || j >= ny) continue;
          const [here, there, rise] = [column * nz, (i * ny + j) * nz, step * Math.hypot(di, dj)];
          for (let k = 0; k < nz; k++) values[here + k] = Math.min(values[here + k], values[there + k] + rise);
        }
      }
    }
    return values;
  };
  const [lower, upperNegated] = [envelope(field.slice()), envelope(field.map((value) => -value))];
  return lower.map((value, node) => (value - upperNegated[node]) / 2);
}
