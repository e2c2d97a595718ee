import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** Calls a function on a thread of its own, from its source text. Where that fails, it is called on this one. */
export async function aside<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
  ...args: Args
): Promise<Result> {
  const script = `const { parentPort, workerData } = require('node:worker_threads');
parentPort.postMessage((${work})(...workerData));`;
  try {
    const [result] = await once(new Worker(script, { eval: true, execArgv: [], workerData: args }), 'message');
    return result;
  } catch {
    return work(...args);
  }
}
