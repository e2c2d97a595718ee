// Arithmetic in x, y and z. The text is parsed into calls of the functions below, and is never run as code.

import { badValue } from '../core/errors.ts';
import { suggest } from '../core/suggest.ts';

export type Formula = (x: number, y: number, z: number) => number;

const MAX_LENGTH = 1000;

const VALUES = new Map<string, Formula>([
  ['x', (x) => x],
  ['y', (_, y) => y],
  ['z', (_x, _y, z) => z],
  ['pi', () => Math.PI],
]);
const OF_ONE = new Map(
  (['sin', 'cos', 'tan', 'tanh', 'abs', 'sqrt', 'exp', 'log'] as const).map((name) => [name as string, Math[name]]),
);
const OF_TWO = new Map((['min', 'max', 'pow', 'hypot'] as const).map((name) => [name as string, Math[name]]));
const NAMES = [...VALUES.keys(), ...OF_ONE.keys(), ...OF_TWO.keys()];

/** As they come from a paper or another program. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/[−–]/g, '-'],
  [/\*\*/g, '^'],
  [/[×·⋅]/g, '*'],
  [/π/g, ' pi '],
  [/²/g, '^2 '],
  [/³/g, '^3 '],
];

const isNumber = (token = ''): boolean => /^\.?\d/.test(token);
const startsValue = (token = ''): boolean => /^[a-z(]/.test(token);

/** Each level of the grammar is a method, from the loosest binding down. */
class Parser {
  private readonly tokens: string[];

  constructor(text: string) {
    const plain = SPELLINGS.reduce((so, [from, to]) => so.replace(from, to), text.toLowerCase());
    this.tokens = plain.match(/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]+|\S/gu) ?? [];
  }

  whole(): Formula {
    const formula = this.sum();
    if (this.tokens.length > 0) throw this.unexpected('an operator');
    return formula;
  }

  private unexpected(wanted: string): Error {
    const [token] = this.tokens;
    if (token === undefined) return badValue('cell.formula', `ends where ${wanted} should be. Complete it.`);
    if (/[<>=≤≥]/.test(token))
      return badValue(
        'cell.formula',
        `has a "${token}". Give the function alone: the cell is solid where it is below a threshold, which is set for each cell.`,
      );
    return badValue(
      'cell.formula',
      `has "${token}" where ${wanted} should be. Write it like cos(x) + cos(y) + cos(z).`,
    );
  }

  private take(token: string): boolean {
    return this.tokens[0] === token && this.tokens.shift() !== undefined;
  }

  private require(token: string): void {
    if (!this.take(token)) throw this.unexpected(`"${token}"`);
  }

  private sum(): Formula {
    let all = this.product();
    while (this.tokens[0] === '+' || this.tokens[0] === '-') {
      const [left, right] = [all, this.product()];
      all = (x, y, z) => left(x, y, z) + right(x, y, z);
    }
    return all;
  }

  /** Values side by side are multiplied, as in 2x and sin x cos y. */
  private product(): Formula {
    for (let all = this.signed(); ; ) {
      const divides = this.take('/');
      if (!divides && !this.take('*') && !startsValue(this.tokens[0])) return all;
      const [left, right] = [all, this.signed()];
      all = divides ? (x, y, z) => left(x, y, z) / right(x, y, z) : (x, y, z) => left(x, y, z) * right(x, y, z);
    }
  }

  private signed(): Formula {
    if (this.take('+')) return this.signed();
    if (this.take('-')) {
      const inner = this.signed();
      return (x, y, z) => -inner(x, y, z);
    }
    const base = this.value();
    if (!this.take('^')) return base;
    const power = this.signed();
    return (x, y, z) => base(x, y, z) ** power(x, y, z);
  }

  private value(): Formula {
    if (!isNumber(this.tokens[0]) && !startsValue(this.tokens[0])) throw this.unexpected('a value');
    const token = this.tokens.shift() ?? '';
    if (isNumber(token)) {
      const number = Number(token);
      return () => number;
    }
    if (token === '(') {
      const inner = this.sum();
      this.require(')');
      return inner;
    }
    const [value, ofOne, ofTwo] = [VALUES.get(token), OF_ONE.get(token), OF_TWO.get(token)];
    if (value) return value;
    if (ofOne) {
      const inner = this.argument();
      return (x, y, z) => ofOne(inner(x, y, z));
    }
    if (!ofTwo) throw badValue('cell.formula', `has "${token}", which is not known. ${suggest(token, NAMES)}`);
    this.require('(');
    let all = this.sum();
    this.require(',');
    do {
      const [left, right] = [all, this.sum()];
      all = (x, y, z) => ofTwo(left(x, y, z), right(x, y, z));
    } while (token !== 'pow' && this.take(','));
    this.require(')');
    return all;
  }

  /** In brackets, or bare as in sin x and sin 2x. */
  private argument(): Formula {
    if (this.tokens[0] === '(') return this.value();
    const factor = isNumber(this.tokens[0]) ? Number(this.tokens.shift()) : 1;
    const inner = VALUES.get(this.tokens[0]);
    if (!inner) throw this.unexpected('"("');
    this.tokens.shift();
    return (x, y, z) => factor * inner(x, y, z);
  }
}

/** An error's message completes a sentence that starts with the formula's name. */
export function parseFormula(text: string): Formula {
  if (text.length > MAX_LENGTH) throw badValue('cell.formula', `is over ${MAX_LENGTH} characters long. Shorten it.`);
  return new Parser(text).whole();
}
