import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Threads } from '../core/host.ts';

const SCRIPT = `
const { parentPort, workerData: { module: compiled, memory } } = require('node:worker_threads');
const { exports: calls } = new WebAssembly.Instance(compiled, { env: { memory } });
parentPort.on('message', ([name, args]) => parentPort.postMessage(calls[name](...args)));`;

/** The workers are threads of this process, so they end with it. */
export function startThreads(module: WebAssembly.Module, memory: WebAssembly.Memory, count: number): Threads {
  const workers = Array.from(
    { length: count },
    () => new Worker(SCRIPT, { eval: true, execArgv: [], workerData: { module, memory } }),
  );
  return {
    async call(name, args) {
      for (const [thread, worker] of workers.entries()) worker.postMessage([name, [thread, count, ...args]]);
      await Promise.all(workers.map((worker) => once(worker, 'message')));
    },
    stop() {
      for (const worker of workers) void worker.terminate();
    },
  };
}
