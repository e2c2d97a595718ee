// The numbers in the columns of a pattern's table: as angles, frequencies and fields.
import type { Warning } from '../../core/errors.ts';
import { memoized } from '../../core/memo.ts';
import { polar } from '../../core/radiator.ts';
import { ANGLE_UNITS, FREQUENCY_UNITS } from '../../core/units.ts';
import { numberReader, type Row, type Sheet } from '../tables/sheet.ts';
import { type Column, type Coordinate, type Placed, type Plane, planeNamed } from './columns.ts';
import { inGigahertz } from './headings.ts';
import { levelScale, surveyLevels } from './levels.ts';

export interface TableContext {
  /** The working frequency, which tells the unit of frequencies that have none. */
  frequency: number;
  /** Where the E-plane lies. */
  polarization: 'x' | 'y';
}

export interface Contents extends Sheet {
  /** A heading, in quotes. */
  quoted(place: number): string;
  /** Whether a column never changes from row to row. */
  isConstant(place: number): boolean;
  /** The φ of a plane, among those that the table names. Beside a V and no E, an H is the horizontal one. */
  phiOf(plane: Plane, among: ReadonlySet<Plane | undefined>): number;
  /** In degrees or GHz. Here and below, undefined stands for a blank cell. */
  coordinate(row: Row, column: Placed<Coordinate>): number | undefined;
  /** A level as the size of its field, and a phase in degrees. */
  value(row: Row, column: Placed): number | undefined;
  /** A component's real and imaginary parts, from the columns that a `Trace` lists for it. */
  component(row: Row, parts: readonly Placed[]): number[] | undefined;
  /** Says so if a column's scale had to be assumed. */
  warningOf(column: Placed): Warning | undefined;
}

const DECIBELS = new Map(['db', 'dbi', 'dbm'].map((unit) => [unit, 1]));
const MINUS_INFINITY = /^[-−](?:inf|infinity|1\.#inf0*|∞)$/i;

/** 1.571 rad is meant for 90°. */
const rounded = (degrees: number): number =>
  Math.abs(degrees - Math.round(degrees)) < 0.03 ? Math.round(degrees) : degrees;

export function contentsOf(sheet: Sheet, columns: readonly Placed<Column>[], context: TableContext): Contents {
  const { source, headings, rows } = sheet;
  const quoted = (place: number): string =>
    headings[place].text ? `"${headings[place].text}"` : `number ${place + 1}`;
  const isConstant = memoized((place: number) => {
    const first = rows.find(({ cells }) => cells[place])?.cells[place];
    return rows.length > 1 && rows.every(({ cells }) => !cells[place] || cells[place] === first);
  });
  const read = numberReader(
    sheet,
    columns.map(({ place }) => place),
  );
  const given = (row: Row, { place, part }: Placed): number | undefined =>
    part === 'size' && MINUS_INFINITY.test(row.cells[place] ?? '')
      ? -Infinity
      : read(row, place, part === 'phase' ? ANGLE_UNITS : DECIBELS, '');
  // The columns of one quantity are on one scale.
  const surveyOf = memoized((quantity: string) => {
    const unmarked = columns
      .filter((column) => column.kind === 'values')
      .filter((column) => column.quantity === quantity && column.part === 'size' && column.decibels === undefined);
    return surveyLevels(rows.flatMap((row) => unmarked.flatMap((column) => given(row, column) ?? [])));
  });
  const scaleOf = memoized((column: Placed): ReturnType<typeof levelScale> => {
    if (column.part !== 'size') return { field: (value) => value * column.scale };
    return levelScale(column, `${source}: ${quoted(column.place)}`, surveyOf(column.quantity));
  });
  const value: Contents['value'] = (row, column) => {
    const found = given(row, column);
    return found === undefined ? undefined : scaleOf(column).field(found);
  };
  const phiOf: Contents['phiOf'] = (plane, among) => {
    if (plane === 'h' && among.has('v') && !among.has('e')) return 0;
    return plane === 'xz' || plane === (context.polarization === 'y' ? 'h' : 'e') ? 0 : 90;
  };
  const planeIn = memoized(planeNamed);
  const planesIn = memoized((place: number) => new Set(rows.map(({ cells }) => planeIn(cells[place] ?? ''))));
  return {
    ...sheet,
    quoted,
    isConstant,
    phiOf,
    value,
    warningOf: (column) => scaleOf(column).warning,
    coordinate(row, { name, unit, place }) {
      const plane = name === 'phi' ? planeIn(row.cells[place] ?? '') : undefined;
      if (plane) return phiOf(plane, planesIn(place));
      const found = read(row, place, name === 'frequency' ? FREQUENCY_UNITS : ANGLE_UNITS, unit);
      if (found && unit === 'rad') return rounded(found);
      return found && name === 'frequency' && unit === '' ? inGigahertz(found, context.frequency) : found;
    },
    component(row, parts) {
      const [first, second = 0] = parts.map((column) => value(row, column));
      if (parts.length === 0) return [0, 0];
      if (first === undefined) return undefined;
      return parts[0].part === 'real' ? [first, second] : polar(first, second);
    },
  };
}
