// The cells of a text grid, one at a time and in any spelling. Plain rows take the quicker way through rows.ts.
import { unitLength } from '../../design/grid-lens.ts';
import {
  DELIMITERS,
  type DecimalMark,
  type Delimiter,
  decimalMark,
  isComment,
  parseNumber,
  splitCells,
  spreadsheetError,
} from '../tables/dialect.ts';

export interface Dialect {
  delimiter: Delimiter;
  /** Undefined where a comma might mark decimals or thousands. */
  decimal: DecimalMark | undefined;
}

const MISSING = /^(?:|[+-]?nan(?:\(\w*\))?|-?1\.#(?:ind|qnan)0*|#?n\/a|na|null|none|-|–|—)$/i;

/** A cell's real and imaginary parts: NaN if it is empty, undefined if it is no number. */
export function parseCell(cell: string, decimal: DecimalMark | undefined): [number, number] | undefined {
  if (cell.length > 200 || (decimal === undefined && cell.includes(','))) return undefined;
  if (MISSING.test(cell)) return [Number.NaN, 0];
  const real = parseNumber(cell, decimal ?? '.');
  if (real !== undefined) return Number.isFinite(real) ? [real, 0] : undefined;
  const complex = /^\(?(.*?[\d.n])\s*\+?([+-])\s*([\d.,]+(?:e[+-]?\d+)?|nan)\*?[ij]\)?$/i.exec(cell);
  if (!complex) return undefined;
  const parts = [complex[1], complex[3]].map((part) =>
    /nan/i.test(part) ? Number.NaN : parseNumber(part, decimal ?? '.'),
  );
  if (parts[0] === undefined || parts[1] === undefined || Math.abs(parts[0]) === Infinity) return undefined;
  return [parts[0], (complex[2] === '-' ? -parts[1] : parts[1]) || 0];
}

/** A cell such as "12 mm", as its number and its unit. */
export function splitLength(cell: string): [digits: string, unit: string] | undefined {
  const [, digits, unit] = /^([-+−\d.,e]{1,40}?)\s*([a-zµμ"]+)$/i.exec(cell) ?? [];
  return unit !== undefined && unitLength(unit) !== undefined ? [digits, unit] : undefined;
}

/** Whether a cell stands for a number, as one that holds a spreadsheet's error does. */
export function isNumeric(cell: string): boolean {
  const digits = splitLength(cell)?.[0] ?? cell;
  return cell !== '' && (parseCell(digits, '.') ?? parseCell(digits, ',') ?? spreadsheetError(cell)) !== undefined;
}

/** A blank line, or a rule under a header. */
export const isRule = (line: string): boolean => /^[\s=_+|*-]*$/.test(line);

/** Numbers that a line is split into at the wrong delimiter still hold the right one, and so count for nothing. */
function numbersIn(line: string, delimiter: Delimiter): number {
  const cells = splitCells(line.slice(0, 2000), delimiter).filter((cell) => cell !== '');
  const numbers = cells.filter(
    (cell) => isNumeric(cell) && !(delimiter === ',' ? /\s(?![a-zµμ"]+$)/i : /,$/).test(cell),
  ).length;
  return numbers > 1 && 2 * numbers >= cells.length ? numbers / cells.length : 0;
}

/** The delimiter that best splits these lines into numbers. */
export function sniffDelimiter(lines: readonly string[]): Delimiter {
  const sample = lines.filter((line) => !isComment(line)).slice(0, 100);
  const score = (delimiter: Delimiter): number => {
    // Columns lined up with runs of tabs have no empty cells between them.
    if (delimiter === '\t' && new Set(sample.slice(-50).map((line) => line.split('\t').length)).size > 1) {
      if (new Set(sample.slice(-50).map((line) => splitCells(line, ' ').length)).size === 1) return 0;
    }
    return sample.reduce((sum, line) => sum + numbersIn(line, delimiter), 0);
  };
  const scores = DELIMITERS.map(score);
  const best = Math.max(...scores);
  if (best === 0) return DELIMITERS.find((delimiter) => sample.at(-1)?.includes(delimiter)) ?? ',';
  return DELIMITERS[scores.findIndex((value) => value >= 0.9 * best)];
}

export function dialectOf(rows: readonly string[], delimiter: Delimiter): Dialect {
  const cells = rows.filter((row) => !isComment(row)).flatMap((row) => splitCells(row, delimiter));
  return {
    delimiter,
    decimal: decimalMark(
      cells.filter(isNumeric).map((cell) => splitLength(cell)?.[0] ?? cell),
      delimiter,
    ),
  };
}
