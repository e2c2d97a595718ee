// Delimited text without a header of names: bare numbers, or a matrix with its coordinates down and across its edges.
import { badInput } from '../../core/errors.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { parseHeading } from '../dialect.ts';
import { type BareTable, bareTableField, PLAIN_LIST_WIDTH } from './bare-table.ts';
import { type AxisName, checkShape, type Field, GRID_LIMITS, statedUnit } from './field.ts';
import { axisNamed } from './names.ts';
import { Growing, type Rows } from './rows.ts';

/** `corner` is the text of the first cell. */
export function readMatrix(rows: Rows, corner: string, settings: GridSettings): Field {
  const table = readBlock(rows);
  const lossy = rows.complex.size > 0;
  const across = table.cells.subarray(1, table.width);
  const down = Float64Array.from(
    { length: Math.min(table.height - 1, 2 ** 20) },
    (_, row) => table.cells[(row + 1) * table.width],
  );
  if (!Number.isFinite(table.cells[0]) && isMonotone(across) && isMonotone(down)) {
    const inner = part(table, 1, 1);
    // pandas numbers the rows and columns of a bare array, and those numbers are no lengths.
    if (corner === '' && isCounting(across) && isCounting(down)) return bareTableField(inner, settings, lossy);
    return {
      ...labelled(down, Float64Array.from(across), corner, settings),
      values: new Float32Array(inner.cells),
      lossy,
    };
  }
  if (table.cells[0] === Infinity)
    throw badInput(`Its first cell, "${corner.slice(0, 40)}", is not a number. Correct it.`);
  const numbered = table.width > PLAIN_LIST_WIDTH && isCounting(table.cells.subarray(0, table.width));
  return bareTableField(numbered ? part(table, 1, 0) : table, settings, lossy);
}

function readBlock(rows: Rows): BareTable {
  const cells = new Growing(Float64Array);
  let [width, height, used] = [0, 0, 0];
  while (rows.next()) {
    // In a map an empty row is part of the outline. In a list it is nothing.
    if (rows.emptyFrom(0) && (width || rows.count) <= PLAIN_LIST_WIDTH && !/n/i.test(rows.lines.text())) continue;
    width ||= rows.count;
    rows.expectWidth(width);
    if (cells.length + width > GRID_LIMITS.voxels) checkShape([height + 1, width]);
    for (let place = 0; place < width; place++) {
      if (rows.cells[place] === Infinity && cells.length > 0) throw rows.notNumber(place);
      if (place >= used && !Number.isNaN(rows.cells[place])) used = place + 1;
      cells.push(rows.cells[place]);
    }
    height++;
  }
  // A delimiter at the end of each line makes a column that is not there.
  const table = { width, height, cells: cells.values() };
  return used < width && used <= PLAIN_LIST_WIDTH ? part(table, 0, 0, used) : table;
}

function part(table: BareTable, top: number, left: number, right = table.width): BareTable {
  const [height, width] = [table.height - top, right - left];
  const cells = new Float64Array(height * width);
  for (let row = 0; row < height; row++) {
    const start = (row + top) * table.width + left;
    cells.set(table.cells.subarray(start, start + width), row * width);
  }
  return { height, width, cells };
}

type Numbers = BareTable['cells'];
const isCounting = (values: Numbers): boolean => values.every((value, at) => value === at);
const isMonotone = (values: Numbers): boolean =>
  values.length > 1 && values.every((value, at) => at === 0 || (value - values[at - 1]) * (values[1] - values[0]) > 0);

/** A corner such as `y\x` or `y [mm] / x [mm]` names the axis that runs down, then the one that runs across. */
function labelled(
  down: Float64Array,
  across: Float64Array,
  corner: string,
  settings: GridSettings,
): Omit<Field, 'values'> {
  const headings = corner.split(/[\\/]/).map(parseHeading);
  const [first, second] = headings.map(({ name }) => axisNamed(name));
  const named = first !== undefined && first !== second && (second !== undefined || first === 'x' || first === 'y');
  const names: AxisName[] = named ? [first, second ?? (first === 'x' ? 'y' : 'x')] : ['x', 'y'];
  const units = headings.map((heading) => (named ? statedUnit(heading.unit, settings.unit) : undefined));
  const axes = [down, across].map((coordinates, at) => {
    return { name: names[at], count: coordinates.length, coordinates, unit: units[at] ?? units[1 - at] };
  });
  return { layout: 'array', axes, orderAssumed: !named };
}
