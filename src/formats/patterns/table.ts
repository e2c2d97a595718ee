// A pattern as a table: CST's ASCII export, HFSS's reports, a block of FEKO's, a turntable's log, or two typed planes.
import { badFile, type Warning } from '../../core/errors.ts';
import { polar } from '../../core/radiator.ts';
import { ANGLE_UNITS, FREQUENCY_UNITS, significant } from '../../core/units.ts';
import { type Heading, parseNumber } from '../tables/dialect.ts';
import { numberReader, type Row, readSheet, type Sheet } from '../tables/sheet.ts';
import { type Column, type Coordinate, columnOf, type Place, type Values } from './columns.ts';
import { levelScale, surveyLevels } from './levels.ts';
import { type Components, checkCounts, type PatternFile, type Sweep } from './sweep.ts';
import { type Placed, planeAngle, type Trace, tracesOf } from './traces.ts';

export interface TableContext {
  /** The working frequency, which tells the unit of frequencies that have none. */
  frequency: number;
  /** Where the E-plane lies. */
  polarization: 'x' | 'y';
}

const DECIBELS = new Map(['db', 'dbi', 'dbm'].map((unit) => [unit, 1]));
const MINUS_INFINITY = /^[-−](?:inf|infinity|1\.#inf0*|∞)$/i;
const SCALE_NOTE = /\s*[[(](?:db\w?|linear[ a-z]*)[\])]$/i;
const LAYOUTS = 'theta with E-plane and H-plane, with xz and yz, or with gain';

/** In GHz. The units are a thousand apart, so only one brings a frequency near the working one. */
const inGigahertz = (value: number, working: number): number =>
  value / 1000 ** Math.max(0, Math.min(3, Math.round(Math.log10(Math.abs(value) / working) / 3)));

function numberIn(cell: string): number | undefined {
  const digits = cell.replace(SCALE_NOTE, '').replace(/\s*(?:°|deg)$/i, '');
  // One comma marks decimals here, and several points mark thousands.
  return /^[^,]*,[^,.]*$/.test(digits)
    ? parseNumber(digits, ',')
    : (parseNumber(digits, '.') ??
        (/^\d+(?:\.\d{3}){2,}$/.test(digits) ? Number(digits.replaceAll('.', '')) : undefined));
}

/** The numbers that head all but the first column, as a turntable's frequencies do. */
function numbersAcross([corner, ...others]: readonly Heading[]): number[] | undefined {
  const numbers = others.filter(({ text }) => text !== '').map(({ text }) => numberIn(text));
  if (numbers.length === 0 || !numbers.every((found) => found !== undefined)) return undefined;
  const isCorner =
    /^(?:|nan)$|[\\/]/i.test(corner.text) ||
    (/^\D/.test(corner.text) && columnOf(corner.text)?.kind === 'coordinate') ||
    (corner.text === '0' && numbers.every((value) => value > 1e6));
  return isCorner ? numbers : undefined;
}

function rateHeader(headings: Heading[]): number {
  // Between a lone angle and an angle with a level.
  if (numbersAcross(headings)) return 1.5 - 1 / (2 * headings.length);
  // Numbers name nothing, and a heading that ends in a delimiter was split at the wrong one.
  const columns = headings.map(({ text }) =>
    /^[-+\d.,;\se]{2,}$|^\d?$|[,;]$/i.test(text) ? undefined : columnOf(text),
  );
  const angles = columns.some((column) => column?.kind === 'coordinate' && column.name !== 'frequency');
  return angles ? columns.filter(Boolean).length : 0;
}

function columnsOf({ headings, rows }: Sheet, working: number): (Column | undefined)[] {
  const across = numbersAcross(headings);
  if (!across) return headings.map(({ text }) => columnOf(text));
  const [down, along = ''] = headings[0].text.split(/\\|\/(?!\s*(?:deg|rad|°))/i);
  const [named, other] = [columnOf(down), columnOf(along)];
  const large = Math.abs(numberIn(rows[0]?.cells[0] ?? '') ?? 0) > 360;
  const first: Coordinate =
    named?.kind === 'coordinate' ? named : { kind: 'coordinate', name: large ? 'frequency' : 'theta', unit: '' };
  const guess = first.name !== 'theta' ? 'theta' : across.some((value) => value <= 0) ? 'phi' : 'frequency';
  const name = other?.kind === 'coordinate' ? other.name : guess;
  const scale = headings.map(({ text }) => SCALE_NOTE.exec(text)?.[0]).find(Boolean) ?? '';
  const level = (columnOf(/field/i.test(scale) ? scale : `gain${scale}`) ?? columnOf('gain')) as Values;
  const fixed = (value: number): Place => ({ [name]: name === 'frequency' ? inGigahertz(value, working) : value });
  return [first, ...across.map((value) => ({ ...level, fixed: fixed(value) }))];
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
      `${source} is no .ffs, .ffd, .ffe or .cut file, and has no header that names its columns. Add a first line such as "theta (deg),gain (dB)".`,
    );
  const all = columnsOf(sheet, context.frequency).map((column, place) => column && { ...column, place });
  const coordinates = all.filter((column) => column?.kind === 'coordinate');
  const values = all.filter((column) => column?.kind === 'values');
  const traces = tracesOf(values, sheet, context.polarization);
  checkHeader(sheet, all, traces);
  checkCounts(source, sheet.rows.length * traces.length);

  const used = traces.flatMap(({ components }) => components.flat());
  const read = numberReader(
    sheet,
    [...coordinates, ...used].map(({ place }) => place),
  );
  const valueAt = (row: Row, { place, part }: Placed): number | undefined =>
    part === 'size' && MINUS_INFINITY.test(row.cells[place] ?? '')
      ? -Infinity
      : read(row, place, part === 'phase' ? ANGLE_UNITS : DECIBELS, '');
  const unmarked = used.filter(({ part, decibels }) => part === 'size' && decibels === undefined);
  const levels = surveyLevels(sheet.rows.flatMap((row) => unmarked.flatMap((column) => valueAt(row, column) ?? [])));
  const warnings = new Map<string, Warning>();
  const scales = new Map(
    used.map((column) => [
      column,
      column.part === 'size'
        ? levelScale(column, `${source}: "${sheet.headings[column.place].text}"`, levels, warnings)
        : (value: number): number => value * column.scale,
    ]),
  );

  const componentAt = (row: Row, parts: readonly Placed[]): number[] | undefined => {
    const found = parts.map((column) => valueAt(row, column));
    if (parts.length > 0 && found[0] === undefined) return undefined;
    const [first = 0, second = 0] = parts.map((column, at) => scales.get(column)?.(found[at] ?? 0));
    return parts[0]?.part === 'real' ? [first, second] : polar(first, second);
  };
  const placeAt = (row: Row): Place => {
    const place: Place = {};
    for (const { name, unit, place: at } of coordinates) {
      const plane = name === 'phi' ? planeAngle(row.cells[at] ?? '', context.polarization) : undefined;
      const value = plane ?? read(row, at, name === 'frequency' ? FREQUENCY_UNITS : ANGLE_UNITS, unit);
      if (value === undefined)
        throw badFile(
          `${source}, line ${row.line}: the ${name === 'frequency' ? name : 'angle'} is missing. Fill it in, or remove the line.`,
        );
      place[name] = name === 'frequency' && unit === '' ? inGigahertz(value, context.frequency) : value;
    }
    return place;
  };

  const sweeps = new Map<number | undefined, Sweep>();
  for (const row of sheet.rows) {
    let place: Place | undefined;
    for (const { components, fixed, basis, phased } of traces) {
      const [first, second] = components.map((parts) => componentAt(row, parts));
      if (!first || !second) continue;
      place ??= placeAt(row);
      const [theta, phi] = [fixed.theta ?? place.theta ?? 0, fixed.phi ?? place.phi ?? 0];
      const stated = fixed.frequency ?? place.frequency;
      const frequency = stated && significant(stated, 9);
      const sweep = sweeps.get(frequency) ?? { frequency, basis, phased, samples: [] };
      checkCounts(source, 0, sweeps.set(frequency, sweep).size);
      sweep.samples.push({ theta, phi, field: [...first, ...second] as Components, line: row.line });
    }
  }
  if (sweeps.size === 0) throw badFile(`${source} has no levels under its header. Export it again.`);
  const plain = sweeps.has(undefined) && used.every(({ component, part }) => component === 'total' && part !== 'real');
  return { sweeps: [...sweeps.values()], plain, warnings: [...warnings.values()] };
}

function checkHeader({ source, headings, line }: Sheet, columns: (Column | undefined)[], traces: Trace[]): void {
  const naming = (name: keyof Place): string[] =>
    headings
      .filter((_, place) => columns[place]?.kind === 'coordinate' && columns[place].name === name)
      .map(({ text }) => `"${text}"`);
  const twice = (['theta', 'phi', 'frequency'] as const).map(naming).find(({ length }) => length > 1);
  if (twice)
    throw badFile(
      `${source}, line ${line}: ${twice.slice(0, 2).join(' and ')} cannot both be read. Give one angle off the feed's axis as theta, and one about it as phi. If they are levels, add "(dB)" to their headings.`,
    );
  if (traces.length === 0 || (naming('theta').length === 0 && traces.some(({ fixed }) => fixed.theta === undefined))) {
    const found = headings.map(({ text }) => text).join(', ');
    throw badFile(`${source} has the columns ${found.slice(0, 200)}, but needs ${LAYOUTS}.`);
  }
  const phase = headings.find(({ text }, place) => /phase/i.test(text) && !columns[place]);
  if (phase && !traces[0].phased)
    throw badFile(
      `${source}: it is not clear what "${phase.text}" is the phase of, or in what unit. Head it "phase (deg)", or remove it.`,
    );
}
