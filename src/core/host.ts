// All that the chain needs of the platform that it runs on. src/node/host.ts is the one for Node.

import { overLimit } from './errors.ts';
import { grouped } from './units.ts';

/** A file that is read in pieces, so that a large one is never held whole. */
export interface InputFile {
  size: number;
  /** Fills as much of `into` as the file has, and returns that length. */
  read(into: Uint8Array, offset: number): number;
}

export interface Compression {
  /** One raw deflate stream of all the chunks. */
  deflate(chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array>;
  inflate(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  /** Inflates a zlib stream to at most `maxLength` bytes. With `partial`, the stream may stop short of its end. */
  inflateZlib(bytes: Uint8Array, maxLength: number, partial?: boolean): Uint8Array;
  crc32(bytes: Uint8Array, previous?: number): number;
}

/** Instances of one WebAssembly module on one shared memory, each on a thread of its own. */
export interface Threads {
  /** Calls an export on every thread, with that thread's number and their count before `args`. Rejects if one fails. */
  call(name: string, args: number[]): Promise<void>;
  stop(): void;
}

/** Results that are slow to work out, kept between runs as JSON. One that is lost or damaged reads as undefined. */
export interface Cache {
  read(key: string): Promise<unknown>;
  write(key: string, value: unknown): Promise<void>;
}

export interface Host {
  /** Opens a file that the user named. A failure is a LenswrightError that names it. */
  open(path: string): Promise<InputFile & { close(): void }>;
  /** A file of the package's assets/ folder. */
  asset(name: string): Promise<Uint8Array>;
  compression: Compression;
  cache?: Cache;
  /** In bytes: the most that a job may plan to take. */
  memory: number;
  /** Calls a function on another thread. It must use nothing from outside itself, and arguments not in shared memory are copied. */
  aside?<Args extends unknown[], Result>(work: (...args: Args) => Result, ...args: Args): Promise<Result>;
  /** Left out where the platform has none that share memory. */
  threads?: { count: number; start(module: WebAssembly.Module, memory: WebAssembly.Memory, count: number): Threads };
}

/** Lends `work` a file. One over `maxBytes` is refused unread. */
export async function withInput<T>(
  host: Pick<Host, 'open'>,
  path: string,
  maxBytes: number,
  work: (file: InputFile) => T | Promise<T>,
): Promise<T> {
  const file = await host.open(path);
  try {
    if (file.size <= maxBytes) return await work(file);
    throw overLimit(
      `${path} has ${grouped(file.size)} bytes, over the limit of ${grouped(maxBytes)} for its kind. Use a smaller file.`,
    );
  } finally {
    file.close();
  }
}

/** Fewer bytes than asked for come back only at the end of the file. */
export function readBytes(file: InputFile, length = file.size, offset = 0): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, file.size - offset)));
  return bytes.subarray(0, file.read(bytes, offset));
}

export const readInput = (host: Pick<Host, 'open'>, path: string, maxBytes: number): Promise<Uint8Array> =>
  withInput(host, path, maxBytes, (file) => readBytes(file));
