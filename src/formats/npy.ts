import type { Grid } from '../core/grid.ts';

/** The magic string, the version, 1.0, and the header's length. */
const PREFIX = 10;
/** NumPy starts the data on a multiple of this. */
const ALIGNMENT = 64;

/** NumPy's own writer ends the dictionary with a comma. Leaving it out marks the file as ours. */
const dictionaryFor = (shape: string): string => `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape})}`;

export function isOurNpy(head: Uint8Array): boolean {
  const header = new TextDecoder().decode(head.subarray(PREFIX, 2 * ALIGNMENT));
  return header.replace(/\(.*\)/, '()').trimEnd() === dictionaryFor('');
}

/** A NumPy file of float32 in C order, with the shape [nx, ny, nz]. */
export function encodeNpy({ shape, values }: Grid): Uint8Array {
  const dictionary = dictionaryFor(shape.join(', '));
  const start = Math.ceil((PREFIX + dictionary.length + 1) / ALIGNMENT) * ALIGNMENT;
  const bytes = new Uint8Array(start + values.byteLength);
  const text = new TextEncoder();
  bytes.set([0x93, ...text.encode('NUMPY'), 1, 0, start - PREFIX, 0]);
  bytes.set(text.encode(`${dictionary.padEnd(start - PREFIX - 1)}\n`), PREFIX);
  new Float32Array(bytes.buffer, start).set(values);
  return bytes;
}
