// Arrays of numbers as binary files store them.
import { viewOf } from '../random-access.ts';

export type Numbers = Float32Array | Float64Array;
export type Precision = Float32ArrayConstructor | Float64ArrayConstructor;

/** A named array in a file. Its numbers are read only if it is wanted. */
export interface StoredArray {
  /** With the groups or structs that hold it. */
  name: string;
  shape: number[];
  /** In C order over `shape`. Of complex numbers, the real parts; `lossy` tells whether any had an imaginary part. */
  read(precision: Precision): { values: Numbers; lossy: boolean };
}

/** The arrays of one file. */
export interface Archive {
  arrays: StoredArray[];
  /** The unit of length, where the file states one. */
  unit?: string;
  /** MATLAB's `meshgrid` puts y first, and its `ndgrid` x. */
  fromMatlab?: boolean;
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

function half(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** x86's 80-bit long double, which NumPy pads to 16 bytes. */
function extended(view: DataView, at: number): number {
  const [top, mantissa] = [view.getUint16(at + 8, true), view.getBigUint64(at, true)];
  if ((top & 0x7fff) === 0x7fff && mantissa > 2n ** 63n) return Number.NaN;
  return (top >> 15 ? -1 : 1) * (Number(mantissa) / 2 ** 63) * 2 ** ((top & 0x7fff) - 16383);
}

/** By NumPy's codes: a kind, and a size in bytes. */
const GETTERS = new Map<string, Getter>([
  ['f2', (view, at, little) => half(view.getUint16(at, little))],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['f16', extended],
  ['i1', (view, at) => view.getInt8(at)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['u1', (view, at) => view.getUint8(at)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['u8', (view, at, little) => Number(view.getBigUint64(at, little))],
]);

export const isNumberType = (code: string): boolean => GETTERS.has(code);

/** Where the numbers lie in a run of bytes. */
export interface Packing {
  code: string;
  littleEndian: boolean;
  /** Bytes from one number to the next. */
  stride: number;
  offset: number;
}

/** Fills `into` from bytes that are known to be long enough. */
export function unpack<Into extends Numbers>(
  bytes: Uint8Array,
  { code, littleEndian, stride, offset }: Packing,
  into: Into,
): Into {
  const view = viewOf(bytes);
  const get = GETTERS.get(code) as Getter;
  for (let index = 0; index < into.length; index++) into[index] = get(view, offset + index * stride, littleEndian);
  return into;
}

export const anyNonzero = (bytes: Uint8Array, packing: Packing, count: number): boolean =>
  unpack(bytes, packing, new Float32Array(count)).some((value) => Math.abs(value) > 0);

/** Reorders an array whose first index runs fastest so that its last does. It has at most three axes longer than 1. */
export function toCOrder<Values extends Numbers>(values: Values, shape: readonly number[]): Values {
  const long = shape.filter((length) => length !== 1);
  if (long.length < 2) return values;
  const [ni, nj, nk = 1] = long;
  const ordered = values.slice() as Values;
  for (let j = 0; j < nj; j++) {
    for (let i = 0; i < ni; i++) {
      for (let k = 0; k < nk; k++) ordered[(i * nj + j) * nk + k] = values[i + ni * (j + nj * k)];
    }
  }
  return ordered;
}
