// The thinnest wall and the narrowest gap: the shortest way from the surface, along its normal, to a part that faces it.
import type { Vec3 } from '../../core/geometry.ts';
import { forEachSample, type Sampled, SIDE, voxelAt } from './sampled.ts';

/** The cosine between two normals that face each other. A square edge or crease has none such. */
const FACING = 0.72;
/** In voxels. */
const STEP = 0.75;

function between(values: Float32Array, x: number, y: number, z: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const k = Math.floor(z);
  let sum = 0;
  for (let c = 0; c < 2; c++) {
    const up = c ? z - k : k + 1 - z;
    sum += (i + 1 - x) * (j + 1 - y) * up * values[voxelAt(i, j, k + c)];
    sum += (x - i) * (j + 1 - y) * up * values[voxelAt(i + 1, j, k + c)];
    sum += (i + 1 - x) * (y - j) * up * values[voxelAt(i, j + 1, k + c)];
    sum += (x - i) * (y - j) * up * values[voxelAt(i + 1, j + 1, k + c)];
  }
  return sum;
}

/** In pitches, and at most 1. */
export function necksAt({ values, slopes, steepness }: Sampled, level: number): { wall: number; gap: number } {
  /** `way` is 1 into the air and −1 into the solid. Looks no further than `most`. */
  const chord = ([x, y, z]: Vec3, normal: number[], way: number, most: number): number => {
    const [u, v, w] = normal.map((part) => way * part);
    for (let far = STEP, before = 0; far < most + STEP; far += STEP) {
      const depth = way * (between(values, x + far * u, y + far * v, z + far * w) - level);
      if (depth > 0) before = depth;
      else if (before > 0) {
        const length = far - (STEP * depth) / (depth - before);
        const there = slopes.map((slope) => between(slope, x + length * u, y + length * v, z + length * w));
        const facing = -(there[0] * normal[0] + there[1] * normal[1] + there[2] * normal[2]) / Math.hypot(...there);
        return facing > FACING ? Math.min(most, length) : most;
      } else if (far > 2 * STEP) return most;
    }
    return most;
  };
  let [wall, gap] = [SIDE, SIDE];
  forEachSample((voxel, i, j, k) => {
    const away = (level - values[voxel]) / steepness[voxel];
    if (Math.abs(away) > 0.4) return;
    const normal = slopes.map((slope) => slope[voxel] / steepness[voxel]);
    const point: Vec3 = [i + away * normal[0], j + away * normal[1], k + away * normal[2]];
    wall = chord(point, normal, -1, wall);
    gap = chord(point, normal, 1, gap);
  });
  return { wall: wall / SIDE, gap: gap / SIDE };
}
