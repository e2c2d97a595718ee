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

/** A typed array that grows by three numbers at a time. */
export class Triples<T extends Float32Array | Uint32Array> {
  count = 0;
  private array: T;
  private readonly make: new (
    length: number,
  ) => T;

  constructor(make: new (length: number) => T) {
    this.make = make;
    this.array = new make(48);
  }

  push(a: number, b: number, c: number): void {
    const at = 3 * this.count++;
    if (at === this.array.length) {
      const larger = new this.make(2 * at);
      larger.set(this.array);
      this.array = larger;
    }
    this.array[at] = a;
    this.array[at + 1] = b;
    this.array[at + 2] = c;
  }

  /** Hands over what has been pushed, and starts again. */
  take(): T {
    const taken = this.array.slice(0, 3 * this.count) as T;
    this.array = new this.make(48);
    this.count = 0;
    return taken;
  }
}
