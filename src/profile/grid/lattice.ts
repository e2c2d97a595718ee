// Finds the grid in a list of points, whatever their order.

import { badFile } from '../../core/errors.ts';
import { extent } from '../../core/numeric.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import { GRID_LIMITS } from '../../formats/grid/field.ts';
import type { Ruler } from './axes.ts';

/** Values in C order over the axes. */
export interface Lattice {
  axes: Ruler[];
  values: Float32Array;
}

/** Coordinates closer than this share of the extent differ only by rounding, even in float32. */
export const SAME_PLACE = 2e-6;
const MAX_TICKS = 20_000;
/** A thin ring or shell listed without its air still fills more of its box. */
const LEAST_OCCUPANCY = 0.02;
/** In a grid nearly every point has a neighbour along each axis. Scattered points that were rounded do not. */
const LEAST_NEIGHBOURED = 0.9;

/** The place of the first tick that is not below a value. `guess` is tried first: most lists are in order. */
function seek(ticks: readonly number[], value: number, guess: number): number {
  for (let at = guess; at < guess + 2 && at < ticks.length; at++) {
    if (ticks[at] >= value && (at === 0 || ticks[at - 1] < value)) return at;
  }
  let [low, high] = [0, ticks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ticks[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The distinct coordinates, rising, unless there are too many for a grid. */
function findTicks(coordinates: Float64Array, tolerance: number): number[] | undefined {
  const ticks: number[] = [];
  let place = 0;
  for (let at = 0; at < coordinates.length && ticks.length <= MAX_TICKS; at++) {
    place = seek(ticks, coordinates[at] - tolerance, place);
    if (place === ticks.length || ticks[place] > coordinates[at] + tolerance) ticks.splice(place, 0, coordinates[at]);
  }
  return ticks.length <= MAX_TICKS ? ticks : undefined;
}

export const extentOf = ({ coordinates }: Ruler): number => {
  const [low, high] = extent(coordinates);
  return high - low;
};

/** The points as a grid, NaN where none is listed, or undefined if they are scattered. */
export function latticeFromPoints(
  axes: readonly Ruler[],
  values: Float32Array,
  meshNodes: boolean,
): Lattice | undefined {
  const tolerance = SAME_PLACE * Math.max(...axes.map(extentOf));
  const ticks = axes.map(({ coordinates }) => findTicks(coordinates, tolerance)).filter((found) => found !== undefined);
  const shape = ticks.map(({ length }) => length);
  const size = shape.reduce((a, b) => a * b, 1);
  if (ticks.length < axes.length || size > GRID_LIMITS.voxels || values.length < LEAST_OCCUPANCY * size)
    return undefined;
  const voxels = new Int32Array(values.length);
  for (const [axis, { coordinates }] of axes.entries()) {
    for (let at = 0, place = 0; at < voxels.length; at++) {
      place = seek(ticks[axis], coordinates[at] - tolerance, place);
      voxels[at] = voxels[at] * shape[axis] + place;
    }
  }
  const listed = new Uint8Array(size);
  const grid = new Float32Array(size).fill(Number.NaN);
  let [filled, clash] = [0, -1];
  for (let at = 0; at < voxels.length; at++) {
    const voxel = voxels[at];
    if (listed[voxel] === 0) filled++;
    else if (clash < 0 && Math.abs(grid[voxel] - values[at]) > 1e-4 * values[at]) clash = at;
    if (Number.isNaN(grid[voxel])) grid[voxel] = values[at];
    else if (!Number.isNaN(values[at])) grid[voxel] += (values[at] - grid[voxel]) / (listed[voxel] + 1);
    listed[voxel] = Math.min(255, listed[voxel] + 1);
  }
  if (filled < size && !isNeighboured(listed, shape, filled)) return undefined;
  if (clash >= 0 && !meshNodes) {
    const point = axes.map(({ coordinates }) => sigFigs(coordinates[clash], 6)).join(', ');
    throw badFile(
      `It lists the point (${point}) mm more than once, with different values. Keep one frequency or one case in the file, and name all its coordinates.`,
    );
  }
  if (filled < size && !meshNodes) refuseCutOff(voxels, shape);
  return { axes: axes.map((axis, at) => ({ ...axis, coordinates: Float64Array.from(ticks[at]) })), values: grid };
}

const stridesOf = (shape: readonly number[]): number[] =>
  shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));

function isNeighboured(listed: Uint8Array, shape: readonly number[], filled: number): boolean {
  return stridesOf(shape).every((stride, axis) => {
    let neighboured = 0;
    for (let voxel = 0; voxel < listed.length; voxel++) {
      if (listed[voxel] === 0) continue;
      const place = Math.floor(voxel / stride) % shape[axis];
      if ((place > 0 && listed[voxel - stride]) || (place < shape[axis] - 1 && listed[voxel + stride])) neighboured++;
    }
    // The few points at the tips of a round outline stand alone, which counts in a small grid.
    return shape[axis] === 1 || neighboured >= Math.max(0.6 * filled, LEAST_NEIGHBOURED * filled - 4);
  });
}

/** A list that runs through a whole box in order, and stops within its last plane, has lost its end. */
function refuseCutOff(voxels: Int32Array, shape: readonly number[]): void {
  const strides = stridesOf(shape);
  const placeOf = (row: number, axis: number): number => Math.floor(voxels[row] / strides[axis]) % shape[axis];
  const size = shape.reduce((a, b) => a * b);
  const isSlowest = (length: number, axis: number): boolean => {
    const plane = size / length;
    if (length < 2 || voxels.length <= size - plane || voxels.length >= size) return false;
    return voxels.every(
      (_, row) =>
        placeOf(row, axis) === placeOf(row - (row % plane), axis) &&
        (row < plane || voxels[row] - voxels[row - plane] === voxels[plane] - voxels[0]),
    );
  };
  if (!shape.some(isSlowest)) return;
  throw badFile(
    `It stops after ${grouped(voxels.length)} of the ${grouped(size)} points of its ${shape.join(' × ')} grid, so it seems cut off. Save it again. If the last points are outside the lens, list them as NaN.`,
  );
}
