// NumPy's .npy, versions 1 to 3.

import { badFile } from '../../core/errors.ts';
import { grouped } from '../../core/units.ts';
import { viewOf } from '../random-access.ts';
import { anyNonzero, isNumberType, type StoredArray, toCOrder, unpack } from './binary-array.ts';
import { checkShape } from './field.ts';

/** The header of an array of numbers is far shorter. */
const HEADER_BYTES = 4096;

const ascii = (bytes: Uint8Array): string => String.fromCharCode(...bytes);
export const isNpy = (head: Uint8Array): boolean => ascii(head.subarray(0, 6)) === '\u0093NUMPY';

/** The array in a file, or else what kind of thing it holds in place of numbers. */
export function npyArray(name: string, bytes: Uint8Array): StoredArray | string {
  const [head, size] = [bytes.subarray(0, HEADER_BYTES), bytes.length];
  const damaged = badFile('Its NumPy header is cut off or damaged. Save it again with numpy.save.');
  if (!isNpy(head) || head.length < 12 || head[6] < 1 || head[6] > 3) throw damaged;
  const view = viewOf(head);
  const start = head[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = ascii(head.subarray(head[6] === 1 ? 10 : 12, start)).replaceAll('"', "'");
  if (/'descr':\s*\[/.test(header)) return 'records with named fields';
  const type = /'descr':\s*'([<>|=]?)([a-zA-Z])(\d*)[^']*'/.exec(header);
  const order = /'fortran_order':\s*(True|False)/.exec(header);
  const lengths = /'shape':\s*\(([\dL, ]*)\)/.exec(header);
  if (!type || !order || !lengths || start > size) throw damaged;
  const shape = (lengths[1].match(/\d+/g) ?? []).map(Number);
  const [complex, stride] = [type[2] === 'c', Number(type[3])];
  const code = complex ? `f${stride / 2}` : `${type[2].replace('b', 'u')}${stride}`;
  if (!isNumberType(code))
    return type[2] === 'O' ? 'pickled Python objects' : `values of the type ${type[2]}${type[3]}`;
  const packing = { code, littleEndian: type[1] !== '>', stride, offset: start };
  return {
    name,
    shape,
    read(precision) {
      const count = checkShape(shape);
      if (size !== start + count * stride) {
        throw badFile(
          `Its header gives ${shape.join(' × ')} values, which take ${grouped(count * stride)} bytes, but ${grouped(size - start)} follow. It is cut off or damaged: save it again.`,
        );
      }
      const values = unpack(bytes, packing, new precision(count));
      const lossy = complex && anyNonzero(bytes, { ...packing, offset: start + stride / 2 }, count);
      return { values: order[1] === 'True' ? toCOrder(values, shape) : values, lossy };
    },
  };
}
