// The free cells, and how the search's values set them. A value runs from 0 for the sparsest printable cell to 1 for the densest.

import type { Mirrors } from '../../../beam/body.ts';
import { clamp, type Vec2, type Vec3 } from '../../../core/geometry.ts';
import { forEachVoxel, type Grid, type GridFrame, voxelCount } from '../../../core/grid.ts';

/** In cells. Smoothing keeps cells like their neighbours, as the lookup assumes. */
const BLUR = 0.7;
const KERNEL = [-2, -1, 0, 1, 2].map((offset) => Math.exp(-((offset / BLUR) ** 2) / 2));

function blur(values: Float32Array, shape: Vec3): Float32Array {
  return [shape[1] * shape[2], shape[2], 1].reduce((from, stride, axis) => {
    const to = new Float32Array(from.length);
    for (let cell = 0; cell < from.length; cell++) {
      const place = Math.floor(cell / stride) % shape[axis];
      for (let offset = Math.max(-2, -place); offset <= Math.min(2, shape[axis] - 1 - place); offset++)
        to[cell] += KERNEL[offset + 2] * from[cell + offset * stride];
    }
    return to;
  }, values);
}

/** A cylinder of cells along the axis. */
export class FreeCells {
  readonly frame: GridFrame;
  readonly count: number;
  /** The refractive indices of the sparsest and the densest cell. */
  private readonly range: Vec2;
  /** Each cell's value, which its mirror images share; −1 outside the cylinder. */
  private readonly owners: Int32Array;
  private readonly weights: Float32Array;

  constructor(frame: GridFrame, permittivities: Vec2, mirrors: Mirrors) {
    this.frame = frame;
    this.range = [Math.sqrt(permittivities[0]), Math.sqrt(permittivities[1])];
    const [nx, ny, nz] = frame.shape;
    const owners = new Int32Array(voxelCount(frame)).fill(-1);
    let count = 0;
    forEachVoxel(frame, (cell, x, y) => {
      if (Math.hypot(x, y) > -frame.origin[0]) return;
      const [i, j] = [Math.floor(cell / (ny * nz)), Math.floor(cell / nz) % ny];
      const first =
        ((mirrors[0] ? Math.min(i, nx - 1 - i) : i) * ny + (mirrors[1] ? Math.min(j, ny - 1 - j) : j)) * nz +
        (cell % nz);
      owners[cell] = first < cell ? owners[first] : count++;
    });
    [this.owners, this.count] = [owners, count];
    this.weights = blur(
      Float32Array.from(owners, (value) => Number(value >= 0)),
      frame.shape,
    );
  }

  /** The values nearest to an index at each point. */
  valuesFor(index: (x: number, y: number) => number): Float32Array {
    const values = new Float32Array(this.count);
    const [low, high] = this.range;
    forEachVoxel(this.frame, (cell, x, y) => {
      if (this.owners[cell] >= 0) values[this.owners[cell]] = clamp((index(x, y) - low) / (high - low), 0, 1);
    });
    return values;
  }

  /** 1 outside the cylinder. */
  permittivity(values: Float32Array): Grid {
    const {
      owners,
      weights,
      range: [low, high],
    } = this;
    const smooth = blur(
      Float32Array.from(owners, (value) => values[value] ?? 0),
      this.frame.shape,
    );
    return {
      ...this.frame,
      values: smooth.map((sum, cell) => (owners[cell] < 0 ? 1 : (low + ((high - low) * sum) / weights[cell]) ** 2)),
    };
  }

  /** From a cost's slopes with each cell's permittivity, to those with each value. */
  slopes(permittivity: Grid, byCell: Float32Array): Float32Array {
    const {
      owners,
      weights,
      range: [low, high],
    } = this;
    const bySum = byCell.map((slope, cell) =>
      owners[cell] < 0 ? 0 : (slope * 2 * Math.sqrt(permittivity.values[cell]) * (high - low)) / weights[cell],
    );
    const slopes = new Float32Array(this.count);
    for (const [cell, slope] of blur(bySum, this.frame.shape).entries())
      if (owners[cell] >= 0) slopes[owners[cell]] += slope;
    return slopes;
  }
}
