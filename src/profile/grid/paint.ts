import type { Simplex } from './simplex.ts';

/** A voxel's centre on a shared face must fall in at least one of its simplices, whatever the rounding. */
const ON_FACE = 1e-9;

type Put = (voxel: number, value: number) => void;

/**
 * Interpolates the points' values to the voxels whose centres lie in the current simplex. The grid starts at the origin.
 * A voxel nearer to corners without a value than to the others gets none.
 */
export function simplexPainter(
  { corners, inverse }: Simplex,
  xyz: Float64Array,
  values: Float32Array,
  shape: number[],
  steps: number[],
): (put: Put) => void {
  const [[nx, ny, nz = 1], [dx, dy, dz = 0]] = [shape, steps];
  // Along a row of voxels in z, the weight of a corner is start + slope·k.
  const [start, slope] = [new Float64Array(4), new Float64Array(4)];

  const paintRow = (i: number, j: number, put: Put): void => {
    const x = (i + 0.5) * dx - xyz[3 * corners[0]];
    const y = (j + 0.5) * dy - xyz[3 * corners[0] + 1];
    const z = 0.5 * dz - xyz[3 * corners[0] + 2];
    start[0] = 1;
    slope[0] = 0;
    for (let corner = 1; corner < corners.length; corner++) {
      const row = 3 * corner - 3;
      start[corner] = inverse[row] * x + inverse[row + 1] * y + inverse[row + 2] * z;
      slope[corner] = inverse[row + 2] * dz;
      start[0] -= start[corner];
      slope[0] -= slope[corner];
    }
    let first = 0;
    let last = nz - 1;
    for (let corner = 0; corner < corners.length; corner++) {
      const crossing = -(start[corner] + ON_FACE) / slope[corner];
      if (slope[corner] > 0) first = Math.max(first, Math.ceil(crossing));
      else if (slope[corner] < 0) last = Math.min(last, Math.floor(crossing));
      else if (start[corner] < -ON_FACE) return;
    }
    for (let k = first; k <= last; k++) {
      let sum = 0;
      let known = 0;
      for (let corner = 0; corner < corners.length; corner++) {
        const weight = start[corner] + slope[corner] * k;
        if (Number.isNaN(values[corners[corner]])) continue;
        sum += weight * values[corners[corner]];
        known += weight;
      }
      if (known >= 0.5) put((i * ny + j) * nz + k, sum / known);
    }
  };

  /** Where the corners reach to along an axis, counted in voxel centres. */
  const reach = (axis: number, further: (a: number, b: number) => number): number => {
    let end = xyz[3 * corners[0] + axis];
    for (let corner = 1; corner < corners.length; corner++) end = further(end, xyz[3 * corners[corner] + axis]);
    return end / steps[axis] - 0.5;
  };

  return (put) => {
    const [firstI, lastI] = [Math.ceil(reach(0, Math.min)), Math.min(nx - 1, reach(0, Math.max))];
    const [firstJ, lastJ] = [Math.ceil(reach(1, Math.min)), Math.min(ny - 1, reach(1, Math.max))];
    for (let i = firstI; i <= lastI; i++) for (let j = firstJ; j <= lastJ; j++) paintRow(i, j, put);
  };
}
