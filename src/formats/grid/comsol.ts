// COMSOL's three text exports: spreadsheet, grid and sectionwise.

import { badFile } from '../../core/errors.ts';
import type { InputFile } from '../../core/host.ts';
import { grouped } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { DELIMITERS, type Delimiter, type Heading, isComment, parseHeading, splitCells } from '../tables/dialect.ts';
import { type Dialect, dialectOf, sniffDelimiter } from './cells.ts';
import { readSections } from './comsol-sections.ts';
import { type Field, statedUnit, withUnit } from './field.ts';
import { type Line, linesAfter } from './lines.ts';
import { coordinateColumns, leadingColumns, readPointList } from './point-list.ts';
import { Rows } from './rows.ts';

const SECTION = /^\s*%\s*(?:grid|coordinates)[\s,;]*$/i;

/** The value on a line such as `% Length unit: mm`. */
function entry(head: readonly Line[], key: string): string | undefined {
  const pattern = new RegExp(`^\\s*"?%\\s*${key}"?\\s*[:,;|\\t][\\s"]*([^",;|\\t]*)`, 'i');
  return head.map(({ text }) => pattern.exec(text)?.[1].trim()).find((value) => value !== undefined);
}

export const isComsol = (head: readonly Line[]): boolean =>
  head.some(({ text }) => SECTION.test(text)) ||
  entry(head, 'length unit') !== undefined ||
  /comsol/i.test(entry(head, 'version') ?? '');

export function readComsol(source: InputFile, head: readonly Line[], settings: GridSettings): Field {
  const texts = head.map(({ text }) => text).filter((text) => !isComment(text));
  const dialect = dialectOf(texts, sniffDelimiter(texts));
  const section = head.find(({ text }) => SECTION.test(text));
  const field = section
    ? readSections(linesAfter(source, section.number), /grid/i.test(section.text), dialect, settings)
    : readSpreadsheet(source, head, dialect, settings);
  return withUnit({ ...field, meshNodes: true }, statedUnit(entry(head, 'length unit'), settings.unit));
}

function readSpreadsheet(source: InputFile, head: readonly Line[], dialect: Dialect, settings: GridSettings): Field {
  const below = head.findIndex(({ text }) => !isComment(text) && /\d/.test(text));
  const names = head.slice(0, Math.max(0, below)).findLast(({ text }) => /\w/.test(text));
  if (!names) throw badFile('It has a COMSOL header but no rows of numbers under it. Export it again.');
  const cells = splitCells(head[below].text, dialect.delimiter);
  const headings = columnNames(names, cells.findLastIndex((cell) => cell !== '') + 1, dialect.delimiter);
  const dimension = Number(entry(head, 'dimension'));
  const named = coordinateColumns(
    [1, 2, 3].includes(dimension) && headings.length <= dimension + 1
      ? headings.slice(0, dimension)
      : headings.slice(0, 3),
  );
  if (named.length === 0 && dimension !== 2 && dimension !== 3)
    throw badFile(`Line ${names.number} does not name two or three coordinates. Export a 2D or 3D data set.`);
  const rows = new Rows(linesAfter(source, names.number), dialect);
  const field = readPointList(rows, headings, named.length > 0 ? named : leadingColumns(dimension), settings);
  const nodes = Number(entry(head, 'nodes'));
  if (field.values.length < nodes)
    throw badFile(
      `Its header gives ${grouped(nodes)} nodes, but it has ${grouped(field.values.length)}. It is cut off: export it again.`,
    );
  return field;
}

/** A name holds spaces and commas, as in `u (m) @ freq=10, a=2`, and a long one leaves one space before the next. */
function columnNames({ text, number }: Line, width: number, delimiter: Delimiter): Heading[] {
  const line = text.replace(/^\s*("?)%\s*/, '$1').trim();
  const joined = (parts: string[], glue: string, continues: (part: string, last: string) => boolean): string[] => {
    const names: string[] = [];
    for (const part of parts) {
      if (names.length > 0 && continues(part, names[names.length - 1])) names[names.length - 1] += glue + part;
      else if (part !== '') names.push(part);
    }
    return names;
  };
  const choices = [
    ...[delimiter, ...DELIMITERS]
      .filter((each) => each !== ' ')
      .map((each) => joined(splitCells(line, each), ', ', (part) => /^[^@]+=/.test(part))),
    line.split(/\s{2,}/),
    joined(line.split(/\s+/), ' ', (part, last) => /^[(@[]|=|^[kMGT]?Hz$/.test(part) || /[@,]$/.test(last)),
  ];
  const names = choices.find((choice) => choice.length === width);
  if (names) return names.map(parseHeading);
  throw badFile(`Line ${number} does not name the ${width} columns under it. Export it again with its header, as CSV.`);
}
