import { expect } from 'vitest';
import { LenswrightError } from '../../src/core/errors.ts';
import { seeded } from './grids.ts';

/** MUTATIONS=20000 runs a longer search. */
export const ROUNDS = Number(process.env.MUTATIONS ?? 100);
const WORDS = [
  'NaN',
  '1e308',
  '-',
  ',',
  ';',
  '"',
  '\n',
  '\r',
  '\t',
  '\0',
  '%',
  '% Data\n',
  '999999999',
  '1e-320',
  'r',
  '(',
  'ÿÿÿ\u007f',
];

export function mutate(original: Uint8Array, random: () => number): Uint8Array {
  let bytes = Buffer.from(original);
  const below = (limit: number) => Math.floor(random() * limit);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    // Squaring favours the header, where one byte changes most.
    const at = Math.floor(random() ** 2 * bytes.length);
    const [before, word] = [bytes.subarray(0, at), Buffer.from(WORDS[below(WORDS.length)], 'latin1')];
    const choices = [
      [before],
      [before, Buffer.of(below(256)), bytes.subarray(at + 1)],
      [before, word, bytes.subarray(at)],
      [before, word, bytes.subarray(at + word.length)],
      [before, bytes.subarray(at + below(40))],
      [bytes.subarray(0, at + below(40)), bytes.subarray(at)],
    ];
    bytes = Buffer.concat(choices[below(choices.length)]);
  }
  return bytes;
}

/** `read` must give finite numbers for each damaged copy of a file, or refuse it as bad input. Some must be refused. */
export function survivesDamage(original: Uint8Array, read: (bytes: Uint8Array) => number[], rounds = ROUNDS) {
  const random = seeded(5);
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    try {
      expect(read(mutate(original, random)).filter((value) => !Number.isFinite(value))).toEqual([]);
    } catch (error) {
      if (!(error instanceof LenswrightError)) throw new Error(`Round ${round}: ${error.stack}`);
      expect(error.kind).toBe('bad-input');
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(rounds / 10);
}
