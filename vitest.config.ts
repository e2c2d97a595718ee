import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Timeouts only catch hangs. Speed is measured in bench/.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

/** It replaces node:fs, and so needs a worker of its own. */
const MOCKED = 'test/node/rollback.test.ts';

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on two cores is half of them.
    maxWorkers: Math.min(8, availableParallelism()),
    globalSetup: 'test/support/compile-command.ts',
    projects: [
      // Files share their workers, and so their solved feeds and warm code.
      {
        test: {
          ...patience,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/outside/**', MOCKED],
          isolate: false,
        },
      },
      { test: { ...patience, name: 'mocked', include: [MOCKED] } },
      { test: { ...patience, name: 'outside', include: ['test/outside/**/*.test.ts'], testTimeout: 1_800_000 } },
    ],
  },
});
