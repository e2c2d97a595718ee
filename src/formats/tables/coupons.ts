// coupons.csv: written with its last two columns blank, and read back once the user has filled them in.
import { badInput } from '../../core/errors.ts';
import { FREQUENCY_UNITS, LENGTH_UNITS } from '../../core/units.ts';
import { type Coupon, couponSchema, MAX_COUPONS } from '../../design/calibration.ts';
import { explainIssues } from '../../design/explain.ts';
import { PERMITTIVITY_NAMES } from './dialect.ts';
import { readTable } from './read.ts';

const VERSION = 1;

export interface CouponRow extends Omit<Coupon, 'permittivity' | 'lossTangent'> {
  fill: number;
  /** The length that the wave crosses, in mm. */
  thickness: number;
  /** The permittivity that the design's material would give. */
  expected: number;
}

export function encodeCouponTable(rows: readonly CouponRow[]): string {
  const header =
    'version,label,cell,pitch [mm],size [mm],fill,thickness [mm],sheetShare,frequency [GHz],expected,permittivity,lossTangent';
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
      row.expected,
      '',
      '',
    ].join(','),
  );
  return `${[header, ...lines].join('\n')}\n`;
}

/** The coupons that have been measured. Where the table leaves out a cell, pitch or frequency, `known` supplies it. */
export function decodeCouponTable(bytes: Uint8Array, source: string, known: Partial<Coupon>): Coupon[] {
  const { columns, rows } = readTable(bytes, source, {
    version: ['version'],
    label: ['label', 'name', 'coupon'],
    cell: ['cell', 'type'],
    pitch: ['pitch'],
    size: ['size'],
    sheetShare: ['sheetshare'],
    frequency: ['frequency', 'freq', 'f'],
    permittivity: ['measured', 'measuredpermittivity', ...PERMITTIVITY_NAMES],
    index: ['n', 'index', 'refractiveindex'],
    lossTangent: ['losstangent', 'tand', 'tandelta', 'tanδ', 'df'],
  });
  if (!columns.size || !(columns.permittivity || columns.index)) {
    throw badInput(
      `${source} needs the columns "size" and "permittivity". Start from the table that "lenswright coupons" writes.`,
    );
  }
  if (rows.length > MAX_COUPONS)
    throw badInput(`${source} has ${rows.length} rows, over the limit of ${MAX_COUPONS}. Use fewer.`);
  const coupons = rows.flatMap((row) => {
    const version = row.number('version') ?? VERSION;
    if (version !== VERSION)
      throw badInput(`${source}, line ${row.line}: version ${version} is not known. Upgrade Lenswright.`);
    const index = row.number('index');
    const permittivity = row.number('permittivity') ?? (index && index * index);
    if (permittivity === undefined) return [];
    const [lossTangent, sheetShare] = [row.number('lossTangent'), row.number('sheetShare')];
    const parsed = couponSchema.safeParse({
      label: row.text('label') || `line ${row.line}`,
      cell: row.text('cell') || known.cell,
      pitch: row.number('pitch', LENGTH_UNITS) ?? known.pitch,
      size: row.number('size', LENGTH_UNITS),
      frequency: row.number('frequency', FREQUENCY_UNITS) ?? known.frequency,
      ...(sheetShare && { sheetShare }),
      permittivity,
      ...(lossTangent !== undefined && { lossTangent }),
    });
    if (!parsed.success) throw badInput(`${source}, line ${row.line}: ${explainIssues(parsed.error.issues)}`);
    return [parsed.data];
  });
  if (coupons.length === 0) throw badInput(`${source} has no measurement yet. Fill in its "permittivity" column.`);
  return coupons;
}
