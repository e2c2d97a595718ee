import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { badFile, systemFailed } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import { aside } from './aside.ts';
import { nodeCache } from './cache.ts';
import { nodeCompression } from './compression.ts';
import { fileError } from './files.ts';
import { startThreads } from './threads.ts';

/** Runs a read of the file system, and words its failure. */
function reading<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

async function open(path: string): ReturnType<Host['open']> {
  const found = reading(path, () => statSync(path));
  if (!found.isFile())
    throw badFile(`Cannot read ${path}: it is ${found.isDirectory() ? 'a folder' : 'not a plain file'}. Name a file.`);
  const file = reading(path, () => openSync(path, 'r'));
  const read = (into: Uint8Array, offset: number): number => {
    let done = 0;
    // One call reads under 2 GiB.
    for (let got = 1; got > 0 && done < into.length; done += got)
      got = reading(path, () => readSync(file, into, done, Math.min(2 ** 30, into.length - done), offset + done));
    return done;
  };
  return { size: found.size, read, close: () => closeSync(file) };
}

const asset = (name: string): Promise<Uint8Array> =>
  readFile(new URL(`../../assets/${name}`, import.meta.url)).catch(() => {
    throw systemFailed(
      `assets/${name} is missing from Lenswright. Install it again, or in a checkout run "npm run assets".`,
    );
  });

export const nodeHost: Host = {
  open,
  asset,
  compression: nodeCompression,
  cache: nodeCache,
  memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
  ...(availableParallelism() > 1 && { aside }),
  threads: { count: availableParallelism(), start: startThreads },
};
