import { DisjointSets } from '../core/disjoint-sets.ts';
import type { Vec3 } from '../core/geometry.ts';

/**
 * The empty cells that must be filled to join all filled cells, face to face, within the layers from `low` up to
 * `high`. Every piece grows outwards at the same pace, and where two first meet, the way between them is taken.
 */
export function findTies(
  level: Uint16Array,
  [nx, ny, nz]: Vec3,
  low: number,
  high: number,
): { ties: number[]; pieces: number } {
  const sets = new DisjointSets(level.length);
  const queue = new Int32Array(nx * ny * (high - low));
  let [filled, pieces] = [0, 0];
  for (let column = 0; column < nx * ny; column++) {
    for (let k = low, at = column * nz + low; k < high; k++, at++) {
      if (level[at] === 0) continue;
      queue[filled++] = at;
      pieces++;
      if (k > low && level[at - 1] > 0 && sets.join(at, at - 1)) pieces--;
      if (column % ny > 0 && level[at - nz] > 0 && sets.join(at, at - nz)) pieces--;
      if (column >= ny && level[at - ny * nz] > 0 && sets.join(at, at - ny * nz)) pieces--;
    }
  }
  if (pieces <= 1) return { ties: [], pieces };

  const cameFrom = new Int32Array(level.length).fill(-1);
  for (const at of queue.subarray(0, filled)) cameFrom[at] = at;
  const ties = new Set<number>();
  const traceBack = (from: number): void => {
    for (let at = from; level[at] === 0; at = cameFrom[at]) ties.add(at);
  };
  for (let [head, tail, apart] = [0, filled, pieces]; apart > 1; head++) {
    const at = queue[head];
    const [i, j, k] = [Math.floor(at / (ny * nz)), Math.floor(at / nz) % ny, at % nz];
    const steps = [
      k > low && -1,
      k < high - 1 && 1,
      j > 0 && -nz,
      j < ny - 1 && nz,
      i > 0 && -ny * nz,
      i < nx - 1 && ny * nz,
    ];
    for (const step of steps) {
      if (step === false) continue;
      const next = at + step;
      if (cameFrom[next] < 0) {
        cameFrom[next] = at;
        sets.join(at, next);
        queue[tail++] = next;
      } else if (sets.join(at, next)) {
        traceBack(at);
        traceBack(next);
        apart--;
      }
    }
  }
  return { ties: [...ties], pieces };
}
