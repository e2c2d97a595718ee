// What every reader hands over: a file's numbers, with all that the file says about them and nothing guessed.
import { needsSetting, overLimit, type Warning } from '../../core/errors.ts';
import { grouped } from '../../core/units.ts';
import { unitLength } from '../../design/grid-lens.ts';
import type { Heading } from '../tables/dialect.ts';

/** `r` is the distance from the centre or, beside `z`, from the z axis. */
export type AxisName = 'x' | 'y' | 'z' | 'r';

export interface Axis {
  name: AxisName;
  /** The array's length along it, or the number of points. */
  count: number;
  /** `count` positions, in the file's unit. */
  coordinates?: Float64Array;
  /** The voxel size, in the file's unit, where the file states one. */
  step?: number;
  /** The mm in the file's unit, where the file states it. */
  unit?: number;
}

export interface Field {
  /** `array`: the values are in C order over the axes. `points`: each value has its own coordinates. */
  layout: 'array' | 'points';
  axes: Axis[];
  /** NaN where the file has none. Of complex values, the real parts. */
  values: Float32Array;
  /** What the file calls them. */
  label?: Heading;
  /** Some had an imaginary part. */
  lossy?: boolean;
  /** The points are the nodes of a solver's mesh, which lists a node once for each domain that it touches. */
  meshNodes?: boolean;
  /** Each value of a radial profile is that of a whole shell, which ends at its radius. */
  stepped?: boolean;
  /** The names of other arrays that may be its positions. */
  unusedPositions?: string[];
  /** Programs differ on whether the first index of such an array is x or y. */
  orderAssumed?: boolean;
  warnings?: Warning[];
}

export const GRID_LIMITS = {
  textBytes: 8 * 2 ** 30,
  binaryBytes: 2 ** 31 - 1,
  lineBytes: 8 * 2 ** 20,
  voxels: 512 ** 3,
  /** Each row of a list keeps its three coordinates too, which makes it seven times a voxel's size. */
  points: 400 ** 3,
  scatteredPoints: 2_000_000,
} as const;

/** The number of voxels in a shape, which must be within the limit. */
export function checkShape(shape: readonly number[]): number {
  const count = shape.reduce((product, length) => product * length, 1);
  if (count <= GRID_LIMITS.voxels) return count;
  throw overLimit(
    `A grid of ${shape.join(' × ')} voxels is over the limit of ${grouped(GRID_LIMITS.voxels)} (512³). Use a coarser one.`,
  );
}

export const DEFAULT_AXES: readonly (readonly AxisName[])[] = [[], ['r'], ['x', 'y'], ['x', 'y', 'z']];

/** The mm in a unit that a file gives to its coordinates. An unknown one is an error unless the design names one. */
export function statedUnit(unit: string | undefined, setting: string | undefined): number | undefined {
  const size = unit ? unitLength(unit) : undefined;
  if (!unit || size !== undefined || setting !== undefined) return size;
  const message = `Its coordinates are in "${unit}", which is not a known length. Set lens.unit to nm, um, mm, cm, m, mil or in.`;
  throw needsSetting('lens.unit', message);
}

/** With a unit that the file states once, for the axes that have none of their own. */
export const withUnit = (field: Field, unit: number | undefined): Field => ({
  ...field,
  axes: field.axes.map((axis) => ({ ...axis, unit: axis.unit ?? unit })),
});
