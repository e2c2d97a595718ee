// A pattern as a table: CST's ASCII export, HFSS's reports, a block of FEKO's, a turntable's log, or two typed planes.
import { badFile, type LenswrightError } from '../../core/errors.ts';
import { significant } from '../../core/units.ts';
import { type Row, readSheet } from '../tables/sheet.ts';
import { fromAzimuthElevation } from './azimuth-elevation.ts';
import { blocksOf } from './blocks.ts';
import type { Place, Placed } from './columns.ts';
import { type Contents, contentsOf, type TableContext } from './contents.ts';
import { columnsOf, rateHeader } from './headings.ts';
import { type Components, checkCounts, type PatternFile, type Reference, type Sweep } from './sweep.ts';
import { type Trace, tracesOf, withoutVariables } from './traces.ts';
import { unreadWarnings } from './unread.ts';

const LAYOUTS = 'theta with E-plane and H-plane, with xz and yz, or with gain; or azimuth and elevation with gain';

const noLevels = (source: string): LenswrightError =>
  badFile(`${source} has no levels under its header. Export it again.`);

const gives = ({ fixed, coordinates }: Trace, name: keyof Place): boolean =>
  fixed[name] !== undefined || coordinates.some((axis) => axis.name === name);
const isGridded = (trace: Trace): boolean => gives(trace, 'azimuth') && gives(trace, 'elevation');

function placeAt(row: Row, { coordinates }: Trace, table: Contents): Place {
  const place: Place = {};
  for (const axis of coordinates) {
    place[axis.name] = table.coordinate(row, axis);
    if (place[axis.name] === undefined)
      throw badFile(
        `${table.source}, line ${row.line}: the ${axis.name === 'frequency' ? axis.name : 'angle'} is missing. Fill it in, or remove the line.`,
      );
  }
  return place;
}

/** Where the field is read from columns in volts, a column of gain beside them gives its scale. */
function referenceOf({ components, spare }: Trace, row: Row, power: number, table: Contents): Reference | undefined {
  const isStated = ({ reference }: Placed): boolean => reference !== undefined && reference.quantity !== 'unstated';
  const [own] = components.flat();
  const totals = spare.filter(
    (column) => isStated(column) && column.component === 'total' && column.part === 'size' && column.decibels,
  );
  const total = totals.find(({ reference }) => reference?.quantity === 'gain') ?? totals.at(0);
  const size = total && !isStated(own) && table.value(row, total);
  return size && total.reference
    ? { ...total.reference, isotropic: (total.reference.isotropic * power) / size ** 2 }
    : own.reference;
}

/** On a grid, the samples have their azimuth as `theta` and their elevation as `phi`. */
function sweepsOf(traces: readonly Trace[], table: Contents): Sweep[] {
  const [first, second] = isGridded(traces[0]) ? (['azimuth', 'elevation'] as const) : (['theta', 'phi'] as const);
  const sweeps = new Map<number | undefined, Sweep>();
  const strongest = new Map<Sweep, { trace: Trace; row: Row; power: number }>();
  for (const row of table.rows) {
    let known: { coordinates: Trace['coordinates']; place: Place } | undefined;
    for (const trace of traces) {
      const { components, coordinates, fixed, basis, phased } = trace;
      const [one, other] = components.map((parts) => table.component(row, parts));
      if (!one || !other) continue;
      if (known?.coordinates !== coordinates) known = { coordinates, place: placeAt(row, trace, table) };
      const { place } = known;
      const [theta, phi] = [fixed[first] ?? place[first] ?? 0, fixed[second] ?? place[second] ?? 0];
      const stated = fixed.frequency ?? place.frequency;
      const frequency = stated && significant(stated, 9);
      const sweep = sweeps.get(frequency) ?? { frequency, basis, phased, samples: [] };
      checkCounts(table.source, 0, sweeps.set(frequency, sweep).size);
      sweep.samples.push({ theta, phi, field: [...one, ...other] as Components, line: row.line });
      const power = Math.hypot(...one, ...other) ** 2;
      if (power > (strongest.get(sweep)?.power ?? 0)) strongest.set(sweep, { trace, row, power });
    }
  }
  if (sweeps.size === 0) throw noLevels(table.source);
  for (const [sweep, { trace, row, power }] of strongest) sweep.reference = referenceOf(trace, row, power, table);
  return [...sweeps.values()];
}

/** `skipped` lines of the file come before these. */
export function readPatternTable(
  lines: readonly string[],
  source: string,
  context: TableContext,
  skipped = 0,
): PatternFile {
  const sheet = readSheet(lines, source, rateHeader, skipped);
  if (!sheet)
    throw badFile(
      `${source} is no .ffs, .ffd, .ffe, .cut or .msi file, and has no header that names its columns. Add a first line such as "theta (deg),gain (dB)".`,
    );
  if (sheet.rows.length === 0) throw noLevels(source);
  const columns = columnsOf(sheet, context.frequency).flatMap((column, place) => (column ? { ...column, place } : []));
  const table = contentsOf(sheet, columns, context);
  const traces = tracesOf(blocksOf(withoutVariables(columns, table), table), table);
  const gridded = traces.length > 0 && traces.every(isGridded);
  if (traces.length === 0 || !(gridded || traces.every((trace) => gives(trace, 'theta')))) {
    const found = sheet.headings.map(({ text }) => text).join(', ');
    throw badFile(`${source} has the columns ${found.slice(0, 200)}, but needs ${LAYOUTS}.`);
  }
  checkCounts(source, sheet.rows.length * traces.length);
  const unread = unreadWarnings(columns, traces, table);
  const sweeps = sweepsOf(traces, table);
  const used = traces.flatMap(({ components }) => components.flat());
  return {
    sweeps: gridded ? fromAzimuthElevation(sweeps, source) : sweeps,
    plain:
      sweeps.some(({ frequency }) => frequency === undefined) &&
      used.every(({ component, part }) => component === 'total' && part !== 'real'),
    warnings: [...used.flatMap((column) => table.warningOf(column) ?? []).slice(0, 1), ...unread],
  };
}
