import { DisjointSets } from '../core/disjoint-sets.ts';
import type { Mesh } from '../core/mesh.ts';

export interface Topology {
  /** Edges with one triangle. */
  openEdges: number;
  /** Edges with more than two triangles. */
  crowdedEdges: number;
  /** Edges that both their triangles run along the same way. */
  flippedEdges: number;
  shells: number;
  /** Triangles, joined where they share an edge. Two solids that touch at a point stay apart. */
  shellOf: DisjointSets;
}

/** Counts the triangles on every edge of a mesh, by vertex index. */
export function meshTopology({ positions, indices }: Mesh): Topology {
  const vertices = positions.length / 3;
  // Half-edge h runs from indices[h] to the next corner of its triangle. Sort them by their lower vertex.
  const ends = new Uint32Array(vertices + 1);
  for (let h = 0; h < indices.length; h += 3) {
    const a = indices[h];
    const b = indices[h + 1];
    const c = indices[h + 2];
    ends[Math.min(a, b) + 1]++;
    ends[Math.min(b, c) + 1]++;
    ends[Math.min(c, a) + 1]++;
  }
  let widest = 0;
  for (let vertex = 0; vertex < vertices; vertex++) {
    widest = Math.max(widest, ends[vertex + 1]);
    ends[vertex + 1] += ends[vertex];
  }
  // An entry is 4 × triangle + corner, which spares a division later.
  const sorted = new Uint32Array(indices.length);
  for (let h = 0, entry = 0; h < indices.length; h += 3, entry += 4) {
    const a = indices[h];
    const b = indices[h + 1];
    const c = indices[h + 2];
    sorted[ends[Math.min(a, b)]++] = entry;
    sorted[ends[Math.min(b, c)]++] = entry + 1;
    sorted[ends[Math.min(c, a)]++] = entry + 2;
  }

  const shellOf = new DisjointSets(indices.length / 3);
  const found: Topology = { openEdges: 0, crowdedEdges: 0, flippedEdges: 0, shells: indices.length / 3, shellOf };
  // For the vertex in hand: each neighbour's place in the short lists below, plus one.
  const placeOf = new Uint32Array(vertices);
  const [neighbour, firstTriangle, uses, balance] = Array.from({ length: 4 }, () => new Int32Array(widest));
  for (let vertex = 0, at = 0; vertex < vertices; vertex++) {
    let edges = 0;
    for (const end = ends[vertex]; at < end; at++) {
      const triangle = sorted[at] >>> 2;
      const corner = sorted[at] & 3;
      const from = indices[3 * triangle + corner];
      const to = indices[3 * triangle + (corner === 2 ? 0 : corner + 1)];
      if (from === to) continue;
      const other = from === vertex ? to : from;
      const way = from === vertex ? 1 : -1;
      const place = placeOf[other] - 1;
      if (place < 0) {
        neighbour[edges] = other;
        firstTriangle[edges] = triangle;
        uses[edges] = 1;
        balance[edges] = way;
        placeOf[other] = ++edges;
      } else {
        uses[place]++;
        balance[place] += way;
        if (shellOf.join(firstTriangle[place], triangle)) found.shells--;
      }
    }
    for (let place = 0; place < edges; place++) {
      placeOf[neighbour[place]] = 0;
      if (uses[place] === 1) found.openEdges++;
      else if (uses[place] > 2) found.crowdedEdges++;
      else if (balance[place] !== 0) found.flippedEdges++;
    }
  }
  return found;
}
