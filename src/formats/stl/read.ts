import { badFile } from '../../core/errors.ts';
import { type InputFile, readBytes } from '../../core/host.ts';
import { concatMeshes, type Mesh, STL_TRIANGLE_BYTES } from '../../core/mesh.ts';
import { grouped } from '../../core/units.ts';
import { weld } from '../../mesh/weld.ts';
import { limitCount } from '../mesh-builder.ts';
import { readRange, viewOf } from '../random-access.ts';
import { asciiCorners, asciiEncoding } from './ascii.ts';
import { STL_HEADER_BYTES } from './write.ts';

const TRIANGLES_PER_BLOCK = 40_000;

/**
 * Reads a binary or ASCII STL. Corners are joined within each block as it is read, which takes a third of the memory;
 * `checkMesh` joins the rest.
 */
export async function readStl(file: InputFile): Promise<{ format: 'binary STL' | 'ASCII STL'; mesh: Mesh }> {
  const head = readBytes(file, 1024);
  const count = head.length < STL_HEADER_BYTES ? undefined : viewOf(head).getUint32(80, true);
  // A binary header may start with "solid" too, but then its count gives the file's length.
  const exact = count !== undefined && file.size === STL_HEADER_BYTES + count * STL_TRIANGLE_BYTES;
  const encoding = exact ? undefined : asciiEncoding(head);
  const blocks: Mesh[] = [];
  for await (const positions of encoding ? asciiCorners(file, encoding) : binaryCorners(file, count)) {
    const indices = new Uint32Array(positions.length / 3);
    for (let corner = 0; corner < indices.length; corner++) indices[corner] = corner;
    blocks.push(weld({ positions, indices }));
  }
  return { format: encoding ? 'ASCII STL' : 'binary STL', mesh: concatMeshes(blocks) };
}

async function* binaryCorners(file: InputFile, count: number | undefined): AsyncIterable<Float32Array> {
  if (count === undefined) throw badFile(`it has only ${file.size} bytes, too few for an STL or 3MF. Export it again.`);
  const room = Math.floor((file.size - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES);
  // Some writers pad the end by a few bytes.
  if (count !== room) {
    const cause = count > room ? 'It is cut off' : 'The count is wrong';
    throw badFile(
      `its header counts ${grouped(count)} triangles, but its ${grouped(file.size)} bytes hold ${grouped(room)}. ` +
        `${cause}, or it is not an STL or 3MF. Export it again.`,
    );
  }
  limitCount(count, 'triangles');
  const end = STL_HEADER_BYTES + count * STL_TRIANGLE_BYTES;
  for await (const bytes of readRange(file, STL_HEADER_BYTES, end, TRIANGLES_PER_BLOCK * STL_TRIANGLE_BYTES)) {
    yield decodeCorners(viewOf(bytes));
  }
}

function decodeCorners(view: DataView): Float32Array {
  const corners = new Float32Array(9 * Math.floor(view.byteLength / STL_TRIANGLE_BYTES));
  for (let to = 0, from = 12; to < corners.length; to += 9, from += STL_TRIANGLE_BYTES) {
    for (let i = 0; i < 9; i++) corners[to + i] = view.getFloat32(from + 4 * i, true);
  }
  return corners;
}
