// A network analyser's Touchstone file, of one or two ports and of version 1 or 2.

import { badFile, overLimit } from '../../core/errors.ts';
import { type Complex, type NetworkPoint, polar } from '../../core/radiator.ts';
import { FREQUENCY_UNITS, grouped } from '../../core/units.ts';
import { isComment } from '../tables/dialect.ts';
import { numbersOn } from '../tables/number-lines.ts';
import { decodeText, splitLines } from '../text.ts';

/** Analysers sweep at most about 100,000 points, which take 20 MB. */
export const MAX_TOUCHSTONE_BYTES = 32 * 2 ** 20;
const MAX_LINES = 500_000;
const OPTIONS = /^\s*#(?:\s*(?:[kmgt]?hz|[syzhg]|db|ma|ri|r\s+[\d.,e+-]+)(?!\S))*\s*$/i;
const PORTS = {
  1: { count: 'one port', advice: 'Save S11 as a one-port .s1p.' },
  2: { count: 'two ports', advice: 'Save S11, S21, S12 and S22 as a two-port .s2p.' },
};

/** Without comments. The "!" that ends a spreadsheet's error begins none. */
const linesOf = (bytes: Uint8Array): string[] =>
  splitLines(decodeText(bytes), MAX_LINES + 1).map((line) => line.replace(/(?<!#[^\s#a-z]{1,20})!.*/, '').trim());

export function isTouchstone(bytes: Uint8Array): boolean {
  const first = linesOf(bytes.subarray(0, 2 ** 16)).find((line) => line !== '') ?? '';
  return /^\[version\]/i.test(first) || (first.length > 1 && OPTIONS.test(first));
}

const FORMATS: Record<string, (first: number, second: number) => Complex> = {
  ri: (real, imaginary) => [real, imaginary],
  ma: polar,
  db: (level, degrees) => polar(10 ** (level / 20), degrees),
};

/** A two-port file, by rising frequency. `source` names the file in errors. */
export const readTouchstone = (bytes: Uint8Array, source: string): NetworkPoint[] => readNetwork(bytes, source, 2);

/** S11 of a one-port file, or of a two-port one whose name ends in .s2p. */
export const readReflection = (bytes: Uint8Array, source: string): Pick<NetworkPoint, 'frequency' | 's11'>[] =>
  readNetwork(bytes, source, /\.s2p$/i.test(source) ? 2 : 1);

/** One port transmits nothing. */
function readNetwork(bytes: Uint8Array, source: string, ports: keyof typeof PORTS): NetworkPoint[] {
  const { count, advice } = PORTS[ports];
  const lines = linesOf(bytes);
  if (lines.length > MAX_LINES)
    throw overLimit(`${source} is over the limit of ${grouped(MAX_LINES)} lines. Save fewer points.`);
  const keyword = (name: string): string | undefined =>
    lines
      .find((line) => line.startsWith('[') && line.toLowerCase().startsWith(`[${name}]`))
      ?.replace(/^.*?\]\s*/, '')
      .toLowerCase();
  const optionLine = lines.find((line) => line.startsWith('#')) ?? '';
  if (!OPTIONS.test(optionLine))
    throw badFile(`${source} has no Touchstone option line, such as "# GHz S MA R 50". ${advice}`);
  const options = optionLine.slice(1).toLowerCase().split(/\s+/);
  if (options.some((word) => /^[yzhg]$/.test(word)) || Number(keyword('number of ports') ?? ports) !== ports)
    throw badFile(`${source} does not hold the S-parameters of ${count}. ${advice}`);
  const unit = FREQUENCY_UNITS.get(options.find((word) => word.endsWith('hz')) ?? 'ghz') ?? 1;
  const complex = FORMATS[options.find((word) => Object.hasOwn(FORMATS, word)) ?? 'ma'];
  const second = keyword('version') !== undefined;
  // Half of a matrix has one transmission for both ways.
  const width = ports === 1 ? 3 : /lower|upper/.test(keyword('matrix format') ?? '') ? 7 : 9;
  const [forward, backward] = width === 7 ? [3, 3] : keyword('two-port data order') === '12_21' ? [5, 3] : [3, 5];

  const points: NetworkPoint[] = [];
  let [row, reading]: [number[], boolean] = [[], !second];
  for (const [at, line] of lines.entries()) {
    if (line.startsWith('[')) reading = /^\[network data\]/i.test(line);
    if (!reading || /^(?:$|\[)/.test(line) || isComment(line)) continue;
    const numbers = numbersOn(line.replace(/-inf\b/gi, '-999'));
    const last = points.at(-1)?.frequency ?? -1;
    // In version 1, noise figures follow, and start again from a lower frequency.
    if (!second && numbers?.length === 5 && numbers[0] * unit <= last) break;
    row.push(...(numbers ?? []));
    if (!numbers || row.length > width || (!second && row.length < width))
      throw badFile(
        `${source}, line ${at + 1}: "${line.slice(0, 60)}" is not a frequency and ${width - 1} numbers. ${advice}`,
      );
    if (row.length < width) continue;
    if (row[0] * unit < last)
      throw badFile(`${source}, line ${at + 1}: the frequency falls. Keep one sweep in the file.`);
    const [s11, s21, s12] = [1, forward, backward].map(
      (place): Complex => (place < width ? complex(row[place], row[place + 1]) : [0, 0]),
    );
    points.push({ frequency: row[0] * unit, s11, s21, s12 });
    row = [];
  }
  if (points.length === 0 || row.length > 0 || points.length < Number(keyword('number of frequencies')))
    throw badFile(`${source} is cut off, or has no measurements. Save it again.`);
  return points;
}
