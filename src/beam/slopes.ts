import { type GridFrame, resample, voxelCount } from '../core/grid.ts';

/** How a cost grows with each cell's ε′ and ε″. Under a mirror, only the sum over a cell and its image has a meaning. */
export interface Slopes {
  permittivity: Float32Array;
  loss: Float32Array;
}

/** Adds slopes over some voxels to those of the cells whose means the voxels took. */
export function addSlopes(sum: Slopes, cells: GridFrame, voxels: GridFrame, found: Slopes): void {
  const share = cells.step.reduce((product, step, axis) => (product * step) / voxels.step[axis], 1);
  for (const key of ['permittivity', 'loss'] as const) {
    const { values } = resample({ ...voxels, values: found[key] }, cells, 0);
    for (let cell = 0; cell < values.length; cell++) sum[key][cell] += share * values[cell];
  }
}

export const noSlopes = (frame: GridFrame): Slopes => ({
  permittivity: new Float32Array(voxelCount(frame)),
  loss: new Float32Array(voxelCount(frame)),
});
