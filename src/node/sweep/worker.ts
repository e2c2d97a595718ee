// One thread of a sweep. It answers each row's values with its figures, and before that with the share that is done.
import { parentPort, workerData } from 'node:worker_threads';
import { solveRow } from './solve-row.ts';

const reply = (message: unknown): void => parentPort?.postMessage(message);

parentPort?.on('message', async (values) => reply(await solveRow(workerData, values, reply)));
