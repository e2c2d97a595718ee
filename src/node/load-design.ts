import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badFile } from '../core/errors.ts';
import { readInput } from '../core/host.ts';
import { matchName, pickName, suggest } from '../core/suggest.ts';
import { type Design, type DesignInput, parseDesign } from '../design/design.ts';
import { mapFiles } from '../design/named-files.ts';
import { applyOverrides, type Overrides } from '../design/overrides.ts';
import { isMapping, type Mapping } from '../design/tidy.ts';
import { kindOfFile } from '../formats/file-kind.ts';
import {
  designDocument,
  MAX_DESIGN_BYTES,
  parseYaml,
  readingWarnings,
  withReadingWarnings,
} from '../pipeline/design-document.ts';
import { prepareCell } from '../pipeline/prepare-cell.ts';
import { nodeHost } from './host.ts';

export const DEFAULT_PRESET = 'fan-77';
const PRESETS = new URL('../../exports/', import.meta.url);

export function presetNames(): string[] {
  const files = readdirSync(PRESETS).filter((file) => file.endsWith('.yaml'));
  return files.map((file) => basename(file, '.yaml')).sort();
}

/** Undefined if no preset has that name. */
export function presetPath(name: string): string | undefined {
  const preset = matchName(name, presetNames());
  return preset && fileURLToPath(new URL(`${preset}.yaml`, PRESETS));
}

export function presetText(name: string): string {
  return readFileSync(new URL(`${pickName('preset', name, presetNames())}.yaml`, PRESETS), 'utf8');
}

/** A preset's name, the path of a design file, grid file or report.json, or the contents of a design file. */
export type DesignSource = string | DesignInput | Design;

/** Reads a design, puts the overrides in, checks it and resolves it. The files that it names get absolute paths. */
export async function loadDesign(source: DesignSource = DEFAULT_PRESET, overrides: Overrides = {}): Promise<Design> {
  const document = typeof source === 'string' ? await readDocument(source) : source;
  // Paths that are still relative came from an override or a program, and start at the working folder.
  const design = await prepareCell(parseDesign(anchorFiles(applyOverrides(document, overrides), '.')), nodeHost);
  return isMapping(document) ? withReadingWarnings(design, readingWarnings(document)) : design;
}

export async function readDocument(source: string): Promise<unknown> {
  const preset = matchName(source, presetNames());
  if (preset !== undefined) return anchorFiles(parseYaml(presetText(preset), preset), fileURLToPath(PRESETS));
  if (!existsSync(source) && !/[\\/]|\.[a-z]\w*$/i.test(source)) {
    throw badFile(`There is no preset or file named "${source}". ${suggest(source, presetNames())}`);
  }
  const name = basename(source, extname(source));
  if (kindOfFile(source) === 'pattern')
    throw badFile(
      `${source} is a feed's pattern, not a design. Give it to one as feed: {type: pattern, file: ${source}}.`,
    );
  if (kindOfFile(source) === 'grid') return { name, lens: { type: 'grid', file: source } };
  const document = designDocument(await readInput(nodeHost, source, MAX_DESIGN_BYTES), source);
  return withReadingWarnings(anchorFiles({ name, ...document }, dirname(source)) as Mapping, readingWarnings(document));
}

export const anchorFiles = (document: unknown, folder: string): unknown =>
  isMapping(document) ? mapFiles(document, (path) => resolve(folder, path)) : document;
