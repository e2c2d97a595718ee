import { badFile, overLimit } from '../core/errors.ts';
import { matchName } from '../core/suggest.ts';
import { FEED_TYPES } from './feed.ts';
import { spellKey } from './fields.ts';
import { guideNamed } from './guides.ts';
import { LENS_TYPES } from './lens.ts';
import { boardNamed } from './named-boards.ts';

export type Mapping = Record<string, unknown>;

export const isMapping = (value: unknown): value is Mapping =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const TYPE_NAMES = [...Object.keys(LENS_TYPES), ...Object.keys(FEED_TYPES)];
const MAX_DEPTH = 12;

/** The schema's name for a type or a guide; or for a flange that is named as in a catalogue (UG-387/U), or by its guide. */
function ownName(key: string, typed: string): string | undefined {
  if (key === 'type') return matchName(typed, TYPE_NAMES);
  if (key === 'feed' || key === 'guide') return guideNamed(typed)?.name;
  if (key !== 'flange' && key !== 'mount') return undefined;
  return guideNamed(typed)?.flange ?? typed.replace(/\/U$/i, '');
}

/** A listed board needs no type beside its name, and its name may stand as the type. */
function typedBoard(feed: Mapping): Mapping {
  if (boardNamed(feed.type)) return { ...feed, type: 'board', board: feed.type };
  return 'board' in feed ? { type: 'board', ...feed } : feed;
}

/** A copy with keys and type names in the schema's own spelling, and keys without a value left out. */
export function tidyDocument(value: unknown, depth = 0): unknown {
  if (depth > MAX_DEPTH)
    throw overLimit(`The design is nested over ${MAX_DEPTH} levels deep. Start again from a preset.`);
  if (Array.isArray(value)) return value.map((item) => tidyDocument(item, depth + 1));
  if (!isMapping(value)) return typeof value === 'string' ? value.trim() : value;
  const entries = new Map<string, unknown>();
  for (const [typed, item] of Object.entries(value)) {
    // Between braces YAML reads "thickness: 2,25" as a thickness of 2 and a key "25".
    if (item === null && /^\d/.test(typed)) {
      throw badFile(`A comma before "${typed}" splits a value in two. Between braces, write decimals with a point.`);
    }
    if (item === null || item === undefined) continue;
    const key = spellKey(typed);
    if (entries.has(key)) throw badFile(`The design gives "${key}" twice, once spelt "${typed}". Remove one.`);
    const tidy = (typeof item === 'string' && ownName(key, item.trim())) || tidyDocument(item, depth + 1);
    entries.set(key, key === 'feed' && isMapping(tidy) ? typedBoard(tidy) : tidy);
  }
  return Object.fromEntries(entries);
}
