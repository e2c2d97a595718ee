// HDF5, through the HDF Group's own library: Meep, MPB, h5py, MATLAB 7.3, and what `profile` writes.
import type { Dataset, Group, Metadata } from 'h5wasm';
import { badFile, LenswrightError } from '../../core/errors.ts';
import type { Grid } from '../../core/grid.ts';
import {
  type Archive,
  anyNonzero,
  isNumberType,
  type Packing,
  type StoredArray,
  toCOrder,
  unpack,
} from './binary-array.ts';
import { checkShape } from './field.ts';

type Library = typeof import('h5wasm');

const [INTEGER, FLOAT, COMPOUND, ENUM] = [0, 1, 6, 8];
const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
/** Marks a file as written by `profile`, and gives the version of its layout. */
export const HDF5_MARK = 'lenswright profile 1';

/** The signature may follow a block of the writer's own, as it does in a MAT-file. */
export const isHdf5 = (head: Uint8Array): boolean =>
  [0, 512, 1024, 2048].some((start) => SIGNATURE.every((byte, at) => head[start + at] === byte));

let fileCount = 0;

/** Lends `work` the library and a path in its own file system, which lies in memory. */
async function withLibrary<T>(work: (library: Library, path: string) => T): Promise<T> {
  const library = await import('h5wasm');
  const module = await library.ready;
  module.activate_throwing_error_handler();
  const path = `/grid-${fileCount++}.h5`;
  try {
    return work(library, path);
  } finally {
    module.FS.unlink(path);
  }
}

/** The arrays can be read only while `use` runs. */
export function withHdf5<T>(bytes: Uint8Array, use: (archive: Archive) => T): Promise<T> {
  return withLibrary((library, path) => {
    library.Module.FS.writeFile(path, bytes, { canOwn: true } as object);
    try {
      const file = new library.File(path, 'r');
      try {
        return use(listArrays(library, file, new TextDecoder().decode(bytes.subarray(0, 6)) === 'MATLAB'));
      } finally {
        file.close();
      }
    } catch (error) {
      if (error instanceof LenswrightError) throw error;
      const { message = '' } = error as Error;
      if (/filter/i.test(message))
        throw badFile("Its compression is not one of HDF5's own. Save it again with gzip, or with none.");
      throw badFile(
        `It is an HDF5 file that is ${/truncated/.test(message) ? 'cut off' : 'damaged'}. Save or copy it again.`,
      );
    }
  });
}

function listArrays(library: Library, file: Group, fromMatlab: boolean): Archive {
  const archive: Archive = { arrays: [], fromMatlab };
  const noteAttributes = (owner: Group | Dataset, prefix: string): void => {
    for (const [name, attribute] of Object.entries(owner.attrs)) {
      if (!/^(?:units?|length_?units?|origin|step|spacing|d[xyz])$/i.test(name) || attribute.metadata.total_size > 3)
        continue;
      const list = [attribute.json_value].flat();
      if (/unit/i.test(name) && /^[a-zµμ]+$/i.test(String(list[0])) && list[0] !== 'none')
        archive.unit = String(list[0]);
      if (!list.every((item) => typeof item === 'number')) continue;
      archive.arrays.push({
        name: prefix + name,
        shape: [list.length],
        read: (precision) => ({ values: new precision(list), lossy: false }),
      });
    }
  };
  noteAttributes(file, '');
  for (const name of file.paths()) {
    // MATLAB keeps the contents of cell arrays and objects under names that begin so.
    const entity = name.startsWith('#') ? null : file.get(name);
    if (!(entity instanceof library.Dataset)) continue;
    const array = storedArray(library, entity, name, fromMatlab);
    if (!array) continue;
    archive.arrays.push(array);
    noteAttributes(entity, name.slice(0, name.lastIndexOf('/') + 1));
  }
  return archive;
}

function packingOf({ type, size, signed }: Metadata, stride = size, offset = 0): Packing | undefined {
  const code = `${type === FLOAT ? 'f' : signed ? 'i' : 'u'}${size}`;
  const fits = [INTEGER, FLOAT, ENUM].includes(type) && isNumberType(code) && offset + size <= stride;
  // The library hands over little-endian bytes, whatever the file holds.
  return fits ? { code, littleEndian: true, stride, offset } : undefined;
}

function storedArray(
  { Module }: Library,
  dataset: Dataset,
  name: string,
  fromMatlab: boolean,
): StoredArray | undefined {
  const { metadata } = dataset;
  const members = metadata.type === COMPOUND ? (metadata.compound_type?.members ?? []) : [];
  const part = (pattern: RegExp): Packing | undefined => {
    const member = members.find((each) => pattern.test(each.name));
    return member && packingOf(member, metadata.size, member.offset);
  };
  const [real, imaginary] = members.length === 2 ? [part(/^r(e|eal)?$/i), part(/^i(m|mag)?$/i)] : [packingOf(metadata)];
  if (!real || !metadata.shape || (fromMatlab && dataset.attrs.MATLAB_class?.value === 'char')) return undefined;
  // MATLAB's first index runs fastest, so it writes its shape backwards.
  const shape = fromMatlab ? metadata.shape.toReversed() : metadata.shape;
  const read: StoredArray['read'] = (precision) => {
    const count = checkShape(shape);
    // The library's own getter would make an object of each complex number.
    const address = count * metadata.size < 2 ** 31 ? Module._malloc(count * metadata.size) : 0;
    if (address === 0) throw badFile(`"${name}" is too large to read. Save it as float32, or on a coarser grid.`);
    try {
      Module.get_dataset_data(dataset.file_id, dataset.path, null, null, null, BigInt(address));
      const bytes = Module.HEAPU8.subarray(address, address + count * metadata.size);
      const values = unpack(bytes, real, new precision(count));
      return {
        values: fromMatlab ? toCOrder(values, shape) : values,
        lossy: !!imaginary && anyNonzero(bytes, imaginary, count),
      };
    } finally {
      Module._free(address);
    }
  };
  return { name, shape, read };
}

/** One dataset, `permittivity[x][y][z]`, whose attributes give its low corner and its voxel in mm. */
export function encodeHdf5({ origin, step, shape, values }: Grid): Promise<Uint8Array> {
  return withLibrary((library, path) => {
    // The library stamps each object with the time and has no switch for that, so the clock stands still while it writes.
    const { now } = Date;
    Date.now = () => 0;
    try {
      const file = new library.File(path, 'w');
      file.create_attribute('format', HDF5_MARK, [], `S${HDF5_MARK.length}`);
      const dataset = file.create_dataset({ name: 'permittivity', data: values, shape });
      dataset.create_attribute('origin', Float64Array.from(origin));
      dataset.create_attribute('step', Float64Array.from(step));
      dataset.create_attribute('length_unit', 'mm', [], 'S2');
      file.close();
    } finally {
      Date.now = now;
    }
    return library.Module.FS.readFile(path);
  });
}
