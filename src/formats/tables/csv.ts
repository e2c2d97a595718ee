export type CsvValue = string | number | null | undefined;

function csvField(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A table in which text stays text when a spreadsheet opens it. */
export const encodeCsv = (lines: readonly (readonly CsvValue[])[]): string =>
  lines.map((fields) => `${fields.map(csvField).join(',')}\n`).join('');
