// Scattered or curved points to equal voxels: linear interpolation over their Delaunay mesh, less its bays and holes.
import Delaunator from 'delaunator';
import { badFile } from '../../core/errors.ts';
import { extent } from '../../core/numeric.ts';
import { grouped } from '../../core/units.ts';
import { checkShape, GRID_LIMITS } from '../../formats/grid/field.ts';
import type { Ruler } from './axes.ts';
import { eraseReached } from './flood.ts';
import { classifySimplices, EMPTY, SOLID } from './gaps.ts';
import { extentOf, type Lattice, SAME_PLACE } from './lattice.ts';
import { simplexPainter } from './paint.ts';
import { Simplex } from './simplex.ts';
import { delaunayTetrahedra } from './tetrahedra.ts';

/** By the number of dimensions: voxels from one point to the next, and the most voxels in all. */
const FINENESS = [0, 0, 4, 2];
const MOST_VOXELS = [0, 0, 1500 ** 2, 200 ** 3];
/** Moves each point by this share of the extent, so that no five lie on a sphere, which is slow to decide. */
const JITTER = 1e-9;

/** Points as x, y, z, scaled into the unit cube. */
interface Cloud {
  xyz: Float64Array;
  values: Float32Array;
}

export function latticeFromScatter(
  allAxes: readonly Ruler[],
  values: Float32Array,
  wanted: (axis: Ruler) => number | undefined,
): Lattice {
  if (values.length > GRID_LIMITS.scatteredPoints) {
    throw badFile(
      `Its ${grouped(values.length)} points are not on a grid, and the limit for scattered points is ${grouped(GRID_LIMITS.scatteredPoints)}. Export them on a grid.`,
    );
  }
  const size = Math.max(...allAxes.map(extentOf));
  const axes = allAxes.filter((axis) => extentOf(axis) > SAME_PLACE * size);
  const cloud = sortedCloud(axes, values, size);
  const mesh =
    axes.length === 3
      ? delaunayTetrahedra(cloud.xyz)
      : new Delaunator(cloud.xyz.filter((_, at) => at % 3 < 2)).triangles;
  const simplex = new Simplex(cloud.xyz, mesh, axes.length);
  const { kinds, measure } = classifySimplices(simplex, cloud.xyz);
  const box = axes.reduce((product, axis) => (product * extentOf(axis)) / size, 1);
  if (!(measure > 1e-4 * box))
    throw badFile(
      `Its ${grouped(values.length)} points do not fill ${axes.length === 3 ? 'a volume' : 'an area'}. Give points throughout the lens, or on one plane of constant x, y or z.`,
    );
  const root = 1 / axes.length;
  const step =
    size *
    Math.max((measure / cloud.values.length) ** root / FINENESS[axes.length], (box / MOST_VOXELS[axes.length]) ** root);
  const shape = axes.map((axis) => Math.max(2, Math.round(extentOf(axis) / (wanted(axis) ?? step))));
  const grid = new Float32Array(checkShape(shape)).fill(Number.NaN);
  const steps = axes.map((axis, at) => extentOf(axis) / size / shape[at]);
  const open = new Uint8Array(grid.length).fill(1);
  const paint = simplexPainter(simplex, cloud.xyz, cloud.values, shape, steps);
  simplex.forEach((index) => {
    if (kinds[index] === EMPTY) return;
    paint((voxel, value) => {
      grid[voxel] = value;
      if (kinds[index] === SOLID) open[voxel] = 0;
    });
  });
  eraseReached(grid, shape, open);
  const centres = (axis: Ruler): Float64Array => {
    const [at, [low]] = [axes.indexOf(axis), extent(axis.coordinates)];
    return at < 0
      ? Float64Array.of(low)
      : Float64Array.from({ length: shape[at] }, (_, index) => low + (index + 0.5) * steps[at] * size);
  };
  return { axes: allAxes.map((axis) => ({ ...axis, coordinates: centres(axis) })), values: grid };
}

/** The points along a Z-order curve, whatever their order in the file, with those in one place averaged. */
function sortedCloud(axes: readonly Ruler[], values: Float32Array, size: number): Cloud {
  const lows = axes.map(({ coordinates }) => extent(coordinates)[0]);
  const scaled = (point: number, axis: number): number => (axes[axis].coordinates[point] - lows[axis]) / size;
  // Three times 17 bits fit in a double.
  const keys = new Float64Array(values.length).map((_, point) => {
    const cells = axes.map((_, axis) => Math.floor(scaled(point, axis) * (2 ** 17 - 1)));
    let key = 0;
    for (let bit = 16; bit >= 0; bit--) for (const cell of cells) key = 2 * key + ((cell >> bit) & 1);
    return key;
  });
  const order = Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  const cloud = { xyz: new Float64Array(3 * order.length), values: new Float32Array(order.length) };
  let [count, merged, noise] = [0, 0, 1];
  for (const [rank, point] of order.entries()) {
    if (rank > 0 && keys[point] === keys[order[rank - 1]]) {
      const [mean, value] = [cloud.values[count - 1], values[point]];
      if (!Number.isNaN(value)) cloud.values[count - 1] = Number.isNaN(mean) ? value : mean + (value - mean) / ++merged;
      continue;
    }
    for (let axis = 0; axis < axes.length; axis++) {
      noise = (noise * 48271) % 0x7fffffff;
      cloud.xyz[3 * count + axis] = scaled(point, axis) + (JITTER * noise) / 0x7fffffff;
    }
    cloud.values[count++] = values[point];
    merged = 1;
  }
  return { xyz: cloud.xyz.subarray(0, 3 * count), values: cloud.values.subarray(0, count) };
}
