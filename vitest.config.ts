import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Timeouts only catch hangs. Speed is measured in bench/.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on two cores is half of them.
    maxWorkers: Math.min(8, availableParallelism()),
    projects: [
      { test: { ...patience, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/outside/**'] } },
      { test: { ...patience, name: 'outside', include: ['test/outside/**/*.test.ts'], testTimeout: 1_800_000 } },
    ],
  },
});
