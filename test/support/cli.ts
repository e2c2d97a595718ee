import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** Node's arguments that start the command, as compile-command.ts left it. */
export const COMMAND = [fileURLToPath(new URL('../../.test-build/cli/main.js', import.meta.url))];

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
