import { encodeCsv } from './csv.ts';

const COLUMNS = [
  'file',
  'name',
  'part',
  'setting',
  'extruder',
  'material',
  'lineWidth',
  'layer',
  'fill',
  'permittivity',
  'innerRadius',
  'outerRadius',
] as const;

/** One STL and what to set for it by hand. */
export type ZoneRow = Record<(typeof COLUMNS)[number], string | number | null>;

export const ZONES_HEADER = COLUMNS.join(',');

export function encodeZoneTable(rows: ZoneRow[]): string {
  return encodeCsv([COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column]))]);
}
