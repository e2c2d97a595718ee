import type { Mesh } from '../core/mesh.ts';

/** Joins vertices that have the same float32 position, as a slicer does. A mesh that has none comes back as it is. */
export function weld(mesh: Mesh): Mesh {
  const { positions } = mesh;
  const count = positions.length / 3;
  const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const mask = 2 ** Math.ceil(Math.log2(1.5 * count + 2)) - 1;
  // Open addressing. A slot holds its vertex plus one.
  const slots = new Int32Array(mask + 1);
  const renumbered = new Uint32Array(count);
  let kept = 0;
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
    // Shifting the sign out of the hash lets −0 meet +0.
    let hash = Math.imul(bits[at] << 1, 0x9e3779b1) + Number(positions[at] < 0);
    hash = Math.imul(hash ^ (hash >>> 15) ^ (bits[at + 1] << 1), 0x85ebca6b) + Number(positions[at + 1] < 0);
    hash = Math.imul(hash ^ (hash >>> 13) ^ (bits[at + 2] << 1), 0xc2b2ae35) + Number(positions[at + 2] < 0);
    hash = Math.imul(hash ^ (hash >>> 16), 0x27d4eb2f);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const other = slots[slot] - 1;
      if (other < 0) {
        // NaN equals nothing, so each would lengthen one chain without end.
        if (!Number.isNaN(positions[at] + positions[at + 1] + positions[at + 2])) slots[slot] = vertex + 1;
        renumbered[vertex] = kept++;
        break;
      }
      const to = 3 * other;
      if (
        positions[to] === positions[at] &&
        positions[to + 1] === positions[at + 1] &&
        positions[to + 2] === positions[at + 2]
      ) {
        renumbered[vertex] = renumbered[other];
        break;
      }
    }
  }
  return kept === count ? mesh : renumber(mesh, renumbered, kept);
}

/** Drops the vertices that no triangle uses. */
export function compact(mesh: Mesh): Mesh {
  const unused = 0xffffffff;
  const renumbered = new Uint32Array(mesh.positions.length / 3).fill(unused);
  for (const vertex of mesh.indices) renumbered[vertex] = 0;
  let kept = 0;
  for (let vertex = 0; vertex < renumbered.length; vertex++)
    if (renumbered[vertex] !== unused) renumbered[vertex] = kept++;
  return kept === renumbered.length ? mesh : renumber(mesh, renumbered, kept);
}

function renumber(mesh: Mesh, renumbered: Uint32Array, kept: number): Mesh {
  const positions = new Float32Array(3 * kept);
  for (let vertex = 0; vertex < renumbered.length; vertex++) {
    if (renumbered[vertex] >= kept) continue;
    for (let axis = 0; axis < 3; axis++) positions[3 * renumbered[vertex] + axis] = mesh.positions[3 * vertex + axis];
  }
  const indices = new Uint32Array(mesh.indices.length);
  for (let at = 0; at < indices.length; at++) indices[at] = renumbered[mesh.indices[at]];
  return { positions, indices };
}
