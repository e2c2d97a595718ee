// The files that `profile` writes. Each can be told from a user's own file of its kind, so that only ours are replaced.
import type { ByteSource } from '../../core/bytes.ts';
import type { Grid } from '../../core/grid.ts';
import { significant } from '../../core/units.ts';
import { encodeNpy, isOurNpy } from '../npy.ts';
import { encodeHdf5, HDF5_MARK, isHdf5 } from './hdf5.ts';

export interface GridWriter {
  encode(grid: Grid): ByteSource | Promise<ByteSource>;
  isOurs(head: Uint8Array): boolean;
}

const CSV_HEADER = 'x,y,z,permittivity\n';
/** Enough to give back the very same float32, for a permittivity of 1 or more. */
const CSV_DECIMALS = 8;
const OUR_CSV = new RegExp(`^${CSV_HEADER}(?:(?:-?\\d+(?:\\.\\d*[1-9])?,){3}\\d+\\.\\d{${CSV_DECIMALS}}\n)+[^\n]*$`);
const VTK_HEADER = '# vtk DataFile Version 3.0\nLenswright profile 1: relative permittivity, lengths in mm\n';

const text = (head: Uint8Array): string => new TextDecoder('latin1').decode(head);

export const GRID_WRITERS: ReadonlyMap<string, GridWriter> = new Map<string, GridWriter>([
  ['.csv', { encode: encodeCsv, isOurs: (head) => OUR_CSV.test(text(head)) }],
  ['.npy', { encode: encodeNpy, isOurs: isOurNpy }],
  ['.h5', { encode: encodeHdf5, isOurs: (head) => isHdf5(head) && text(head).includes(HDF5_MARK) }],
  ['.vtk', { encode: encodeVtk, isOurs: (head) => text(head).startsWith(VTK_HEADER) }],
]);

/** To a picometre, which hides the rounding of the sum. */
const centre = ({ origin, step }: Grid, axis: number, index: number): number =>
  Number((origin[axis] + (index + 0.5) * step[axis]).toFixed(9)) + 0;

/** z runs fastest. */
function* encodeCsv(grid: Grid): Iterable<string> {
  const [xs, ys, zs] = grid.shape.map((count, axis) =>
    Array.from({ length: count }, (_, index) => `${centre(grid, axis, index)},`),
  );
  const scale = 10 ** CSV_DECIMALS;
  let piece = CSV_HEADER;
  let at = 0;
  for (const x of xs) {
    for (const y of ys) {
      const column = x + y;
      for (const z of zs) {
        // Whole numbers print several times faster than toFixed.
        const value = grid.values[at++];
        const whole = Math.floor(value);
        piece += `${column}${z}${whole}.${String(scale + Math.round((value - whole) * scale)).slice(1)}\n`;
      }
      if (piece.length < 2 ** 18) continue;
      yield piece;
      piece = '';
    }
  }
  yield piece;
}

/** VTK's legacy structured points: big-endian, and x runs fastest. */
function* encodeVtk(grid: Grid): Iterable<string | Uint8Array> {
  const [nx, ny, nz] = grid.shape;
  yield `${VTK_HEADER}BINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS ${grid.shape.join(' ')}\n`;
  yield `ORIGIN ${[0, 1, 2].map((axis) => centre(grid, axis, 0)).join(' ')}\n`;
  yield `SPACING ${grid.step.map((size) => significant(size, 12)).join(' ')}\n`;
  yield `POINT_DATA ${grid.values.length}\nSCALARS permittivity float 1\nLOOKUP_TABLE default\n`;
  for (let k = 0; k < nz; k++) {
    const layer = new DataView(new ArrayBuffer(4 * nx * ny));
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) layer.setFloat32(4 * (j * nx + i), grid.values[(i * ny + j) * nz + k]);
    }
    yield new Uint8Array(layer.buffer);
  }
  yield '\n';
}
