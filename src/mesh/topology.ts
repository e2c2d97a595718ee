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

/** A run of vertices, and the run of `indices` that holds every edge whose lower vertex is among them. */
interface Window {
  low: number;
  high: number;
  first: number;
  end: number;
}

/** A window has 2 to this power of vertices. */
const WINDOW_BITS = 18;

/**
 * Fresh memory costs more than the counting does. A mesh that is drawn in order has short windows, which can take turns
 * with one small list. Any other is one window.
 */
function windowsOf(indices: Uint32Array, vertices: number): Window[] {
  const count = (vertices >> WINDOW_BITS) + 1;
  const [firsts, ends] = [new Uint32Array(count).fill(indices.length), new Uint32Array(count)];
  for (let h = 0; h < indices.length && count > 1; h++) {
    const window = indices[h] >>> WINDOW_BITS;
    if (ends[window] === 0) firsts[window] = h;
    ends[window] = h + 1;
  }
  const windows = Array.from(ends, (end, at) => ({
    low: at << WINDOW_BITS,
    high: Math.min(vertices, (at + 1) << WINDOW_BITS),
    first: firsts[at] - (firsts[at] % 3),
    end,
  }));
  const scanned = windows.reduce((sum, { first, end }) => sum + Math.max(0, end - first), 0);
  return count > 1 && scanned < 3 * indices.length
    ? windows
    : [{ low: 0, high: vertices, first: 0, end: indices.length }];
}

/** Leaves in `ends` where each vertex's half-edges start, and returns how many there are in all and at one vertex. */
function countEdges(
  indices: Uint32Array,
  { low, high, first, end }: Window,
  ends: Uint32Array,
): [all: number, widest: number] {
  const size = high - low;
  ends.fill(0);
  for (let h = first; h < end; h += 3) {
    const a = indices[h] - low;
    const b = indices[h + 1] - low;
    const c = indices[h + 2] - low;
    if (Math.min(a, b) >>> 0 < size) ends[Math.min(a, b) + 1]++;
    if (Math.min(b, c) >>> 0 < size) ends[Math.min(b, c) + 1]++;
    if (Math.min(c, a) >>> 0 < size) ends[Math.min(c, a) + 1]++;
  }
  let widest = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    widest = Math.max(widest, ends[vertex + 1]);
    ends[vertex + 1] += ends[vertex];
  }
  return [ends[size], widest];
}

/** Lists the half-edges by their lower vertex. An entry is 4 × triangle + corner, which spares a division later. */
function sortEdges(
  indices: Uint32Array,
  { low, high, first, end }: Window,
  ends: Uint32Array,
  sorted: Uint32Array,
): void {
  const size = high - low;
  for (let h = first, entry = (4 * first) / 3; h < end; h += 3, entry += 4) {
    const a = indices[h] - low;
    const b = indices[h + 1] - low;
    const c = indices[h + 2] - low;
    if (Math.min(a, b) >>> 0 < size) sorted[ends[Math.min(a, b)]++] = entry;
    if (Math.min(b, c) >>> 0 < size) sorted[ends[Math.min(b, c)]++] = entry + 1;
    if (Math.min(c, a) >>> 0 < size) sorted[ends[Math.min(c, a)]++] = entry + 2;
  }
}

/** `placeOf` is all 0, and is left so. For the vertex in hand it holds each neighbour's place in the short lists, plus one. */
function tallyEdges(
  indices: Uint32Array,
  { low, high }: Window,
  ends: Uint32Array,
  sorted: Uint32Array,
  widest: number,
  placeOf: Uint32Array,
  found: Topology,
): void {
  const { shellOf } = found;
  const [neighbour, firstTriangle, uses, balance] = Array.from({ length: 4 }, () => new Int32Array(widest));
  for (let vertex = low, at = 0; vertex < high; vertex++) {
    let edges = 0;
    for (const end = ends[vertex - low]; at < end; at++) {
      const triangle = sorted[at] >>> 2;
      const corner = sorted[at] & 3;
      const from = indices[3 * triangle + corner];
      const to = indices[3 * triangle + (corner === 2 ? 0 : corner + 1)];
      if (from === to) continue;
      const other = from ^ to ^ vertex;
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
}

/** Counts the triangles on every edge of a mesh, by vertex index. */
export function meshTopology({ positions, indices }: Mesh): Topology {
  const [vertices, triangles] = [positions.length / 3, indices.length / 3];
  const found = {
    openEdges: 0,
    crowdedEdges: 0,
    flippedEdges: 0,
    shells: triangles,
    shellOf: new DisjointSets(triangles),
  };
  const windows = windowsOf(indices, vertices);
  const [ends, placeOf] = [new Uint32Array(windows[0].high + 1), new Uint32Array(vertices)];
  let sorted = new Uint32Array(0);
  for (const window of windows) {
    const [all, widest] = countEdges(indices, window, ends);
    if (sorted.length < all) sorted = new Uint32Array(Math.min(indices.length, 2 * all));
    sortEdges(indices, window, ends, sorted);
    tallyEdges(indices, window, ends, sorted, widest, placeOf, found);
  }
  return found;
}
