import { badValue } from '../core/errors.ts';
import { foldName } from '../core/suggest.ts';
import { parseQuantity } from '../core/units.ts';
import { OWN_KEYS } from './cell.ts';
import { bandSchema, spellKey, workingFrequency } from './fields.ts';
import { FLANGES } from './flanges.ts';
import { isSolid, isSpaced, keptLensKeys, lensSchema, movedWavefront, usualFocalLength } from './lens.ts';
import { MATERIALS } from './material.ts';
import { boardNamed } from './named-boards.ts';
import { PROCESSES } from './process.ts';
import { isMapping, type Mapping, tidyDocument } from './tidy.ts';

/** Values to put over a design, by dotted path: `{ 'lens.diameter': 30 }`. Null takes a key out. */
export type Overrides = Record<string, unknown>;

/** The key that a bare word stands for, as in `material: pla`. */
const SHORT_FORMS = new Map([
  ['material', 'name'],
  ['process', 'name'],
  ['cell', 'type'],
  ['feed', 'guide'],
  ['mount', 'flange'],
  ['calibration', 'file'],
  ['measured', 'file'],
]);

/** Setting the first key of a pair takes out the second, which would contradict it. */
const DISPLACES: readonly (readonly [string, string])[] = [
  ['frequency', 'band'],
  ['lens.beamwidth', 'fanPath'],
  ['lens.fanPath', 'beamwidth'],
  ['calibration.file', 'coupons'],
  ['feed.file', 'beamwidth'],
  ['feed.beamwidth', 'file'],
];

function expand(key: string, value: unknown): Mapping {
  if (isMapping(value)) return value;
  const shortFor = SHORT_FORMS.get(key);
  if (shortFor === undefined || value === undefined || /^(none|auto)$/i.test(String(value))) return {};
  if (key === 'material' && parseQuantity(String(value)) !== undefined) return { permittivity: value };
  if (key === 'feed' && boardNamed(value)) return { type: 'board', board: value };
  return { ...(key === 'feed' && { type: 'rectangular-waveguide' }), [shortFor]: value };
}

/** The keys that size the guide of each metal feed. */
const GUIDE_KEYS = new Map([
  ['rectangular-waveguide', ['guide', 'width', 'height']],
  ['pyramidal-horn', ['guide', 'width', 'height']],
  ['circular-waveguide', ['diameter']],
  ['conical-horn', ['guide', 'diameter']],
]);

/** When a feed changes type it keeps its guide, unless it is given another. */
function keptFeedKeys({ polarization }: Mapping, to: unknown, given: ReadonlySet<string>): string[] {
  // Every preset spells out y, the default, which must not turn a file's own field.
  if ((to === 'pattern' || to === 'board') && polarization === 'y') return [];
  const resized = ['guide', 'width', 'height', 'diameter'].some((key) => given.has(`feed.${key}`));
  return ['polarization', ...((!resized && GUIDE_KEYS.get(String(to))) || [])];
}

/** A wavefront was chosen for one focal length, so it follows a new one. */
function followFocus(lens: Mapping, focalLength: unknown): void {
  const [before, after] = [lens, { ...lens, focalLength }].map((each) => lensSchema.safeParse(each).data);
  if (!before || !after || !isSpaced(before) || !isSpaced(after) || !before.wavefront) return;
  const [from, to] = [before, after].map((each) => each.focalLength ?? usualFocalLength(each.diameter));
  if (from !== to) lens.wavefront = movedWavefront(before.wavefront, from, to);
}

/** A copy of a design document with the overrides put in. */
export function applyOverrides(document: unknown, overrides: Overrides): unknown {
  const root = tidyDocument(document);
  if (!isMapping(root)) return root;
  const changes = Object.entries(overrides).map(([path, value]) => ({ keys: splitPath(path), value }));
  // Whole sections and types go first, so that the order in which they were typed does not matter.
  const rank = (keys: string[]): number => 2 * keys.length - Number(keys.at(-1) === 'type');
  const given = new Set(changes.map(({ keys }) => keys.join('.')));
  for (const { keys, value } of changes.sort((a, b) => rank(a.keys) - rank(b.keys))) {
    const path = keys.join('.');
    const last = keys[keys.length - 1];
    let parent = root;
    for (const key of keys.slice(0, -1)) {
      const child = expand(key, parent[key]);
      parent[key] = child;
      parent = child;
    }
    const tidy = (tidyDocument({ [last]: value }) as Mapping)[last];
    if ((path === 'lens.type' || path === 'feed.type') && tidy !== parent.type) {
      const kept = keys[0] === 'feed' ? keptFeedKeys(parent, tidy, given) : keptLensKeys(parent.type, tidy);
      for (const key of Object.keys(parent)) if (!kept.includes(key)) delete parent[key];
    }
    if (path === 'cell.type' && foldName(String(tidy)) !== foldName(String(parent.type ?? 'strut'))) {
      for (const key of ['table', ...(root.calibration ? [] : Object.keys(OWN_KEYS))]) delete parent[key];
    }
    // Another board has none of this one's figures.
    if (path === 'feed.board' && boardNamed(tidy) && boardNamed(tidy) !== boardNamed(parent.board)) {
      for (const key of Object.keys(parent)) if (!given.has(`feed.${key}`)) delete parent[key];
      parent.type = 'board';
    }
    if (path === 'feed.guide') {
      const round = parent.type === 'circular-waveguide' ? ['type'] : [];
      for (const key of [...round, 'diameter', 'width', 'height', 'wall', 'phaseCentre'])
        if (!given.has(`feed.${key}`)) delete parent[key];
    }
    if (path === 'lens.focalLength' && !given.has('lens.wavefront')) followFocus(parent, tidy);
    if (path === 'frequency' && isMapping(root.aim) && !given.has('aim.band') && !given.has('aim'))
      if (liesOutside(tidy, root.aim.band)) delete root.aim.band;
    if (path === 'material' && isMapping(root.cell)) delete root.cell.materials;
    for (const [set, other] of DISPLACES) {
      if (set === path && !given.has([...keys.slice(0, -1), other].join('.'))) delete parent[other];
    }
    parent[last] = tidy;
  }
  dropUnsuited(root, [...given]);
  return root;
}

/** It is false for values that the schema will refuse, so that the user hears about those. */
function liesOutside(frequency: unknown, band: unknown): boolean {
  const [at, edges] = [workingFrequency.safeParse(frequency).data, bandSchema.safeParse(band).data];
  return at !== undefined && edges !== undefined && (at < edges[0] || at > edges[1]);
}

/** Takes out what the document chose for another feed or another kind of cell, so that the defaults apply. */
function dropUnsuited(root: Mapping, paths: readonly string[]): void {
  const changed = (key: string): boolean => paths.some((path) => path === key || path.startsWith(`${key}.`));
  const named = (key: string): string => foldName(String(expand(key, root[key])[SHORT_FORMS.get(key) ?? '']));
  const listedIn = <Item extends { name: string }>(items: readonly Item[], key: string): Item | undefined =>
    changed(key) ? undefined : items.find(({ name }) => foldName(name) === named(key));
  const newFeed = paths.some((path) => ['feed', 'feed.type', 'feed.guide', 'feed.board'].includes(path));
  const ownFlange = paths.some((path) => path === 'mount' || path.startsWith('mount.flange'));
  if (newFeed && !ownFlange && FLANGES.some(({ name }) => foldName(name) === named('mount'))) {
    root.mount = { ...expand('mount', root.mount), flange: 'auto' };
  }
  // The cells of a graded lens mean nothing to a solid one, nor the other way round.
  const lens = isMapping(root.lens) ? root.lens : {};
  const newLens = paths.includes('lens') || paths.includes('lens.type');
  if (
    newLens &&
    !changed('cell') &&
    root.cell !== undefined &&
    isSolid(lens) !== (named('cell') === 'solid') &&
    lens.type !== 'grid'
  ) {
    const filament = named('cell') === 'infill';
    if (filament) root.process ??= 'fdm-0.4';
    if (filament) root.material = [root.material ?? 'pla'].flat()[0];
    delete root.cell;
  }
  if (changed('cell') && named('cell') === 'infill') {
    const filament = (name: string): boolean =>
      PROCESSES.some((process) => process.name === name && process.kind === 'filament');
    const process = listedIn(PROCESSES, 'process');
    if (process && !filament(process.name)) delete root.process;
    if (listedIn(MATERIALS, 'material')?.processes.some(filament) === false) delete root.material;
  }
}

function splitPath(path: string): string[] {
  const keys = path.split('.').map((key) => spellKey(key.trim()));
  if (keys.some((key) => key === '' || key in Object.prototype)) {
    throw badValue(undefined, `"${path}" is not the path of a setting. Write it like lens.diameter.`);
  }
  return keys;
}
