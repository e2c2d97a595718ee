// A mesh as 3MF's XML. Large lattices make most of a gigabyte of it, so it goes straight into bytes, a word at a time.
import { type Mesh, triangleCount } from '../../core/mesh.ts';

const ROWS_PER_CHUNK = 40_000;
/** As long as `-0.00000123456789`, the longest text of a float32. */
const NUMBER_BYTES = 17;
const VERTEX_BYTES = '<vertex x="" y="" z=""/>\n'.length + 3 * NUMBER_BYTES;
const TRIANGLE_BYTES = '<triangle v1="" v2="" v3=""/>\n'.length;
/** Whole words are written, so a write may run this far past its text, to be covered by the next. */
const OVERRUN = 24;

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Eight characters as the float64 that has their bytes. ASCII never spells a NaN, whose bits might change. */
const word = (text: string): number => new DataView(ascii(text.padEnd(8)).buffer).getFloat64(0, true);

const triangleBytes = (vertices: number): number => TRIANGLE_BYTES + 3 * String(vertices).length;

/** No `<mesh>` element is longer than this. */
export function meshXmlBound(mesh: Mesh): number {
  const vertices = mesh.positions.length / 3;
  return 100 + vertices * VERTEX_BYTES + triangleCount(mesh) * triangleBytes(vertices);
}

export function* meshXml({ positions, indices }: Mesh): Iterable<Uint8Array> {
  const step = 3 * ROWS_PER_CHUNK;
  const coordinates = new CoordinateTexts();
  const rowBytes = triangleBytes(positions.length / 3);
  yield ascii('<mesh>\n<vertices>\n');
  for (let at = 0; at < positions.length; at += step) yield vertexRows(positions.subarray(at, at + step), coordinates);
  yield ascii('</vertices>\n<triangles>\n');
  for (let at = 0; at < indices.length; at += step) yield triangleRows(indices.subarray(at, at + step), rowBytes);
  yield ascii('</triangles>\n</mesh>\n');
}

function vertexRows(positions: Float32Array, coordinates: CoordinateTexts): Uint8Array {
  const [open, x, y, z, close] = ['<vertex ', 'x="', '" y="', '" z="', '"/>\n'].map(word);
  const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const out = new DataView(new ArrayBuffer((positions.length / 3) * VERTEX_BYTES + OVERRUN));
  let at = 0;
  for (let i = 0; i < positions.length; i += 3) {
    out.setFloat64(at, open, true);
    out.setFloat64(at + 8, x, true);
    at = coordinates.put(out, at + 11, positions[i], bits[i]);
    out.setFloat64(at, y, true);
    at = coordinates.put(out, at + 5, positions[i + 1], bits[i + 1]);
    out.setFloat64(at, z, true);
    at = coordinates.put(out, at + 5, positions[i + 2], bits[i + 2]);
    out.setFloat64(at, close, true);
    at += 4;
  }
  return new Uint8Array(out.buffer, 0, at);
}

function triangleRows(indices: Uint32Array, rowBytes: number): Uint8Array {
  const [open, v1, v2, v3, close] = ['<triangl', 'e v1="', '" v2="', '" v3="', '"/>\n'].map(word);
  const out = new DataView(new ArrayBuffer((indices.length / 3) * rowBytes + OVERRUN));
  let at = 0;
  for (let i = 0; i < indices.length; i += 3) {
    out.setFloat64(at, open, true);
    out.setFloat64(at + 8, v1, true);
    at = putInteger(out, at + 14, indices[i]);
    out.setFloat64(at, v2, true);
    at = putInteger(out, at + 6, indices[i + 1]);
    out.setFloat64(at, v3, true);
    at = putInteger(out, at + 6, indices[i + 2]);
    out.setFloat64(at, close, true);
    at += 4;
  }
  return new Uint8Array(out.buffer, 0, at);
}

/** The four digits of 0000 to 9999, the first in the lowest byte. */
const QUADS = Int32Array.from({ length: 10_000 }, (_, n) =>
  [1, 10, 100, 1000].reduce((quad, place) => (quad << 8) | (0x30 + (Math.floor(n / place) % 10)), 0),
);

/** Writes a whole number and returns where it ends. */
function putInteger(out: DataView, at: number, value: number): number {
  if (value < 10_000) return putLeadingDigits(out, at, value);
  const high = (value / 10_000) | 0;
  const end = high < 10_000 ? putLeadingDigits(out, at, high) : putInteger(out, at, high);
  out.setInt32(end, QUADS[value - high * 10_000], true);
  return end + 4;
}

function putLeadingDigits(out: DataView, at: number, value: number): number {
  const digits = value < 100 ? (value < 10 ? 1 : 2) : value < 1000 ? 3 : 4;
  out.setInt32(at, QUADS[value] >> (32 - 8 * digits), true);
  return at + digits;
}

const SLOT_BITS = 16;
const SLOT_BYTES = 24;

/** A lattice repeats a few thousand coordinates, so their text is kept: one to a slot, found by hashing its bits. */
class CoordinateTexts {
  private readonly keys = new Int32Array(1 << SLOT_BITS);
  private readonly lengths = new Uint8Array(1 << SLOT_BITS);
  private readonly texts = new DataView(new ArrayBuffer(SLOT_BYTES << SLOT_BITS));

  /** Writes a coordinate and returns where it ends. */
  put(out: DataView, at: number, value: number, bits: number): number {
    const slot = Math.imul(bits, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const from = slot * SLOT_BYTES;
    if (this.keys[slot] !== bits || this.lengths[slot] === 0) {
      const text = float32Text(value);
      for (let i = 0; i < text.length; i++) this.texts.setUint8(from + i, text.charCodeAt(i));
      this.keys[slot] = bits;
      this.lengths[slot] = text.length;
    }
    const length = this.lengths[slot];
    for (let i = 0; i < length; i += 8) out.setFloat64(at + i, this.texts.getFloat64(from + i, true), true);
    return at + length;
  }
}

/** The fewest decimals that read back as the same float32. */
function float32Text(value: number): string {
  if (Math.abs(value) < 1e6) {
    for (let scale = 1; scale <= 1e9; scale *= 10) {
      const rounded = Math.round(value * scale) / scale;
      if (Math.fround(rounded) === value) return String(rounded);
    }
  }
  // Nine digits tell any two float32s apart.
  return value.toExponential(8);
}
