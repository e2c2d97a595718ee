// The surface of a set of voxels, as a solid that CAD programs accept.

import type { Vec3 } from '../core/geometry.ts';
import type { GridFrame } from '../core/grid.ts';
import type { Mesh } from '../core/mesh.ts';
import { fromManifold, loadManifold, toManifold } from './manifold.ts';

/** Calls `visit` with each voxel but those of the last plane along each axis. */
function forEachCorner([nx, ny, nz]: Vec3, visit: (voxel: number) => void): void {
  for (let i = 0; i < nx - 1; i++)
    for (let j = 0; j < ny - 1; j++) for (let k = 0; k < nz - 1; k++) visit((i * ny + j) * nz + k);
}

/** Adds voxels until neither the set nor the air touches itself only along an edge or at a corner. */
export function closePinches(inside: Uint8Array, shape: Vec3): void {
  const strides = [shape[1] * shape[2], shape[2], 1];
  const block = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    strides.reduce((sum, stride, axis) => sum + ((corner >> axis) & 1) * stride, 0),
  );
  for (let changed = true; changed; ) {
    changed = false;
    const add = (voxel: number): void => {
      inside[voxel] = 1;
      changed = true;
    };
    forEachCorner(shape, (at) => {
      for (let axis = 0; axis < 3; axis++) {
        const [a, b] = [strides[axis], strides[(axis + 1) % 3]];
        const own = inside[at];
        if (own === inside[at + a + b] && own !== inside[at + a] && own !== inside[at + b]) add(own ? at + a : at);
      }
      const count = block.reduce((sum, offset) => sum + inside[at + offset], 0);
      if (count !== 2 && count !== 6) return;
      const rare = count === 2 ? 1 : 0;
      const corner = block.findIndex((offset) => inside[at + offset] === rare);
      if (inside[at + block[7 - corner]] === rare) add(at + block[corner ^ rare]);
    });
  }
}

/** The set must have no pinches, and none of the frame's outermost voxels. Faces in one plane are merged. */
export async function voxelSolid(inside: Uint8Array, { origin, step, shape }: GridFrame): Promise<Mesh> {
  const strides = [shape[1] * shape[2], shape[2], 1];
  const [positions, indices]: number[][] = [[], []];
  const numbers = new Map<number, number>();
  /** At a voxel's far corner. */
  const vertex = (voxel: number): number => {
    const known = numbers.get(voxel);
    if (known !== undefined) return known;
    numbers.set(voxel, numbers.size);
    positions.push(
      ...strides.map((stride, axis) => origin[axis] + step[axis] * (1 + (Math.floor(voxel / stride) % shape[axis]))),
    );
    return numbers.size - 1;
  };
  forEachCorner(shape, (at) => {
    for (let axis = 0; axis < 3; axis++) {
      if (inside[at] === inside[at + strides[axis]]) continue;
      const [a, b] = [strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
      const ring = [at - a - b, at - b, at, at - a].map(vertex);
      if (!inside[at]) ring.reverse();
      indices.push(ring[0], ring[1], ring[2], ring[0], ring[2], ring[3]);
    }
  });
  const solid = toManifold(await loadManifold(), {
    positions: Float32Array.from(positions),
    indices: Uint32Array.from(indices),
  });
  const merged = solid.simplify(1e-3 * Math.min(...step));
  try {
    return fromManifold(merged);
  } finally {
    solid.delete();
    merged.delete();
  }
}
