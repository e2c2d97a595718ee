import { expect, test } from 'vitest';
import { guideWarnings } from '../../src/design/suitability.ts';
import { loadDesign, predict } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { designFileText } from '../../src/node/init.ts';
import { designDocument } from '../../src/pipeline/design-document.ts';
import { idealLens } from '../../src/pipeline/ideal-lens.ts';
import { resultOf } from '../support/chain.ts';
import { input } from '../support/inputs.ts';

const guideCodes = async (overrides) => guideWarnings(await loadDesign('fan-77', overrides)).map(({ code }) => code);

test('a guessed code page is named, even once the design has been loaded again', async () => {
  const design = await loadDesign(await loadDesign(input('name-cp1251.design')));
  expect(design.name).toMatch(/^Вега /);
  expect((await idealLens(design, nodeHost)).warnings).toMatchObject([
    { message: expect.stringContaining('windows-1251') },
  ]);
});

test('JSON may have comments, and its text keeps its slashes', async () => {
  expect(await loadDesign(input('commented.jsonc'))).toMatchObject({ name: 'Radar lens', frequency: 28.5 });
  const text = '/* a\nb */{"name": "a // b /* c */", // d\n"frequency": 28// it\'s e\n, $schema: https://a.example/b,}';
  expect(designDocument(Buffer.from(text), 'a')).toEqual({
    name: 'a // b /* c */',
    frequency: 28,
    $schema: 'https://a.example/b',
  });
});

test.each([
  [6, 'WR-137'],
  [7.9, 'WR-112'],
  [12, 'WR-90'],
  [28, 'WR-28'],
  [108, 'WR-10'],
  [140, 'WR-6'],
  [300, 'WR-3'],
])('at %s GHz, auto is %s, which carries one mode', async (frequency, guide) => {
  const design = await loadDesign('fan-77', { frequency, feed: 'auto' });
  expect([design.feed.guide, guideWarnings(design)]).toEqual([guide, []]);
});

test('an overmoded guide gets a warning, whose advice ends it', async () => {
  // TE21 in a 3.18 mm pipe starts at 91.7 GHz, and TE20 in a 4 mm guide at 74.9 GHz.
  expect([await guideCodes({ frequency: 91 }), await guideCodes({ frequency: 92 })]).toEqual([[], ['guide-overmoded']]);
  expect(await guideCodes({ feed: { width: 4, height: 2 } })).toEqual(['guide-overmoded']);
  expect(guideWarnings(await loadDesign('fan-77', { frequency: 140 }))[0].remedy).toBe('Set feed: WR-6.');
  expect(await guideCodes({ frequency: 140, feed: 'WR6.5' })).toEqual([]);
});

test('beyond the standard guides, the reason is given, and sides that work', async () => {
  expect(await guideCodes({ frequency: 400, feed: 'auto' })).toEqual(['no-standard-guide']);
  await expect(predict('fan-77', { frequency: 400, feed: 'auto' })).rejects.toThrow(
    /1.7 to 330 GHz.*width: 0.562, height: 0.281/,
  );
  expect(await guideCodes({ frequency: 400, feed: { width: 0.562, height: 0.281 } })).toEqual([]);
  await expect(loadDesign('fan-77', { feed: 'WR-2222' })).rejects.toThrow(/not known. Choose from/);
});

test('a feed that becomes a horn keeps its guide, unless it is given another', async () => {
  const horn = { 'feed.type': 'conical-horn', 'feed.apertureDiameter': 18, 'feed.length': 25 };
  expect(await loadDesign('pins-28', horn)).toMatchObject({ feed: { guide: 'WR-28' }, mount: { flange: 'UG-599' } });
  expect((await loadDesign('fan-77', horn)).feed.diameter).toBe(3.18);
  // The throat with WR-12's cut-off: 2 × 3.099 × 1.8412 / π.
  expect((await loadDesign('fan-77', { ...horn, 'feed.guide': 'WR-12' })).feed.diameter).toBeCloseTo(3.632, 3);
});

test('a flat lens over a metre thick is refused before it is planned', async () => {
  await expect(resultOf('flat-15-fdm', { 'lens.diameter': 1900 })).rejects.toMatchObject({
    kind: 'unprintable',
    message: expect.stringMatching(/at least 1360 mm thick/),
  });
});

test('a listed material keeps the frequency that the design gives it', async () => {
  expect((await loadDesign('fan-77', { 'material.measuredAt': 77 })).material.measuredAt).toEqual([77, 77]);
});

test('init keeps no comment about what was changed', async () => {
  expect(await designFileText('fan-77', { frequency: '60' })).not.toMatch(/#.*77/);
  expect(await designFileText('flat-15-fdm', { process: 'fdm-0.25' })).not.toMatch(/0\.45 mm/);
  expect(await designFileText('fan-77', { name: 'mine' })).toMatch(/77 GHz/);
});
