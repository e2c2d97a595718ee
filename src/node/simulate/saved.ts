// The solvers' results stay in the output folder, where a later build of the same design finds them.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { ZodType } from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import { MODELS, type Simulation, type Variant } from '../../beam/beam.ts';
import { simulationSchema } from '../../beam/meep/saved.ts';
import { badFile, wouldOverwrite } from '../../core/errors.ts';
import { readInput } from '../../core/host.ts';
import type { Design } from '../../design/design.ts';
import { fileError, readHead, writeOutputFile } from '../files.ts';
import { nodeHost } from '../host.ts';

/** No result of ours comes near this. */
const MAX_RESULT_BYTES = 16 * 2 ** 20;

export async function readJson<Value>(path: string, schema: ZodType<Value>, fault: string): Promise<Value> {
  const text = new TextDecoder().decode(await readInput(nodeHost, path, MAX_RESULT_BYTES));
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw badFile(`${path} ${fault}`);
  }
}

const fileName = (solver: string, { model, mount, flange, assembled }: Variant): string =>
  `${solver}-${model}${assembled ? '-assembled' : `${mount ? '-mount' : ''}${flange ? '-flange' : ''}`}.json`;

/** Covers what a result depends on. For the ideal lens alone, that leaves out how the lens is printed. */
export async function designHash(design: Design, { model, mount, flange }: Variant): Promise<string> {
  const { name: _, measured: _measured, ...whole } = design;
  const { frequency, band, lens, feed, cover } = design;
  const printed = model !== 'ideal' || mount || flange;
  const hash = createHash('sha256').update(
    JSON.stringify(printed ? [manifest.version, whole] : [frequency, band, lens, feed, ...(cover ? [cover] : [])]),
  );
  if (lens.type === 'grid') {
    hash.update(String(design.material.permittivity));
    try {
      for await (const piece of createReadStream(lens.file)) hash.update(piece);
    } catch (error) {
      throw fileError(error, 'read', lens.file);
    }
  }
  return hash.digest('hex');
}

const isOurs = (head: Buffer): boolean => /^\{\s*"version": ?\d+,\s*"designHash"/.test(head.toString('latin1'));

export async function saveSimulation(folder: string, solver: string, simulation: Simulation): Promise<void> {
  const path = join(folder, fileName(solver, simulation));
  await writeOutputFile(path, `${JSON.stringify(simulation)}\n`, isOurs);
}

/** Throws now if saving would fail later, after the run. */
export async function checkSavable(folder: string, solver: string, variant: Variant): Promise<void> {
  const path = join(folder, fileName(solver, variant));
  const head = await readHead(path);
  if (head?.length && !isOurs(head))
    throw wouldOverwrite(
      `${path} is not Lenswright's output, and would be lost. Move it away, or choose another folder for the output.`,
    );
}

/** What `simulate` saved in a folder for this very design. Anything else there is passed over. */
export async function loadSimulations(folder: string, design: Design): Promise<Simulation[]> {
  // A function cannot be told from another by its hash.
  if (design.lens.type === 'custom') return [];
  const names = (await readdir(folder).catch(() => [])).filter((name) => /^(meep|builtin)-[a-z-]+\.json$/.test(name));
  const found: Simulation[] = [];
  for (const name of names.sort((a, b) => a.length - b.length || (a < b ? -1 : 1))) {
    const saved = await readJson(join(folder, name), simulationSchema, 'is not a simulation result.').catch(
      () => undefined,
    );
    if (saved && fileName(name.split('-')[0], saved) === name && saved.designHash === (await designHash(design, saved)))
      found.push(saved);
  }
  return found.sort((a, b) => MODELS.indexOf(a.model) - MODELS.indexOf(b.model));
}
