// coupons.csv: written with the columns for measurements blank, and read back once the user has filled them in.

import type { Slab } from '../../cells/slab-model.ts';
import { badFile, overLimit, type Warning, warningOf } from '../../core/errors.ts';
import { FREQUENCY_UNITS, LENGTH_UNITS, parseQuantity } from '../../core/units.ts';
import { type Coupon, couponSchema, MAX_COUPONS } from '../../design/calibration.ts';
import { explainIssues } from '../../design/explain.ts';
import { guideNamed } from '../../design/guides.ts';
import { isTouchstoneName } from '../file-kind.ts';
import { isTouchstone } from '../touchstone/read.ts';
import { PERMITTIVITY_NAMES } from './dialect.ts';
import { readTable, type TableRow } from './read.ts';

const VERSION = 1;

export interface CouponRow extends Omit<Coupon, 'permittivity' | 'lossTangent'> {
  fill: number;
  /** The length that the wave crosses, in mm. */
  thickness: number;
  /** The permittivity that the design's material would give. */
  expected: number;
}

/** `fixture` is a guide's name, or `free-space`. */
export function encodeCouponTable(rows: readonly CouponRow[], fixture = ''): string {
  const header =
    'version,label,cell,pitch [mm],size [mm],fill,thickness [mm],sheetShare,frequency [GHz],fixture,touchstone,expected,permittivity,lossTangent';
  const lines = rows.map((row) =>
    [
      VERSION,
      row.label,
      row.cell,
      row.pitch,
      row.size,
      row.fill,
      row.thickness,
      row.sheetShare ?? 0,
      row.frequency,
      fixture,
      '',
      row.expected,
      '',
      '',
    ].join(','),
  );
  return `${[header, ...lines].join('\n')}\n`;
}

/** A coupon whose permittivity is still to be worked out from an analyser's file. Lengths are in mm. */
export interface SweptCoupon extends Omit<Coupon, 'permittivity'> {
  /** As the table has it. */
  file: string;
  slab: Slab;
  expected?: number;
}

const COLUMNS = {
  size: ['size'],
  permittivity: ['measured', 'measuredpermittivity', ...PERMITTIVITY_NAMES],
  version: ['version'],
  label: ['label', 'name', 'coupon'],
  cell: ['cell', 'type'],
  pitch: ['pitch'],
  sheetShare: ['sheetshare'],
  frequency: ['frequency', 'freq', 'f'],
  index: ['n', 'index', 'refractiveindex'],
  lossTangent: ['losstangent', 'tand', 'tandelta', 'tanδ', 'df', 'dissipationfactor'],
  touchstone: ['touchstone', 'touchstonefile', 's2p', 's2pfile', 'file', 'filename'],
  fixture: ['fixture', 'guide', 'waveguide'],
  thickness: ['thickness', 'length'],
  holder: ['holder', 'holderlength'],
  expected: ['expected'],
};
type Row = TableRow<keyof typeof COLUMNS>;

/** The coupons that have been measured. Where the table leaves out a cell, pitch or frequency, `known` supplies it. */
export function decodeCouponTable(
  bytes: Uint8Array,
  source: string,
  known: Partial<Coupon>,
): { coupons: (Coupon | SweptCoupon)[]; warnings: Warning[] } {
  if (isTouchstone(bytes))
    throw badFile(
      `${source} is a Touchstone file, which measures one coupon and does not say which. Name it in that coupon's row, under "touchstone" in the coupons.csv that comes with the coupons, and give that table as the calibration. A table of your own needs the columns size, thickness, fixture and touchstone.`,
    );
  const { columns, rows, unread } = readTable(bytes, source, COLUMNS);
  if (!(columns.size || known.cell === 'solid') || !(columns.permittivity || columns.index || columns.touchstone)) {
    throw badFile(
      `${source} needs the columns "size" and "permittivity" or "touchstone". Start from the coupons.csv that comes with the coupons.`,
    );
  }
  if (rows.length > MAX_COUPONS)
    throw overLimit(`${source} has ${rows.length} rows, over the limit of ${MAX_COUPONS}. Use fewer.`);
  // As in "Dk (10 GHz)".
  const headed = /[\d.,]+ ?[kmgt]?hz/i.exec((columns.permittivity ?? columns.index)?.text ?? '')?.[0] ?? '';
  const defaults = { ...known, frequency: parseQuantity(headed, FREQUENCY_UNITS) ?? known.frequency };
  const coupons = rows.flatMap((row) => couponIn(row, `${source}, line ${row.line}`, defaults) ?? []);
  if (coupons.length === 0)
    throw badFile(`${source} has no measurement yet. Fill in its "permittivity" or "touchstone" column.`);
  const warnings = unread
    .filter(({ text }) => /loss|tan|imag|''|″|"|freq|hz|pitch/i.test(text))
    .map(({ text }) => ({
      ...warningOf('calibration-column-unused', 'calibration.file'),
      message: `The column "${text}" of ${source} was not read.`,
      remedy: 'If it is needed, head it lossTangent, frequency or pitch, with any unit in brackets.',
    }));
  return { coupons, warnings };
}

function couponIn(row: Row, where: string, known: Partial<Coupon>): Coupon | SweptCoupon | undefined {
  const version = row.number('version') ?? VERSION;
  if (version !== VERSION) throw badFile(`${where}: version ${version} is not known. Upgrade Lenswright.`);
  const inPlace = isTouchstoneName(row.text('permittivity'));
  const index = row.number('index');
  const permittivity = inPlace ? undefined : (row.number('permittivity') ?? (index && index * index));
  const file = row.text(inPlace ? 'permittivity' : 'touchstone').replace(/^(?:-+|n\/a|.*\.(?:stl|3mf))$/i, '');
  if (permittivity === undefined && file === '') return undefined;
  if (permittivity !== undefined && isTouchstoneName(file))
    throw badFile(`${where} has both a permittivity and a Touchstone file. Clear one of them.`);
  const [lossTangent, sheetShare] = [row.number('lossTangent'), row.number('sheetShare')];
  const parsed = couponSchema.safeParse({
    label: row.text('label') || `line ${row.line}`,
    cell: row.text('cell') || known.cell,
    pitch: row.number('pitch', LENGTH_UNITS) ?? known.pitch,
    size: row.number('size', LENGTH_UNITS) ?? (known.cell === 'solid' ? 0 : undefined),
    frequency: row.number('frequency', FREQUENCY_UNITS) ?? known.frequency,
    ...(sheetShare && { sheetShare }),
    permittivity: permittivity ?? row.number('expected') ?? 1,
    ...(lossTangent !== undefined && { lossTangent }),
  });
  if (!parsed.success) throw badFile(`${where}: ${explainIssues(parsed.error.issues).message}`);
  if (permittivity !== undefined) return parsed.data;
  const { permittivity: _, ...drawn } = parsed.data;
  return { ...drawn, file, slab: slabIn(row, where), expected: row.number('expected') };
}

/** Free space and a coaxial airline, of any size, have the same equations. */
const TEM_FIXTURE = /^(?:free[\s_-]*space|tem)$|coax|air[\s_-]*line|^[ag]pc[\s_-]?\d/i;

function slabIn(row: Row, where: string): Slab {
  const thickness = row.number('thickness', LENGTH_UNITS) ?? 0;
  const holder = row.number('holder', LENGTH_UNITS) ?? thickness;
  if (!(thickness >= 0.01 && thickness <= 1000 && holder >= 0 && holder <= 10_000))
    throw badFile(
      `${where}: a Touchstone file needs the coupon's length along the wave under "thickness", from 0.01 to 1000 mm. Any "holder" must be from 0 to 10000 mm.`,
    );
  const fixture = row.text('fixture');
  const width = TEM_FIXTURE.test(fixture)
    ? Infinity
    : (guideNamed(fixture)?.width ?? parseQuantity(fixture, LENGTH_UNITS));
  if (width !== undefined && width > 0) return { thickness, holder, width };
  throw badFile(
    `${where}: ${fixture ? `the fixture "${fixture.slice(0, 40)}" is not known` : 'a Touchstone file needs a "fixture" column'}. Give free-space, coax, a guide such as WR-28, or a guide's broad side in mm.`,
  );
}
