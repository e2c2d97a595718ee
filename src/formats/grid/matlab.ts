// MATLAB's level 5 MAT-file, which `save -v6` and `-v7` and SciPy's savemat write. Version 7.3 is HDF5.

import { badFile, type LenswrightError } from '../../core/errors.ts';
import type { Compression } from '../../core/host.ts';
import { viewOf } from '../random-access.ts';
import { type Archive, anyNonzero, type Packing, type StoredArray, toCOrder, unpack } from './binary-array.ts';
import { checkShape, GRID_LIMITS } from './field.ts';

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
/** By the type in an element's tag. MATLAB stores doubles in the smallest type that holds them. */
const CODES: Record<number, string> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const [STRUCT, FIRST_NUMERIC, LAST_NUMERIC] = [2, 6, 15];
const COMPLEX_FLAG = 0x800;
const MAX_STRUCT_DEPTH = 4;
/** Packed bytes that are sure to hold a variable's class, shape and name. */
const PEEK_BYTES = 1024;

interface Element {
  type: number;
  /** As its tag claims. */
  length: number;
  /** Shorter than that where the bytes ran out. */
  data: Uint8Array;
}

const damaged = (): LenswrightError => badFile('It is a MAT-file that is cut off or damaged. Save it again.');
const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, 128)).split('\0')[0];

export const isMatlab = (head: Uint8Array): boolean =>
  ['IM', 'MI'].includes(String.fromCharCode(head[126], head[127])) && head[124] + head[125] === 1;

function* elements(bytes: Uint8Array, little: boolean): Generator<Element, undefined> {
  const view = viewOf(bytes);
  for (let at = 0; at + 8 <= bytes.length; ) {
    const tag = view.getUint32(at, little);
    // Up to four bytes of data are packed into the tag, whose upper half is then their length.
    const small = tag >>> 16;
    const [type, length, start] = small ? [tag & 0xffff, small, at + 4] : [tag, view.getUint32(at + 4, little), at + 8];
    yield { type, length, data: bytes.subarray(start, start + (small ? Math.min(length, 4) : length)) };
    at = small ? at + 8 : start + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
  }
}

function whole(element: Element | undefined): Element {
  if (!element || element.data.length < element.length) throw damaged();
  return element;
}

export function readMatlab(bytes: Uint8Array, inflate: Compression['inflateZlib']): Archive {
  const little = bytes[126] === 'I'.charCodeAt(0);
  const arrays: StoredArray[] = [];
  for (const element of elements(bytes.subarray(HEADER_BYTES), little)) {
    const { type, data } = whole(element);
    if (type === MATRIX) arrays.push(...variable(data, () => data, little));
    else if (type === COMPRESSED) {
      const peek = elements(inflate(data.subarray(0, PEEK_BYTES), 2 ** 22, true), little).next().value;
      if (peek?.type !== MATRIX || peek.length > GRID_LIMITS.binaryBytes) throw damaged();
      const body = (): Uint8Array => whole(elements(inflate(data, peek.length + 8), little).next().value).data;
      arrays.push(...variable(peek.data, body, little));
    } else throw damaged();
  }
  return { arrays, fromMatlab: true };
}

/** The numeric arrays in a variable. `start` holds at least its first three elements. `path` is set for a struct's field. */
function variable(start: Uint8Array, body: () => Uint8Array, little: boolean, path: string[] = []): StoredArray[] {
  if (start.length === 0) return [];
  const parts = elements(start, little);
  const flagBytes = whole(parts.next().value).data;
  if (flagBytes.length < 4) throw damaged();
  const flags = viewOf(flagBytes).getUint32(0, little);
  const kind = flags & 0xff;
  if (kind !== STRUCT && (kind < FIRST_NUMERIC || kind > LAST_NUMERIC)) return [];
  const lengths = whole(parts.next().value).data;
  if (lengths.length > 4 * 32) throw damaged();
  const shape = Array.from({ length: lengths.length >> 2 }, (_, axis) => viewOf(lengths).getUint32(4 * axis, little));
  const names = path.length > 0 ? path : [textOf(whole(parts.next().value).data)];
  const contents = (): Element[] => {
    const [, , , ...rest] = elements(body(), little);
    return rest;
  };
  if (kind === STRUCT)
    return shape.every((length) => length === 1) && names.length <= MAX_STRUCT_DEPTH
      ? fields(contents(), little, names)
      : [];
  // The variable without a name is MATLAB's own store of objects.
  if (names[0] === '') return [];
  const read: StoredArray['read'] = (precision) => {
    const count = checkShape(shape);
    const [real, imaginary] = contents();
    const packing = packingOf(real, count, little);
    const values = toCOrder(unpack(real.data, packing, new precision(count)), shape);
    if ((flags & COMPLEX_FLAG) === 0) return { values, lossy: false };
    const second = packingOf(imaginary, count, little);
    return { values, lossy: anyNonzero(imaginary.data, second, count) };
  };
  return [{ name: names.join('.'), shape, read }];
}

function fields([width, names, ...values]: Element[], little: boolean, path: string[]): StoredArray[] {
  if (whole(width).length !== 4) throw damaged();
  const length = viewOf(width.data).getUint32(0, little);
  return values.flatMap((value, at) => {
    const name = textOf(names.data.subarray(at * length, (at + 1) * length));
    return variable(whole(value).data, () => value.data, little, [...path, name]);
  });
}

function packingOf(element: Element | undefined, count: number, littleEndian: boolean): Packing {
  const { type, length } = whole(element);
  const code = CODES[type];
  if (code === undefined || length !== count * Number(code[1])) throw damaged();
  return { code, littleEndian, stride: Number(code[1]), offset: 0 };
}
