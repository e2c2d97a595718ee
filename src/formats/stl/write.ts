import type { Room } from '../../core/bytes.ts';
import { type Mesh, STL_TRIANGLE_BYTES, triangleCount } from '../../core/mesh.ts';

/** 80 bytes of free text, then the number of triangles. */
export const STL_HEADER_BYTES = 84;

/** Its first word is how a rebuild tells our files from the user's. */
const TITLE = 'Lenswright binary STL, millimetres';
const TRIANGLES_PER_CHUNK = 40_000;

/** A binary STL, in pieces of 2 MB. */
export function* encodeStl(mesh: Mesh, room: Room = (bytes) => new Uint8Array(bytes)): Iterable<Uint8Array> {
  const count = triangleCount(mesh);
  const header = new Uint8Array(STL_HEADER_BYTES);
  new TextEncoder().encodeInto(TITLE.padEnd(80), header);
  new DataView(header.buffer).setUint32(80, count, true);
  yield header;
  for (let first = 0; first < count; first += TRIANGLES_PER_CHUNK) {
    const end = Math.min(count, first + TRIANGLES_PER_CHUNK);
    yield encodeTriangles(mesh, first, end, room((end - first) * STL_TRIANGLE_BYTES));
  }
}

/** The normal is worked out here, and not by `faceNormal`, because the corners are in hand. That saves about a third of the time. */
function encodeTriangles({ positions, indices }: Mesh, first: number, end: number, bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let corners = 3 * first, at = 0; corners < 3 * end; corners += 3, at += STL_TRIANGLE_BYTES) {
    const a = 3 * indices[corners];
    const b = 3 * indices[corners + 1];
    const c = 3 * indices[corners + 2];
    const ax = positions[a];
    const ay = positions[a + 1];
    const az = positions[a + 2];
    const bx = positions[b];
    const by = positions[b + 1];
    const bz = positions[b + 2];
    const cx = positions[c];
    const cy = positions[c + 1];
    const cz = positions[c + 2];
    const x = (by - ay) * (cz - az) - (bz - az) * (cy - ay);
    const y = (bz - az) * (cx - ax) - (bx - ax) * (cz - az);
    const z = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    const length = Math.sqrt(x * x + y * y + z * z);
    const scale = length > 0 ? 1 / length : 0;
    view.setFloat32(at, x * scale, true);
    view.setFloat32(at + 4, y * scale, true);
    view.setFloat32(at + 8, z * scale, true);
    view.setFloat32(at + 12, ax, true);
    view.setFloat32(at + 16, ay, true);
    view.setFloat32(at + 20, az, true);
    view.setFloat32(at + 24, bx, true);
    view.setFloat32(at + 28, by, true);
    view.setFloat32(at + 32, bz, true);
    view.setFloat32(at + 36, cx, true);
    view.setFloat32(at + 40, cy, true);
    view.setFloat32(at + 44, cz, true);
  }
  return bytes;
}
