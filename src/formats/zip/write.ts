import { concat } from '../../core/arrays.ts';
import type { Compression } from '../../core/host.ts';
import { DEFLATED, OVERFLOW, SIGNATURES, STORED, ZIP64_EXTRA } from './records.ts';

/** A small file, stored as it is. */
export interface StoredEntry {
  name: string;
  contents: string | Uint8Array;
}

/** A large file, compressed as it is made. */
export interface StreamedEntry {
  name: string;
  chunks: Iterable<Uint8Array>;
  /** A bound on its length. The header goes out first and must say whether the entry uses ZIP64. */
  maxBytes: number;
}

interface Written {
  name: Uint8Array;
  streamed: boolean;
  wide: boolean;
  offset: number;
  crc: number;
  size: number;
  packedSize: number;
}

/** 1 January 1980, the earliest date that ZIP can hold, so that the same input gives the same bytes. */
const DOS_EPOCH = 0x0021_0000;
const SIZES_FOLLOW = 1 << 3;

/** A ZIP archive, never held whole. Names must be ASCII. */
export async function* encodeZip(
  entries: Iterable<StoredEntry | StreamedEntry> | AsyncIterable<StoredEntry | StreamedEntry>,
  compression: Compression,
): AsyncIterable<Uint8Array> {
  const directory: Uint8Array[] = [];
  let offset = 0;
  for await (const entry of entries) {
    const streamed = 'chunks' in entry;
    const wide = streamed && entry.maxBytes >= OVERFLOW;
    const written = { name: utf8(entry.name), streamed, wide, offset, crc: 0, size: 0, packedSize: 0 };
    for await (const bytes of streamed ? stream(entry, written, compression) : store(entry, written, compression)) {
      offset += bytes.length;
      yield bytes;
    }
    directory.push(centralHeader(written));
  }
  const listing = record(...directory);
  yield record(listing, endRecords(directory.length, offset, listing.length));
}

function store({ contents }: StoredEntry, written: Written, { crc32 }: Compression): Uint8Array[] {
  const bytes = typeof contents === 'string' ? utf8(contents) : contents;
  Object.assign(written, { crc: crc32(bytes), size: bytes.length, packedSize: bytes.length });
  return [record(localHeader(written), bytes)];
}

async function* stream(entry: StreamedEntry, written: Written, compression: Compression): AsyncIterable<Uint8Array> {
  function* measured(): Iterable<Uint8Array> {
    for (const chunk of entry.chunks) {
      written.crc = compression.crc32(chunk, written.crc);
      written.size += chunk.length;
      if (written.size > entry.maxBytes) throw new Error(`${entry.name} is longer than its stated bound.`);
      yield chunk;
    }
  }
  yield localHeader(written);
  for await (const packed of compression.deflate(measured())) {
    written.packedSize += packed.length;
    yield packed;
  }
  const size = written.wide ? u64 : u32;
  yield record(u32(SIGNATURES.dataDescriptor), u32(written.crc), size(written.packedSize), size(written.size));
}

function localHeader(entry: Written): Uint8Array {
  const extra = zip64Extra(entry.wide ? [0, 0] : []);
  return record(u32(SIGNATURES.localHeader), sharedFields(entry, extra), entry.name, extra);
}

function centralHeader(entry: Written): Uint8Array {
  const far = entry.offset >= OVERFLOW;
  const extra = zip64Extra([...(entry.wide ? [entry.size, entry.packedSize] : []), ...(far ? [entry.offset] : [])]);
  const noCommentOrAttributes = new Uint8Array(10);
  const offset = u32(Math.min(entry.offset, OVERFLOW));
  const fields = sharedFields(entry, extra);
  return record(
    u32(SIGNATURES.centralHeader),
    version(extra),
    fields,
    noCommentOrAttributes,
    offset,
    entry.name,
    extra,
  );
}

function sharedFields({ name, streamed, wide, crc, size, packedSize }: Written, extra: Uint8Array): Uint8Array {
  const how = streamed ? [SIZES_FOLLOW, DEFLATED] : [0, STORED];
  const sizes = wide ? [OVERFLOW, OVERFLOW] : [packedSize, size];
  const lengths = [name.length, extra.length];
  return record(version(extra), ...how.map(u16), u32(DOS_EPOCH), u32(crc), ...sizes.map(u32), ...lengths.map(u16));
}

function endRecords(count: number, offset: number, length: number): Uint8Array {
  const oneDisk = u32(0);
  const start = u32(Math.min(offset, OVERFLOW));
  const end = record(u32(SIGNATURES.endRecord), oneDisk, u16(count), u16(count), u32(length), start, u16(0));
  if (offset < OVERFLOW) return end;
  const body = record(u16(45), u16(45), oneDisk, oneDisk, ...[count, count, length, offset].map(u64));
  const locator = record(u32(SIGNATURES.endLocator64), oneDisk, u64(offset + length), u32(1));
  return record(u32(SIGNATURES.endRecord64), u64(body.length), body, locator, end);
}

const version = (zip64: Uint8Array): Uint8Array => u16(zip64.length > 0 ? 45 : 20);

function zip64Extra(values: number[]): Uint8Array {
  return values.length > 0 ? record(u16(ZIP64_EXTRA), u16(8 * values.length), ...values.map(u64)) : record();
}

const record = (...fields: Uint8Array[]): Uint8Array => concat(Uint8Array, fields);

const littleEndian = (value: number, length: number): Uint8Array =>
  Uint8Array.from({ length }, (_, place) => Math.floor(value / 256 ** place) % 256);
const u16 = (value: number): Uint8Array => littleEndian(value, 2);
const u32 = (value: number): Uint8Array => littleEndian(value, 4);
const u64 = (value: number): Uint8Array => littleEndian(value, 8);
const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
