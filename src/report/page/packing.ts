// Packs JSON that holds large typed arrays into bytes that deflate well. The page's script unpacks it.

/** Where an array's bytes are, and how to turn its whole numbers back into values. */
interface Packed {
  kind: 'float' | 'index';
  at: number;
  length: number;
  /** The distance to the entry that each is stored as a difference from. */
  lag: number;
  /** The size of one step of a float. */
  step: number;
}

/** Floats keep this many steps up to the largest: finer than a screen, or than any figure that the page shows. */
const STEPS = { positions: 2 ** 15, values: 2 ** 11 };
/** Stands for NaN, just below any value's code. */
const MISSING = -(2 ** 16);

export function pack(data: unknown): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  let at = 0;
  const json = JSON.stringify(data, (key, value) => {
    if (typeof value === 'number') return Number(value.toPrecision(6));
    if (!(value instanceof Float32Array || value instanceof Uint32Array)) return value;
    const step = value instanceof Float32Array ? stepFor(value, STEPS[key === 'positions' ? key : 'values']) : 1;
    const lag = key === 'values' ? 1 : 3;
    arrays.push(differences(value, step, lag));
    // As text, the packing's own numbers escape the rounding above.
    const packed: Packed = {
      kind: value instanceof Float32Array ? 'float' : 'index',
      at,
      length: value.length,
      lag,
      step,
    };
    at += arrays[arrays.length - 1].length;
    return { $packed: JSON.stringify(packed) };
  });
  return [new TextEncoder().encode(`${json}\n`), ...arrays];
}

export function unpack(bytes: Uint8Array): unknown {
  const end = bytes.indexOf(0x0a);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)), (_, value) =>
    value?.$packed ? restore(bytes.subarray(end + 1), JSON.parse(value.$packed)) : value,
  );
}

/** 1, 2 or 5 times a power of ten, so that round values stay round. */
function stepFor(values: Float32Array, steps: number): number {
  let largest = 1e-6;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > largest) largest = Math.abs(values[i]);
  const decade = 10 ** Math.floor(Math.log10(largest / steps));
  return decade * ([1, 2, 5].find((factor) => factor * decade * steps >= largest) ?? 10);
}

/** Each difference with its sign in the lowest bit, seven bits to a byte; the top bit says that more follow. */
function differences(values: Float32Array | Uint32Array, step: number, lag: number): Uint8Array {
  const codes = new Int32Array(values.length + lag);
  const bytes = new Uint8Array(5 * values.length);
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    codes[i + lag] = Number.isNaN(values[i]) ? MISSING : Math.round(values[i] / step);
    const difference = codes[i + lag] - codes[i];
    let rest = ((difference << 1) ^ (difference >> 31)) >>> 0;
    for (; rest > 0x7f; rest >>>= 7) bytes[at++] = 0x80 | (rest & 0x7f);
    bytes[at++] = rest;
  }
  return bytes.subarray(0, at);
}

function restore(bytes: Uint8Array, { kind, at: start, length, lag, step }: Packed): Float32Array | Uint32Array {
  const codes = new Int32Array(length + lag);
  const values = kind === 'float' ? new Float32Array(length) : new Uint32Array(length);
  for (let i = 0, at = start; i < length; i++) {
    let folded = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      folded |= (bytes[at] & 0x7f) << shift;
      more = bytes[at++] > 0x7f;
    }
    codes[i + lag] = codes[i] + ((folded >>> 1) ^ -(folded & 1));
    values[i] = codes[i + lag] === MISSING ? Number.NaN : codes[i + lag] * step;
  }
  return values;
}
