import { pipeline } from 'node:stream';
import { promisify } from 'node:util';
import { constants, crc32, createInflateRaw, deflateRaw, inflateSync } from 'node:zlib';
import { badFile } from '../core/errors.ts';
import type { Compression } from '../core/host.ts';

/** As many as Node's thread pool works on at once. The bytes do not depend on it. */
const CHUNKS_IN_FLIGHT = 4;
/** An empty last block. */
const END_OF_STREAM = [0x03, 0x00];

const deflateOnPool = promisify(deflateRaw);

/**
 * Each chunk is compressed by itself and ends on a whole byte, so the pieces join into one stream, and the pool works
 * on several while the main thread makes the next. The output buffer holds a whole piece: a second one would have to
 * wait for the main thread.
 */
async function* deflate(chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const pending: Promise<Uint8Array>[] = [];
  for (const chunk of chunks) {
    const chunkSize = Math.max(constants.Z_DEFAULT_CHUNK, chunk.length >> 1);
    pending.push(deflateOnPool(chunk, { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize }));
    if (pending.length === CHUNKS_IN_FLIGHT) yield* pending.splice(0, 1);
  }
  yield* pending;
  yield Uint8Array.from(END_OF_STREAM);
}

/** An error reaches whoever reads the stream, so the callback has nothing to do. */
const inflate = (packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> =>
  pipeline(packed, createInflateRaw({ chunkSize: 1 << 16 }), () => {});

function inflateZlib(bytes: Uint8Array, maxOutputLength: number, partial?: boolean): Uint8Array {
  try {
    const finishFlush = partial ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
    return inflateSync(bytes, { maxOutputLength, finishFlush });
  } catch {
    throw badFile('Its compressed data is cut off or damaged. Save it again.');
  }
}

export const nodeCompression: Compression = { deflate, inflate, inflateZlib, crc32 };
