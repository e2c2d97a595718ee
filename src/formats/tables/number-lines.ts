// Files that solvers and analysers write as lines of bare numbers, whose meaning follows from their order.
import { badInput, type LenswrightError } from '../../core/errors.ts';
import { parseNumber } from './dialect.ts';

/** The numbers on a line, or undefined if it holds anything else. Between spaces, a comma marks decimals. */
export function numbersOn(line: string): number[] | undefined {
  if (line.length > 2000) return undefined;
  const text = line.replace(/^[\s"]+|[\s,;"]+$/g, '');
  const commasSplit = /,\s|\..*,|,.*\./.test(text) || !/[\s;]/.test(text);
  const words = text.split(commasSplit && /,.*[,.]|[.\s].*,|,\s/.test(text) ? /[\s,;"]+/ : /[\s;"]+/);
  // Fortran drops the E from an exponent of three digits.
  const numbers = words.map(
    (word) =>
      (word.includes(',') ? undefined : parseNumber(word, '.')) ??
      parseNumber(word.replace(',', '.').replace(/(?<=\.\d+)(?=[+-]\d{3}$)/, 'e'), '.'),
  );
  return numbers.every((value): value is number => Number.isFinite(value)) ? numbers : undefined;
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
      throw badInput(`${this.#source} ends where ${what} should follow. It is cut off: export it again.`);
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
    return badInput(`${this.#source}, line ${this.line}: ${cause}`);
  }

  #next(): number {
    let at = this.line;
    while (at < this.#lines.length && /^[\s,;"]*(?:$|\/\/|[#%!])/.test(this.#lines[at])) at++;
    return at;
  }
}

export const isCount = (value: number | undefined): boolean => Number.isInteger(value) && (value as number) > 0;
