import { DisjointSets } from '../core/disjoint-sets.ts';
import { type Mesh, nextCorner } from '../core/mesh.ts';
import { faceNormal } from './face-normal.ts';
import { compact } from './weld.ts';

/** In mm: far under any printer's pixel, and several float32 steps at half a metre from the origin. */
const SHORT_EDGE = 2e-4;
/** In mm: a triangle lower than this may turn flat or over when it is moved and rounded again. */
const LOW_TRIANGLE = 4e-5;
/** Each pass can expose a few new slivers. More than two are seldom needed. */
const MAX_PASSES = 12;

/** Collapses tiny edges and flips flat triangles away. Where it has the choice, it keeps a vertex that is `fixed`. */
export function removeSlivers(mesh: Mesh, fixed: (vertex: number) => boolean = () => false): Mesh {
  if (!mayHaveSlivers(mesh)) return compact(mesh);
  const { positions } = mesh;
  let indices: Uint32Array = mesh.indices.slice();
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const before = indices.length;
    indices = collapseShortEdges({ positions, indices }, fixed);
    if (!flipFlatTriangles({ positions, indices }) && indices.length === before) break;
  }
  return compact({ positions, indices });
}

/** One quick pass, with a margin, that clears most meshes. */
function mayHaveSlivers({ positions, indices }: Mesh): boolean {
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    let uu = 0;
    let vv = 0;
    let uv = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = positions[b + axis] - positions[a + axis];
      const v = positions[c + axis] - positions[a + axis];
      uu += u * u;
      vv += v * v;
      uv += u * v;
    }
    const ww = uu + vv - 2 * uv;
    if (Math.min(uu, vv, ww) < 2 * SHORT_EDGE ** 2) return true;
    // By Lagrange's identity, the left side is the square of twice the area.
    if (uu * vv - uv * uv < 2 * LOW_TRIANGLE ** 2 * Math.max(uu, vv, ww)) return true;
  }
  return false;
}

export function distance(positions: Float32Array, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

function collapseShortEdges({ positions, indices }: Mesh, fixed: (vertex: number) => boolean): Uint32Array {
  const clusters = new DisjointSets(positions.length / 3);
  const moved = new Set<number>();
  for (let h = 0; h < indices.length; h++) {
    const a = indices[h];
    const b = indices[nextCorner(h)];
    if (distance(positions, a, b) < SHORT_EDGE && clusters.join(a, b)) moved.add(a).add(b);
  }
  if (moved.size === 0) return indices;
  const keeper = new Map([...moved].filter(fixed).map((vertex) => [clusters.root(vertex), vertex]));
  const survivor = (vertex: number): number => keeper.get(clusters.root(vertex)) ?? clusters.root(vertex);

  const isMoved = new Uint8Array(positions.length / 3);
  for (const vertex of moved) isMoved[vertex] = 1;
  const dropped = new Set<number>();
  // A collapse can fold two triangles back to back. They cancel.
  const folded = new Map<string, number>();
  for (let at = 0; at < indices.length; at += 3) {
    if (!isMoved[indices[at]] && !isMoved[indices[at + 1]] && !isMoved[indices[at + 2]]) continue;
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]].map(survivor);
    indices.set([a, b, c], at);
    const key = [a, b, c].sort((p, q) => p - q).join();
    const twin = folded.get(key);
    if (a === b || b === c || c === a) dropped.add(at);
    else if (twin === undefined) folded.set(key, at);
    else {
      dropped.add(at).add(twin);
      folded.delete(key);
    }
  }
  const gaps = [...dropped].sort((p, q) => p - q);
  for (const [n, at] of gaps.entries()) indices.copyWithin(at - 3 * n, at + 3, gaps[n + 1]);
  return indices.subarray(0, indices.length - 3 * gaps.length);
}

const normal = new Float64Array(3);

/** The half-edge along the long side of a triangle that is all but flat, or −1 if it is not. */
function flatSide(mesh: Mesh, at: number): number {
  const { positions, indices } = mesh;
  const ab = distance(positions, indices[at], indices[at + 1]);
  const bc = distance(positions, indices[at + 1], indices[at + 2]);
  const longest = Math.max(ab, bc, distance(positions, indices[at + 2], indices[at]));
  faceNormal(mesh, at, normal);
  if (Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) >= LOW_TRIANGLE * longest) return -1;
  return at + (longest === ab ? 0 : longest === bc ? 1 : 2);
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
  // Every edge that is looked up starts on a flat triangle.
  const onFlat = new Uint8Array(mesh.positions.length / 3);
  for (const at of flat) for (let corner = 0; corner < 3; corner++) onFlat[indices[at + corner]] = 1;
  for (let h = 0; h < indices.length; h++) if (onFlat[indices[h]]) enter(h);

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
