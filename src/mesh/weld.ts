import type { Mesh } from '../core/mesh.ts';

/** The hash table is cut into this many slabs. Meshes are drawn in order along one axis, so each slab stays in the cache. */
const SLABS = 1024;
/** About how many vertices are looked at to choose the slabs. */
const SAMPLES = 500;

interface Slabs {
  axis: number;
  low: number;
  scale: number;
  /** Where each slab's slots start. A slab has two slots for each of its vertices, and one over. */
  starts: Int32Array;
}

/** The slabs lie across the axis along which a sample of the vertices wanders least. Those beyond the sample wrap round. */
function slabsOf(positions: Float32Array): Slabs {
  const stride = 3 * Math.ceil(positions.length / 3 / SAMPLES);
  const [{ axis, low, high }] = [0, 1, 2]
    .map((along) => {
      const found = { axis: along, low: positions[along], high: positions[along], way: 0 };
      for (let at = along + stride; at < positions.length; at += stride) {
        if (positions[at] < found.low) found.low = positions[at];
        if (positions[at] > found.high) found.high = positions[at];
        found.way += Math.abs(positions[at] - positions[at - stride]);
      }
      return found;
    })
    .sort((a, b) => (a.way / (a.high - a.low) || Infinity) - (b.way / (b.high - b.low) || Infinity));
  const scale = (SLABS - 1) / (high - low);
  const starts = new Int32Array(SLABS + 1);
  for (let at = axis; at < positions.length; at += 3) starts[(((positions[at] - low) * scale) & (SLABS - 1)) + 1] += 2;
  for (let slab = 0; slab < SLABS; slab++) starts[slab + 1] += starts[slab] + 1;
  return { axis, low, scale, starts };
}

/** Joins vertices that have the same float32 position, as a slicer does. A mesh that has none comes back as it is. */
export function weld(mesh: Mesh): Mesh {
  const { positions } = mesh;
  const count = positions.length / 3;
  const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const { axis, starts, low, scale } = slabsOf(positions);
  // Open addressing. A slot holds its vertex plus one.
  const slots = new Int32Array(starts[SLABS]);
  // The same for the first vertex in each one's place, or 0 for that one itself. Memory that stays 0 costs nothing.
  const twins = new Uint32Array(count);
  let joined = false;
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    // −0 must meet +0, whose bits are 0.
    let hash = Math.imul(x === 0 ? 0 : bits[at], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ (y === 0 ? 0 : bits[at + 1]), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13) ^ (z === 0 ? 0 : bits[at + 2]), 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 16), 0x27d4eb2f);
    const slab = ((positions[at + axis] - low) * scale) & (SLABS - 1);
    const first = starts[slab];
    const end = starts[slab + 1];
    for (
      let slot = first + (((hash >>> 1) * 2 ** -31 * (end - first)) | 0);
      ;
      slot = slot + 1 === end ? first : slot + 1
    ) {
      const other = slots[slot] - 1;
      if (other < 0) {
        // NaN equals nothing, so each would lengthen one chain without end.
        if (!Number.isNaN(x + y + z)) slots[slot] = vertex + 1;
        break;
      }
      if (positions[3 * other + 2] === z && positions[3 * other + 1] === y && positions[3 * other] === x) {
        twins[vertex] = other + 1;
        joined = true;
        break;
      }
    }
  }
  if (!joined) return mesh;
  const sources = new Uint32Array(count);
  let kept = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    twins[vertex] = twins[vertex] > 0 ? twins[twins[vertex] - 1] : kept++;
    sources[twins[vertex]] = vertex;
  }
  return renumber(mesh, twins, sources.subarray(0, kept));
}

/** Drops the vertices that no triangle uses, and keeps the order of the rest. */
export function compact(mesh: Mesh): Mesh {
  const { indices } = mesh;
  const isUsed = new Uint8Array(mesh.positions.length / 3);
  for (let at = 0; at < indices.length; at++) isUsed[indices[at]] = 1;
  if (!isUsed.includes(0)) return mesh;
  const renumbered = new Uint32Array(isUsed.length);
  const used = new Uint32Array(Math.min(isUsed.length, indices.length));
  let kept = 0;
  for (let vertex = 0; vertex < isUsed.length; vertex++) {
    if (isUsed[vertex] === 0) continue;
    renumbered[vertex] = kept;
    used[kept++] = vertex;
  }
  return renumber(mesh, renumbered, used.subarray(0, kept));
}

/** `renumbered` has each old vertex's new number, and `sources` an old vertex for each new one. */
function renumber({ positions: given, indices: corners }: Mesh, renumbered: Uint32Array, sources: Uint32Array): Mesh {
  const positions = new Float32Array(3 * sources.length);
  for (let vertex = 0; vertex < sources.length; vertex++) {
    const from = 3 * sources[vertex];
    positions[3 * vertex] = given[from];
    positions[3 * vertex + 1] = given[from + 1];
    positions[3 * vertex + 2] = given[from + 2];
  }
  const indices = new Uint32Array(corners.length);
  for (let at = 0; at < indices.length; at++) indices[at] = renumbered[corners[at]];
  return { positions, indices };
}
