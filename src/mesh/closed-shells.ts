// A short cut through `meshTopology` for the meshes that we draw: sound ones, whose triangles come in the order of their
// vertices. It takes one pass and little memory, and gives up on any other mesh.
import type { Mesh } from '../core/mesh.ts';

/** Only the latest this many vertices may get another edge. A power of two. */
const RECENT = 2 ** 18;
/** The most edges that a vertex may have to those before it. */
const SLOTS = 8;
/** In place of a patch, for an edge that has both its triangles. */
const PAIRED = -1;

/** Patches are sets of joined triangles. Each points at one that it was joined to, and a root at itself. */
function rootOf(parents: Int32Array, patch: number): number {
  let at = patch;
  while (parents[at] !== at) {
    parents[at] = parents[parents[at]];
    at = parents[at];
  }
  return at;
}

/** The number of shells, if every edge has two triangles that run opposite ways along it. Undefined if not, or if it cannot tell. */
export function closedShells({ positions, indices }: Mesh): number | undefined {
  const vertices = positions.length / 3;
  // Each edge is kept under its later vertex: 2 × the other, plus 1 if it runs towards the later; then its first triangle's patch.
  const edges = new Int32Array(2 * SLOTS * Math.min(vertices, RECENT));
  const counts = new Uint8Array(vertices);
  const parents = new Int32Array(indices.length / 3);
  let newest = 0;
  let unpaired = 0;
  let patches = 0;
  let shells = 0;
  for (let h = 0; h < indices.length; h += 3) {
    // The triangle starts a patch of its own, and hands it back if it meets another.
    let patch = patches;
    let last = -1;
    let beforeLast = -1;
    parents[patch] = patch;
    for (let corner = 0, from = indices[h + 2] | 0; corner < 3; corner++) {
      const to = indices[h + corner] | 0;
      const later = Math.max(from, to);
      const key = from > to ? 2 * to : 2 * from + 1;
      if (later > newest) newest = later;
      if (from === to || newest - later >= RECENT) return undefined;
      from = to;
      const first = 2 * SLOTS * (later & (RECENT - 1));
      const end = first + 2 * counts[later];
      let slot = first;
      while (slot < end && (edges[slot] ^ key) > 1) slot += 2;
      if (slot === end) {
        if (counts[later]++ === SLOTS) return undefined;
        edges[slot] = key;
        edges[slot + 1] = patch;
        beforeLast = last;
        last = slot;
        unpaired++;
        continue;
      }
      const other = edges[slot + 1];
      if (edges[slot] === key || other === PAIRED) return undefined;
      edges[slot + 1] = PAIRED;
      unpaired--;
      if (patch === patches) {
        patch = other;
        if (last >= 0) edges[last + 1] = patch;
        if (beforeLast >= 0) edges[beforeLast + 1] = patch;
      } else if (other !== patch) {
        const ours = rootOf(parents, patch);
        const theirs = rootOf(parents, other);
        patch = Math.min(ours, theirs);
        parents[Math.max(ours, theirs)] = patch;
        if (ours !== theirs) shells--;
      }
    }
    if (patch === patches) {
      patches++;
      shells++;
    }
  }
  return unpaired === 0 ? shells : undefined;
}
