import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Node's arguments that start the command from its source. */
export const COMMAND = [
  '--import',
  new URL('../../node_modules/tsx/dist/loader.mjs', import.meta.url).href,
  at('../../src/cli/main.ts'),
];

/** Runs the command as a user would. */
export function lenswright(args: string[], cwd?: string) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...COMMAND, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

/** Call at the top of a test file. The function it returns makes empty folders, which go when the file is done. */
export function scratchFolders() {
  const root = mkdtempSync(join(tmpdir(), 'lenswright-test-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(join(root, 'case-'));
}
