import { badFile, type LenswrightError } from '../../core/errors.ts';
import { unitLength } from '../../design/grid-lens.ts';
import { isComment, splitCells, spreadsheetError } from '../tables/dialect.ts';
import { type Dialect, isRule, parseCell, splitLength } from './cells.ts';
import type { Lines } from './lines.ts';

const [TAB, CR, SPACE, PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = [9, 13, 32, 43, 44, 45, 46, 48, 101];
const NAN = [110, 97, 110];
const LOWER_CASE = 32;
const POWERS = Float64Array.from({ length: 61 }, (_, power) => Number(`1e${power}`));

/** Reads rows of numbers. A cell that is a word becomes Infinity, so that only a column in use need refuse it. */
export class Rows {
  /** The current row is `cells[0…count)`. An empty cell is NaN. */
  cells = new Float64Array(64);
  count = 0;
  /** The places of the cells that have had an imaginary part. */
  readonly complex = new Set<number>();
  /** The first line with a spreadsheet's `#N/A`, which may stand for no value or for a formula that failed. */
  unavailable: number | undefined;
  readonly lines: Lines;
  readonly #dialect: Dialect;
  readonly #onComment: ((text: string) => void) | undefined;
  #marksSeen: boolean;

  /** A header to pass over, because files joined end to end have it more than once. */
  header: string | undefined;
  /** Each column's unit in mm, where it has one. A length with another unit in its cell is converted to it. */
  units: readonly (number | undefined)[] = [];

  constructor(lines: Lines, dialect: Dialect, onComment?: (text: string) => void) {
    this.lines = lines;
    this.#dialect = { ...dialect };
    this.#onComment = onComment;
    this.#marksSeen = dialect.decimal !== '.' || dialect.delimiter === ',';
  }

  /** Moves to the next row, past comments and blank lines. */
  next(): boolean {
    while (this.lines.next()) {
      if (!this.#scanPlain()) this.#scanAny();
      if (this.count > 0) return true;
    }
    return false;
  }

  /** Whether the cells from this place on are all empty. */
  emptyFrom(place: number): boolean {
    for (let at = place; at < this.count; at++) if (!Number.isNaN(this.cells[at])) return false;
    return true;
  }

  /** The current row must have this many cells, not counting empty ones at its end. */
  expectWidth(width: number): void {
    if (this.count === width || (this.count > width && this.emptyFrom(width))) return;
    const cause = this.count < width ? 'The file may be cut off.' : 'A delimiter may be out of place.';
    throw badFile(
      `Line ${this.lines.number} has ${this.count} ${this.count === 1 ? 'cell' : 'cells'} where ${width} are expected. ${cause} Mend that line.`,
    );
  }

  isUnavailable(place: number): boolean {
    return splitCells(this.lines.text(), this.#dialect.delimiter)[place] === '#N/A';
  }

  /** The error for a cell of the current row that is no number. */
  notNumber(place: number): LenswrightError {
    const cell = splitCells(this.lines.text(), this.#dialect.delimiter)[place];
    const where = `Line ${this.lines.number}, column ${place + 1}`;
    if (/^[+-]?[\d.]+,[\d.,]+$/.test(cell) || (this.#dialect.decimal === ',' && /^[+-]?\d+\.\d+$/.test(cell)))
      return badFile(
        `${where}: the mark in "${cell}" may be for decimals or thousands. Use decimal points throughout.`,
      );
    const failed = spreadsheetError(cell);
    if (failed) return badFile(`${where}: ${failed}`);
    if (cell === '') return badFile(`${where}: a coordinate is missing. Fill it in, or remove the line.`);
    return badFile(`${where}: "${cell.slice(0, 40)}" is not a finite number. Correct it.`);
  }

  /** The quick way, for a row of bare decimal numbers, NaNs and empty cells. False for any other. */
  #scanPlain(): boolean {
    const { bytes, end } = this.lines;
    const delimiter = this.#dialect.delimiter.charCodeAt(0);
    const mark = this.#dialect.decimal === ',' && delimiter !== COMMA ? COMMA : POINT;
    const tab = delimiter === TAB ? SPACE : TAB;
    const { cells } = this;
    let [at, count] = [this.lines.start, 0];
    for (; count < cells.length; at++) {
      while (at < end && (bytes[at] === SPACE || bytes[at] === tab || bytes[at] === CR)) at++;
      if (at === end && (count === 0 || delimiter === SPACE)) break;
      const first = at;
      const sign = bytes[at] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[at] === PLUS) at++;
      let [value, digits, power] = [0, 0, 0];
      for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO, digits++)
        value = 10 * value + digit;
      if (bytes[at] === mark) {
        for (let digit = bytes[++at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO, power--)
          value = 10 * value + digit;
        digits -= power;
        this.#marksSeen = true;
      }
      if (digits === 0) {
        if (at !== first) return false;
        if (NAN.every((letter, offset) => (bytes[first + offset] | LOWER_CASE) === letter)) at += 3;
        value = Number.NaN;
      } else if ((bytes[at] | LOWER_CASE) === LETTER_E) {
        const direction = bytes[++at] === MINUS ? -1 : 1;
        if (direction < 0 || bytes[at] === PLUS) at++;
        let exponent = 0;
        const from = at;
        for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
          exponent = 10 * exponent + digit;
        if (at === from) return false;
        power += direction * exponent;
      }
      if (digits > 40 || Math.abs(power) >= POWERS.length) return false;
      cells[count++] = sign * (power < 0 ? value / POWERS[-power] : value * POWERS[power]);
      if (delimiter !== SPACE) while (at < end && (bytes[at] === SPACE || bytes[at] === tab || bytes[at] === CR)) at++;
      if (at === end) break;
      if (bytes[at] !== delimiter && !(delimiter === SPACE && (bytes[at] === TAB || bytes[at] === CR))) return false;
    }
    this.count = count;
    return count < cells.length;
  }

  #scanAny(): void {
    const text = this.lines.text();
    this.count = 0;
    if (isComment(text)) this.#onComment?.(text);
    if (isComment(text) || isRule(text) || text === this.header) return;
    const cells = splitCells(text, this.#dialect.delimiter);
    // The top of a file may hold only whole numbers, which say nothing of its decimal mark.
    if (!this.#marksSeen && cells.some((cell) => /^[+-]?\d+,(?!\d{3}$)\d/.test(cell))) {
      this.#dialect.decimal = ',';
      this.#marksSeen = true;
    }
    if (cells.length >= this.cells.length) this.cells = new Float64Array(2 * cells.length);
    for (const cell of cells) {
      if (cell === '#N/A') this.unavailable ??= this.lines.number;
      const doubtful = !this.#marksSeen && cell.includes(',');
      const [digits, unit] = (this.units[this.count] && splitLength(cell)) || [cell];
      const scale = unit ? (unitLength(unit) as number) / (this.units[this.count] as number) : 1;
      const [real, imaginary] = parseCell(digits, doubtful ? undefined : this.#dialect.decimal) ?? [Infinity, 0];
      if (imaginary !== 0) this.complex.add(this.count);
      this.cells[this.count++] = real * scale;
    }
  }
}
