// A Meep job as a folder that can be run anywhere: job.json, three arrays, and the scripts that read them.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Simulation } from '../../beam/beam.ts';
import { yeePermittivity } from '../../beam/full-wave/tensor.ts';
import { JOB_VERSION, jobSchema, resultSchemaFor, simulationOf } from '../../beam/meep/result.ts';
import type { Job } from '../../beam/meep/solver.ts';
import type { OutputFile } from '../../core/bytes.ts';
import { badFile, badOption } from '../../core/errors.ts';
import type { Progress } from '../../core/progress.ts';
import { encodeNpy } from '../../formats/npy.ts';
import { fileError, withScratchPath, writeBytes } from '../files.ts';
import { runMeep } from './python.ts';
import { readJson } from './saved.ts';

/** A script that ships in solvers/. */
export const solverScript = (path: string): OutputFile => ({
  name: basename(path),
  contents: () => readFile(new URL(`../../../solvers/${path}`, import.meta.url)),
});

/** To be written in this order. job.json comes last, so a job that was cut short does not run. */
export function jobFiles({ about, layout, body, dielectric }: Job): OutputFile[] {
  let lossVolume = 0;
  const grid = (axis: number): Uint8Array => {
    const { permittivity, loss } = yeePermittivity(body, dielectric, axis);
    lossVolume += (loss.values.reduce((sum, value) => sum + value, 0) * loss.step[0] ** 3) / 3;
    return encodeNpy(permittivity);
  };
  const description = (): string => {
    const job = { about, ...layout, dielectric: { origin: dielectric.origin, lossVolume } };
    const id = createHash('sha256').update(JSON.stringify(job)).digest('hex');
    return `${JSON.stringify({ version: JOB_VERSION, id, ...job })}\n`;
  };
  return [
    ...['meep/run.py', 'meep/model.py', 'meep/monitors.py'].map(solverScript),
    ...['ex', 'ey', 'ez'].map((name, axis) => ({ name: `${name}.npy`, contents: () => grid(axis) })),
    { name: 'job.json', contents: description },
  ];
}

/** The folder must be new or empty. */
export async function writeJob(folder: string, job: Job, onProgress?: Progress): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    if (readdirSync(folder).length > 0)
      throw badOption(undefined, `${folder} is not empty. Name a new folder for the job.`);
    onProgress?.('Laying the lens on the grid');
    for (const { name, contents } of jobFiles(job)) await writeBytes(join(folder, name), await contents());
  } catch (error) {
    throw fileError(error, 'write', folder);
  }
}

export async function readJob(folder: string): Promise<Simulation> {
  const checked = jobSchema.refine(({ band, about }) => band.includes(about.frequency));
  const job = await readJson(
    join(folder, 'job.json'),
    checked,
    `is not a job of version ${JOB_VERSION}. Write the job again.`,
  );
  const path = join(folder, 'result.json');
  if (!existsSync(path))
    throw badFile(`${path} is not there yet. Run the job first: python3 ${join(folder, 'run.py')}`);
  return simulationOf(
    job,
    await readJson(path, resultSchemaFor(job), 'is not the result of the job beside it. Run the job again.'),
  );
}

/** Runs a job on one core of this machine, in a folder that is removed afterwards. */
export function runJobHere(job: Job, python: string, onProgress?: Progress): Promise<Simulation> {
  return withScratchPath(tmpdir(), async (folder) => {
    await writeJob(folder, job, onProgress);
    onProgress?.('Starting Meep');
    await runMeep(python, folder, (time) =>
      onProgress?.('Running Meep', Math.min(0.99, time / job.layout.time.expected)),
    );
    return readJob(folder);
  });
}
