import { Unzlib } from 'fflate';
import { concat } from '../../core/arrays.ts';
import { badFile } from '../../core/errors.ts';
import type { Compression } from '../../core/host.ts';

async function* through(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  transform: GenericTransformStream,
): AsyncIterable<Uint8Array> {
  const source = (async function* () {
    yield* chunks;
  })();
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    const { done, value } = await source.next();
    if (done) controller.close();
    else controller.enqueue(value);
  };
  const reader = new ReadableStream({ pull }).pipeThrough<Uint8Array>(transform).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Input goes in by small steps, so that a stream that swells past its limit is stopped early. */
const STEP = 4096;

function inflateZlib(bytes: Uint8Array, maxLength: number, partial?: boolean): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Unzlib((piece) => {
    pieces.push(piece);
    length += piece.length;
  });
  try {
    for (let at = 0; at < bytes.length; at += STEP) {
      stream.push(bytes.subarray(at, at + STEP), !partial && at + STEP >= bytes.length);
      if (length > maxLength) throw new RangeError();
    }
  } catch {
    throw badFile('Its compressed data is cut off or damaged. Save it again.');
  }
  return concat(Uint8Array, pieces);
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array, previous = 0): number {
  let crc = ~previous;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const browserCompression: Compression = {
  deflate: (chunks) => through(chunks, new CompressionStream('deflate-raw')),
  inflate: (packed) => through(packed, new DecompressionStream('deflate-raw')),
  inflateZlib,
  crc32,
};
