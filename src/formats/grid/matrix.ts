// Delimited text without a header of names: bare numbers, or a matrix with its coordinates down and across its edges.

import { Growing } from '../../core/arrays.ts';
import { badFile, type Warning, warningOf } from '../../core/errors.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { parseHeading } from '../tables/dialect.ts';
import { type BareTable, bareTableField, column, PLAIN_LIST_WIDTH } from './bare-table.ts';
import type { Numbers } from './binary-array.ts';
import { type AxisName, checkShape, type Field, GRID_LIMITS, statedUnit } from './field.ts';
import { axisNamed } from './names.ts';
import type { Rows } from './rows.ts';

/** `firstRow` has the cells of the first row as text. */
export function readMatrix(rows: Rows, firstRow: readonly string[], settings: GridSettings): Field {
  const warnings: Warning[] = [];
  const table = readBlock(rows, firstRow, warnings);
  const field = matrixField(table, firstRow[0], rows.complex.size > 0, settings);
  return { ...field, warnings: [...warnings, ...(field.warnings ?? [])] };
}

function matrixField(table: BareTable, corner: string, lossy: boolean, settings: GridSettings): Field {
  const across = table.cells.subarray(1, table.width);
  const mayBeLabelled = !Number.isFinite(table.cells[0]) && isMonotone(across);
  const down = mayBeLabelled ? column(table, 0).subarray(1) : new Float64Array();
  if (isMonotone(down)) {
    const inner = part(table, 1, 1);
    // pandas numbers the rows and columns of a bare array, and those numbers are no lengths.
    if (corner === '' && isCounting(across) && isCounting(down)) return bareTableField(inner, settings, lossy);
    if (/[\\/]\s*[xyzr]/i.test(corner) || !edgesAreValues(down, across, inner))
      return {
        ...labelled(down, Float64Array.from(across), corner, settings),
        values: new Float32Array(inner.cells),
        lossy,
      };
  }
  if (table.cells[0] === Infinity) {
    throw badFile(
      `Its first cell, "${corner.slice(0, 40)}", is no number, nor the corner of a matrix with rising or falling coordinates along its edges. Correct it.`,
    );
  }
  const numbered = table.width > PLAIN_LIST_WIDTH && isCounting(table.cells.subarray(0, table.width));
  return bareTableField(numbered ? part(table, 1, 0) : table, settings, lossy);
}

/** A graded map that lacks its corner also has edges that rise steadily, but they stay close to the cells beside them. */
function edgesAreValues(down: Numbers, across: Numbers, inner: BareTable): boolean {
  const near = (edge: number, beside: number): boolean => !(Math.abs(edge - beside) > 0.3 * Math.abs(beside));
  return (
    across.every((edge, at) => near(edge, inner.cells[at])) &&
    down.every((edge, at) => near(edge, inner.cells[at * inner.width]))
  );
}

function readBlock(rows: Rows, firstRow: readonly string[], warnings: Warning[]): BareTable {
  const cells = new Growing(Float64Array);
  const width = firstRow.length;
  const blankRows = new Set<number>();
  let [height, used] = [0, firstRow.findLastIndex((cell) => cell !== '') + 1];
  while (rows.next()) {
    const blank = rows.emptyFrom(0) && !/n/i.test(rows.lines.text());
    if (blank && rows.count < width) continue;
    if (blank) blankRows.add(height);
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
  return withoutSpacers(used < width ? part(table, 0, 0, used) : table, blankRows, warnings);
}

/** In a map that draws its outline with empty cells, an empty row is a gap in the lens. Elsewhere it only spaces rows. */
function withoutSpacers(table: BareTable, blankRows: ReadonlySet<number>, warnings: Warning[]): BareTable {
  const { width, height } = table;
  if (blankRows.size === 0) return table;
  const cells = table.cells.filter((_, at) => !blankRows.has(Math.floor(at / width)));
  const isMap = width > PLAIN_LIST_WIDTH;
  if (isMap && Number.isFinite(cells[0]) && cells.some(Number.isNaN)) return table;
  if (isMap && Number.isNaN(cells[0]) && !isMonotone(cells.subarray(1, width))) return table;
  if (isMap && [...blankRows].some((row) => row < height - blankRows.size)) {
    warnings.push({
      ...warningOf('grid-rows-skipped', 'lens.file'),
      message: `The grid has rows of empty cells between its numbers, ${blankRows.size} in all, which were skipped.`,
      remedy: 'If they are a gap in the lens, fill them with NaN.',
    });
  }
  return { width, height: height - blankRows.size, cells };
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
