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
  const lost = new Promise<never>((_, reject) => {
    for (const worker of workers) for (const event of ['error', 'messageerror', 'exit']) worker.on(event, reject);
  });
  // Every worker exits in the end, when no call may be waiting.
  lost.catch(() => {});
  return {
    async call(name, args) {
      const answers = workers.map((worker, thread) => {
        worker.postMessage([name, [thread, count, ...args]]);
        return new Promise((resolve) => worker.once('message', resolve));
      });
      await Promise.race([lost, Promise.all(answers)]);
    },
    stop() {
      for (const worker of workers) void worker.terminate();
    },
  };
}
