// A block of numbers without names, from text or from a 2D array: either a list of points or a map.

import { badFile, needsSetting, warningOf } from '../../core/errors.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { DEFAULT_AXES, type Field } from './field.ts';
import { axisCount, checkPointCount, numberedColumn } from './point-list.ts';

/** In C order. */
export interface BareTable {
  height: number;
  width: number;
  cells: Float32Array | Float64Array;
}

/** x, y, z and a value. A wider list of points needs `lens.column`. */
export const PLAIN_LIST_WIDTH = 4;
/** No map for a printed lens goes beyond this, so a larger number is a coordinate. */
const HIGHEST_LIKELY_VALUE = 20;

export function column({ height, width, cells }: BareTable, place: number): Float64Array {
  const values = new Float64Array(height);
  for (let row = 0; row < height; row++) values[row] = cells[row * width + place];
  return values;
}

/** Whether the first columns run through each combination of their values once, as the coordinates of a grid do. */
function startsWithLattice(table: BareTable, count: number): boolean {
  const columns = Array.from({ length: count }, (_, place) => column(table, place));
  const distinct = columns.map((values) => new Set(values.subarray(0, 2 ** 22)).size);
  if (
    table.height < 4 ||
    distinct.reduce((a, b) => a * b) !== table.height ||
    distinct.filter((size) => size > 1).length < 2
  )
    return false;
  const sample = Math.min(table.height, 1000);
  return (
    new Set(Array.from({ length: sample }, (_, row) => columns.map((values) => values[row]).join())).size === sample
  );
}

function leadsWithValues(table: BareTable, { quantity }: GridSettings): boolean {
  const [low, high] = quantity === 'density' ? [0, 1] : [1, HIGHEST_LIKELY_VALUE];
  return table.cells.every((cell, at) => at % table.width === table.width - 1 || !(cell < low || cell > high));
}

function isPointList(table: BareTable, settings: GridSettings): boolean {
  const { width, height } = table;
  if (settings.column !== undefined || settings.axes === 'r') return true;
  if (width > PLAIN_LIST_WIDTH) {
    const signed = height > 4 * width && [0, 1].every((place) => column(table, place).some((cell) => cell < -1));
    if (!signed && !startsWithLattice(table, 2) && !startsWithLattice(table, 3)) return false;
    const message = `Its ${width} columns have no names, and the first look like coordinates. Set lens.column to the number of the one that holds the values.`;
    throw needsSetting('lens.column', message);
  }
  if (!leadsWithValues(table, settings) || startsWithLattice(table, width - 1)) return true;
  if (settings.step !== undefined) return false;
  const message = `Its ${width} columns have no names, and may be coordinates or a map. For a list of points set lens.column: ${width}; for a map set lens.step.`;
  throw needsSetting('lens.column', message);
}

/** `lossy`: some cells had an imaginary part. */
export function bareTableField(table: BareTable, settings: GridSettings, lossy: boolean): Field {
  const { width, height } = table;
  if (width < 2 || height < 2)
    throw badFile(
      `It holds ${height} × ${width} numbers, which is no grid. Give rows of x, y, z and permittivity, or a matrix.`,
    );
  if (!isPointList(table, settings)) {
    const axes: Field['axes'] = [
      { name: 'x', count: height },
      { name: 'y', count: width },
    ];
    return { layout: 'array', axes, values: new Float32Array(table.cells), lossy, orderAssumed: true };
  }
  checkPointCount(height);
  const place = settings.column === undefined ? width - 1 : numberedColumn(settings.column, width);
  const names = DEFAULT_AXES[Math.min(axisCount(settings) ?? 3, place)];
  const axes = names.map((name, at) => ({ name, count: height, coordinates: column(table, at) }));
  for (const { coordinates } of axes) {
    const row = coordinates.findIndex((coordinate) => !Number.isFinite(coordinate));
    if (row >= 0) throw badFile(`Row ${row + 1} of its numbers lacks a coordinate. Fill it in, or remove the row.`);
  }
  const warning = {
    ...warningOf('grid-columns-assumed', 'lens.axes'),
    message: `The grid's columns have no names, and were read as ${names.join(', ')}, with the value in column ${place + 1}.`,
    remedy: 'If that is wrong, add a header, or set lens.axes and lens.column.',
  };
  const warnings = settings.axes === undefined && names.length < 3 ? [warning] : [];
  return { layout: 'points', axes, values: new Float32Array(column(table, place)), lossy, warnings };
}
