// The package's own entry point first snaps every vertex to a coarse grid, which can break a solid that has been
// checked. Its binary writer leaves them alone.
import jscad from '@jscad/modeling';
// @ts-expect-error The package has no type declarations.
import writer from '@jscad/stl-serializer/CSGToStlb.js';
import { vec3 } from '../core/geometry.ts';
import { type Mesh, triangleCount } from '../core/mesh.ts';

const HEADER = 'Lenswright binary STL, in mm'.padEnd(80);

/** A mount, or one of its small parts, as binary STL. */
export function encodeMountStl(mesh: Mesh): Uint8Array {
  const triangles = Array.from({ length: triangleCount(mesh) }, (_, triangle) =>
    [0, 1, 2].map((corner) => vec3((axis) => mesh.positions[3 * mesh.indices[3 * triangle + corner] + axis])),
  );
  const [, count, records]: ArrayBuffer[] = writer.serializeBinary([jscad.geometries.geom3.fromPoints(triangles)], {});
  const bytes = new Uint8Array(HEADER.length + count.byteLength + records.byteLength);
  bytes.set(new TextEncoder().encode(HEADER));
  bytes.set(new Uint8Array(count), HEADER.length);
  bytes.set(new Uint8Array(records), HEADER.length + count.byteLength);
  return bytes;
}
