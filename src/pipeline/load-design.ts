import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { parseDocument } from 'yaml';
import { badInput, LenswrightError } from '../core/errors.ts';
import { matchName, pickName, suggest } from '../core/suggest.ts';
import { type Design, type DesignInput, parseDesign } from '../design/design.ts';
import { applyOverrides, type Overrides } from '../design/overrides.ts';
import { isMapping, tidyDocument } from '../design/tidy.ts';
import { decodeText } from '../formats/text.ts';
import { readInput } from './files.ts';
import { isGridFile } from './load-grid.ts';

export const DEFAULT_PRESET = 'fan-77';
const PRESETS = new URL('../../exports/', import.meta.url);
/** Roomy, because a report.json can stand for its design. */
const MAX_DESIGN_BYTES = 4 * 2 ** 20;

export function presetNames(): string[] {
  const files = readdirSync(PRESETS).filter((file) => file.endsWith('.yaml'));
  return files.map((file) => basename(file, '.yaml')).sort();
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
  return parseDesign(anchorFiles(applyOverrides(document, overrides), '.'));
}

/** YAML, of which JSON is a part. */
export function parseYaml(text: string, where: string): unknown {
  // Tabs may indent JSON but not YAML, and editors put them in.
  const document = parseDocument(text.replace(/\r\n?/g, '\n').replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length)));
  try {
    if (document.errors.length > 0) throw document.errors[0];
    return document.toJS();
  } catch (error) {
    const cause = (error as Error).message.split('\n')[0].replace(/:$/, '');
    throw badInput(`${where} is not valid YAML or JSON: ${cause}. Mend that line.`);
  }
}

async function readDocument(source: string): Promise<unknown> {
  const preset = matchName(source, presetNames());
  if (preset !== undefined) return parseYaml(presetText(preset), preset);
  if (!existsSync(source) && !/[\\/]|\.[a-z]\w*$/i.test(source)) {
    throw badInput(`There is no preset or file named "${source}". ${suggest(source, presetNames())}`);
  }
  const name = basename(source, extname(source));
  if (isGridFile(source)) return { name, lens: { type: 'grid', file: source } };
  const parsed = parseYaml(decodeText(await readInput(source, MAX_DESIGN_BYTES)), source);
  try {
    const document = tidyDocument(isMapping(parsed) && isMapping(parsed.design) ? parsed.design : parsed);
    if (!isMapping(document))
      throw badInput('It is not a design file: it has no "key: value" lines. "lenswright init" writes one.');
    return anchorFiles({ name, ...document }, dirname(source));
  } catch (error) {
    throw error instanceof LenswrightError ? badInput(`${source}: ${error.message}`) : error;
  }
}

function anchorFiles(document: unknown, folder: string): unknown {
  if (!isMapping(document)) return document;
  const anchored = { ...document };
  if (typeof anchored.calibration === 'string') anchored.calibration = { file: anchored.calibration };
  for (const [key, section] of Object.entries(anchored)) {
    if (isMapping(section) && typeof section.file === 'string')
      anchored[key] = { ...section, file: resolve(folder, section.file) };
  }
  return anchored;
}
