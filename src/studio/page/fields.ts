// The form's fields, from the design's JSON Schema.
import schema from '../../../design.schema.json' with { type: 'json' };
import { foldName } from '../../core/suggest.ts';
import { boardNamed } from '../../design/named-boards.ts';
import { isMapping, type Mapping } from '../../design/tidy.ts';

interface Node {
  type?: string | string[];
  description?: string;
  const?: string;
  enum?: string[];
  examples?: string[];
  minimum?: number;
  maximum?: number;
  'x-unit'?: string;
  anyOf?: Node[];
  oneOf?: Node[];
  items?: Node | Node[];
  properties?: Record<string, Node>;
  required?: string[];
}

export interface Field {
  path: string;
  label: string;
  help?: string;
  kind: 'choice' | 'flag' | 'number' | 'list' | 'file' | 'text';
  /** Whether it may be one number that changes the antenna, and so can be swept. */
  numeric: boolean;
  /** A choice's names, or the words that may stand for a number. */
  words: string[];
  unit?: string;
  range?: [number, number];
  /** As the document has it. */
  value: unknown;
  /** Whether it is shown before "More". */
  common: boolean;
}

export interface Group {
  title: string;
  fields: Field[];
}

/** Each group's keys of the design. */
const GROUPS = {
  Aim: ['frequency', 'aim', 'band'],
  Lens: ['lens', 'fit', 'beams', 'name'],
  Printing: ['material', 'process', 'cell', 'supports', 'calibration'],
  'Feed and mount': ['feed', 'mount', 'cover'],
  Measurement: ['measured'],
};

const COMMON =
  /^(frequency|aim\.(gain|beamwidth)|lens\.(type|diameter|focalLength|fanPath|shape|file)|material|process|cell\.(type|pitch|rod|formula)|feed\.(type|guide|board|beamwidth|file)|mount\.flange|measured\.(file|levels|offset))$/;
/** What a person would not type into a form. The YAML has them. */
const HIDDEN = /\.(name|grade|source|measuredAt|materials|coupons|bounds|permittivity(?<=lens\.permittivity))$/;
/** Those that belong to one type of cell. */
const OF_CELL: Record<string, string> = { 'cell.rod': 'cube-rod', 'cell.formula': 'custom', 'cell.matching': 'infill' };

const LABELS: Record<string, string> = {
  'lens.type': 'Type',
  'lens.fanPath': 'Fan path Φ0',
  'lens.beamwidth': 'Fan HPBW',
  'lens.file': 'Grid',
  'aim.beamwidth': 'HPBW',
  'aim.sideLobes': 'Side-lobe level',
  'aim.band': 'Band of the aim',
  band: 'Band to plot',
  'aim.file': 'Target pattern',
  process: 'Printer',
  'cell.type': 'Unit cell',
  'cell.table': 'Own ε table',
  'calibration.file': 'Coupons',
  'feed.type': 'Feed',
  'feed.file': 'Pattern',
  'feed.beamwidth': 'Feed HPBW',
  'feed.guide': 'Waveguide',
  'feed.q': 'Exponent q',
  'cover.material': 'Radome material',
  'cover.thickness': 'Radome thickness',
  'cover.distance': 'Radome distance',
  'mount.flange': 'Mount',
  'mount.material': 'Mount material',
  'mount.process': 'Mount printer',
  'measured.file': 'Pattern file',
  'measured.s11': 'S11 file',
  'measured.levels': 'Levels are',
  'measured.offset': 'Gain offset',
};

const labelOf = (path: string): string =>
  LABELS[path] ??
  path
    .replace(/.*\./, '')
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^./, (first) => first.toUpperCase());

/** A node and all its alternatives. */
const leavesOf = (node: Node): Node[] => [node, ...(node.anyOf ?? node.oneOf ?? []).flatMap(leavesOf)];
const takes = (node: Node, type: string): boolean => leavesOf(node).some((leaf) => [leaf.type].flat().includes(type));
const wordsOf = (node: Node): string[] => leavesOf(node).flatMap((leaf) => leaf.enum ?? leaf.examples ?? []);

/** The first that has a range, inside any list. */
const quantityOf = (node: Node): Node | undefined =>
  leavesOf(node).find(({ minimum }) => minimum !== undefined) ??
  leavesOf(node)
    .flatMap(({ items }) => [items ?? []].flat().slice(0, 1))
    .map(quantityOf)[0];

function kindOf(path: string, node: Node): Field['kind'] {
  if (/\.(file|table|s11)$/.test(path)) return 'file';
  if (/(^|\.)(material|process)$/.test(path) || (wordsOf(node).length > 0 && !takes(node, 'number'))) return 'choice';
  if (takes(node, 'boolean') && !takes(node, 'number')) return 'flag';
  if (takes(node, 'array')) return 'list';
  return quantityOf(node) ? 'number' : 'text';
}

function fieldOf(path: string, node: Node, value: unknown, required = false): Field {
  const { minimum = 0, maximum, 'x-unit': unit } = quantityOf(node) ?? {};
  const kind = kindOf(path, node);
  return {
    path,
    label: labelOf(path),
    help: leavesOf(node).find(({ description }) => description)?.description,
    kind,
    numeric: !path.startsWith('measured.') && (kind === 'number' || (kind === 'list' && takes(node, 'number'))),
    words: [...new Set(wordsOf(node))],
    unit,
    range: maximum === undefined ? undefined : [minimum, maximum],
    value,
    common: required || COMMON.test(path),
  };
}

/** A section as a mapping, where the document has only a word for it. */
function spelledOut(key: string, given: unknown): Mapping {
  if (isMapping(given) || given === undefined) return given ?? {};
  if (key === 'cover') return {};
  if (key === 'feed' && boardNamed(given)) return { type: 'board', board: given };
  if (key === 'feed') return /^(none|auto)$/i.test(String(given)) ? { type: given } : { guide: given };
  if (key === 'material' && Number(given) > 0) return { permittivity: given };
  return { [{ cell: 'type', mount: 'flange', calibration: 'file', measured: 'file' }[key] ?? 'name']: given };
}

function sectionFields(key: string, node: Node, given: unknown): Field[] {
  const forms = leavesOf(node).filter(({ properties }) => properties);
  if (forms.length === 0) return [fieldOf(key, node, given)];
  const section = spelledOut(key, given);
  const types = forms.flatMap(({ properties }) => properties?.type?.const ?? []).filter((type) => type !== 'custom');
  const head: Field[] = [];
  if (key === 'material' || key === 'process')
    head.push(fieldOf(key, node, section.name ?? (given === undefined ? given : 'your own')));
  if (types.length > 0) {
    const type =
      section.type ??
      (section.board && 'board') ??
      (section.guide || section.width ? 'rectangular-waveguide' : key === 'feed' ? 'auto' : undefined);
    head.push(fieldOf(`${key}.type`, { enum: key === 'feed' ? ['auto', 'none', ...types] : types }, type));
  }
  const kind = foldName(String(head[0]?.value ?? section.flange));
  if (kind === 'none' && key === 'feed') return head;
  const form =
    forms.find(({ properties }) => foldName(properties?.type?.const ?? '') === kind) ??
    (key === 'lens' ? {} : forms[0]);
  const own = Object.entries(form.properties ?? {})
    .filter(([name, child]) => !child.const && (kind !== 'none' || name === 'flange'))
    .map(([name, child]) => fieldOf(`${key}.${name}`, child, section[name], form.required?.includes(name)))
    .filter(
      ({ path, value }) =>
        !HIDDEN.test(path) && (value !== undefined || (OF_CELL[path] ?? section.type) === section.type),
    );
  return [...head, ...own];
}

export function groupsOf(document: Mapping): Group[] {
  const properties = schema.properties as unknown as Record<string, Node>;
  return Object.entries(GROUPS).map(([title, keys]) => ({
    title,
    fields: keys.flatMap((key) => sectionFields(key, properties[key], document[key])),
  }));
}
