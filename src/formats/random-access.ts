import { type InputFile, readBytes } from '../core/host.ts';

export async function* readRange(
  file: InputFile,
  start: number,
  end: number,
  step = 1 << 20,
): AsyncIterable<Uint8Array> {
  for (let at = start; at < end; at += step) yield readBytes(file, Math.min(step, end - at), at);
}

/** Bytes that are held whole, as a file. */
export const inMemory = (bytes: Uint8Array): InputFile => ({
  size: bytes.length,
  read(into, offset) {
    const part = bytes.subarray(offset, offset + into.length);
    into.set(part);
    return part.length;
  },
});

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
