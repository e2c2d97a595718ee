// Where a sweep's rows are worked out: on a thread for each core, which leaves this one free to hear a signal.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Overrides } from '../../design/overrides.ts';
import type { RowSolver } from '../../pipeline/sweep/share-rows.ts';
import type { RowFigures } from '../../report/sweep/sweep.ts';
import { nodeHost } from '../host.ts';
import { failedRow, type SweepJob, solveRow } from './solve-row.ts';

/** It is missing where the library has been bundled, or is run from its TypeScript source. */
const SCRIPT = new URL('worker.js', import.meta.url);

/** The BPM takes up to 500 MB for the largest lens, and the lens's cells about as much again. */
const BYTES_PER_THREAD = 1e9;

type OnShare = (done: number) => void;

/** A thread that dies fails its own row, and another takes its place. */
function onThread(job: SweepJob, signal: AbortSignal, onShare: OnShare): RowSolver {
  let worker: Worker | undefined;
  let settle: (figures?: RowFigures) => void = () => {};
  const start = (): Worker =>
    new Worker(SCRIPT, { execArgv: [], workerData: job })
      .on('message', (message) => (typeof message === 'number' ? onShare(message) : settle(message)))
      .on('error', (error) => {
        worker = undefined;
        settle(failedRow(error));
      });
  signal.addEventListener('abort', () => {
    void worker?.terminate();
    settle();
  });
  return (values) =>
    new Promise((resolve) => {
      if (signal.aborted) return resolve(undefined);
      settle = resolve;
      worker ??= start();
      worker.postMessage(values);
    });
}

const onThisThread =
  (job: SweepJob, signal: AbortSignal, onShare: OnShare): RowSolver =>
  async (values) => {
    await setImmediate();
    return signal.aborted ? undefined : solveRow(job, values, onShare);
  };

/** A design that holds a function cannot be sent to another thread. */
function canBeSent(data: unknown): boolean {
  try {
    structuredClone(data);
    return true;
  } catch {
    return false;
  }
}

/** Their threads live until `signal` is aborted. */
export function rowSolvers(job: SweepJob, rows: Overrides[], signal: AbortSignal, onShare: OnShare): RowSolver[] {
  if (!existsSync(SCRIPT) || !canBeSent([job, rows])) return [onThisThread(job, signal, onShare)];
  const affordable = Math.max(1, Math.floor(nodeHost.memory / BYTES_PER_THREAD));
  // The full-wave solver spreads each row over all the cores by itself.
  const length = job.fullWave ? 1 : Math.min(availableParallelism(), affordable, rows.length);
  // Each has a signal of its own, because Node warns of more than ten listeners on one.
  return Array.from({ length }, () => onThread(job, AbortSignal.any([signal]), onShare));
}
