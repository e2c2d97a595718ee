import { execFileSync, spawnSync } from 'node:child_process';

/** Runs the first Python that has NumPy, SciPy and h5py. Debian's packages serve only the system's own. */
export function scientificPython(args: string[], cwd?: string): string {
  const python = ['python3', '/usr/bin/python3'].find(
    (name) => spawnSync(name, ['-c', 'import numpy, scipy, h5py']).status === 0,
  );
  if (!python) throw new Error('No Python has numpy, scipy and h5py. Install python3-scipy and python3-h5py.');
  return execFileSync(python, args, { cwd, encoding: 'utf8' });
}
