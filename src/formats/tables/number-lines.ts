// Files that solvers and analysers write as lines of bare numbers, whose meaning follows from their order.
import { badFile, type LenswrightError } from '../../core/errors.ts';
import { isComment, parseNumber } from './dialect.ts';

/** The numbers on a line, or undefined if it holds anything else. One comma within a number marks decimals. */
export function numbersOn(line: string): number[] | undefined {
  if (line.length > 2000) return undefined;
  const spaced = line.split(/[\s;"]+/).filter((word) => word !== '');
  const delimited = line.includes(',') && spaced.some((word) => !/^[^,.]+(?:,\d[^,.]*)?$|^[^,]+$/.test(word));
  const words = delimited ? spaced.flatMap((word) => word.split(',')).filter((word) => word !== '') : spaced;
  // Fortran drops the E from an exponent of three digits.
  const read = (word: string): number | undefined =>
    parseNumber(word, '.') ?? parseNumber(word.replace(/(?<=\.\d{1,30})(?=[+-]\d{3}$)/, 'e'), '.');
  const numbers = words.map((word) => read(word.replace(',', '.')));
  return words.length > 0 && numbers.every((value): value is number => Number.isFinite(value)) ? numbers : undefined;
}

/** Walks the lines that are neither blank nor comments. */
export class NumberLines {
  /** Of the line last taken, counted from 1. */
  line = 0;
  readonly #lines: readonly string[];
  readonly #source: string;

  constructor(lines: readonly string[], source: string) {
    this.#lines = lines;
    this.#source = source;
  }

  /** The next line, which is not yet taken. Undefined at the end. */
  peek(): string | undefined {
    return this.#lines[this.#next()]?.trim();
  }

  take(): string | undefined {
    const text = this.peek();
    this.line = Math.min(this.#lines.length, this.#next() + 1);
    return text;
  }

  /** Takes a line, which must hold `count` numbers. `what` says in an error what they are. */
  numbers(count: number, what: string): number[] {
    const text = this.take();
    if (text === undefined)
      throw badFile(`${this.#source} ends where ${what} should follow. It is cut off: export it again.`);
    const numbers = numbersOn(text);
    if (numbers?.length === count) return numbers;
    throw this.error(
      `"${text.slice(0, 60)}" stands where ${what} should be. Mend that line, or export the file again.`,
    );
  }

  /** Refuses lines that the file's own counts do not cover. */
  expectEnd(): void {
    if (this.take() !== undefined)
      throw this.error('the file goes on past the samples that its header counts. Export it again.');
  }

  /** An error in the line last taken. */
  error(cause: string): LenswrightError {
    return badFile(`${this.#source}, line ${this.line}: ${cause}`);
  }

  #next(): number {
    let at = this.line;
    const isIdle = (line: string): boolean => line === '' || isComment(line);
    while (at < this.#lines.length && isIdle(this.#lines[at].replace(/^[\s,;"]+/, ''))) at++;
    return at;
  }
}

export const isCount = (value: number | undefined): boolean => Number.isInteger(value) && (value as number) > 0;
