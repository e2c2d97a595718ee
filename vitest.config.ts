import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';

// Timeouts only catch hangs. Speed is measured in bench/.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

/** It replaces node:fs, and so needs a worker of its own. */
const MOCKED = 'test/node/rollback.test.ts';

/**
 * Vitest reads every imported name through a getter, which halves the speed of the numerical loops. So Node itself
 * loads the source, as the global set-up compiled it. That happens only once, so watch mode keeps to the source.
 */
const compiled: Plugin = {
  name: 'compiled-source',
  enforce: 'pre',
  apply: () => process.argv.includes('run'),
  async resolveId(name, importer) {
    const [source, built] = ['src/', '.test-build/'].map((folder) => fileURLToPath(new URL(folder, import.meta.url)));
    const id = (await this.resolve(name, importer))?.id;
    if (id?.startsWith(source) && id.endsWith('.ts')) return `${built}${id.slice(source.length, -3)}.js`;
  },
};

const project = (name: string, options = {}) => ({
  plugins: [compiled],
  test: {
    ...patience,
    name,
    // A larger young generation spares the garbage collector much of its work.
    execArgv: ['--max-semi-space-size=64'],
    include: [`test/${name}/**/*.test.ts`],
    server: { deps: { external: [/\/\.test-build\//] } },
    ...options,
  },
});

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on two cores is half of them.
    maxWorkers: Math.min(8, availableParallelism()),
    globalSetup: 'test/support/compile-command.ts',
    projects: [
      // Files share their workers, and so their solved feeds and warm code.
      project('unit', {
        include: ['test/**/*.test.ts'],
        exclude: ['test/outside/**', 'test/slow/**', MOCKED],
        isolate: false,
      }),
      { test: { ...patience, name: 'mocked', include: [MOCKED] } },
      project('slow', { testTimeout: 1_800_000 }),
      project('outside', { testTimeout: 1_800_000 }),
    ],
  },
});
