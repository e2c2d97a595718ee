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
  const lines = [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => csvField(row[column])))];
  return lines.map((fields) => `${fields.join(',')}\n`).join('');
}

function csvField(value: string | number | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
