// A table with one point to a row: which columns to take, and reading them.

import { Growing } from '../../core/arrays.ts';
import { badFile, needsSetting, overLimit } from '../../core/errors.ts';
import { grouped } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import type { Heading } from '../tables/dialect.ts';
import { type AxisName, DEFAULT_AXES, type Field, GRID_LIMITS, statedUnit } from './field.ts';
import { axisNamed, findNamed, likeliest, listed, refuseOtherQuantity } from './names.ts';
import type { Rows } from './rows.ts';

export interface CoordinateColumn {
  name: AxisName;
  place: number;
}

/** The columns whose headings name coordinates: two or three of x, y and z; r and z; or r alone. */
export function coordinateColumns(headings: readonly Heading[]): CoordinateColumn[] {
  const names = headings.map(({ name }) => axisNamed(name));
  const having = (wanted: readonly AxisName[]): CoordinateColumn[] =>
    wanted.map((name) => ({ name, place: names.indexOf(name) })).filter(({ place }) => place >= 0);
  const cartesian = having(['x', 'y', 'z']);
  if (cartesian.length > 1) return cartesian;
  return names.includes('r') ? having(['r', 'z']) : [];
}

export const leadingColumns = (count: number): CoordinateColumn[] =>
  DEFAULT_AXES[count].map((name, place) => ({ name, place }));

/** How many coordinates `lens.axes` names. */
export const axisCount = ({ axes }: GridSettings): number | undefined => axes?.replaceAll('-', '').length;

/** The place of the column that `lens.column` gives by number. */
export function numberedColumn(column: string, width: number): number {
  if (/^\d+$/.test(column) && Number(column) >= 2 && Number(column) <= width) return Number(column) - 1;
  const message = `lens.column is "${column}", but must be the number of a column of values, from 2 to ${width}.`;
  throw needsSetting('lens.column', message);
}

/** Which of the headings is that of the values. Those of coordinates, and empty ones, are `taken`. */
export function valueColumn(headings: readonly Heading[], taken: readonly number[], settings: GridSettings): number {
  const { column } = settings;
  if (column !== undefined) {
    const place = /^\d+$/.test(column)
      ? numberedColumn(column, headings.length)
      : findNamed('column', column, headings);
    if (!taken.includes(place)) return place;
    throw needsSetting('lens.column', `lens.column is "${column}", which is a coordinate. Name a column of values.`);
  }
  const free = [...headings.keys()].filter((place) => !taken.includes(place) && headings[place].text !== '');
  if (free.length === 0) throw badFile('It has coordinates but no column of values. Add one, headed "permittivity".');
  const chosen = likeliest(
    free.map((place) => headings[place]),
    settings,
  );
  if (chosen !== undefined) return free[chosen];
  const names = listed(free.map((place) => `${place + 1} = ${headings[place].text}`));
  const message = `It has ${free.length} columns of values. Set lens.column to the name or number of one: ${names}.`;
  throw needsSetting('lens.column', message);
}

function refuseUnclearCoordinates(headings: readonly Heading[], columns: readonly CoordinateColumn[]): void {
  for (const { name } of columns) {
    if (headings.filter((heading) => axisNamed(heading.name) === name).length > 1 && name !== 'r')
      throw badFile(`Two of its columns are the coordinate ${name}. Rename or remove one.`);
  }
  if (columns[0].name === 'r' && headings.some(({ name }) => /^(?:phi|theta|angle|[φθ])$/.test(name)))
    throw badFile('Its coordinates are polar. Save the points with x, y and z columns instead.');
}

/** Reads the rest of the rows as points, under their headings. */
export function readPointList(
  rows: Rows,
  headings: readonly Heading[],
  columns: readonly CoordinateColumn[],
  settings: GridSettings,
): Field {
  refuseUnclearCoordinates(headings, columns);
  const places = columns.map(({ place }) => place);
  const valuePlace = valueColumn(headings, places, settings);
  const units = places.map((place) => statedUnit(headings[place].unit, settings.unit));
  const coordinates = places.map(() => new Growing(Float64Array));
  const values = new Growing(Float32Array);
  while (rows.next()) {
    if (rows.emptyFrom(0)) continue;
    rows.expectWidth(headings.length);
    for (let axis = 0; axis < places.length; axis++) {
      const coordinate = rows.cells[places[axis]];
      if (!Number.isFinite(coordinate)) throw rows.notNumber(places[axis]);
      coordinates[axis].push(coordinate);
    }
    if (rows.cells[valuePlace] === Infinity) throw rows.notNumber(valuePlace);
    checkPointCount(values.length + 1);
    values.push(rows.cells[valuePlace]);
  }
  const count = values.length;
  const label = headings[valuePlace];
  refuseOtherQuantity(label, 'column', `${grouped(count)} points`, settings);
  // A unit on one coordinate's heading stands for the others too.
  const shared = units.find((unit) => unit !== undefined);
  const axes = columns.map(({ name }, axis) => ({
    name,
    count,
    coordinates: coordinates[axis].values(),
    unit: units[axis] ?? shared,
  }));
  return { layout: 'points', axes, values: values.values(), label, lossy: rows.complex.has(valuePlace) };
}

export function checkPointCount(count: number): void {
  if (count <= GRID_LIMITS.points) return;
  throw overLimit(
    `It lists over ${grouped(GRID_LIMITS.points)} points (400³), which is the limit. Use a coarser grid, or save it as .npy.`,
  );
}
