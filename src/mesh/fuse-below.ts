// Supports meet a part only on its underside, so only the triangles that lie in them or under them need go through a boolean.
// Those are closed by a wall that rises from their rim to above the part, and by a lid on each loop of the wall. Nothing of
// the closure or of the rest lies in or under a support, so what is inside the part there is inside this patch too.
import { concat } from '../core/arrays.ts';
import type { Vec3 } from '../core/geometry.ts';
import { concatMeshes, type Mesh, meshBounds, triangleCount } from '../core/mesh.ts';
import { closeRims, fuse, onPatch, openEdges, splitTriangles } from './fuse.ts';
import { compact } from './weld.ts';

/** In triangles: the slab of a smaller part takes little time. */
const LEAST_PATCHED = 50_000;
/** In mm: how far the wall leans in all, so that it has an area over an upright edge too. */
const LEAN = [0.037, 0.023];
/** In mm: how far the patch reaches beyond the supports. It covers the lean. */
const MARGIN = 0.05;
/** The supports' heights are kept on a grid with this many squares along each side, none under `LEAST_SQUARE` mm. */
const SQUARES = 512;
const LEAST_SQUARE = 0.2;

/** Tells whether a triangle, by the places of its corners in `positions`, may reach into a solid's box or under it. */
function shadowOf(solids: readonly Mesh[], positions: Float32Array): (a: number, b: number, c: number) => boolean {
  const { min, max } = meshBounds(concatMeshes(solids));
  const [left, front, highest] = [min[0] - 1, min[1] - 1, max[2] + MARGIN];
  const scale = Math.min(1 / LEAST_SQUARE, SQUARES / (Math.max(max[0] - left, max[1] - front) + 1));
  const square = (length: number): number => Math.max(0, Math.min(SQUARES - 1, Math.floor(length * scale)));
  const tops = new Float32Array(SQUARES ** 2).fill(-Infinity);
  for (const { min, max } of solids.map(meshBounds)) {
    for (let i = square(min[0] - MARGIN - left); i <= square(max[0] + MARGIN - left); i++) {
      for (let j = square(min[1] - MARGIN - front); j <= square(max[1] + MARGIN - front); j++)
        tops[i * SQUARES + j] = Math.max(tops[i * SQUARES + j], max[2] + MARGIN);
    }
  }
  return (a, b, c) => {
    const low = Math.min(positions[a + 2], positions[b + 2], positions[c + 2]);
    if (low >= highest) return false;
    const lastI = square(Math.max(positions[a], positions[b], positions[c]) - left);
    const firstJ = square(Math.min(positions[a + 1], positions[b + 1], positions[c + 1]) - front);
    const lastJ = square(Math.max(positions[a + 1], positions[b + 1], positions[c + 1]) - front);
    for (let i = square(Math.min(positions[a], positions[b], positions[c]) - left); i <= lastI; i++)
      for (let j = firstJ; j <= lastJ; j++) if (low < tops[i * SQUARES + j]) return true;
    return false;
  };
}

/** Adds a wall from each open edge to a copy of it, moved by `rise`. */
function raiseRim(patch: Mesh, rise: Vec3): Mesh {
  const { positions, indices } = patch;
  const count = positions.length / 3;
  const walls = openEdges(patch, () => true).flatMap(([from, to]) => [
    to,
    from,
    from + count,
    to,
    from + count,
    to + count,
  ]);
  const raised = positions.map((value, at) => value + rise[at % 3]);
  return compact({
    positions: concat(Float32Array, [positions, raised]),
    indices: concat(Uint32Array, [indices, walls]),
  });
}

/** The same solid as `fuse` gives, and far sooner where a few thin `supports` stand under a large part. */
export async function fuseBelow(part: Mesh, supports: readonly Mesh[], leastPatched = LEAST_PATCHED): Promise<Mesh> {
  if (triangleCount(part) < leastPatched) return fuse(part, supports);
  const [near, rest] = splitTriangles(part, shadowOf(supports, part.positions));
  const patch = compact(near);
  const { min, max } = meshBounds(concatMeshes([patch, ...supports]));
  const [ceiling, height] = [max[2] + 1, max[2] + 2 - min[2]];
  const walled = raiseRim(patch, [LEAN[0], LEAN[1], height]);
  const closed = closeRims(
    walled,
    (z) => z > ceiling,
    () => max[2] + height + 1,
  );
  const { mesh, sewn } = await onPatch('union', { patch, closed, rest }, supports, (united) =>
    splitTriangles(
      united,
      (a, b, c) => Math.max(united.positions[a + 2], united.positions[b + 2], united.positions[c + 2]) < ceiling,
    ),
  );
  return sewn ? mesh : fuse(part, supports);
}
