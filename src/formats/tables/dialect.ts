// How a delimited text file spells its cells, numbers and headings.

/** A space stands for any run of spaces and tabs. */
export type Delimiter = ',' | ';' | '\t' | '|' | ' ';
export type DecimalMark = '.' | ',';

/** In order of preference: a comma may also mark decimals, and a space may also be padding. */
export const DELIMITERS: readonly Delimiter[] = [';', '\t', '|', ',', ' '];

/** The delimiter that a spreadsheet's `sep=;` line names. */
export function declaredDelimiter(line: string): Delimiter | undefined {
  const named = /^"?sep=(.)/i.exec(line)?.[1];
  return DELIMITERS.find((delimiter) => delimiter === named);
}

/** As spreadsheets write a formula that failed, in any language: `#DIV/0!`, `#NAME?`, `#N/A`, `Err:502`, or `####`. */
const ERROR = String.raw`(?:#[¡¿]?[\p{Lu}\d/_.]+[!?]|#(?:N[/.]?[AD]|NV|Н/Д)|Err:\d+)`;
const ERROR_CELL = new RegExp(`^(?:${ERROR}|#{3,})$`, 'u');
const STARTS_WITH_ERROR = new RegExp(String.raw`^\s*"?(?:${ERROR}(?:[\s,;|"]|$)|#{3,}"?[,;|\t]+"?[-+.\d#])`, 'u');

/** Why a cell is no number, if it holds a spreadsheet's error. */
export const spreadsheetError = (cell: string): string | undefined =>
  ERROR_CELL.test(cell) ? `"${cell}" is a spreadsheet's error. Mend its formula, and save the file again.` : undefined;

/** The fence around a table that was copied from a web page is one. A row that starts with a spreadsheet's error is not. */
export const isComment = (line: string): boolean =>
  /^\s*"?(?:[#%!]|\/\/|```)/.test(line) && !STARTS_WITH_ERROR.test(line);

/** The cells of one line, trimmed and without their quotes. */
export function splitCells(line: string, delimiter: Delimiter): string[] {
  const loose = delimiter === ' ';
  const text = loose ? line.trim() : line;
  if (!text.includes('"')) return loose ? text.split(/\s+/) : text.split(delimiter).map((cell) => cell.trim());
  const cells: string[] = [];
  let [cell, quoted, blank] = ['', false, true];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"' && (quoted || blank)) {
      if (quoted && text[at + 1] === '"') cell += text[at++];
      else quoted = !quoted;
      blank = false;
    } else if (!quoted && (loose ? /\s/.test(char) : char === delimiter)) {
      if (!loose || !blank) cells.push(cell.trim());
      [cell, blank] = ['', true];
    } else {
      cell += char;
      blank &&= /\s/.test(char);
    }
  }
  return [...cells, cell.trim()];
}

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[, ']\d{3})+(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:(?:[. ']\d{3})+,\d*|(?:[ ']\d{3})+)$/,
};

/** The number that a cell spells, or undefined. It may have a typeset minus, marked thousands or Fortran's `D`. */
export function parseNumber(cell: string, decimal: DecimalMark): number | undefined {
  if (cell.length > 400) return undefined;
  if (decimal === '.' && PLAIN.test(cell)) return Number(cell);
  let text = cell.normalize('NFKC').trim().toLowerCase().replace(/[−–]/g, '-').replace(/’/g, "'").replace(/^'/, '');
  if (GROUPED[decimal].test(text)) text = text.replace(decimal === '.' ? /[, ']/g : /[. ']/g, '');
  else if (decimal === ',' && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(text)) return undefined;
  if (decimal === ',') text = text.replace(',', '.');
  text = text.replace(/(?<=[\d.])d(?=[+-]?\d)/, 'e');
  return PLAIN.test(text) ? Number(text) : undefined;
}

/**
 * The decimal mark that these cells use. Undefined where their only marks are as in "1,250", which may be 1.25 or 1250,
 * and the delimiter does not tell.
 */
export function decimalMark(cells: readonly string[], delimiter: Delimiter): DecimalMark | undefined {
  const numbers = cells.filter((cell) => /^[+−-]?[.,]?\d/.test(cell));
  const commas = numbers.filter((cell) => /^[^a-z]*,\d[^.]*$/i.test(cell));
  if (commas.length === 0) return '.';
  if (commas.some((cell) => !/^[+−-]?[1-9]\d{0,2}(?:,\d{3})+(?!\d|e)/i.test(cell))) return ',';
  if (numbers.some((cell) => /\.\d[^,]*$/.test(cell))) return delimiter === ';' ? undefined : '.';
  return delimiter === ';' ? ',' : undefined;
}

export interface Heading {
  /** As the file has it. */
  text: string;
  /** Without its unit, in lower case, and without spaces, hyphens and underscores. */
  name: string;
  /** As the file has it, or empty. */
  unit: string;
}

export const foldHeading = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\-\u200b\ufeff]/g, '');

const BARE_UNIT =
  /^(.+?)(?:\s*[/,]\s*|\sin\s|[\s_]|(?=%))(nm|[uµμ]m|mm|cm|m|mils?|in|inch|inches|[kmg]?hz|deg|rad|dbi?|%|percent|pct|ppm)$/i;

/** Splits `x [mm]`, `x (mm)`, `x / mm`, `x in mm` and `x_mm` into a name and a unit. */
export function parseHeading(cell: string): Heading {
  const text = cell.trim().slice(0, 200);
  const named = text.normalize('NFKC').replace(/^tan\s*\((δ|d|delta)\)/i, 'tan$1');
  const match = /^([^[(]+)[[(]([^[\]()]*)[\])]\s*(?:@.*)?$/.exec(named) ?? BARE_UNIT.exec(named);
  return { text, name: foldHeading(match?.[1] ?? named), unit: match?.[2].trim() ?? '' };
}

/** What people call a column of relative permittivity, folded as a heading's name is. */
export const PERMITTIVITY_NAMES: readonly string[] = [
  ...['permittivity', 'relativepermittivity', 'relpermittivity', 'dielectricconstant', 'dk', 'er'],
  ...['eps', 'epsr', 'epsilon', 'epsilonr', 'ε', 'εr', "eps'", "ε'", 'ε′', "εr'", 'εr′', "er'"],
];

/** What may stand in brackets after the name of a plain number, and does not scale it. */
export const NO_UNIT =
  /^(?:|1|-+|–|none|a\.?u\.?|rel\.?|relative|real|re|meas(?:ured|\.)?|unitless|dimensionless|no units?|eps|er|εr?|dk|df|n|[\d.,]+ ?[kmgt]?hz)$/i;
