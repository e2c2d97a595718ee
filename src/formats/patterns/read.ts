// Tells the layouts of a feed's pattern apart by their contents.

import { badFile } from '../../core/errors.ts';
import { decodeText, splitLines, wideEncoding } from '../text.ts';
import type { TableContext } from './contents.ts';
import { isFfs, readFfs } from './cst.ts';
import { isFfe, readFfe } from './feko.ts';
import { isCut, readCut } from './grasp.ts';
import { isFfd, readFfd } from './hfss.ts';
import { isMsi, readMsi } from './msi.ts';
import { checkCounts, PATTERN_LIMITS, type PatternFile } from './sweep.ts';
import { readPatternTable } from './table.ts';

type Reader = (lines: readonly string[], source: string, context: TableContext) => PatternFile;

/** Any other text is read as a table. */
const LAYOUTS: readonly [matches: (lines: readonly string[]) => boolean, read: Reader][] = [
  [isFfs, readFfs],
  [isFfe, readFfe],
  [isMsi, readMsi],
  [isFfd, readFfd],
  [isCut, readCut],
];

/** `source` names the file in errors. */
export function readPattern(bytes: Uint8Array, source: string, context: TableContext): PatternFile {
  if (bytes.subarray(0, 4096).includes(0) && !wideEncoding(bytes))
    throw badFile(`${source} is not text. Export the pattern as .ffs, .ffd, .ffe, .cut, .msi, CSV or ASCII.`);
  const lines = splitLines(decodeText(bytes), PATTERN_LIMITS.samples + 1);
  checkCounts(source, lines.length);
  const file = (LAYOUTS.find(([matches]) => matches(lines))?.[1] ?? readPatternTable)(lines, source, context);
  const wrong = file.sweeps.find(({ frequency = 1 }) => !(frequency >= 1e-3 && frequency <= 1e4));
  if (wrong)
    throw badFile(
      `${source} gives a frequency of ${wrong.frequency} GHz, but it must be from 0.001 to 10000. Check its unit: solvers' files are in Hz.`,
    );
  return file;
}
