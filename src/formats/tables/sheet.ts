// A delimited table as people save it: finding its header, and reading its cells.

import { badFile } from '../../core/errors.ts';
import { grouped } from '../../core/units.ts';
import {
  DELIMITERS,
  type Delimiter,
  decimalMark,
  declaredDelimiter,
  type Heading,
  isComment,
  NO_UNIT,
  parseHeading,
  parseNumber,
  splitCells,
  spreadsheetError,
} from './dialect.ts';

/** The header lies within this many lines and characters of the top. */
const HEADER_REACH = { lines: 200, characters: 500_000 };
const MAX_CELLS = 10_000_000;
const BLANK = /^(?:|-+|–|—|nan|n\/a|na|null|none)$/i;
const UNIT_CELL = /^[[(]?(?:|-|[cmuµμ]?m|mil|in|[kmg]?hz|deg\.?|degrees|°|rad|db[im]?|%)[\])]?$/i;

/** The scales of a number that has no dimension. */
const SHARES: ReadonlyMap<string, number> = new Map([
  ...['%', 'percent', 'pct'].map((name) => [name, 0.01] as const),
  ['‰', 1e-3],
  ['ppm', 1e-6],
]);

export interface Row {
  /** Counted from 1, as an editor does. */
  line: number;
  cells: string[];
}

export interface Sheet {
  /** Names the file in errors. */
  source: string;
  /** The header's. */
  line: number;
  delimiter: Delimiter;
  headings: Heading[];
  /** Without blank rows, comments and repeats of the header. */
  rows: Row[];
}

/** The header is the first line that `rate` puts highest, above 0. `skipped` lines of the file come before these. */
export function readSheet(
  lines: readonly string[],
  source: string,
  rate: (headings: Heading[]) => number,
  skipped = 0,
): Sheet | undefined {
  const header = findHeader(lines, rate);
  if (!header) return undefined;
  const { index, delimiter } = header;
  const rows: Row[] = [];
  for (let at = index + 1; at < lines.length; at++) {
    const [first, line] = [at, skipped + at + 1];
    let text = lines[at];
    if (isComment(text) || /^[\s,;|"=-]*$/.test(text) || text === lines[index]) continue;
    // A spreadsheet keeps a cell's own line breaks inside its quotes.
    while (isOpen(text, delimiter)) {
      if (++at === lines.length || at > first + HEADER_REACH.lines)
        throw badFile(`${source}, line ${line}: a quote is never closed. Close or remove it.`);
      text += ` ${lines[at]}`;
    }
    if (text.length > HEADER_REACH.characters || (rows.length + 1) * header.headings.length > MAX_CELLS)
      throw badFile(
        `${source}, line ${line}: a table may have ${grouped(MAX_CELLS)} cells, and ${grouped(HEADER_REACH.characters)} characters to a line. Save less of it.`,
      );
    const cells = splitCells(text, delimiter);
    if (cells.slice(header.headings.length).some((cell) => cell !== '')) {
      throw badFile(
        `${source}, line ${line}: ${cells.length} cells stand under ${header.headings.length} headings. If a number has a decimal comma, use a point.`,
      );
    }
    rows.push({ line, cells });
  }
  const units = rows[0]?.cells.every((cell) => UNIT_CELL.test(cell)) ? rows.shift()?.cells : undefined;
  const headings = header.headings.map((heading, place) =>
    units?.[place] && units[place] !== '-' && heading.unit === ''
      ? parseHeading(`${heading.text} [${units[place].replace(/[[\]()]/g, '')}]`)
      : heading,
  );
  return { source, line: skipped + index + 1, delimiter, headings, rows };
}

function isOpen(text: string, delimiter: Delimiter): boolean {
  return text.includes('"') && splitCells(`${text}${delimiter}.`, delimiter).at(-1) !== '.';
}

function findHeader(
  lines: readonly string[],
  rate: (headings: Heading[]) => number,
): { index: number; delimiter: Delimiter; headings: Heading[] } | undefined {
  const declared = declaredDelimiter(lines[0] ?? '');
  let best: ReturnType<typeof findHeader>;
  let [highest, characters] = [0, 0];
  for (const [index, line] of lines.slice(0, HEADER_REACH.lines).entries()) {
    characters += line.length;
    if (characters > HEADER_REACH.characters) break;
    const below = lines.slice(index + 1, index + 4).map((row) => row.slice(0, HEADER_REACH.characters));
    for (const delimiter of declared ? [declared] : DELIMITERS) {
      const headings = splitHeadings(line, delimiter);
      const rating = rate(headings);
      if (rating > highest) [best, highest] = [{ index, delimiter, headings }, rating];
      // Split at their own spaces, long headings would seem to name more columns than the rows have.
      if (
        rating > 0 &&
        headings.length > 1 &&
        below.some((row) => splitCells(row, delimiter).length === headings.length)
      )
        break;
    }
  }
  return best;
}

/** The headings on a line, which may be a comment. Between spaces, what is in brackets belongs to the name before it. */
export function splitHeadings(line: string, delimiter: Delimiter): Heading[] {
  const cells: string[] = [];
  let open = 0;
  for (const cell of splitCells(line.replace(/^\s*(?:[#%!]+(?![#%!,;|])|\/\/) */, ''), delimiter)) {
    if (delimiter === ' ' && cells.length > 0 && (open > 0 || /^[[(]/.test(cell)))
      cells[cells.length - 1] += ` ${cell}`;
    else cells.push(cell);
    open += cell.replace(/[^[(]/g, '').length - cell.replace(/[^\])]/g, '').length;
  }
  return cells.map(parseHeading);
}

/**
 * Undefined for a blank cell (also "-", "n/a" or "NaN"). A unit in the cell, or else `unit`, is converted to the one of
 * size 1 in `units`; without them the number is a plain one, or a percentage. Anything else is an error.
 */
export type NumberReader = (
  row: Row,
  place: number,
  units?: ReadonlyMap<string, number>,
  unit?: string,
) => number | undefined;

/** `places` are the columns that hold numbers. Together they tell the decimal mark. */
export function numberReader({ source, headings, rows, delimiter }: Sheet, places: readonly number[]): NumberReader {
  const hasComma = rows.some(({ cells }) => places.some((place) => cells[place]?.includes(',')));
  const decimal = hasComma
    ? decimalMark(
        rows.flatMap(({ cells }) => places.map((place) => cells[place] ?? '')),
        delimiter,
      )
    : '.';
  return ({ line, cells }, place, units = SHARES, headingUnit = headings[place].unit) => {
    const cell = cells[place] ?? '';
    if (BLANK.test(cell)) return undefined;
    const wrong = (cause: string): Error => badFile(`${source}, line ${line}: ${cause}`);
    const failed = spreadsheetError(cell);
    if (failed) throw wrong(`under "${headings[place].text}", ${failed}`);
    const unitAt = /\d$/.test(cell) ? -1 : cell.slice(0, 100).search(/(?<=[\d.\s])[a-zµμ°%‰"]+$/i);
    const [digits, unit] = unitAt < 0 ? [cell, headingUnit] : [cell.slice(0, unitAt), cell.slice(unitAt)];
    if (decimal === undefined && digits.includes(','))
      throw wrong(`the comma in "${cell}" may mark decimals or thousands. Use a decimal point.`);
    const value = parseNumber(digits, decimal ?? '.');
    if (value === undefined || !Number.isFinite(value))
      throw wrong(`"${cell.slice(0, 40)}" under "${headings[place].text}" is not a number. Correct it.`);
    if (unit === '' || (units === SHARES && NO_UNIT.test(unit))) return value;
    const scale = units.get(unit.toLowerCase());
    if (scale !== undefined) return value * scale;
    const plain = units === SHARES ? 'Give the plain number, or use' : 'Use';
    throw wrong(
      `"${unit}" is no unit for "${headings[place].text}". ${plain} one of: ${[...units.keys()].join(', ')}.`,
    );
  };
}
