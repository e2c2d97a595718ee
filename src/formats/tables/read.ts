import { badInput } from '../../core/errors.ts';
import { decodeText } from '../text.ts';
import {
  DELIMITERS,
  type DecimalMark,
  type Delimiter,
  decimalMark,
  declaredDelimiter,
  foldHeading,
  type Heading,
  parseHeading,
  parseNumber,
  splitCells,
} from './dialect.ts';

/** The header lies within this many lines of the top. */
const HEADER_REACH = 200;
const BLANK = /^(?:|-+|–|—|nan|n\/a|#n\/a|na|null|none)$/i;

export interface TableRow<Key extends string> {
  /** Counted from 1, as an editor does. */
  line: number;
  /** Empty for a blank cell, or a column that the table lacks. */
  text(key: Key): string;
  /**
   * Undefined for a blank cell (also "-", "n/a" or "NaN"), or a column that the table lacks. With `units`, a unit in
   * the cell, or else in its heading, is converted to the one of size 1. Anything else is an error that names the line.
   */
  number(key: Key, units?: ReadonlyMap<string, number>): number | undefined;
}

export interface Table<Key extends string> {
  /** The heading of each wanted column that the table has. */
  columns: Partial<Record<Key, Heading>>;
  /** Every heading, wanted or not. */
  headings: Heading[];
  /** Without blank rows, comments and repeats of the header. */
  rows: TableRow<Key>[];
}

type Wanted<Key extends string> = Record<Key, readonly string[]>;

interface Header<Key extends string> {
  index: number;
  delimiter: Delimiter;
  headings: Heading[];
  places: Map<Key, number>;
}

/**
 * Reads a small delimited table as people save it. `wanted` gives the names that each column may go by, best first; the
 * header is the line that holds most of them. `source` names the file in errors.
 */
export function readTable<Key extends string>(bytes: Uint8Array, source: string, wanted: Wanted<Key>): Table<Key> {
  const lines = decodeText(bytes).split(/\r\n|\r|\n/);
  const { index, delimiter, headings, places } = findHeader(lines, source, wanted);
  const records: { line: number; cells: string[] }[] = [];
  for (let at = index + 1; at < lines.length; at++) {
    const line = at + 1;
    let text = lines[at];
    if (/^\s*(?:[#%!]|\/\/)/.test(text) || /^[\s,;|"=-]*$/.test(text) || text === lines[index]) continue;
    // A spreadsheet keeps a cell's own line breaks inside its quotes.
    while (isOpen(text, delimiter)) {
      if (++at === lines.length || at > line + HEADER_REACH)
        throw badInput(`${source}, line ${line}: a quote is never closed. Close or remove it.`);
      text += ` ${lines[at]}`;
    }
    const cells = splitCells(text, delimiter);
    if (cells.slice(headings.length).some((cell) => cell !== '')) {
      throw badInput(
        `${source}, line ${line}: ${cells.length} cells stand under ${headings.length} headings. If a number has a decimal comma, use a point.`,
      );
    }
    records.push({ line, cells });
  }
  const used = records.flatMap(({ cells }) => [...places.values()].map((place) => cells[place] ?? ''));
  const decimal = decimalMark(used, delimiter);
  const columns = Object.fromEntries([...places].map(([key, at]) => [key, headings[at]])) as Table<Key>['columns'];
  const rows = records.map(({ line, cells }): TableRow<Key> => {
    const text = (key: Key): string => cells[places.get(key) ?? -1] ?? '';
    const number: TableRow<Key>['number'] = (key, units) => {
      const heading = columns[key];
      if (!heading || BLANK.test(text(key))) return undefined;
      return readNumber(text(key), heading, decimal, `${source}, line ${line}`, units);
    };
    return { line, text, number };
  });
  return { columns, headings, rows };
}

function isOpen(text: string, delimiter: Delimiter): boolean {
  return text.includes('"') && splitCells(`${text}${delimiter}.`, delimiter).at(-1) !== '.';
}

function findHeader<Key extends string>(lines: string[], source: string, wanted: Wanted<Key>): Header<Key> {
  const keys = Object.keys(wanted) as Key[];
  const declared = declaredDelimiter(lines[0]);
  let best: Header<Key> | undefined;
  for (const [index, line] of lines.slice(0, HEADER_REACH).entries()) {
    for (const delimiter of declared ? [declared] : DELIMITERS) {
      const headings = splitHeadings(line.slice(0, 10_000), delimiter);
      const places = new Map<Key, number>();
      for (const key of keys) {
        const found = wanted[key].map((name) => headings.findIndex((heading) => heading.name === foldHeading(name)));
        const place = found.find((at) => at >= 0);
        if (place !== undefined) places.set(key, place);
      }
      if (places.size > (best?.places.size ?? 0)) best = { index, delimiter, headings, places };
    }
  }
  if (!best) {
    const names = keys.map((key) => wanted[key][0]).join(', ');
    throw badInput(`${source} has no header that names its columns. Add a first line with: ${names}.`);
  }
  for (const place of best.places.values()) {
    const { name, text } = best.headings[place];
    if (best.headings.filter((heading) => heading.name === name).length > 1)
      throw badInput(`${source}, line ${best.index + 1}: two columns are called "${text}". Rename or remove one.`);
  }
  return best;
}

/** The headings on a line, which may be a comment. Between spaces, a unit in brackets belongs to the name before it. */
export function splitHeadings(line: string, delimiter: Delimiter): Heading[] {
  const cells: string[] = [];
  for (const cell of splitCells(line.replace(/^\s*(?:[#%!]+|\/\/) */, ''), delimiter)) {
    if (delimiter === ' ' && cells.length > 0 && /^[[(]/.test(cell)) cells[cells.length - 1] += ` ${cell}`;
    else cells.push(cell);
  }
  return cells.map(parseHeading);
}

function readNumber(
  cell: string,
  heading: Heading,
  decimal: DecimalMark | undefined,
  where: string,
  units: ReadonlyMap<string, number> | undefined,
): number {
  const unitAt = units ? cell.slice(0, 100).search(/(?<=[\d.\s])[a-zµμ°%"]+$/i) : -1;
  const [digits, unit] = unitAt < 0 ? [cell, heading.unit] : [cell.slice(0, unitAt), cell.slice(unitAt)];
  if (decimal === undefined && digits.includes(','))
    throw badInput(`${where}: the comma in "${cell}" may mark decimals or thousands. Use a decimal point.`);
  const value = parseNumber(digits, decimal ?? '.');
  if (value === undefined || !Number.isFinite(value))
    throw badInput(`${where}: "${cell.slice(0, 40)}" under "${heading.text}" is not a number. Correct it.`);
  if (!units || unit === '') return value;
  const scale = units.get(unit.toLowerCase());
  if (scale === undefined)
    throw badInput(
      `${where}: "${unit}" is no unit for "${heading.text}". Use one of: ${[...units.keys()].join(', ')}.`,
    );
  return value * scale;
}
