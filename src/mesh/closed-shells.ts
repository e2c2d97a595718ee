// A short cut through `meshTopology` for the meshes that we draw: sound ones, whose triangles come in the order of their
// vertices. It takes one pass and little memory, and gives up on any other mesh.

/**
 * The number of shells, if every edge has two triangles that run opposite ways along it. Undefined if not, or if it cannot tell.
 * It uses nothing from outside itself, so that `Host.aside` can run it on another thread.
 */
export function closedShells(indices: Uint32Array, vertices: number): number | undefined {
  /** Only the latest this many vertices may get another edge. A power of two. */
  const RECENT = 2 ** 18;
  /** The most edges that a vertex may have to those before it. */
  const SLOTS = 8;
  /** In place of a patch, for an edge that has both its triangles. */
  const PAIRED = -1;
  const NO_PATCH = -1;

  /** Patches are sets of joined triangles. Each points at one that it was joined to, and a root at itself. */
  function rootOf(parents: Int32Array, patch: number): number {
    let at = patch;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /**
   * Looks an edge up, and enters it if it is new. Each edge is kept under its later vertex as two numbers: 2 × the other
   * vertex, plus 1 if it runs towards the later; then its first triangle's patch. Returns the place of that patch in `edges`,
   * negated if the edge is new, or 0 if the edge has a fault or no room.
   */
  function findEdge(edges: Int32Array, counts: Uint8Array, from: number, to: number): number {
    const later = Math.max(from, to);
    const key = from > to ? to << 1 : (from << 1) | 1;
    const first = (2 * SLOTS * (later & (RECENT - 1))) | 0;
    const count = counts[later];
    const end = (first + 2 * count) | 0;
    for (let slot = (end - 2) | 0; slot >= first; slot = (slot - 2) | 0) {
      const difference = edges[slot] ^ key;
      if (difference < 2) return difference === 1 && edges[slot + 1] !== PAIRED ? slot + 1 : 0;
    }
    if (count === SLOTS) return 0;
    counts[later] = count + 1;
    edges[end] = key;
    return ~end;
  }

  /** Pairs an edge of a triangle that is in `patch`, or in none yet, and returns the patch that it is in now. */
  function pair(edges: Int32Array, parents: Int32Array, place: number, patch: number): number {
    const other = edges[place];
    edges[place] = PAIRED;
    if (patch === NO_PATCH || patch === other) return other;
    const ours = rootOf(parents, patch);
    const theirs = rootOf(parents, other);
    const root = Math.min(ours, theirs);
    parents[Math.max(ours, theirs)] = root;
    return root;
  }

  const edges = new Int32Array(2 * SLOTS * Math.min(vertices, RECENT));
  const counts = new Uint8Array(vertices);
  const parents = new Int32Array(indices.length / 3);
  let newest = 0;
  let unpaired = 0;
  let patches = 0;
  for (let h = 0; h < indices.length; h += 3) {
    const a = indices[h] | 0;
    const b = indices[h + 1] | 0;
    const c = indices[h + 2] | 0;
    newest = Math.max(newest, a, b, c);
    const oldest = Math.min(Math.max(a, b), Math.max(b, c), Math.max(c, a));
    if (a === b || b === c || c === a || newest - oldest >= RECENT) return undefined;
    const ab = findEdge(edges, counts, a, b);
    const bc = findEdge(edges, counts, b, c);
    const ca = findEdge(edges, counts, c, a);
    if (ab === 0 || bc === 0 || ca === 0) return undefined;
    let patch = NO_PATCH;
    if (ab > 0) patch = pair(edges, parents, ab, patch);
    if (bc > 0) patch = pair(edges, parents, bc, patch);
    if (ca > 0) patch = pair(edges, parents, ca, patch);
    if (patch === NO_PATCH) {
      patch = patches++;
      parents[patch] = patch;
    }
    if (ab < 0) edges[-ab] = patch;
    if (bc < 0) edges[-bc] = patch;
    if (ca < 0) edges[-ca] = patch;
    // Each term is 1 for an edge that was paired, and −1 for a new one.
    unpaired -= ((ab >> 31) | 1) + ((bc >> 31) | 1) + ((ca >> 31) | 1);
  }
  if (unpaired !== 0) return undefined;
  let shells = 0;
  for (let patch = 0; patch < patches; patch++) if (parents[patch] === patch) shells++;
  return shells;
}
