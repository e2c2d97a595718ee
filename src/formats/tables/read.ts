// A small table whose columns are wanted by name.

import { badFile } from '../../core/errors.ts';
import { decodeText, splitLines } from '../text.ts';
import { foldHeading, type Heading, spreadsheetError } from './dialect.ts';
import { numberReader, readSheet } from './sheet.ts';

export interface TableRow<Key extends string> {
  /** Counted from 1, as an editor does. */
  line: number;
  /** Empty for a blank cell, or a column that the table lacks. */
  text(key: Key): string;
  /** As a `NumberReader` gives it, or undefined for a column that the table lacks. */
  number(key: Key, units?: ReadonlyMap<string, number>): number | undefined;
}

export interface Table<Key extends string> {
  /** The heading of each wanted column that the table has. */
  columns: Partial<Record<Key, Heading>>;
  /** The headings of the others that hold anything. */
  unread: Heading[];
  rows: TableRow<Key>[];
}

/**
 * `wanted` gives the names that each column may go by, best first; the header is the line that holds most of them.
 * The first two are the ones that a table cannot do without. `source` names the file in errors.
 */
export function readTable<Key extends string>(
  bytes: Uint8Array,
  source: string,
  wanted: Record<Key, readonly string[]>,
): Table<Key> {
  const keys = Object.keys(wanted) as Key[];
  const placesIn = (headings: Heading[]): Map<Key, number> =>
    new Map(
      keys.flatMap((key) => {
        const found = wanted[key].map((name) => headings.findIndex((heading) => heading.name === foldHeading(name)));
        return found
          .filter((place) => place >= 0)
          .slice(0, 1)
          .map((place) => [key, place] as const);
      }),
    );
  const sheet = readSheet(splitLines(decodeText(bytes)), source, (headings) => placesIn(headings).size);
  if (!sheet)
    throw badFile(`${source} has no header that names its columns. Add a first line such as "${keys.slice(0, 2)}".`);
  const { headings, rows } = sheet;
  const places = placesIn(headings);
  const used = [...places.values()];
  for (const { name, text } of used.map((place) => headings[place])) {
    if (headings.filter((heading) => heading.name === name).length > 1)
      throw badFile(`${source}, line ${sheet.line}: two columns are called "${text}". Rename or remove one.`);
  }
  const read = numberReader(sheet, used);
  return {
    columns: Object.fromEntries([...places].map(([key, at]) => [key, headings[at]])) as Table<Key>['columns'],
    unread: headings.filter((_, place) => !used.includes(place) && rows.some(({ cells }) => cells[place])),
    rows: rows.map((row) => ({
      line: row.line,
      text(key) {
        const cell = row.cells[places.get(key) ?? -1] ?? '';
        const failed = spreadsheetError(cell);
        if (failed) throw badFile(`${source}, line ${row.line}: ${failed}`);
        return cell;
      },
      number(key, units) {
        const place = places.get(key);
        return place === undefined ? undefined : read(row, place, units);
      },
    })),
  };
}
