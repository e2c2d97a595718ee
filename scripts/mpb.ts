import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface MpbJob {
  family: string;
  /** Size over pitch. */
  ratio: number;
  /** Of cube-rod: the rods' width over pitch. */
  rod?: number;
  solids: readonly number[];
  /** Bloch wavenumbers along z, in units of 2π/pitch. */
  wavenumbers: readonly number[];
  /** Grid points per pitch. */
  points: number;
  /** Append the static permittivity for a field along z to each row. */
  axial?: boolean;
}

/** Solves one cell in MPB. Returns (k/f)² on the first band: one row for each solid, one column for each wavenumber. */
export function solveCell(job: MpbJob): number[][] {
  const parameters = [
    `family="${job.family}"`,
    `ratio=${job.ratio}`,
    `rod-width=${job.rod ?? 0}`,
    `points=${job.points}`,
    `solids=(list ${job.solids.join(' ')})`,
    `wavenumbers=(list ${job.wavenumbers.join(' ')})`,
    `axial?=${job.axial === true}`,
  ];
  const output = execFileSync('mpb', [...parameters, fileURLToPath(new URL('cell.ctl', import.meta.url))], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  });
  const rows = [...output.matchAll(/^row \((.*)\)$/gm)].map((match) => match[1].split(' ').map(Number));
  if (rows.length !== job.solids.length) throw new Error(`MPB gave no result for ${parameters.join(' ')}:\n${output}`);
  return rows;
}
