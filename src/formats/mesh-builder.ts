// What the readers of mesh files share.

import { overLimit } from '../core/errors.ts';
import { grouped } from '../core/units.ts';

/** A binary STL of 4 GB. Checking that many takes about as much memory. */
const MAX_TRIANGLES = 80_000_000;

export function limitCount(count: number, things: 'triangles' | 'vertices'): void {
  if (count <= MAX_TRIANGLES) return;
  throw overLimit(`it has ${grouped(count)} ${things} or more, over the limit of ${grouped(MAX_TRIANGLES)}. Split it.`);
}

/** A decimal number, or NaN. `Number` alone would also take "", "0x1f" and "Infinity". */
export function parseDecimal(text: string | undefined): number {
  return text !== undefined && /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i.test(text)
    ? Number(text)
    : Number.NaN;
}
