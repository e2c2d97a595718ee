import { DisjointSets } from '../core/disjoint-sets.ts';
import { boxSize } from '../core/geometry.ts';
import { type Mesh, meshBounds } from '../core/mesh.ts';
import { distance } from './slivers.ts';
import { compact } from './weld.ts';

/** As a share of the mesh's size: a few steps of float32, or of the six digits that many programs write. */
const ROUNDING = 2e-6;

/** Joins vertices that differ only by rounding, and drops the triangles that this folds up. `gap` is the widest closed. */
export function closeGaps(mesh: Mesh): { mesh: Mesh; gap: number } {
  const { positions, indices } = mesh;
  const tolerance = ROUNDING * Math.max(...boxSize(meshBounds(mesh)));
  const count = positions.length / 3;
  // Along a line askew to the axes, vertices that are near each other are near in order, and few others are.
  const along = new Float64Array(count).map(
    (_, n) => 0.47 * positions[3 * n] + 0.5913 * positions[3 * n + 1] + 0.65531 * positions[3 * n + 2],
  );
  const order = new Uint32Array(count).map((_, n) => n).sort((a, b) => along[a] - along[b]);
  const same = new DisjointSets(count);
  let gap = 0;
  for (let n = 0; n < count; n++) {
    for (let m = n + 1; m < Math.min(count, n + 200) && along[order[m]] - along[order[n]] <= tolerance; m++) {
      const apart = distance(positions, order[n], order[m]);
      if (apart <= tolerance && same.join(order[n], order[m])) gap = Math.max(gap, apart);
    }
  }
  const joined = indices.map((vertex) => same.root(vertex));
  const whole = (at: number): boolean =>
    joined[at] !== joined[at + 1] && joined[at + 1] !== joined[at + 2] && joined[at] !== joined[at + 2];
  return { mesh: compact({ positions, indices: joined.filter((_, at) => whole(at - (at % 3))) }), gap };
}
