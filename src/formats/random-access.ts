/** A file too large to hold whole. */
export interface RandomAccess {
  size: number;
  /** Fewer bytes than asked for come back only at the end of the file. */
  read(at: number, length: number): Promise<Uint8Array>;
}

export async function* readRange(
  file: RandomAccess,
  start: number,
  end: number,
  step = 1 << 20,
): AsyncIterable<Uint8Array> {
  for (let at = start; at < end; at += step) yield file.read(at, Math.min(step, end - at));
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
