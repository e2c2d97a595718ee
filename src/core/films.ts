// A body that is a stack of uniform films over each point of a plane, sampled exactly along the stack.

import { type GridFrame, type Medium, voxelCount } from './grid.ts';

/** Between two heights: ε′, and ε″. */
export type Film = [low: number, high: number, permittivity: number, loss: number];

/** The means over each voxel. Across the stack a voxel is sampled at points no further apart than `spacing`. */
export function sampleFilms(
  frame: GridFrame,
  filmsAt: (x: number, y: number) => readonly Film[],
  spacing: number,
): Medium {
  const { origin, step, shape } = frame;
  const [nx, ny, nz] = shape;
  const [across, along] = [0, 1].map((axis) => Math.min(4, Math.ceil(step[axis] / spacing)));
  const [values, loss] = [new Float32Array(voxelCount(frame)).fill(1), new Float32Array(voxelCount(frame))];
  for (let i = 0; i < nx * across; i++) {
    const x = origin[0] + ((i + 0.5) * step[0]) / across;
    for (let j = 0; j < ny * along; j++) {
      const first = (Math.floor(i / across) * ny + Math.floor(j / along)) * nz;
      for (const [bottom, top, real, imaginary] of filmsAt(x, origin[1] + ((j + 0.5) * step[1]) / along)) {
        const low = (bottom - origin[2]) / step[2];
        const high = Math.min(nz, (top - origin[2]) / step[2]);
        for (let k = Math.max(0, Math.floor(low)); k < high; k++) {
          const share = (Math.min(k + 1, high) - Math.max(k, low)) / (across * along);
          values[first + k] += share * (real - 1);
          loss[first + k] += share * imaginary;
        }
      }
    }
  }
  return { permittivity: { ...frame, values }, loss: { ...frame, values: loss } };
}
