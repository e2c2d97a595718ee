// The MSI Planet format (.msi, .pln): keywords, then a horizontal and a vertical cut in dB below the peak.
import { badFile } from '../../core/errors.ts';
import { FREQUENCY_UNITS, parseQuantity } from '../../core/units.ts';
import { isCount, NumberLines, numbersOn } from '../tables/number-lines.ts';
import { checkCounts, DIPOLE_DBI, type PatternFile, type Reference, type Sample } from './sweep.ts';

const CUT = /^[\s"]*(horizontal|vertical)[\s,;"]+(\d+)[\s,;"]*$/i;
const FREQUENCY = /^[\s"]*frequency[\s,;:"]+([\d.,]*\d)(?:\s*[-–]\s*([\d.,]*\d))?[\s,;"]*([kmg]?hz)?/i;
const GAIN = /^[\s"]*gain[\s,;:"]+([-+]?\d+(?:[.,]\d+)?)[\s,;"(]*(dbi)?/i;

export const isMsi = (lines: readonly string[]): boolean => lines.slice(0, 100).some((line) => CUT.test(line));

/** In GHz. The file's is in MHz unless it says otherwise, and may be a band. */
function frequencyIn(keywords: readonly string[]): number | undefined {
  const [, low, high = low, unit = 'MHz'] = keywords.map((line) => FREQUENCY.exec(line)).find(Boolean) ?? [];
  const [from, to] = [low, high].map((end) => parseQuantity(`${end} ${unit}`, FREQUENCY_UNITS));
  return from && to ? (from + to) / 2 : undefined;
}

/** The gain at the peak is in dBd unless the file says dBi. */
function referenceIn(keywords: readonly string[]): Reference | undefined {
  const [, gain, dbi] = keywords.map((line) => GAIN.exec(line)).find(Boolean) ?? [];
  const peak = Number(gain?.replace(',', '.'));
  return peak ? { quantity: 'gain', isotropic: 10 ** (-(peak + (dbi ? 0 : DIPOLE_DBI)) / 10) } : undefined;
}

export function readMsi(lines: readonly string[], source: string): PatternFile {
  const text = new NumberLines(lines, source);
  const keywords: string[] = [];
  const rows: { angle: number; level: number; phi: number; line: number }[] = [];
  for (let line = text.take(); line !== undefined; line = text.take()) {
    const [, plane, count] = CUT.exec(line) ?? [];
    if (plane === undefined) {
      if (rows.length > 0 && numbersOn(line))
        throw text.error('the cut has more lines than it counts. Mend its count.');
      keywords.push(line);
      continue;
    }
    if (!isCount(Number(count))) throw text.error('a cut needs its number of angles. Mend that line.');
    checkCounts(source, Number(count));
    for (let left = Number(count); left > 0; left--) {
      const [angle, level] = text.numbers(2, 'an angle and its attenuation');
      rows.push({ angle, level, phi: /^v/i.test(plane) ? 90 : 0, line: text.line });
    }
  }
  // Some makers write the levels with their minus signs.
  const sign = rows.every(({ level }) => level <= 0) ? 1 : -1;
  const stray = rows.find(({ level }) => sign * level > 3);
  if (stray)
    throw badFile(
      `${source}, line ${stray.line}: ${stray.level} is no attenuation below the peak. Give each in dB, from 0 up.`,
    );
  // The angles run clockwise seen from above, and downwards: towards −x and −y.
  const samples = rows.map(
    ({ angle, level, phi, line }): Sample => ({
      theta: -angle,
      phi,
      field: [10 ** ((sign * level) / 20), 0, 0, 0],
      line,
    }),
  );
  return {
    sweeps: [
      { frequency: frequencyIn(keywords), basis: 'unnamed', phased: false, samples, reference: referenceIn(keywords) },
    ],
  };
}
