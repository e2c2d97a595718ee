// A body that is a stack of uniform films over each point of a plane, sampled exactly along the stack.

import { type GridFrame, type Medium, voxelCount } from './grid.ts';
import { range } from './numeric.ts';

/** Between two heights: ε′, and ε″. */
export type Film = [low: number, high: number, permittivity: number, loss: number];

/** For each voxel along an axis, the one that it mirrors if that comes earlier, and otherwise itself. */
function originals({ origin, step, shape }: GridFrame, axis: number): number[] {
  const below = (-2 * origin[axis]) / step[axis];
  const even = Math.abs(below - Math.round(below)) < 1e-6;
  return range(0, shape[axis]).map((at) => {
    const image = Math.round(below) - 1 - at;
    return even && image >= 0 && image < at ? image : at;
  });
}

/**
 * The means over each voxel. Across the stack a voxel is sampled at points no further apart than `spacing`. The body
 * must be its own mirror image in x and in y.
 */
export function sampleFilms(
  frame: GridFrame,
  filmsAt: (x: number, y: number) => readonly Film[],
  spacing: number,
): Medium {
  const { origin, step, shape } = frame;
  const [nx, ny, nz] = shape;
  const [across, along] = [0, 1].map((axis) => Math.min(4, Math.ceil(step[axis] / spacing)));
  const [inX, inY] = [0, 1].map((axis) => originals(frame, axis));
  const [values, loss] = [new Float32Array(voxelCount(frame)).fill(1), new Float32Array(voxelCount(frame))];
  const add = (film: Film, first: number): void => {
    const low = (film[0] - origin[2]) / step[2];
    const high = Math.min(nz, (film[1] - origin[2]) / step[2]);
    for (let k = Math.max(0, Math.floor(low)); k < high; k++) {
      const share = (Math.min(k + 1, high) - Math.max(k, low)) / (across * along);
      values[first + k] += share * (film[2] - 1);
      loss[first + k] += share * film[3];
    }
  };
  for (let i = 0, first = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++, first += nz) {
      const original = (inX[i] * ny + inY[j]) * nz;
      if (original < first) {
        values.copyWithin(first, original, original + nz);
        loss.copyWithin(first, original, original + nz);
        continue;
      }
      for (let point = 0; point < across * along; point++) {
        const x = origin[0] + (i + (Math.floor(point / along) + 0.5) / across) * step[0];
        const y = origin[1] + (j + ((point % along) + 0.5) / along) * step[1];
        for (const film of filmsAt(Math.abs(x), Math.abs(y))) add(film, first);
      }
    }
  }
  return { permittivity: { ...frame, values }, loss: { ...frame, values: loss } };
}
