// From what is typed or picked in a field, to settings of the design.
import { parse } from 'yaml';
import { significant, wavelength } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { smallHorn } from '../../design/feed.ts';
import { guideFor } from '../../design/guides.ts';
import { isSolid } from '../../design/lens.ts';
import { boardNamed } from '../../design/named-boards.ts';
import type { Overrides } from '../../design/overrides.ts';
import { isMapping, type Mapping } from '../../design/tidy.ts';
import type { Field } from './fields.ts';

export function shownValue(value: unknown): string {
  if (Array.isArray(value))
    return value.map((item) => (Array.isArray(item) ? `[${shownValue(item)}]` : shownValue(item))).join(', ');
  if (isMapping(value)) return typeof value.name === 'string' ? value.name : 'your own';
  return value === undefined ? '' : String(value);
}

/** What a setting came to, once defaults were filled in. */
export const resolvedValue = (design: Design | undefined, path: string): unknown =>
  path.split('.').reduce<unknown>((parent, key) => (isMapping(parent) ? parent[key] : undefined), design);

/** What does not parse stays text, for the design's own schema to refuse in its own words. */
export function typedValue({ kind }: Field, text: string): unknown {
  const typed = text.trim();
  if (typed === '') return null;
  if (kind === 'text' || kind === 'file') return typed;
  if (/^(true|false)$/.test(typed)) return typed === 'true';
  if (Number.isFinite(Number(typed))) return Number(typed);
  if (kind !== 'list' || !/[,[]/.test(typed)) return typed;
  try {
    return parse(/^\[[^\]]*\]$|^\[\s*\[/.test(typed) ? typed : `[${typed}]`, { logLevel: 'silent' });
  } catch {
    return typed;
  }
}

/** Sizes that make a new type work at once, in place of an error for each that is missing. */
function starters(path: string, type: unknown, frequency: number): Overrides {
  const waves = (count: number): number => significant(count * wavelength(frequency), 3);
  const guide = guideFor(frequency)?.name;
  const sides = guide ? { 'feed.guide': guide } : { 'feed.width': waves(0.75), 'feed.height': waves(0.375) };
  const horn = (round: boolean): Overrides =>
    Object.fromEntries(Object.entries(smallHorn(round, frequency)).map(([key, value]) => [`feed.${key}`, value]));
  const all: Record<string, Overrides> = {
    'feed.type rectangular-waveguide': sides,
    'feed.type circular-waveguide': { 'feed.diameter': waves(0.8) },
    'feed.type conical-horn': { 'feed.diameter': waves(0.8), ...horn(true) },
    'feed.type pyramidal-horn': { ...sides, ...horn(false) },
    'feed.type cosine': { 'feed.q': 2 },
    'feed.type board': { 'feed.beamwidth': [70, 60] },
    'cell.type custom': { 'cell.formula': 'cos(x) + cos(y) + cos(z)' },
  };
  return all[`${path} ${type}`] ?? {};
}

/** A cover needs both of its sizes, so the first setting brings them, and clearing either takes the cover away. */
function coverOverrides(path: string, value: unknown, { cover }: Mapping, frequency: number): Overrides {
  if (value === null && path !== 'cover.material') return { cover: null };
  const usual = { 'cover.thickness': 2, 'cover.distance': significant(wavelength(frequency) / 2, 2) };
  return { ...(!isMapping(cover) && usual), [path]: value };
}

export function overridesFor(path: string, value: unknown, document: Mapping): Overrides {
  if (path === 'feed.type' && (value === 'auto' || value === 'none')) return { feed: value };
  if (path === 'mount.flange' && value === 'none') return { mount: value };
  const board = path === 'feed.board' && boardNamed(value);
  if (board) return { feed: board.name, frequency: board.frequency };
  const frequency = Number(document.frequency) > 0 ? Number(document.frequency) : 77;
  if (path.startsWith('cover.')) return coverOverrides(path, value, document, frequency);
  // A formula lens is either solid or graded, so it changes with its cell.
  const lens = isMapping(document.lens) ? document.lens : {};
  const other = path === 'cell.type' && lens.type !== 'grid' && isSolid(lens) !== (value === 'solid');
  const sized = path !== 'lens.type' || value === 'grid' || (isMapping(document.lens) && 'diameter' in document.lens);
  return {
    [path]: value,
    ...(other && { 'lens.type': value === 'solid' ? 'plano-convex' : 'flat' }),
    ...starters(path, value, frequency),
    ...(!sized && { 'lens.diameter': significant(6 * wavelength(frequency), 2) }),
  };
}
