// CSV, TSV and columns of text, CST's ASCII export among them.

import { badFile, needsSetting, warningOf } from '../../core/errors.ts';
import type { InputFile } from '../../core/host.ts';
import { type GridSettings, unitLength } from '../../design/grid-lens.ts';
import {
  DELIMITERS,
  type Delimiter,
  declaredDelimiter,
  type Heading,
  isComment,
  parseHeading,
  splitCells,
} from '../tables/dialect.ts';
import { splitHeadings } from '../tables/sheet.ts';
import { PLAIN_LIST_WIDTH } from './bare-table.ts';
import { dialectOf, isNumeric, isRule, sniffDelimiter, splitLength } from './cells.ts';
import { type Field, withUnit } from './field.ts';
import { type Line, linesAfter } from './lines.ts';
import { readMatrix } from './matrix.ts';
import { axisNamed, listed, namedQuantity } from './names.ts';
import { axisCount, coordinateColumns, leadingColumns, readPointList } from './point-list.ts';
import { Rows } from './rows.ts';
import { namesLayer, namesShells, readShells } from './shells.ts';

interface Header {
  line: Line;
  headings: Heading[];
  /** The number of the last line before the rows. */
  end: number;
}

/** "units: cm", "Length unit = um", "all coordinates in m". */
const UNIT_NOTE =
  /\b(?:units?(?:\s+(?:are|is|in))?|(?:coordinates|dimensions|lengths|positions)(?:\s+are)?\s+in)[\s:=,;"[(]+([a-zµμ]+)/i;

export function readDelimited(source: InputFile, lines: readonly Line[], settings: GridSettings): Field {
  const field = readRows(source, lines, settings);
  // A title is all that may tell of bare values that they are an index.
  const title = lines.map(({ text }) => /refractive[ _]ind[a-z]*|index of refraction/i.exec(text)?.[0]).find(Boolean);
  if (title && !field.label) field.label = { text: title, name: '', unit: '' };
  const noted = lines
    .map(({ text }) => unitLength(UNIT_NOTE.exec(text.slice(0, 1000))?.[1] ?? ''))
    .find((unit) => unit !== undefined);
  return field.axes[0].coordinates ? withUnit(field, noted) : field;
}

function readRows(source: InputFile, lines: readonly Line[], settings: GridSettings): Field {
  const head = lines.filter(({ text }) => !isRule(text));
  const delimiter = declaredDelimiter(lines[0].text) ?? sniffDelimiter(head.map(({ text }) => text));
  const textsAfter = (number: number): string[] => head.filter((line) => line.number > number).map(({ text }) => text);
  const rowsAfter = (number: number): Rows =>
    new Rows(linesAfter(source, number), dialectOf(textsAfter(number), delimiter));
  const first = firstRow(head, delimiter);
  const header = namedHeader(head, delimiter) ?? (first && otherHeader(head, first, delimiter, settings));
  if (header) {
    const rows = rowsAfter(header.end);
    rows.header = header.line.text;
    const headings = withCellUnits(header.headings, textsAfter(header.end), delimiter);
    rows.units = headings.map(({ unit }) => unitLength(unit));
    if (namesShells(headings)) return readShells(rows, headings, settings);
    const named = coordinateColumns(headings);
    const columns = named.length > 0 ? named : leadingColumns(unnamedCoordinates(header, settings));
    return withDoubts(readPointList(rows, headings, columns, settings), rows);
  }
  if (!first)
    throw badFile('It has no rows of numbers. A text grid has rows of x, y, z and permittivity, or a matrix.');
  const rows = rowsAfter(first.number - 1);
  return withDoubts(readMatrix(rows, splitCells(first.text, delimiter), settings), rows);
}

function withDoubts(field: Field, { unavailable }: Rows): Field {
  if (unavailable === undefined) return field;
  const warning = {
    ...warningOf('grid-not-available', 'lens.file'),
    message: `The grid has a spreadsheet's "#N/A", first on line ${unavailable}. Such a value was taken to lie outside the lens.`,
    remedy: 'If a formula failed there, mend it. Otherwise leave the cell empty.',
  };
  return { ...field, warnings: [...(field.warnings ?? []), warning] };
}

/** A heading without a unit takes the one in its cells. Among bare numbers, which are in mm, that is mm. */
function withCellUnits(headings: readonly Heading[], rows: readonly string[], delimiter: Delimiter): Heading[] {
  const cells = rows.filter((row) => !isComment(row)).map((row) => splitCells(row, delimiter));
  return headings.map((heading, place) => {
    const units = cells.flatMap((row) => (Number(row[place] ?? '') === 0 ? [] : [splitLength(row[place])?.[1]]));
    const unit = units.find(Boolean);
    return heading.unit || !unit ? heading : { ...heading, unit: units.every(Boolean) ? unit : 'mm' };
  });
}

const filled = (text: string, delimiter: Delimiter): string[] =>
  splitCells(text, delimiter).filter((cell) => cell !== '');

/** A row with a stray word is still a row: taking it for a title would drop it unseen. */
function isRow({ text }: Line, delimiter: Delimiter): boolean {
  if (isComment(text)) return false;
  const cells = filled(text, delimiter);
  return cells.length > 0 && 2 * cells.filter(isNumeric).length >= cells.length;
}

function firstRow(head: readonly Line[], delimiter: Delimiter): Line | undefined {
  const rows = head.filter((line) => isRow(line, delimiter));
  const width = (line: Line): number => splitCells(line.text, delimiter).length;
  const usual = rows.length > 0 ? width(rows[rows.length >> 1]) : 0;
  // "Frequency, 77" is a title, however many empty cells a spreadsheet puts after it.
  const isTitle = (line: Line): boolean => {
    const cells = filled(line.text, delimiter);
    return (
      !cells.every(isNumeric) && (width(line) !== usual || (!isNumeric(cells[0]) && cells.length === 2 && usual > 2))
    );
  };
  return rows.find((line) => !isTitle(line));
}

/** The ways to split a header, which a script may have written with another delimiter than its rows. */
function headingChoices(text: string, delimiter: Delimiter): Heading[][] {
  const wide = text
    .replace(/^\s*[#%!]+/, '')
    .trim()
    .split(/\s{2,}|\t/);
  const split = (each: Delimiter): Heading[] => withoutEmptyEnd(splitHeadings(text, each));
  return [split(delimiter), wide.map(parseHeading), ...DELIMITERS.map(split)];
}

const withoutEmptyEnd = (headings: Heading[]): Heading[] =>
  headings.slice(0, headings.findLastIndex(({ text }) => text !== '') + 1);

/** The last line above the rows that names coordinates. A line of units may follow it. */
function namedHeader(head: readonly Line[], delimiter: Delimiter): Header | undefined {
  let header: Header | undefined;
  for (const [at, line] of head.entries()) {
    // The dashes in a line of units would pass for missing values.
    const numeric = isRow(line, delimiter) && /\d|nan/i.test(line.text);
    if (header && numeric) return header;
    if (line.text.length > 100_000 || numeric) continue;
    const units = splitCells(line.text, delimiter).map((cell) => cell.replace(/^[#%\s[(]+|[\])]$/g, ''));
    const isLength = (unit = ''): boolean => unitLength(unit) !== undefined;
    if (
      header &&
      units.some(isLength) &&
      coordinateColumns(header.headings).every(({ place }) => isLength(units[place]))
    ) {
      const headings = header.headings.map((heading, place) => ({
        ...heading,
        unit: heading.unit || (units[place] ?? ''),
      }));
      header = { line: header.line, headings, end: line.number };
      continue;
    }
    const choices = headingChoices(line.text, delimiter).filter(
      (headings) => headings.length > 1 && (coordinateColumns(headings).length > 0 || namesShells(headings)),
    );
    if (choices.length === 0) continue;
    const below = head.slice(at + 1).find((next) => isRow(next, delimiter));
    const cells = below ? splitCells(below.text, delimiter) : [];
    const fits = ({ length }: Heading[]): boolean =>
      length <= cells.length && cells.slice(length).every((cell) => cell === '');
    const isPlain = (headings: Heading[]): boolean =>
      !isComment(line.text) && (axisNamed(headings[0].name) !== undefined || namesShells(headings));
    const headings = choices.find(fits) ?? choices.find(isPlain);
    if (headings) header = { line, headings, end: line.number };
  }
  return header;
}

/** A line of words, one over each column, that does not name the coordinates. */
function otherHeader(
  head: readonly Line[],
  first: Line,
  delimiter: Delimiter,
  settings: GridSettings,
): Header | undefined {
  const line = head[head.indexOf(first) - 1];
  const width = filled(first.text, delimiter).length;
  if (!line || isComment(line.text) || width < 2) return undefined;
  const headings = withoutEmptyEnd(splitHeadings(line.text, delimiter));
  if (headings.length !== width || headings.some(({ text }) => text === '')) return undefined;
  const isList = width <= PLAIN_LIST_WIDTH || settings.column !== undefined || headings.some(namedQuantity);
  return isList ? { line, headings, end: line.number } : undefined;
}

function unnamedCoordinates({ line, headings }: Header, settings: GridSettings): number {
  const count = axisCount(settings);
  const names = `Line ${line.number} names its columns ${listed(headings.map(({ text }) => text))}`;
  if (namesLayer(headings[0]))
    throw badFile(`${names}, but not the layers' sizes. Head that column "outer radius", "diameter" or "thickness".`);
  if (count !== undefined && count < headings.length) return count;
  const message = `${names}, but not its coordinates. Name them x, y and z, or r, or for shells "outer radius". If the first columns are coordinates, set lens.axes instead, to xyz, xy or r.`;
  throw needsSetting('lens.axes', message);
}
