// An orthographic depth buffer, for the camera and for each light.
import { type Vec3, vec3 } from '../src/core/geometry.ts';
import type { Mesh } from '../src/core/mesh.ts';

/** Whatever lies above `at` along the axis is cut away; below it, if `sign` is −1. */
export interface Cut {
  axis: number;
  at: number;
  sign: number;
}

export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vec3, b: Vec3): Vec3 =>
  vec3((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
export const unit = (a: Vec3): Vec3 => vec3((axis) => a[axis] / (Math.hypot(...a) || 1));

/** A view of a mesh from a direction, z upward, framed so that the mesh fills `1 − 2·margin` of it. */
export class Raster {
  readonly right: Vec3;
  readonly down: Vec3;
  /** Pixels for each mm. */
  readonly scale: number;
  /** The pixel of the origin. */
  readonly shift: number[];
  /** How far toward the viewer the nearest surface is, in mm. */
  readonly depth: Float32Array;
  /** The nearest triangle, or −1. */
  readonly triangle: Int32Array;

  constructor(
    mesh: Mesh,
    readonly toward: Vec3,
    readonly width: number,
    readonly height: number,
    margin: number,
    cut?: Cut,
  ) {
    this.right = unit(cross([0, 1e-9, 1], toward));
    this.down = cross(this.right, toward);
    const [xs, ys, zs] = [this.right, this.down, toward].map((axis) => project(mesh.positions, axis));
    const spans = [xs, ys].map((all) => [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))]);
    const size = [width, height];
    this.scale = (1 - 2 * margin) * Math.min(...spans.map(([low, high], axis) => size[axis] / (high - low)));
    this.shift = spans.map(([low, high], axis) => (size[axis] - this.scale * (low + high)) / 2);
    this.depth = new Float32Array(width * height).fill(-Infinity);
    this.triangle = new Int32Array(width * height).fill(-1);
    const [across, along] = [xs, ys].map((all, axis) => all.map((value) => value * this.scale + this.shift[axis]));
    const beyond = zs.map((_, vertex) => (cut ? cut.sign * (mesh.positions[3 * vertex + cut.axis] - cut.at) : -1));
    this.fill(mesh.indices, across, along, zs, beyond);
  }

  private fill(indices: Uint32Array, xs: Float32Array, ys: Float32Array, zs: Float32Array, beyond: Float32Array): void {
    const { width, height, depth, triangle } = this;
    for (let at = 0; at < indices.length; at += 3) {
      const a = indices[at];
      const b = indices[at + 1];
      const c = indices[at + 2];
      const area = (xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a]);
      if (area === 0) continue;
      const left = Math.max(0, Math.ceil(Math.min(xs[a], xs[b], xs[c])));
      const right = Math.min(width - 1, Math.max(xs[a], xs[b], xs[c]));
      const bottom = Math.min(height - 1, Math.max(ys[a], ys[b], ys[c]));
      for (let y = Math.max(0, Math.ceil(Math.min(ys[a], ys[b], ys[c]))); y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const u = ((x - xs[a]) * (ys[c] - ys[a]) - (y - ys[a]) * (xs[c] - xs[a])) / area;
          const v = ((xs[b] - xs[a]) * (y - ys[a]) - (ys[b] - ys[a]) * (x - xs[a])) / area;
          if (u < 0 || v < 0 || u + v > 1) continue;
          const z = zs[a] + u * (zs[b] - zs[a]) + v * (zs[c] - zs[a]);
          const cutAway = beyond[a] + u * (beyond[b] - beyond[a]) + v * (beyond[c] - beyond[a]) > 0;
          if (cutAway || z <= depth[y * width + x]) continue;
          depth[y * width + x] = z;
          triangle[y * width + x] = at / 3;
        }
      }
    }
  }

  /** The point seen at a pixel. */
  point(pixel: number): Vec3 {
    const x = ((pixel % this.width) - this.shift[0]) / this.scale;
    const y = (Math.floor(pixel / this.width) - this.shift[1]) / this.scale;
    return vec3((axis) => x * this.right[axis] + y * this.down[axis] + this.depth[pixel] * this.toward[axis]);
  }

  /** Whether nothing stands between a point and the viewer. */
  sees(x: number, y: number, z: number): boolean {
    const { right, down, toward, scale, shift, width } = this;
    const column = Math.round((x * right[0] + y * right[1] + z * right[2]) * scale + shift[0]);
    const row = Math.round((x * down[0] + y * down[1] + z * down[2]) * scale + shift[1]);
    if (column < 0 || row < 0 || column >= width || row >= this.height) return true;
    return x * toward[0] + y * toward[1] + z * toward[2] >= this.depth[row * width + column];
  }
}

function project(positions: Float32Array, [x, y, z]: Vec3): Float32Array {
  const along = new Float32Array(positions.length / 3);
  for (let i = 0; i < along.length; i++)
    along[i] = x * positions[3 * i] + y * positions[3 * i + 1] + z * positions[3 * i + 2];
  return along;
}
