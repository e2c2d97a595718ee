// The built-in FDTD solver against Meep, and its estimates against its runs:  npm run build && npx tsx bench/solver.ts
// Name one part, `meep` or `estimates`, to run only that.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printVerdicts, type Target, timedCommand } from './verdicts.ts';

const COMPARED = '--mount --flange --resolution 5';
const ESTIMATED = {
  small: `--solver builtin ${COMPARED}`,
  large: 'radar-77 --solver builtin --assembled --resolution 8',
  'on a board': 'board-60 --solver builtin --model built --assembled --resolution 4',
  ringing: 'fan-77-ceramic --solver builtin --model built --mount --flange --resolution 6',
  'in Meep': `--solver meep ${COMPARED}`,
};

const parts = process.argv.length > 2 ? process.argv.slice(2) : ['meep', 'estimates'];
const scratch = mkdtempSync(join(tmpdir(), 'lenswright-bench-'));
const times = new Map<string, number>();

function secondsOf(flags: string): number {
  const seconds = times.get(flags) ?? timedCommand(['simulate', ...flags.split(' '), '-o', scratch]).seconds;
  times.set(flags, seconds);
  return seconds;
}

/** From the plan to the figures, which leaves out the making of the lens that both solvers are given. */
async function solveSeconds(solver: 'builtin' | 'meep'): Promise<number> {
  const { simulate }: typeof import('../src/index.ts') = await import(
    new URL('../dist/index.js', import.meta.url).href
  );
  let start = 0;
  const onPlan = (): void => {
    start = performance.now();
  };
  await simulate('fan-77', { solver, mount: true, flange: true, resolution: 5, onPlan });
  return (performance.now() - start) / 1000;
}

const ratio = (name: string, builtin: number, meep: number): Target => [
  `${name}: Meep's ${meep.toFixed(1)} s over the built-in solver's ${builtin.toFixed(1)} s`,
  meep / builtin,
  10,
  Infinity,
];

try {
  const targets: Target[] = [];
  if (parts.includes('meep'))
    targets.push(
      ratio('The solve', await solveSeconds('builtin'), await solveSeconds('meep')),
      ratio('The whole command', secondsOf(ESTIMATED.small), secondsOf(ESTIMATED['in Meep'])),
    );
  for (const [name, flags] of parts.includes('estimates') ? Object.entries(ESTIMATED) : []) {
    const { seconds } = timedCommand<{ seconds: number }>(['simulate', ...flags.split(' '), '--estimate']).result;
    const real = secondsOf(flags);
    targets.push([`The estimate, ${name}: ${seconds} s over ${real.toFixed(1)} s`, seconds / real, 0.67, 1.5]);
  }
  printVerdicts(targets);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
