// TICRA's .cut: for each cut a line of text, a line of seven numbers, and its samples.

import { badFile } from '../../core/errors.ts';
import { FREQUENCY_UNITS, parseQuantity } from '../../core/units.ts';
import { isCount, NumberLines, numbersOn } from '../tables/number-lines.ts';
import { type Basis, type Components, checkCounts, type PatternFile, type Sweep } from './sweep.ts';

/** By ICOMP. 4 has the axes of the polarisation ellipse, and 9 the total field. The rest are ratios. */
const BASES = new Map<number, Basis>([
  [1, 'spherical'],
  [2, 'circular'],
  [3, 'ludwig'],
  [4, 'unnamed'],
  [9, 'unnamed'],
]);
const [POLAR, TOTAL_FIELD] = [1, 9];

/** Start, step, count, the fixed angle, ICOMP, ICUT and NCOMP. */
function cutHeader(line: string): number[] | undefined {
  const numbers = numbersOn(line);
  if (numbers?.length !== 7) return undefined;
  const [, , count, , kind, cut, components] = numbers;
  return [count, Math.abs(kind)].every(isCount) && [1, 2].includes(cut) && [2, 3].includes(components)
    ? numbers
    : undefined;
}

export function isCut(lines: readonly string[]): boolean {
  const at = lines.slice(0, 20).findIndex(cutHeader);
  return at >= 0 && numbersOn(new NumberLines(lines.slice(at + 1, at + 20), '').take() ?? '')?.length !== 7;
}

export function readCut(lines: readonly string[], source: string): PatternFile {
  const text = new NumberLines(lines, source);
  const sweeps: Sweep[] = [];
  const seen = new Set<string>();
  let frequency: number | undefined;
  let [strongest, radial] = [0, 0];
  for (let line = text.take(); line !== undefined; line = text.take()) {
    const header = cutHeader(line);
    if (!header) {
      if ((numbersOn(line)?.length ?? 0) > 3)
        throw text.error('these numbers are neither the start of a cut nor counted by the last one. Export it again.');
      frequency = parseQuantity(
        /[\d.]+(?:e[+-]?\d+)?\s*[kmgt]?hz/i.exec(line.slice(0, 200))?.[0] ?? '',
        FREQUENCY_UNITS,
      );
      continue;
    }
    const [start, step, count, fixed, kind, cut, components] = header;
    const basis = BASES.get(Math.abs(kind));
    if (!basis)
      throw text.error(`ICOMP is ${kind}, which gives only ratios. Export linear, circular or theta_phi components.`);
    checkCounts(source, count, sweeps.length);
    let sweep = sweeps.at(-1);
    // The file need not name its frequencies: the same cuts simply come again.
    if (!sweep || seen.has(`${cut} ${fixed}`) || (frequency ?? sweep.frequency) !== sweep.frequency) {
      sweep = {
        frequency,
        basis,
        phased: basis !== 'unnamed',
        samples: [],
        reference: { quantity: 'unstated', isotropic: 1 },
      };
      sweeps.push(sweep);
      seen.clear();
    }
    if (basis !== sweep.basis) throw text.error('this cut has other components than the last. Export them all alike.');
    seen.add(`${cut} ${fixed}`);
    for (let at = 0; at < count; at++) {
      const parts = text.numbers(2 * components, `the ${2 * components} parts of a field`);
      const [a, b, c, d, ...third] = parts;
      const level = Math.abs(kind) === TOTAL_FIELD ? Math.hypot(a, b) : Math.hypot(a, c);
      const field: Components = sweep.phased ? [a, b, c, d] : [level, 0, 0, 0];
      const [theta, phi] = cut === POLAR ? [start + at * step, fixed] : [fixed, start + at * step];
      sweep.samples.push({ theta, phi, field, line: text.line });
      [strongest, radial] = [Math.max(strongest, Math.hypot(...field)), Math.max(radial, Math.hypot(...third))];
    }
  }
  if (radial > 1e-3 * strongest)
    throw badFile(`${source} has a third component, so it is a near field. Export a spherical far-field cut.`);
  return { sweeps };
}
