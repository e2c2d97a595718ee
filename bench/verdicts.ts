// What the benchmarks share: the built command, timed, and a table of targets.
import { spawnSync } from 'node:child_process';
import { columns } from '../src/cli/output.ts';

export type Target = [name: string, value: number, least: number, most: number];

/** Runs the command with --json. It may exit 3, as a search does that misses its aim. */
export function timedCommand<Result>(args: string[]): { seconds: number; result: Result } {
  const start = performance.now();
  const run = spawnSync(process.execPath, ['dist/cli/main.js', ...args, '--json'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (run.status !== 0 && run.status !== 3) throw new Error(`lenswright ${args.join(' ')} failed:\n${run.stderr}`);
  return { seconds: (performance.now() - start) / 1000, result: JSON.parse(run.stdout) };
}

/** The process exits 1 if one is missed. */
export function printVerdicts(targets: Target[]): void {
  const rows = targets.map(([name, value, least, most]) => {
    const wanted = least === -Infinity ? `≤ ${most}` : most === Infinity ? `≥ ${least}` : `${least} to ${most}`;
    const met = value >= least && value <= most;
    if (!met) process.exitCode = 1;
    return [name, value.toFixed(2), wanted, met ? 'met' : 'MISSED'];
  });
  console.log(columns(rows));
}
