import { type Box, type Vec3, vec3 } from './geometry.ts';
import { type Grid, gridBounds } from './grid.ts';
import type { Mesh } from './mesh.ts';

/**
 * A rigid move by quarter turns: out[a] = signs[a] · in[axes[a]] + offset[a]. It never mirrors.
 *
 * There are two frames. In the design frame the lens's focus, which is the feed's phase centre, is at the origin and
 * the beam runs along +z. In a part's print frame its axis is at x = y = 0 and its lowest face on z = 0. A part's pose
 * takes its print frame to the design frame.
 */
export interface Pose {
  axes: Vec3;
  signs: Vec3;
  offset: Vec3;
}

export const translation = (offset: Vec3): Pose => ({ axes: [0, 1, 2], signs: [1, 1, 1], offset });

export function movePoint({ axes, signs, offset }: Pose, point: Vec3): Vec3 {
  return vec3((axis) => signs[axis] * point[axes[axis]] + offset[axis]);
}

export function invertPose(pose: Pose): Pose {
  const axes = vec3((axis) => pose.axes.indexOf(axis));
  const signs = vec3((axis) => pose.signs[axes[axis]]);
  return { axes, signs, offset: vec3((axis) => 0 - signs[axis] * pose.offset[axes[axis]]) };
}

/** The pose that does `first`, then `second`. */
export function chainPoses(first: Pose, second: Pose): Pose {
  return {
    axes: vec3((axis) => first.axes[second.axes[axis]]),
    signs: vec3((axis) => second.signs[axis] * first.signs[second.axes[axis]]),
    offset: movePoint(second, first.offset),
  };
}

export function moveBox(pose: Pose, box: Box): Box {
  const [a, b] = [movePoint(pose, box.min), movePoint(pose, box.max)];
  return { min: vec3((axis) => Math.min(a[axis], b[axis])), max: vec3((axis) => Math.max(a[axis], b[axis])) };
}

/** A moved copy, which shares its indices with the original. */
export function moveMesh({ axes, signs, offset }: Pose, mesh: Mesh): Mesh {
  const positions = new Float32Array(mesh.positions.length);
  const given = mesh.positions;
  const [[u, v, w], [signX, signY, signZ], [x, y, z]] = [axes, signs, offset];
  for (let at = 0; at < positions.length; at += 3) {
    positions[at] = signX * given[at + u] + x;
    positions[at + 1] = signY * given[at + v] + y;
    positions[at + 2] = signZ * given[at + w] + z;
  }
  return { positions, indices: mesh.indices };
}

/** Where the pose turns nothing, the values are shared and not copied. */
export function moveGrid(pose: Pose, grid: Grid): Grid {
  const origin = moveBox(pose, gridBounds(grid)).min;
  if (pose.axes.every((from, axis) => from === axis && pose.signs[axis] === 1))
    return { origin, step: grid.step, shape: grid.shape, values: grid.values };
  const shape = vec3((axis) => grid.shape[pose.axes[axis]]);
  const sourceStride = [grid.shape[1] * grid.shape[2], grid.shape[2], 1];
  const stride = vec3((axis) => pose.signs[axis] * sourceStride[pose.axes[axis]]);
  const first = stride.reduce((sum, step, axis) => sum + Math.max(0, -step) * (shape[axis] - 1), 0);
  const values = new Float32Array(grid.values.length);
  let at = 0;
  for (let i = 0; i < shape[0]; i++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let k = 0; k < shape[2]; k++)
        values[at++] = grid.values[first + i * stride[0] + j * stride[1] + k * stride[2]];
    }
  }
  const step = vec3((axis) => grid.step[pose.axes[axis]]);
  return { origin, step, shape, values };
}
