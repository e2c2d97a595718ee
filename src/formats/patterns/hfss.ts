// HFSS's .ffd: the ranges of θ and φ, then Eθ and Eφ for each frequency, with φ running fastest.
import { FREQUENCY_UNITS, parseQuantity } from '../../core/units.ts';
import { isCount, NumberLines, numbersOn } from '../tables/number-lines.ts';
import { type Components, checkCounts, ISOTROPIC_WATT, type PatternFile, type Sample, type Sweep } from './sweep.ts';

export function isFfd(lines: readonly string[]): boolean {
  const text = new NumberLines(lines, '');
  const [theta, phi, third] = [0, 1, 2].map(() => text.take() ?? '');
  const isRange = (line: string): boolean => numbersOn(line)?.length === 3 && isCount(numbersOn(line)?.[2]);
  return isRange(theta) && isRange(phi) && numbersOn(third)?.length !== 3;
}

export function readFfd(lines: readonly string[], source: string): PatternFile {
  const text = new NumberLines(lines, source);
  const [thetas, phis] = ['θ', 'φ'].map((name) => text.numbers(3, `the start, stop and count of ${name}`));
  const angle = ([start, stop, count]: number[], at: number): number =>
    start + (at * (stop - start)) / Math.max(1, count - 1);
  /** What follows a keyword, if the next line starts with it. */
  const keyed = (keyword: RegExp): string | undefined =>
    keyword.test(text.peek() ?? '') ? text.take()?.replace(keyword, '').trim() : undefined;
  const count = Number(keyed(/^frequencies/i) ?? 1);
  if (!isCount(count)) throw text.error('"Frequencies" is not followed by their number. Mend that line.');
  checkCounts(source, count * thetas[2] * phis[2], count);
  const sweeps = Array.from({ length: count }, (): Sweep => {
    const stated = keyed(/^frequency/i);
    const frequency = parseQuantity(/hz$/i.test(stated ?? '') ? `${stated}` : `${stated} Hz`, FREQUENCY_UNITS);
    if (stated !== undefined && !frequency)
      throw text.error('"Frequency" is not followed by one in Hz. Mend that line.');
    const samples = Array.from({ length: thetas[2] * phis[2] }, (_, at): Sample => {
      const field = text.numbers(4, 'the four parts of Eθ and Eφ') as Components;
      return { theta: angle(thetas, Math.floor(at / phis[2])), phi: angle(phis, at % phis[2]), field, line: text.line };
    });
    return {
      frequency,
      basis: 'spherical',
      phased: true,
      samples,
      reference: { quantity: 'unstated', isotropic: ISOTROPIC_WATT },
    };
  });
  text.expectEnd();
  return { sweeps };
}
