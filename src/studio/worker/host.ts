// The host that a browser's worker can offer.
import { get, set } from 'idb-keyval';
import { badFile } from '../../core/errors.ts';
import type { Host, InputFile, Threads } from '../../core/host.ts';
import { inMemory } from '../../formats/random-access.ts';
import { fetched, quietly } from '../browser.ts';
import { type Draft, plainName } from '../draft.ts';
import { browserCompression } from './compression.ts';

let files: Draft['files'] = {};

/** The chain keeps its compiled kernel by the host, so there is one host, and each job lends it its files. */
export function lendFiles(lent: Draft['files']): void {
  files = lent;
}

async function open(path: string): ReturnType<Host['open']> {
  const name = plainName(path);
  if (!Object.hasOwn(files, name))
    throw badFile(`Cannot read ${path}: this page does not have it. Drop that file onto the page.`);
  const blob = files[name];
  let whole: InputFile | undefined;
  const read: InputFile['read'] = (into, offset) => {
    whole ??= inMemory(new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob)));
    return whole.read(into, offset);
  };
  return { size: blob.size, read, close() {} };
}

const ask = (worker: Worker, message: object): Promise<unknown> =>
  new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => (data === 'done' ? resolve(data) : reject(data));
    worker.onerror = reject;
    worker.onmessageerror = reject;
    worker.postMessage(message);
  });

function start(module: WebAssembly.Module, memory: WebAssembly.Memory, count: number): Threads {
  const workers = Array.from(
    { length: count },
    () => new Worker(new URL('thread.js', import.meta.url), { type: 'module' }),
  );
  // None may start to wait for another that is still loading.
  const loaded = Promise.all(workers.map((worker) => ask(worker, { module, memory })));
  return {
    async call(name, args) {
      await loaded;
      await Promise.all(workers.map((worker, thread) => ask(worker, { name, args: [thread, count, ...args] })));
    },
    stop() {
      for (const worker of workers) worker.terminate();
    },
  };
}

/**
 * Threads can share memory only on a page that its server has isolated. In Firefox 153, on a busy machine, about one
 * solve in five never hears back from a thread. The cause is not known, so there it runs on one core.
 */
const hasThreads = crossOriginIsolated && !navigator.userAgent.includes('Firefox/');

export const browserHost: Host = {
  open,
  asset: async (name) => new Uint8Array(await (await fetched(name)).arrayBuffer()),
  compression: browserCompression,
  cache: { read: (key) => quietly(() => get(key)), write: (key, value) => quietly(() => set(key, value)) },
  /** What a tab can count on. */
  memory: 2e9,
  threads: hasThreads ? { count: navigator.hardwareConcurrency, start } : undefined,
};
