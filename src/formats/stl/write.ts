import { type Mesh, STL_TRIANGLE_BYTES, triangleCount } from '../../core/mesh.ts';
import { faceNormal } from '../../mesh/face-normal.ts';

/** 80 bytes of free text, then the number of triangles. */
export const STL_HEADER_BYTES = 84;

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
    yield encodeTriangles(mesh, first, Math.min(count, first + TRIANGLES_PER_CHUNK));
  }
}

function encodeTriangles(mesh: Mesh, first: number, end: number): Uint8Array {
  const { positions, indices } = mesh;
  const view = new DataView(new ArrayBuffer((end - first) * STL_TRIANGLE_BYTES));
  const normal = new Float64Array(3);
  const put = (at: number, x: number, y: number, z: number): void => {
    view.setFloat32(at, x, true);
    view.setFloat32(at + 4, y, true);
    view.setFloat32(at + 8, z, true);
  };
  for (let corners = 3 * first, at = 0; corners < 3 * end; corners += 3, at += STL_TRIANGLE_BYTES) {
    faceNormal(mesh, corners, normal);
    const length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    const scale = length > 0 ? 1 / length : 0;
    put(at, normal[0] * scale, normal[1] * scale, normal[2] * scale);
    for (let corner = 0; corner < 3; corner++) {
      const from = 3 * indices[corners + corner];
      put(at + 12 + 12 * corner, positions[from], positions[from + 1], positions[from + 2]);
    }
  }
  return new Uint8Array(view.buffer);
}
