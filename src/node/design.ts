// Finds a lens for an aim, and writes its design file.

import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { badFile, badOption, badValue, wouldOverwrite } from '../core/errors.ts';
import type { Progress } from '../core/progress.ts';
import type { DesignInput } from '../design/design.ts';
import { mapFiles } from '../design/named-files.ts';
import { applyOverrides, type Overrides } from '../design/overrides.ts';
import { encodeNpy } from '../formats/npy.ts';
import { designedDocument, designFileText } from '../pipeline/design/design-file.ts';
import { type Designed, designLens } from '../pipeline/design/design-lens.ts';
import type { SearchState } from '../pipeline/design/free-form/search.ts';
import { requestFrom } from '../pipeline/design/request.ts';
import { readHead, wouldBeLost, writeOutputFile } from './files.ts';
import { nodeHost } from './host.ts';
import { anchorFiles, type DesignSource, readDocument } from './load-design.ts';

export interface DesignOptions {
  /** The YAML file to write. A free-form lens's grid goes beside it, under the same name. */
  output: string;
  /** Put over any aim that the source has. */
  aim?: DesignInput['aim'];
  overrides?: Overrides;
  /** Frees every cell. Such a search saves its state beside the output, and goes on from it if it is run again. */
  freeForm?: boolean;
  /** Writes this row of the table, counted from 1, in place of the best lens. It is written even if it misses the aim. */
  pick?: number;
  /** For the file's comments. */
  command?: string;
  onProgress?: Progress;
}

export interface DesignResult extends Designed {
  version: 1;
  /** The design file, then any grid. */
  files: string[];
}

const digest = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex').slice(0, 12);

/** A file's last line holds its digest and its grid's. While they match, nobody has edited it, and it may be replaced. */
const SEAL = '# While unedited, "lenswright design" may replace this file: ';
const seal = (text: string, grid?: Uint8Array): string =>
  `${text}\n${SEAL}${digest(text)}${grid ? ` ${digest(grid)}` : ''}\n`;

async function requireReplaceable(file: string, gridFile?: string): Promise<void> {
  const old = (await readHead(file, 2 ** 16))?.toString() ?? '';
  const [text, digests = ''] = old.split(`\n${SEAL}`);
  const [own, grid] = digests.trimEnd().split(' ');
  if (old !== '' && (own !== digest(text) || digests.trimEnd().includes('\n'))) throw wouldBeLost(file);
  if (gridFile && (await readHead(gridFile))?.length && grid !== digest(await readFile(gridFile)))
    throw wouldBeLost(gridFile);
}

const STATE_MARK = '{"lenswright":"search","version":1,';

/** The saved state of this same search, if there is one. */
async function savedState(file: string, key: string): Promise<SearchState | undefined> {
  const head = (await readHead(file))?.toString();
  if (!head) return undefined;
  if (!head.startsWith(STATE_MARK)) throw wouldBeLost(file);
  try {
    const saved = JSON.parse(await readFile(file, 'utf8'));
    if (saved.key === key) return saved.state;
  } catch {
    throw badFile(`${file} is damaged. Remove it to start the search again.`);
  }
  throw wouldOverwrite(
    `${file} holds an unfinished search for another design. Run that command again to finish it, remove the file, or choose another name for the output.`,
  );
}

/**
 * With no source it starts from nothing, so `overrides` must give the frequency. Where no formula lens meets the aim it
 * throws, and names the nearest. A free-form lens is written even then, with `aim.met` false.
 */
export async function design(
  source: DesignSource | Partial<DesignInput> | undefined,
  options: DesignOptions,
): Promise<DesignResult> {
  const { output, freeForm, pick, onProgress } = options;
  if (!/\.ya?ml$/i.test(output))
    throw badOption('output', `${output} is not a valid name for a design file. End it in .yaml.`);
  const stem = basename(output, extname(output));
  const [gridFile, stateFile] = ['npy', 'search.json'].map((ending) => join(dirname(output), `${stem}.${ending}`));
  const aimed = Object.entries(options.aim ?? {}).flatMap(([key, value]) =>
    value === undefined ? [] : [[`aim.${key}`, value]],
  );
  const document = typeof source === 'string' ? await readDocument(source) : (source ?? {});
  const overrides = { name: stem, ...options.overrides, ...Object.fromEntries(aimed) };
  const { written, ...request } = await requestFrom(anchorFiles(applyOverrides(document, overrides), '.'), nodeHost);
  if (typeof request.design.cell.formula === 'function')
    throw badValue('cell.formula', 'cell.formula is a function, which a design file cannot hold. Write it as text.');
  await requireReplaceable(output, freeForm ? gridFile : undefined);

  const key = digest(JSON.stringify(request.design));
  const resume = freeForm ? await savedState(stateFile, key) : undefined;
  const onState = (state: SearchState): Promise<void> =>
    writeOutputFile(stateFile, `${STATE_MARK}${JSON.stringify({ key, state }).slice(1)}`, (head) =>
      head.toString().startsWith(STATE_MARK),
    );
  const { grid, ...found } = await designLens({ ...request, freeForm, pick, onProgress, onState, resume }, nodeHost);

  const { lens } = found.design;
  if (lens.type === 'grid') found.design.lens = { ...lens, file: resolve(gridFile) };
  const bytes = grid && encodeNpy(grid);
  const text = designFileText(
    mapFiles(designedDocument(written, found.design), (path) => relative(dirname(output), path).replaceAll(sep, '/')),
    found,
    options.command,
  );
  await requireReplaceable(output, bytes && gridFile);
  if (bytes) await writeOutputFile(gridFile, bytes, () => true);
  await writeOutputFile(output, seal(text, bytes), () => true);
  if (bytes) await rm(stateFile, { force: true });
  return { version: 1, files: bytes ? [output, gridFile] : [output], ...found };
}
