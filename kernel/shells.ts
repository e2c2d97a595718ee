// Pairs the edges of a mesh in one pass, and counts its shells. src/mesh/closed-shells.ts lays out the memory and calls it.
//
// The table of edges starts at address 0, with a row for each recent vertex. Each edge is kept under its later vertex as two
// numbers: 2 × the other vertex, plus 1 if it runs towards the later; then the patch of its first triangle. Patches are sets
// of joined triangles, in a union–find forest.

/** Only the latest this many vertices may get another edge. A power of two. */
const RECENT = 1 << 18;
/** The most edges that a vertex may have to those before it. */
const SLOTS = 8;
/** In place of a patch: for an edge that has both its triangles, and for a triangle that has met no other. */
const NONE = -1;

let newest: u32 = 0;
let unpaired = 0;
let patches = 0;

export function tableBytes(vertices: i32): i32 {
  return 8 * SLOTS * min(vertices, RECENT);
}

function rootOf(parents: usize, patch: i32): i32 {
  let at = patch;
  while (load<i32>(parents + 4 * at) !== at) {
    const above = load<i32>(parents + 4 * load<i32>(parents + 4 * at));
    store<i32>(parents + 4 * at, above);
    at = above;
  }
  return at;
}

/** The address of an edge's patch, negated if the edge has just been entered, or 0 if it has a fault or no room. */
function findEdge(counts: usize, from: i32, to: i32): i32 {
  const later = max(from, to);
  const key = 2 * min(from, to) + i32(from < to);
  const first = 8 * SLOTS * (later & (RECENT - 1));
  const count: i32 = load<u8>(counts + later);
  const end = first + 8 * count;
  for (let slot = end - 8; slot >= first; slot -= 8) {
    const difference = load<i32>(slot) ^ key;
    if (difference < 2) return difference === 1 && load<i32>(slot, 4) !== NONE ? slot + 4 : 0;
  }
  if (count === SLOTS) return 0;
  store<u8>(counts + later, count + 1);
  store<i32>(end, key);
  return -(end + 4);
}

/** Pairs an edge of a triangle that is in `patch`, and returns the patch that it is in now. */
function pair(parents: usize, edge: i32, patch: i32): i32 {
  const other = load<i32>(edge);
  store<i32>(edge, NONE);
  if (patch === NONE || patch === other) return other;
  const ours = rootOf(parents, patch);
  const theirs = rootOf(parents, other);
  store<i32>(parents + 4 * max(ours, theirs), min(ours, theirs));
  return min(ours, theirs);
}

/** Takes in the triangles between two addresses. False if it gives up. */
export function add(start: usize, end: usize, counts: usize, parents: usize, vertices: u32): bool {
  for (let at = start; at < end; at += 12) {
    const a = load<u32>(at);
    const b = load<u32>(at, 4);
    const c = load<u32>(at, 8);
    newest = max(max(newest, a), max(b, c));
    const oldest = min(min(max(a, b), max(b, c)), max(c, a));
    if (a === b || b === c || c === a || newest >= vertices || newest - oldest >= u32(RECENT)) return false;
    const ab = inline.always(findEdge(counts, a, b));
    const bc = inline.always(findEdge(counts, b, c));
    const ca = inline.always(findEdge(counts, c, a));
    if (ab === 0 || bc === 0 || ca === 0) return false;
    let patch = NONE;
    if (ab > 0) patch = inline.always(pair(parents, ab, patch));
    if (bc > 0) patch = inline.always(pair(parents, bc, patch));
    if (ca > 0) patch = inline.always(pair(parents, ca, patch));
    if (patch === NONE) {
      patch = patches++;
      store<i32>(parents + 4 * patch, patch);
    }
    if (ab < 0) store<i32>(-ab, patch);
    if (bc < 0) store<i32>(-bc, patch);
    if (ca < 0) store<i32>(-ca, patch);
    unpaired += 2 * (i32(ab < 0) + i32(bc < 0) + i32(ca < 0)) - 3;
  }
  return true;
}

/** −1 if an edge has only one triangle. */
export function shells(parents: usize): i32 {
  let count = 0;
  for (let patch = 0; patch < patches; patch++) count += i32(load<i32>(parents + 4 * patch) === patch);
  return unpaired === 0 ? count : -1;
}
