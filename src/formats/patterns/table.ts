// A pattern as a table: CST's ASCII export, HFSS's reports, a block of FEKO's, a turntable's log, or two typed planes.
import { badFile, type LenswrightError } from '../../core/errors.ts';
import { significant } from '../../core/units.ts';
import { type Row, readSheet } from '../tables/sheet.ts';
import { fromAzimuthElevation } from './azimuth-elevation.ts';
import { blocksOf } from './blocks.ts';
import type { Place } from './columns.ts';
import { type Contents, contentsOf, type TableContext } from './contents.ts';
import { columnsOf, rateHeader } from './headings.ts';
import { type Components, checkCounts, type PatternFile, type Sweep } from './sweep.ts';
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

/** On a grid, the samples have their azimuth as `theta` and their elevation as `phi`. */
function sweepsOf(traces: readonly Trace[], table: Contents): Sweep[] {
  const [first, second] = isGridded(traces[0]) ? (['azimuth', 'elevation'] as const) : (['theta', 'phi'] as const);
  const sweeps = new Map<number | undefined, Sweep>();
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
    }
  }
  if (sweeps.size === 0) throw noLevels(table.source);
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
