// FEKO's .ffe: a table for each frequency, under lines such as "#Frequency: 2.8E+10".

import { badFile, type Warning } from '../../core/errors.ts';
import { numbersOn } from '../tables/number-lines.ts';
import type { TableContext } from './contents.ts';
import { checkCounts, type PatternFile } from './sweep.ts';
import { readPatternTable } from './table.ts';

export const isFfe = (lines: readonly string[]): boolean =>
  lines.slice(0, 40).some((line) => /^\s*(?:##\s*file type\s*:|#\s*no\. of theta samples)/i.test(line));

export function readFfe(lines: readonly string[], source: string, context: TableContext): PatternFile {
  const starts = [...lines.keys()].filter((at) => /^\s*#\s*frequency\s*:/i.test(lines[at]));
  checkCounts(source, 0, starts.length);
  const type = lines.slice(0, 40).find((line) => /^\s*##\s*file type/i.test(line)) ?? 'far field';
  if (!/far\s*field/i.test(type) || starts.length === 0)
    throw badFile(`${source} is a FEKO file without a "#Frequency:" block of far field. Export a far-field request.`);
  const warnings: Warning[] = [];
  const blocks = starts.map((start, at) => {
    // Two stars begin a comment.
    const block = lines.slice(start, starts[at + 1]).map((line) => line.replace(/^\s*\*\*/, '#'));
    const entry = (key: string): string | undefined =>
      block
        .slice(0, 40)
        .find((line) =>
          line
            .replace(/^\s*#\s*/, '')
            .toLowerCase()
            .startsWith(key),
        )
        ?.replace(/^[^:]*:/, '');
    const [hertz, thetas, phis] = ['frequency', 'no. of theta', 'no. of phi'].map(
      (key) => numbersOn(entry(key) ?? '')?.[0],
    );
    const where = `${source}, line ${start + 1}`;
    if (!/spherical/i.test(entry('coordinate system') ?? 'spherical'))
      throw badFile(`${where}: the block is not in θ and φ. Request the far field in spherical coordinates.`);
    if (hertz === undefined) throw badFile(`${where}: "#Frequency:" is not followed by one in Hz. Mend that line.`);
    const {
      sweeps: [sweep],
      warnings: own = [],
    } = readPatternTable(block, source, context, start);
    if (at === 0) warnings.push(...own);
    if (thetas && phis && sweep.samples.length !== thetas * phis)
      throw badFile(
        `${where}: the block counts ${thetas} × ${phis} samples, but has ${sweep.samples.length}. It is cut off or damaged: export it again.`,
      );
    return { ...sweep, frequency: hertz / 1e9 };
  });
  return { sweeps: blocks, warnings };
}
