import { type GridFrame, voxelCount } from '../core/grid.ts';
import type { Mesh } from '../core/mesh.ts';

/** Sums that should cancel leave less than this in float32. */
const DUST = 1e-5;

/** A triangle cut by the six faces of a voxel has at most nine corners. */
const polygon = (): Float64Array => new Float64Array(3 * 12);

/** Splits a convex polygon at a plane across an axis. Writes the corners' counts into `counts`. */
function split(
  from: Float64Array,
  count: number,
  axis: number,
  plane: number,
  below: Float64Array,
  above: Float64Array,
  counts: Int32Array,
): void {
  let low = 0;
  let high = 0;
  // The corner before, and how far it lies above the plane.
  let px = from[3 * count - 3];
  let py = from[3 * count - 2];
  let pz = from[3 * count - 1];
  let before = from[3 * count - 3 + axis] - plane;
  for (let at = 0; at < 3 * count; at += 3) {
    const x = from[at];
    const y = from[at + 1];
    const z = from[at + 2];
    const now = from[at + axis] - plane;
    if (before * now < 0) {
      const share = before / (before - now);
      below[low++] = above[high++] = px + share * (x - px);
      below[low++] = above[high++] = py + share * (y - py);
      below[low++] = above[high++] = pz + share * (z - pz);
    }
    if (now <= 0) {
      below[low++] = x;
      below[low++] = y;
      below[low++] = z;
    }
    if (now >= 0) {
      above[high++] = x;
      above[high++] = y;
      above[high++] = z;
    }
    px = x;
    py = y;
    pz = z;
    before = now;
  }
  counts[0] = low / 3;
  counts[1] = high / 3;
}

export interface Coverage {
  fill: Float32Array;
  /** For each column along z, the layers outside which it is empty: from `low`, and up to `high`. */
  low: Int32Array;
  high: Int32Array;
}

/** The share of each voxel that lies inside closed meshes, exactly. They may reach beyond the grid. */
export const coverage = (meshes: readonly Mesh[], frame: GridFrame): Float32Array => sparseCoverage(meshes, frame).fill;

/** The same, with where to look for it. */
export function sparseCoverage(meshes: readonly Mesh[], frame: GridFrame): Coverage {
  const { origin, step, shape } = frame;
  const nz = shape[2];
  // First holds, for each voxel, how much more of it is covered than of the voxel above; then sums from the top down.
  const fill = new Float32Array(voxelCount(frame));
  const lowest = new Int32Array(shape[0] * shape[1]).fill(nz);
  const highest = new Int32Array(lowest.length);
  const scratch = shape.map(() => [polygon(), polygon(), polygon()]);
  const counts = new Int32Array(2);

  /** A face that looks up adds everything under it, and one that looks down takes it away. */
  const addPiece = (corners: Float64Array, count: number, column: number, k: number): void => {
    let area = 0;
    let volume = 0;
    for (let at = 6; at < 3 * count; at += 3) {
      const part =
        ((corners[at - 3] - corners[0]) * (corners[at + 1] - corners[1]) -
          (corners[at] - corners[0]) * (corners[at - 2] - corners[1])) /
        2;
      area += part;
      volume += part * ((corners[2] + corners[at - 1] + corners[at + 2]) / 3 - k);
    }
    if (k < lowest[column]) lowest[column] = k;
    if (k >= highest[column]) highest[column] = Math.min(nz, k + 1);
    if (k < nz) fill[column * nz + k] += volume;
    if (k > 0) fill[column * nz + k - 1] += k < nz ? area - volume : area;
  };

  /** Cuts a polygon into the layers of one axis, and each of those along the next. Past the top there is one more layer. */
  const slice = (corners: Float64Array, count: number, axis: number, column: number): void => {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < 3 * count; at += 3) {
      low = Math.min(low, corners[at]);
      high = Math.max(high, corners[at]);
    }
    const last = axis === 2 ? nz : shape[axis] - 1;
    const own = scratch[axis];
    let rest = corners;
    let left = count;
    for (
      let layer = Math.min(Math.max(-1, Math.floor(low)), axis === 2 ? nz : Infinity);
      layer <= last && left >= 3;
      layer++
    ) {
      let piece = rest;
      let size = left;
      left = 0;
      if (high > layer + 1 && layer < (axis === 2 ? nz : Infinity)) {
        piece = own[2];
        split(rest, size, axis, layer + 1, piece, own[layer & 1], counts);
        rest = own[layer & 1];
        size = counts[0];
        left = counts[1];
      }
      if (layer < 0 || size < 3) continue;
      if (axis === 2) addPiece(piece, size, column, layer);
      else slice(piece, size, axis + 1, column * shape[axis] + layer);
    }
  };

  const triangle = polygon();
  const [left, right] = [origin[0], origin[0] + shape[0] * step[0]];
  const [near, far] = [origin[1], origin[1] + shape[1] * step[1]];
  for (const { positions, indices } of meshes) {
    for (let at = 0; at < indices.length; at += 3) {
      // The solvers ask for a slab at a time, across x, and most triangles lie outside it.
      const a = positions[3 * indices[at]];
      const b = positions[3 * indices[at + 1]];
      const c = positions[3 * indices[at + 2]];
      if ((a <= left && b <= left && c <= left) || (a >= right && b >= right && c >= right)) continue;
      const d = positions[3 * indices[at] + 1];
      const e = positions[3 * indices[at + 1] + 1];
      const f = positions[3 * indices[at + 2] + 1];
      if ((d <= near && e <= near && f <= near) || (d >= far && e >= far && f >= far)) continue;
      for (let place = 0; place < 9; place++) {
        const axis = place % 3;
        triangle[place] = (positions[3 * indices[at + (place - axis) / 3] + axis] - origin[axis]) / step[axis];
      }
      const upright =
        (triangle[3] - triangle[0]) * (triangle[7] - triangle[1]) ===
        (triangle[6] - triangle[0]) * (triangle[4] - triangle[1]);
      if (!upright) slice(triangle, 3, 0, 0);
    }
  }
  for (let column = 0; column < lowest.length; column++) {
    let covered = 0;
    let k = highest[column] - 1;
    // Under its lowest face a column is empty, unless the mesh goes on below the grid.
    for (; k >= 0 && (k >= lowest[column] - 1 || covered >= DUST); k--) {
      covered += fill[column * nz + k];
      fill[column * nz + k] = covered < DUST ? 0 : Math.min(1, covered);
    }
    if (highest[column] > 0) lowest[column] = k + 1;
  }
  return { fill, low: lowest, high: highest };
}
