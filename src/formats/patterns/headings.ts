// Finds the header of a pattern's table, and reads one whose headings are numbers, as a matrix's are.
import { badFile } from '../../core/errors.ts';
import { type Heading, parseNumber } from '../tables/dialect.ts';
import type { Sheet } from '../tables/sheet.ts';
import { type Column, type Coordinate, columnOf, type Place, type Values } from './columns.ts';

const SCALE_NOTE = /\s*[[(](?:db\w?|linear[ a-z]*)[\])]$/i;

/** In GHz. The units are a thousand apart, so only one brings a frequency near the working one. */
export const inGigahertz = (value: number, working: number): number =>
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

export function rateHeader(headings: Heading[]): number {
  // Between a lone angle and an angle with a level.
  if (numbersAcross(headings)) return 1.5 - 1 / (2 * headings.length);
  // Numbers name nothing, and a heading that ends in a delimiter was split at the wrong one.
  const columns = headings.map(({ text }) =>
    /^[-+\d.,;\se]{2,}$|^\d?$|[,;]$/i.test(text) ? undefined : columnOf(text),
  );
  const angles = columns.some((column) => column?.kind === 'coordinate' && column.name !== 'frequency');
  return angles ? columns.filter(Boolean).length : 0;
}

/** What runs across a matrix whose corner names only what runs down it. */
function guessAcross(down: keyof Place, across: readonly number[], { source, rows }: Sheet): keyof Place {
  if (down === 'phi' || down === 'frequency') return 'theta';
  if (across.every((value) => value > 0)) return 'frequency';
  if (across.every((value) => value >= 0)) return 'phi';
  if (down !== 'theta') return down === 'azimuth' ? 'elevation' : 'azimuth';
  // All cuts in φ meet on the axis. A row of a grid in azimuth and elevation falls away to both sides.
  const axial = rows.find(({ cells }) => numberIn(cells[0]) === 0)?.cells.slice(1) ?? [];
  const levels = axial.flatMap((cell) => numberIn(cell) ?? []);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  if (!(high - low > (low < 0 ? 3 : Math.min(3, high / 2)))) return 'phi';
  throw badFile(
    `${source} does not say which angles run down and across it. Put "azimuth\\elevation", "elevation\\azimuth" or "theta\\phi" in its first cell.`,
  );
}

/** `working` is the frequency that tells the unit of those that have none. */
export function columnsOf(sheet: Sheet, working: number): (Column | undefined)[] {
  const { headings, rows } = sheet;
  const across = numbersAcross(headings);
  if (!across) return headings.map(({ text }) => columnOf(text));
  const [down, along = ''] = headings[0].text.split(/\\|\/(?!\s*(?:deg|rad|°))/i);
  const [named, other] = [columnOf(down), columnOf(along)];
  const large = Math.abs(numberIn(rows[0]?.cells[0] ?? '') ?? 0) > 360;
  const first: Coordinate =
    named?.kind === 'coordinate' ? named : { kind: 'coordinate', name: large ? 'frequency' : 'theta', unit: '' };
  const name = other?.kind === 'coordinate' ? other.name : guessAcross(first.name, across, sheet);
  const scale = headings.map(({ text }) => SCALE_NOTE.exec(text)?.[0]).find(Boolean) ?? '';
  const level = (columnOf(`gain${scale}`) ?? columnOf('gain')) as Values;
  // Nothing but a unit says that a matrix holds gain.
  const reference = level.reference && {
    ...level.reference,
    ...(!/db[id]/i.test(scale) && { quantity: 'unstated' as const }),
  };
  const size = other?.kind === 'coordinate' && other.unit === 'rad' ? 180 / Math.PI : 1;
  const fixed = (value: number): Place => ({
    [name]: name === 'frequency' ? inGigahertz(value, working) : size * value,
  });
  const levels = headings.slice(1).map(({ text }) => numberIn(text));
  return [
    first,
    ...levels.map((value) => (value === undefined ? undefined : { ...level, reference, fixed: fixed(value) })),
  ];
}
