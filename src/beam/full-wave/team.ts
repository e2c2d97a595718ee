// The threads of one run, under watch. A browser may lose a thread or its answer, and say nothing.

import type { Host, Threads } from '../../core/host.ts';
import { CANCELLED, MAX_THREADS, PROGRESS } from './slots.ts';

/** In seconds. A working team finishes a plane many times in each. They are counted as ticks, so a machine's sleep is one. */
const PATIENCE = 15;

export interface Team {
  /** Makes these passes. False if a thread failed, or all stood still: the fields are then of no use. */
  run(first: number, last: number): Promise<boolean>;
  stop(): void;
}

export function startTeam(
  platform: NonNullable<Host['threads']>,
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  count: number,
): Team {
  const slots = new Int32Array(memory.buffer, 0, PROGRESS + 16 * MAX_THREADS);
  const progress = (): number => slots.subarray(PROGRESS).reduce((sum, reached) => sum + reached, 0);
  let threads: Threads | undefined;
  return {
    async run(first, last) {
      let watch: ReturnType<typeof setInterval> | undefined;
      const stalled = new Promise<boolean>((resolve) => {
        let [reached, idle] = [progress(), 0];
        watch = setInterval(() => {
          const now = progress();
          [reached, idle] = [now, now === reached ? idle + 1 : 0];
          if (idle >= PATIENCE) resolve(false);
        }, 1000);
      });
      try {
        threads ??= platform.start(module, memory, count);
        return await Promise.race([threads.call('run', [first, last]).then(() => true), stalled]);
      } catch {
        return false;
      } finally {
        clearInterval(watch);
      }
    },
    stop() {
      Atomics.store(slots, CANCELLED, 1);
      threads?.stop();
    },
  };
}
