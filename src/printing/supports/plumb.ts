import { type Mesh, triangleCount } from '../../core/mesh.ts';
import { Buckets } from '../buckets.ts';

/** The height of the first surface under a point: 0 for the bed, and Infinity if the point is in the solid. */
export type Plumb = (x: number, y: number, z: number) => number;

/** It holds for points under `top`. */
export function plumbOf(mesh: Mesh, top = Infinity): Plumb {
  const { positions, indices } = mesh;
  /** Twice the signed area in plan of the triangle from a point to two vertices. */
  const turn = (x: number, y: number, from: number, to: number): number =>
    (positions[from] - x) * (positions[to + 1] - y) - (positions[from + 1] - y) * (positions[to] - x);
  const facing = new Uint32Array(triangleCount(mesh));
  const boxes = new Float32Array(4 * facing.length);
  let count = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    if (positions[a + 2] >= top && positions[b + 2] >= top && positions[c + 2] >= top) continue;
    if (turn(positions[a], positions[a + 1], b, c) === 0) continue;
    for (let axis = 0; axis < 2; axis++) {
      boxes[4 * count + axis] = Math.min(positions[a + axis], positions[b + axis], positions[c + axis]);
      boxes[4 * count + axis + 2] = Math.max(positions[a + axis], positions[b + axis], positions[c + axis]);
    }
    facing[count++] = at;
  }
  const buckets = new Buckets(boxes, count);
  return (x, y, z) => {
    let [floor, ceiling, within] = [0, Infinity, false];
    buckets.some(x, y, 0, (item) => {
      if (x < boxes[4 * item] || y < boxes[4 * item + 1] || x > boxes[4 * item + 2] || y > boxes[4 * item + 3])
        return false;
      const at = facing[item];
      const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
      const [u, v, w] = [turn(x, y, b, c), turn(x, y, c, a), turn(x, y, a, b)];
      if (Math.min(u, v, w) < 0 && Math.max(u, v, w) > 0) return false;
      const height = (u * positions[a + 2] + v * positions[b + 2] + w * positions[c + 2]) / (u + v + w);
      if (height < z) floor = Math.max(floor, height);
      else if (height < ceiling) [ceiling, within] = [height, u + v + w > 0];
      return false;
    });
    return within ? Infinity : floor;
  };
}
