// The lens as grids in the design frame, small enough for a page.
import type { PlacedCells } from '../../core/cells.ts';
import { boxSize, vec3 } from '../../core/geometry.ts';
import { forEachVoxel, type Grid, voxelCount } from '../../core/grid.ts';
import { moveGrid } from '../../core/pose.ts';
import { frameOver, type Profile } from '../../profile/profile.ts';
import type { CellGrids } from './data.ts';

/** The box around a half-million-cell sphere has a million voxels, and goes into the page whole. */
const MOST_VOXELS = 1_200_000;
const DESIGNED_VOXELS = 150_000;
/** Samples across a designed lens, at most; and through a thin one, at least. */
const DESIGNED_SAMPLES = { most: 121, least: 15 };

/** How many cells apart, along each axis, the page's samples are. */
export const cellStride = (cells: PlacedCells): number => Math.ceil(Math.cbrt(voxelCount(cells) / MOST_VOXELS));

export function cellGrids(cells: PlacedCells): CellGrids {
  const grid = (all: Float32Array): Grid => {
    const { origin, step, shape } = cells;
    const values = all.slice();
    for (let cell = 0; cell < values.length; cell++) if (!cells.inside[cell]) values[cell] = Number.NaN;
    return everyNth(moveGrid(cells.pose, { origin, step, shape, values }), cellStride(cells));
  };
  return { target: grid(cells.target), built: grid(cells.built), size: grid(cells.size), fill: grid(cells.fill) };
}

/** Picks rather than averages, so that each value shown is a real cell's. */
function everyNth(grid: Grid, stride: number): Grid {
  if (stride === 1) return grid;
  const shape = vec3((axis) => Math.ceil(grid.shape[axis] / stride));
  const step = vec3((axis) => (grid.step[axis] * grid.shape[axis]) / shape[axis]);
  const values = new Float32Array(shape[0] * shape[1] * shape[2]);
  const source = (axis: number, at: number): number => Math.floor((at - grid.origin[axis]) / grid.step[axis]);
  forEachVoxel({ origin: grid.origin, step, shape }, (voxel, x, y, z) => {
    values[voxel] = grid.values[(source(0, x) * grid.shape[1] + source(1, y)) * grid.shape[2] + source(2, z)];
  });
  return { origin: grid.origin, step, shape, values };
}

/** The ideal lens, with an odd number of samples each way, so that one lies on its axis. */
export function designedGrid(profile: Profile): Grid {
  const size = boxSize(profile.bounds);
  const even = Math.cbrt((size[0] * size[1] * size[2]) / DESIGNED_VOXELS);
  const { least, most } = DESIGNED_SAMPLES;
  const step = vec3((axis) => size[axis] / (Math.min(most, Math.max(least, size[axis] / even)) | 1));
  const frame = frameOver(profile.bounds, step);
  const values = new Float32Array(voxelCount(frame));
  forEachVoxel(frame, (voxel, x, y, z) => {
    values[voxel] = profile.permittivity(x, y, z);
  });
  return { ...frame, values };
}
