import { type Box, type Vec3, vec3 } from './geometry.ts';

/** A box of equal voxels. Arrays over it are in C order: voxel (i, j, k) is at (i·ny + j)·nz + k. */
export interface GridFrame {
  /** The low corner of the first voxel, not its centre. */
  origin: Vec3;
  step: Vec3;
  shape: Vec3;
}

export interface Grid extends GridFrame {
  values: Float32Array;
}

export const voxelCount = ({ shape }: GridFrame): number => shape[0] * shape[1] * shape[2];

export function gridBounds({ origin, step, shape }: GridFrame): Box {
  return { min: [...origin], max: vec3((axis) => origin[axis] + step[axis] * shape[axis]) };
}

/** Visits every voxel in storage order, with the position of its centre. */
export function forEachVoxel(frame: GridFrame, visit: (index: number, x: number, y: number, z: number) => void): void {
  const { origin, step, shape } = frame;
  let index = 0;
  for (let i = 0; i < shape[0]; i++) {
    const x = origin[0] + (i + 0.5) * step[0];
    for (let j = 0; j < shape[1]; j++) {
      const y = origin[1] + (j + 0.5) * step[1];
      for (let k = 0; k < shape[2]; k++) visit(index++, x, y, origin[2] + (k + 0.5) * step[2]);
    }
  }
}

/** The box around the voxels that pass a test, if any does. */
export function boundsWhere({ origin, step, shape }: GridFrame, test: (index: number) => boolean): Box | undefined {
  const [nx, ny, nz] = shape;
  const [low, high] = [[...shape], [0, 0, 0]];
  for (let i = 0, first = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++, first += nz) {
      let bottom = 0;
      while (bottom < nz && !test(first + bottom)) bottom++;
      if (bottom === nz) continue;
      let top = nz;
      while (top > high[2] && !test(first + top - 1)) top--;
      low[0] = Math.min(low[0], i);
      low[1] = Math.min(low[1], j);
      low[2] = Math.min(low[2], bottom);
      high[0] = i + 1;
      high[1] = Math.max(high[1], j + 1);
      high[2] = top;
    }
  }
  const corner = (index: number[]): Vec3 => vec3((axis) => origin[axis] + index[axis] * step[axis]);
  return high[0] > 0 ? { min: corner(low), max: corner(high) } : undefined;
}

/** The index of the voxel that holds a point, or −1 outside the grid. */
export function voxelAt({ origin, step, shape }: GridFrame, x: number, y: number, z: number): number {
  const i = Math.floor((x - origin[0]) / step[0]);
  const j = Math.floor((y - origin[1]) / step[1]);
  const k = Math.floor((z - origin[2]) / step[2]);
  const inside = i >= 0 && j >= 0 && k >= 0 && i < shape[0] && j < shape[1] && k < shape[2];
  return inside ? (i * shape[1] + j) * shape[2] + k : -1;
}

/** A dielectric body in air, as ε′ and ε″ on one grid. */
export interface Medium {
  permittivity: Grid;
  loss: Grid;
}

/** Exact means over the voxels of another frame. Beyond the grid lies `outside`. */
export function resample(grid: Grid, frame: GridFrame, outside: number): Grid {
  let { values } = grid;
  const shape: Vec3 = [...grid.shape];
  for (let axis = 0; axis < 3; axis++) {
    const [from, to] = [shape[axis], frame.shape[axis]];
    const inner = shape.slice(axis + 1).reduce((product, count) => product * count, 1);
    const outer = values.length / (inner * from);
    const next = new Float32Array(outer * to * inner).fill(outside);
    const width = frame.step[axis] / grid.step[axis];
    for (let target = 0; target < to; target++) {
      const low = (frame.origin[axis] - grid.origin[axis]) / grid.step[axis] + target * width;
      for (let source = Math.max(0, Math.floor(low)); source < Math.min(from, low + width); source++) {
        const share = (Math.min(source + 1, low + width) - Math.max(source, low)) / width;
        for (let block = 0; block < outer; block++) {
          const read = (block * from + source) * inner;
          const write = (block * to + target) * inner;
          for (let at = 0; at < inner; at++) next[write + at] += share * (values[read + at] - outside);
        }
      }
    }
    values = next;
    shape[axis] = to;
  }
  return { origin: frame.origin, step: frame.step, shape: frame.shape, values };
}
