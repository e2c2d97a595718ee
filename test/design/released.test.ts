// The files in fixtures/version-1 were saved by the first release. They must never be made again: later releases read them.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const fixture = (name) => fileURLToPath(new URL(`../fixtures/version-1/${name}`, import.meta.url));
const saved = JSON.parse(readFileSync(fixture('report.json'), 'utf8'));

/** The dotted path of every value. A list stands for its first item. */
const paths = (value, at = '') =>
  value && typeof value === 'object'
    ? Object.entries(Array.isArray(value) ? value.slice(0, 1) : value).flatMap(([key, item]) =>
        paths(item, `${at}.${key}`),
      )
    : [at];

test("a version 1 report's design opens whole, and builds a report with all its keys", async () => {
  expect(await library.loadDesign(fixture('report.json'))).toMatchObject(saved.design);
  // The band gives it a warning, so that a warning's keys are compared too.
  const { report } = await built(folder(), fixture('report.json'), { band: [50, 81] }, ['csv']);
  expect(paths(report)).toEqual(expect.arrayContaining(paths(saved)));
});

test('a version 1 coupon table opens whole', async () => {
  const { report } = await built(folder(), 'fan-77', { feed: 'none', calibration: fixture('coupons.csv') }, []);
  expect(report.design.calibration).toMatchObject(saved.design.calibration);
});

test('the library keeps its exports', () => {
  const released = [
    'LenswrightError',
    'build',
    'checkFile',
    'checkGcode',
    'design',
    'loadDesign',
    'lookupCell',
    'predict',
    'simulate',
  ];
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released));
});
