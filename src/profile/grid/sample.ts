import { type Grid, voxelAt } from '../../core/grid.ts';
import type { Profile } from '../profile.ts';

/** A point this near a voxel's centre, in voxels, is at it, so that a grid sampled on itself comes back unchanged. */
const AT_CENTRE = 1e-5;

/** Linear between the centres of the voxels inside the outline, and NaN in the others. */
export function gridSampler(grid: Grid): Profile['permittivity'] {
  const { origin, step, shape, values } = grid;
  const place = (position: number, axis: number): number => {
    const index = Math.min(shape[axis] - 1, Math.max(0, (position - origin[axis]) / step[axis] - 0.5));
    return Math.abs(index - Math.round(index)) < AT_CENTRE ? Math.round(index) : index;
  };
  return (x, y, z) => {
    const own = voxelAt(grid, x, y, z);
    if (own < 0 || Number.isNaN(values[own])) return Number.NaN;
    const u = place(x, 0);
    const v = place(y, 1);
    const w = place(z, 2);
    let sum = 0;
    let total = 0;
    for (let i = Math.floor(u); i < u + 1; i++) {
      for (let j = Math.floor(v); j < v + 1; j++) {
        for (let k = Math.floor(w); k < w + 1; k++) {
          const value = values[(i * shape[1] + j) * shape[2] + k];
          if (Number.isNaN(value)) continue;
          const weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j)) * (1 - Math.abs(w - k));
          sum += weight * value;
          total += weight;
        }
      }
    }
    return sum / total;
  };
}
