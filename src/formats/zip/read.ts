import { badFile, LenswrightError, overLimit } from '../../core/errors.ts';
import { type Compression, type InputFile, readBytes } from '../../core/host.ts';
import { grouped } from '../../core/units.ts';
import { readRange, viewOf } from '../random-access.ts';
import { DEFLATED, OVERFLOW, SIGNATURES, STORED, ZIP64_EXTRA } from './records.ts';

/** Gives the contents of an entry, or undefined if there is none. Case and a leading slash do not matter. */
export type Archive = (name: string) => AsyncIterable<Uint8Array> | undefined;

interface Entry {
  name: string;
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

const MAX_DIRECTORY_BYTES = 16e6;
/** Room for the XML of as many triangles as may be checked. */
const MAX_UNPACKED_BYTES = 10e9;

const damaged = (what: string): LenswrightError =>
  badFile(`its ZIP archive is cut off or damaged (${what}). Export or copy it again.`);

export const looksLikeZip = (head: Uint8Array): boolean =>
  head.length >= 4 && viewOf(head).getUint32(0, true) === SIGNATURES.localHeader;

export interface ZipEntry {
  name: string;
  /** Unpacked. Its contents are never longer. */
  size: number;
  contents(): AsyncIterable<Uint8Array>;
}

export function listZip(file: InputFile, compression: Compression): ZipEntry[] {
  const entries = parseDirectory(readDirectory(file));
  const unpacked = entries.reduce((sum, { size }) => sum + size, 0);
  if (unpacked > MAX_UNPACKED_BYTES) {
    throw overLimit(
      `it unpacks to ${grouped(unpacked)} bytes, over the limit of ${grouped(MAX_UNPACKED_BYTES)}. Split it.`,
    );
  }
  return entries.map((entry) => ({ ...entry, contents: () => readEntry(file, entry, compression) }));
}

export function openZip(file: InputFile, compression: Compression): Archive {
  const byName = new Map(listZip(file, compression).map((entry) => [partKey(entry.name), entry]));
  return (name) => byName.get(partKey(name))?.contents();
}

/** One spelling for all the ways to name an entry. Writers differ on whether they percent-encode. */
export function partKey(name: string): string {
  const plain = name.replaceAll('\\', '/').replace(/^\.?\/+/, '');
  try {
    return decodeURIComponent(plain).toLowerCase();
  } catch {
    return plain.toLowerCase();
  }
}

function readRecord(file: InputFile, at: number, length: number, signature: number): DataView {
  const view = at + length <= file.size ? viewOf(readBytes(file, length, at)) : undefined;
  if (view?.getUint32(0, true) !== signature) throw damaged('a record is not where the directory says');
  return view;
}

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function readDirectory(file: InputFile): Uint8Array {
  // The end record has 22 bytes. A ZIP64 locator of 20 may come before it, and a comment of 65,535 after.
  const tailLength = Math.min(file.size, 20 + 22 + 65_535);
  const tail = viewOf(readBytes(file, tailLength, file.size - tailLength));
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURES.endRecord) end--;
  if (end < 0) throw damaged('it has no directory');
  let [length, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === SIGNATURES.endLocator64) {
    const wide = readRecord(file, uint64(tail, end - 12), 56, SIGNATURES.endRecord64);
    [length, offset] = [uint64(wide, 40), uint64(wide, 48)];
  }
  if (offset + length > file.size) throw damaged('its directory lies past its end');
  if (length > MAX_DIRECTORY_BYTES)
    throw overLimit(`its ZIP directory is over the limit of ${grouped(MAX_DIRECTORY_BYTES)} bytes. Split it.`);
  return readBytes(file, length, offset);
}

function parseDirectory(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes);
  const [u16, u32] = [
    (at: number): number => view.getUint16(at, true),
    (at: number): number => view.getUint32(at, true),
  ];
  const entries: Entry[] = [];
  for (let at = 0; at < bytes.length; ) {
    if (at + 46 > bytes.length || u32(at) !== SIGNATURES.centralHeader) throw damaged('its directory is garbled');
    const extraAt = at + 46 + u16(at + 28);
    const commentAt = extraAt + u16(at + 30);
    const wide = zip64Values(viewOf(bytes.subarray(extraAt, commentAt)));
    const [size, packedSize, offset] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) =>
      value === OVERFLOW ? (wide.shift() ?? value) : value,
    );
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extraAt));
    const encrypted = (u16(at + 8) & 1) === 1;
    entries.push({ name, encrypted, method: u16(at + 10), crc: u32(at + 16), size, packedSize, offset });
    at = commentAt + u16(at + 32);
  }
  return entries;
}

function zip64Values(extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== ZIP64_EXTRA) continue;
    const length = Math.min(extra.getUint16(at + 2, true), extra.byteLength - at - 4);
    return Array.from({ length: length >> 3 }, (_, index) => uint64(extra, at + 4 + 8 * index));
  }
  return [];
}

async function* readEntry(file: InputFile, entry: Entry, compression: Compression): AsyncIterable<Uint8Array> {
  const { name, method } = entry;
  if (entry.encrypted || (method !== STORED && method !== DEFLATED))
    throw badFile(`${name} is encrypted, or packed by a method other than deflate. Export it again.`);
  const header = readRecord(file, entry.offset, 30, SIGNATURES.localHeader);
  const start = entry.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (start + entry.packedSize > file.size) throw damaged(`${name} runs past its end`);
  const packed = readRange(file, start, start + entry.packedSize);
  let [size, crc] = [0, 0];
  try {
    for await (const bytes of method === STORED ? packed : compression.inflate(packed)) {
      size += bytes.length;
      if (size > entry.size) break;
      crc = compression.crc32(bytes, crc);
      yield bytes;
    }
  } catch (error) {
    throw error instanceof LenswrightError ? error : damaged(`${name} does not unpack`);
  }
  if (size !== entry.size || crc !== entry.crc) throw damaged(`${name} fails its checksum`);
}
