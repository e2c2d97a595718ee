import type { Vec3 } from '../../core/geometry.ts';
import type { Grid } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';

/** The outside of all voxels above zero, as one closed mesh: a lens with each cell drawn as a block. */
export function cellSurface({ origin, step, shape, values }: Grid): Mesh {
  const strides = [shape[1] * shape[2], shape[2], 1];
  const positions: number[] = [];
  const indices: number[] = [];
  const numbers = new Map<number, number>();
  const vertex = ([i, j, k]: Vec3): number => {
    const key = (i * (shape[1] + 1) + j) * (shape[2] + 1) + k;
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      positions.push(origin[0] + i * step[0], origin[1] + j * step[1], origin[2] + k * step[2]);
    }
    return numbers.get(key) as number;
  };
  const addFace = (voxel: number, axis: number, side: number): void => {
    const [a, b, c, d] = [0, 1, 3, 2].map((bits) => {
      const corner = strides.map((stride, along) => Math.floor(voxel / stride) % shape[along]) as Vec3;
      corner[axis] += side;
      corner[(axis + 1) % 3] += bits & 1;
      corner[(axis + 2) % 3] += bits >> 1;
      return vertex(corner);
    });
    indices.push(...(side ? [a, b, c, a, c, d] : [a, c, b, a, d, c]));
  };
  for (let voxel = 0; voxel < values.length; voxel++) {
    if (!(values[voxel] > 0)) continue;
    for (let axis = 0; axis < 3; axis++) {
      const place = Math.floor(voxel / strides[axis]) % shape[axis];
      if (place === 0 || !(values[voxel - strides[axis]] > 0)) addFace(voxel, axis, 0);
      if (place === shape[axis] - 1 || !(values[voxel + strides[axis]] > 0)) addFace(voxel, axis, 1);
    }
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}
