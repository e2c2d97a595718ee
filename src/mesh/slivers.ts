import { DisjointSets } from '../core/disjoint-sets.ts';
import { type Mesh, nextCorner } from '../core/mesh.ts';
import { compact } from './weld.ts';

/** In mm: far under any printer's pixel, and several float32 steps at half a metre from the origin. */
const SHORT_EDGE = 2e-4;
/** In mm: a triangle lower than this may turn flat or over when it is moved and rounded again. */
const LOW_TRIANGLE = 4e-5;
/** Each pass can expose a few new slivers. More than two are seldom needed. */
const MAX_PASSES = 12;

/** Collapses tiny edges and flips flat triangles away. Where it has the choice, it keeps a vertex that is `fixed`. */
export function removeSlivers(mesh: Mesh, fixed: (vertex: number) => boolean = () => false): Mesh {
  const { positions } = mesh;
  let indices: Uint32Array = mesh.indices.slice();
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const before = indices.length;
    indices = collapseShortEdges({ positions, indices }, fixed);
    if (!flipFlatTriangles({ positions, indices }) && indices.length === before) break;
  }
  return compact({ positions, indices });
}

function distance(positions: Float32Array, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

function collapseShortEdges({ positions, indices }: Mesh, fixed: (vertex: number) => boolean): Uint32Array {
  const clusters = new DisjointSets(positions.length / 3);
  const moved = new Set<number>();
  for (let h = 0; h < indices.length; h++) {
    const [a, b] = [indices[h], indices[nextCorner(h)]];
    if (distance(positions, a, b) < SHORT_EDGE && clusters.join(a, b)) moved.add(a).add(b);
  }
  if (moved.size === 0) return indices;
  const keeper = new Map([...moved].filter(fixed).map((vertex) => [clusters.root(vertex), vertex]));
  const survivor = (vertex: number): number => keeper.get(clusters.root(vertex)) ?? clusters.root(vertex);

  const kept: number[][] = [];
  // A collapse can fold two triangles back to back. They cancel.
  const folded = new Map<string, number>();
  for (let at = 0; at < indices.length; at += 3) {
    const corners = [indices[at], indices[at + 1], indices[at + 2]];
    if (!corners.some((vertex) => moved.has(vertex))) {
      kept.push(corners);
      continue;
    }
    const [a, b, c] = corners.map(survivor);
    if (a === b || b === c || c === a) continue;
    const key = [a, b, c].sort((p, q) => p - q).join();
    const twin = folded.get(key);
    if (twin === undefined) folded.set(key, kept.push([a, b, c]) - 1);
    else {
      kept[twin] = [];
      folded.delete(key);
    }
  }
  return Uint32Array.from(kept.flat());
}

/** The half-edge along the long side of a triangle that is all but flat, or −1 if it is not. */
function flatSide({ positions, indices }: Mesh, at: number): number {
  const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
  const sides = [distance(positions, a, b), distance(positions, b, c), distance(positions, c, a)];
  const longest = Math.max(sides[0], sides[1], sides[2]);
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const [p, q] = [(axis + 1) % 3, (axis + 2) % 3];
    const cross =
      (positions[3 * b + p] - positions[3 * a + p]) * (positions[3 * c + q] - positions[3 * a + q]) -
      (positions[3 * b + q] - positions[3 * a + q]) * (positions[3 * c + p] - positions[3 * a + p]);
    squared += cross * cross;
  }
  return Math.sqrt(squared) < LOW_TRIANGLE * longest ? at + sides.indexOf(longest) : -1;
}

/**
 *       d                d
 *     /   \            / | \
 *    a-----b    →     a  |  b      c lies on ab, so the surface keeps its shape.
 *     \_c_/            \_c_/
 */
function flipFlatTriangles(mesh: Mesh): boolean {
  const { indices } = mesh;
  const flat: number[] = [];
  for (let at = 0; at < indices.length; at += 3) if (flatSide(mesh, at) >= 0) flat.push(at);
  if (flat.length === 0) return false;
  const key = (from: number, to: number): number => from * mesh.positions.length + to;
  const halfEdges = new Map<number, number>();
  const enter = (h: number): unknown => halfEdges.set(key(indices[h], indices[nextCorner(h)]), h);
  for (let h = 0; h < indices.length; h++) enter(h);

  let flipped = false;
  for (const at of flat) {
    const h = flatSide(mesh, at);
    if (h < 0) continue;
    const [a, b, c] = [indices[h], indices[nextCorner(h)], indices[nextCorner(nextCorner(h))]];
    const twin = halfEdges.get(key(b, a));
    if (twin === undefined) continue;
    const d = indices[nextCorner(nextCorner(twin))];
    if (c === d || halfEdges.has(key(c, d))) continue;
    halfEdges.delete(key(a, b));
    halfEdges.delete(key(b, a));
    indices[h] = d;
    indices[twin] = c;
    for (const first of [at, twin - (twin % 3)]) for (let corner = 0; corner < 3; corner++) enter(first + corner);
    flipped = true;
  }
  return flipped;
}
