// An earlier release, built beside this one, so that a ratio of their times is free of the machine's drift.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const BASELINE = '7f33260';

/** Builds it in a new folder, with this checkout's packages, and returns the path of its command. The clone must hold the commit. */
export function buildBaseline(folder: string): string {
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', BASELINE], { maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  execFileSync('npm', ['run', 'build'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return join(folder, 'dist/cli/main.js');
}
