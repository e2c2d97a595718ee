// Times the reading of a 256³ grid in each format, each in a process of its own:  npx tsx bench/grids.ts [FILE...]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { nodeHost } from '../src/node/host.ts';
import { loadGridProfile } from '../src/profile/grid/load.ts';
import { scientificPython } from '../test/support/numpy.ts';

const FILES = 'array.npy packed.npz packed.mat meep.h5 comsol-grid.txt list.csv ansys.fld scattered.npy'.split(' ');

async function read(file: string): Promise<void> {
  const [start, before] = [performance.now(), process.cpuUsage()];
  await loadGridProfile({ type: 'grid', file, step: 0.5 }, 2.8, nodeHost);
  const { user, system } = process.cpuUsage(before);
  const times = `${((user + system) / 1e6).toFixed(1)} s of processor, ${((performance.now() - start) / 1e3).toFixed(1)} s in all`;
  console.log(
    `${(statSync(file).size / 1e6).toFixed(0)} MB: ${times}, ${(process.resourceUsage().maxRSS / 976_562).toFixed(1)} GB at most`,
  );
}

function measure(name: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'lenswright-bench-'));
  try {
    const file = join(folder, name);
    scientificPython([fileURLToPath(new URL('make-grids.py', import.meta.url)), file]);
    process.stdout.write(`${name}, `);
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], '--read', file], { stdio: 'inherit' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const names = process.argv.slice(2);
if (names[0] === '--read') await read(names[1]);
else for (const name of names.length > 0 ? names : FILES) measure(name);
