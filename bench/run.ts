// Measures speed and memory against the targets, with whole processes:  npm run bench
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { columns } from '../src/cli/output.ts';
import { grouped } from '../src/core/units.ts';
import { BASELINE, buildBaseline } from './baseline.ts';
import { jscadUnion, manifoldUnion } from './booleans.ts';
import { printVerdicts, type Target } from './verdicts.ts';

const REPEATS = 3;
const scratch = mkdtempSync(join(tmpdir(), 'lenswright-bench-'));
const output = join(scratch, 'out');

async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The median time and the highest peak memory of the command. */
const command = (...args: string[]) => timed(REPEATS, args);

async function timed(
  repeats: number,
  args: string[],
  main = 'dist/cli/main.js',
): Promise<{ time: number; gigabytes: number }> {
  const times: number[] = [];
  let gigabytes = 0;
  for (let repeat = 0; repeat < repeats; repeat++) {
    rmSync(output, { recursive: true, force: true });
    mkdirSync(output);
    times.push(
      await seconds(() => {
        const run = spawnSync(process.execPath, ['-r', './bench/peak-memory.cjs', main, ...args], {
          stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
        });
        if (run.status !== 0) throw new Error(`lenswright ${args.join(' ')} failed:\n${run.stderr}`);
        gigabytes = Math.max(gigabytes, (Number(run.output[3]) * 1024) / 1e9);
      }),
    );
  }
  return { time: times.sort((a, b) => a - b)[repeats >> 1], gigabytes };
}

/** The default printer's bed is too narrow for the 100 mm sphere, which it cuts in two. */
const WIDE_BED = { name: 'msla', buildVolume: [200, 200, 200] };

function sphere(diameter: number, supports = 'none', process: unknown = WIDE_BED): string {
  const path = join(scratch, `sphere-${diameter}.json`);
  const lens = { type: 'luneburg', diameter };
  writeFileSync(path, JSON.stringify({ frequency: 60, lens, cell: { pitch: 1 }, feed: 'none', supports, process }));
  return path;
}

async function buildSphere(diameter: number, format: string, supports?: string, process?: string) {
  const measured = await command('build', sphere(diameter, supports, process), '--format', format, '-o', output);
  const report = JSON.parse(readFileSync(join(output, 'report.json'), 'utf8'));
  const bytes = statSync(join(output, report.files[0].name)).size;
  return {
    ...measured,
    bytes,
    cells: report.cells.count as number,
    triangles: report.print.parts[0].triangles as number,
  };
}

function writeZeros(bytes: number): void {
  const [file, block] = [openSync(join(scratch, 'zeros'), 'w'), new Uint8Array(1 << 22)];
  for (let left = bytes; left > 0; left -= block.length) writeSync(file, block, 0, Math.min(left, block.length));
  closeSync(file);
}

try {
  const stl = await buildSphere(100, 'stl');
  // Next to the figure that it is compared with, since a shared machine's speed drifts.
  const manifold = await seconds(() => manifoldUnion(20));
  const bareWrite = await seconds(() => writeZeros(stl.bytes));
  const threeMf = await buildSphere(100, '3mf');
  const supported = await buildSphere(100, 'stl', 'auto');
  const halved = await buildSphere(100, 'stl', 'auto', 'msla');
  const tenth = await buildSphere(46.4, 'stl');
  rmSync(output, { recursive: true });
  const staged = spawnSync(process.execPath, ['--import', 'tsx', 'bench/stages.ts', sphere(100), output], {
    encoding: 'utf8',
  });
  const stages: [string, number][] = JSON.parse(staged.stdout);
  const earlier = buildBaseline(join(scratch, 'baseline'));
  const compared = async (repeats: number, name: string, args: string[], target: number): Promise<Target> => {
    const [then, now] = [await timed(repeats, args, earlier), await timed(repeats, args)];
    const times = `${then.time.toFixed(1)} s at ${BASELINE} over ${now.time.toFixed(1)} s`;
    return [`${name}: ${times}`, then.time / now.time, target, Infinity];
  };
  const plain = await compared(REPEATS, 'The default build', ['build', '-o', output], 1.6);
  const [quick, predict, help] = [
    await command('build', '--quick', '-o', output),
    await command('predict', 'fan-77'),
    await command('--help'),
  ];
  const swept = await command('sweep', '--vary', 'lens.fanPath=2:4.25:0.25', '-o', output);
  const aims = [
    '--frequency 24 --gain 25 --material pla --process fdm-0.4',
    '--frequency 60 --beamwidth 10 --material resin',
  ];
  const designs: Target[] = [];
  for (const aim of aims)
    designs.push(
      await compared(1, `design ${aim}`, ['design', ...aim.split(' '), '-o', join(output, 'found.yaml')], 2.5),
    );
  const jscad = await seconds(() => jscadUnion(10));

  const method = (name: string, cells: number, time: number): string[] => [
    name,
    grouped(cells),
    time.toFixed(2),
    grouped(cells / time),
  ];
  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}; commands are the median of ${REPEATS} runs\n`,
  );
  console.log(
    columns([
      ['Method', 'Cells', 'Seconds', 'Cells a second'],
      method('JSCAD union, unchecked and unwritten', 1000, jscad),
      method('Manifold union, unchecked and unwritten', 8000, manifold),
      method('Lenswright, 46 mm sphere to STL', tenth.cells, tenth.time),
      method('Lenswright, 100 mm sphere to STL', stl.cells, stl.time),
      method('The same with supports', supported.cells, supported.time),
      method('The same, cut in two', halved.cells, halved.time),
      method('Lenswright, 100 mm sphere to 3MF', threeMf.cells, threeMf.time),
    ]),
  );
  console.log(
    `\nThe 100 mm sphere: ${grouped(stl.triangles)} triangles, ${grouped(stl.bytes / 1e6)} MB as STL, ${grouped(threeMf.bytes / 1e6)} MB as 3MF`,
  );
  console.log(
    columns(
      [...stages, ['(Just writing that many bytes)', bareWrite] as const].map(([stage, time]) => [
        `  ${stage}`,
        `${time.toFixed(2)} s`,
      ]),
    ),
  );

  const targets: Target[] = [
    ["Cells a second, over Manifold's", stl.cells / stl.time / (8000 / manifold), 200, Infinity],
    ['Time with supports, over time without', supported.time / stl.time, -Infinity, 2],
    ['Peak memory to STL, GB', stl.gigabytes, -Infinity, 1],
    ['The same with supports, GB', supported.gigabytes, -Infinity, 1.5],
    ['The same, cut in two, GB', halved.gigabytes, -Infinity, 1.5],
    ['Peak memory to 3MF, GB', threeMf.gigabytes, -Infinity, 1.5],
    ['Time to 3MF, over time to STL', threeMf.time / stl.time, -Infinity, 3],
    [
      'Time for ten times the cells, over time for one',
      ((stl.time / tenth.time) * 10 * tenth.cells) / stl.cells,
      -Infinity,
      12,
    ],
    plain,
    ['The same with --quick, s', quick.time, -Infinity, 3],
    ['A sweep of ten rows, over one such build', swept.time / quick.time, -Infinity, 3],
    ...designs,
    ['predict fan-77, s', predict.time, -Infinity, 1],
    ['--help, s', help.time, -Infinity, 0.2],
  ];
  console.log();
  printVerdicts(targets);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
