import { type Mesh, triangleCount } from '../core/mesh.ts';

/** 80 bytes of free text, then the number of triangles. */
export const STL_HEADER_BYTES = 84;
/** A normal and three corners as float32, then two unused bytes. */
export const STL_TRIANGLE_BYTES = 50;

/** Its first word is how a rebuild tells our files from the user's. */
const TITLE = 'Lenswright binary STL, millimetres';
const TRIANGLES_PER_CHUNK = 40_000;

/** A binary STL, in pieces of 2 MB. */
export function* encodeStl(mesh: Mesh): Iterable<Uint8Array> {
  const count = triangleCount(mesh);
  const header = new Uint8Array(STL_HEADER_BYTES);
  new TextEncoder().encodeInto(TITLE.padEnd(80), header);
  new DataView(header.buffer).setUint32(80, count, true);
  yield header;
  for (let first = 0; first < count; first += TRIANGLES_PER_CHUNK) {
    yield encodeTriangles(mesh.positions, mesh.indices.subarray(3 * first, 3 * (first + TRIANGLES_PER_CHUNK)));
  }
}

function encodeTriangles(positions: Float32Array, indices: Uint32Array): Uint8Array {
  const bytes = new Uint8Array((indices.length / 3) * STL_TRIANGLE_BYTES);
  const view = new DataView(bytes.buffer);
  const put = (at: number, x: number, y: number, z: number): void => {
    view.setFloat32(at, x, true);
    view.setFloat32(at + 4, y, true);
    view.setFloat32(at + 8, z, true);
  };
  for (let corner = 0, at = 0; corner < indices.length; corner += 3, at += STL_TRIANGLE_BYTES) {
    const a = 3 * indices[corner];
    const b = 3 * indices[corner + 1];
    const c = 3 * indices[corner + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const scale = length > 0 ? 1 / length : 0;
    put(at, nx * scale, ny * scale, nz * scale);
    put(at + 12, positions[a], positions[a + 1], positions[a + 2]);
    put(at + 24, positions[b], positions[b + 1], positions[b + 2]);
    put(at + 36, positions[c], positions[c + 1], positions[c + 2]);
  }
  return bytes;
}
