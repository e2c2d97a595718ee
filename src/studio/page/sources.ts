// Where a design can come from: a preset, the browser's storage, or the command that serves the page.
import { get, set } from 'idb-keyval';
import { fetched, quietly } from '../browser.ts';
import { type Draft, filesNamedBy } from '../draft.ts';
import { hashOf } from './link.ts';

export interface Preset {
  name: string;
  description: string;
  text: string;
}

export const loadPresets = async (): Promise<Preset[]> => (await fetched('presets/index.json')).json();

/** With any file that it lacks and that a preset has. */
export async function withPresetFiles({ text, files }: Draft, presets: readonly Preset[]): Promise<Draft> {
  const lacking = filesNamedBy(text).filter((name) => !Object.hasOwn(files, name));
  const shipped = lacking.length > 0 ? presets.flatMap((preset) => filesNamedBy(preset.text)) : [];
  const found = lacking
    .filter((name) => shipped.includes(name))
    .map(async (name) => [name, await (await fetched(`presets/${name}`)).blob()]);
  return { text, files: { ...files, ...Object.fromEntries(await Promise.all(found)) } };
}

/** The design that the command was given, and the files that it names. On a static host there are none. */
export async function servedFiles(): Promise<File[]> {
  const names: string[] = await (await fetched('opened.json')).json();
  return Promise.all(names.map(async (name, at) => new File([await (await fetched(`opened/${at}`)).blob()], name)));
}

const KEY = 'lenswright-draft-1';

export const savedDraft = (): Promise<Draft | undefined> => quietly(() => get(KEY));

/** The address holds the text, so that each tab reloads its own. Storage holds the files too, for the next visit. */
export async function saveDraft({ text, files }: Draft): Promise<void> {
  // Some browsers limit how often the address may change. The next edit tries again.
  void quietly(() => history.replaceState(null, '', hashOf(text)));
  // Where the browser allows no storage, the address still holds the text.
  await quietly(() => set(KEY, { text, files }));
}

export function saveAs(name: string, contents: Blob): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(contents), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
