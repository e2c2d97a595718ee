// Finds Meep and runs it.
import { execFile, spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { solverFailed } from '../../core/errors.ts';

const INSTALL =
  'Install it with "sudo apt install python3-meep python3-matplotlib" or "conda install -c conda-forge pymeep", and name its Python with the python option or LENSWRIGHT_PYTHON. ' +
  'Or use the built-in FDTD solver, which needs no installation, or write a job to run on another machine.';

/** Importing Meep takes about a second. */
const PATIENCE_MS = 120_000;

let found: string | undefined;

/** A Python that was named is the only one tried. Debian's Meep is under the system's, which another may hide. */
export async function findPython(named = process.env.LENSWRIGHT_PYTHON): Promise<string> {
  if (found !== undefined && (!named || named === found)) return found;
  const candidates = named ? [named] : ['python3', 'python', '/usr/bin/python3'];
  for (const python of candidates) {
    try {
      // The working folder is taken off the path, so that nothing in it called meep is run.
      await promisify(execFile)(python, ['-c', 'import sys; del sys.path[0]; import meep; meep.Simulation'], {
        timeout: PATIENCE_MS,
      });
      found = python;
      return python;
    } catch {
      // Then try the next.
    }
  }
  throw solverFailed(`Meep was not found under ${candidates.join(', ')}. ${INSTALL}`).with({
    option: 'python',
    actions: [{ options: { solver: 'builtin' } }],
  });
}

/** Runs the job in a folder, and tells of Meep's time as it goes. */
export function runMeep(python: string, folder: string, onTime: (time: number) => void): Promise<void> {
  const child = spawn(python, [join(folder, 'run.py')], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = (): void => void child.kill('SIGKILL');
  process.prependListener('exit', stop);
  let complaint = '';
  child.stderr.on('data', (piece) => {
    complaint = (complaint + piece).slice(-4000);
  });
  createInterface({ input: child.stdout }).on('line', (line) => {
    const time = /^lenswright time (\S+)$/.exec(line)?.[1];
    if (time) onTime(Number(time));
  });
  return new Promise<void>((resolve, reject) => {
    child.on('error', (error) => reject(solverFailed(`Cannot start ${python}: ${error.message}.`)));
    child.on('close', (code, signal) => {
      if (code === 0) return resolve();
      const cause = signal
        ? `it was ended by ${signal}, as happens when memory runs out`
        : complaint.trim().split('\n').at(-1);
      reject(solverFailed(`Meep failed: ${cause}. Try another resolution, or write the job and run it by hand.`));
    });
  }).finally(() => process.off('exit', stop));
}
