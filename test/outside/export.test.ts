import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from '../../src/index.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const PYTHON = '/usr/bin/python3';
const SMALL = { frequency: 77, band: [77, 77], lens: { type: 'flat', diameter: 10 }, material: 'resin', mount: 'none' };

function exported(design, ...args) {
  const cwd = folder();
  writeFileSync(join(cwd, 'small.json'), JSON.stringify(design));
  const { status, stderr } = lenswright(
    ['export', 'small.json', '-o', '.', '--quick', '--model', 'built', ...args],
    cwd,
  );
  expect(status, stderr).toBe(0);
  return cwd;
}

test.each([
  ['a round guide', { polarization: 'y' }, 0.7],
  ['a rectangular guide polarised along x', { guide: 'WR-12', polarization: 'x' }, 1],
])('openEMS solves the nested solids on %s to our gain', async (_, feed, limit) => {
  const cwd = exported({ ...SMALL, feed }, '--to', 'openems');
  const run = spawnSync(PYTHON, ['openems_model.py'], { cwd, encoding: 'utf8' });
  expect(run.status, run.stderr).toBe(0);
  const theirs = JSON.parse(readFileSync(join(cwd, 'openems-result.json'), 'utf8'));
  const ours = await simulate({ ...SMALL, feed }, { solver: 'builtin', model: 'built', assembled: true });
  expect(Math.abs(theirs.gainDbi - ours.gainDbi)).toBeLessThan(limit);
});

test('the Meep job runs on two MPI processes, and a serial Meep refuses to', async () => {
  const cwd = exported(SMALL, '--to', 'meep');
  const mpirun = (env = {}) =>
    spawnSync(
      'mpirun',
      [
        '--allow-run-as-root',
        '--oversubscribe',
        '--mca',
        'plm_rsh_agent',
        '',
        '--mca',
        'btl',
        'self,vader',
        '-np',
        '2',
        PYTHON,
        'run.py',
      ],
      {
        cwd,
        encoding: 'utf8',
        env: { ...process.env, ...env },
      },
    );
  expect(mpirun().stderr).toMatch(/This Meep is serial.*python3-meep-openmpi/);
  expect(existsSync(join(cwd, 'result.json'))).toBe(false);

  // .ci/run unpacks it here.
  const lib = resolve('.ci/meep-mpi/usr/lib');
  const native = readdirSync(lib).find((name) => name.includes('linux'));
  const run = mpirun({ PYTHONPATH: join(lib, 'python3/dist-packages'), LD_LIBRARY_PATH: join(lib, native) });
  expect(run.stdout, run.stderr).toMatch(/2 processes/);
  const meep = JSON.parse(lenswright(['simulate', 'small.json', '--read-job', '.', '--json'], cwd).stdout);
  const ours = await simulate(SMALL, { solver: 'builtin', model: 'built', assembled: true });
  expect(Math.abs(meep.gainDbi - ours.gainDbi)).toBeLessThan(0.4);
});

test('the HFSS script is Python, and says what it lacks', () => {
  const { stderr } = spawnSync(PYTHON, ['hfss_model.py'], { cwd: exported(SMALL, '--to', 'hfss'), encoding: 'utf8' });
  expect(stderr).toBe('This Python has no PyAEDT. Install it: pip install pyaedt\n');
});
