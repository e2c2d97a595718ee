import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copyStandIns, runStep, tutorialSteps } from '../../scripts/tutorial.ts';
import { COMMAND, scratchFolders } from '../support/cli.ts';

const scratch = scratchFolders();
const NUMBER = /(-?\d+(?:\.\d+)?)/;

/** 2%, or 2 in the last decimal place if that is more: a solver may drift by tenths of a dB, but not find another lens. */
function isNear(quoted: string, real: string): boolean {
  const decimals = quoted.split('.')[1]?.length;
  const tolerance = Math.max(0.02 * Math.abs(Number(quoted)), decimals ? 2.001 * 10 ** -decimals : 0);
  return Math.abs(Number(quoted) - Number(real)) <= tolerance;
}

/** The same words and nearly the same numbers, however they are spaced. A quotation may stop early, at " …". */
function isQuoteOf(quoted: string, real: string): boolean {
  const [ours, theirs] = [quoted.replace(/ …$/, ''), real].map((line) =>
    line.trim().replace(/\s+/g, ' ').split(NUMBER),
  );
  const isCut = quoted.endsWith(' …');
  if (isCut ? theirs.length < ours.length : theirs.length !== ours.length) return false;
  return ours.every((piece, at) => {
    if (at % 2 === 1) return isNear(piece, theirs[at]);
    return isCut && at === ours.length - 1 ? theirs[at].startsWith(piece) : theirs[at] === piece;
  });
}

test.each([
  ['gain  22.6 dBi, 4 zones', true],
  ['gain 22.7 dBi …', true],
  ['gain 22.7 dBi', false],
  ['gain 21.9 dBi …', false],
  ['gain -22.7 dBi …', false],
  ['gain 22.7 dBi, 5 zones', false],
  ['gain 22.7 dBi, 4 rings', false],
])('"%s" as a quotation of "gain 22.7 dBi, 4 zones" is %s', (quoted, expected) => {
  expect(isQuoteOf(quoted, 'gain 22.7 dBi, 4 zones')).toBe(expected);
});

test("the tutorial's commands run, print what it quotes, and write the files that it says to print", async () => {
  const [folder, steps] = [scratch(), tutorialSteps()];
  copyStandIns(folder);
  expect(steps.flatMap(({ quoted }) => quoted)).not.toEqual([]);
  for (const step of steps) {
    const output = await runStep(step, folder, COMMAND[0]);
    const stale = step.quoted.filter((quoted) => !output.split('\n').some((real) => isQuoteOf(quoted, real)));
    expect.soft(stale, `${step.commands}\n${output}`).toEqual([]);
  }
  const toPrint = ['exports/radar/print.prusa.3mf', 'coupons/coupons.3mf', 'exports/ka/print.3mf'];
  expect(toPrint.filter((file) => !existsSync(join(folder, file)))).toEqual([]);
});
