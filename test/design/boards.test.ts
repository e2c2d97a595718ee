import { expect, test } from 'vitest';
import { parseDesign } from '../../src/design/design.ts';
import { spreadOf } from '../../src/design/material.ts';
import { BOARDS } from '../../src/design/named-boards.ts';
import { applyOverrides } from '../../src/design/overrides.ts';
import { radarWarnings } from '../../src/pipeline/build/radar.ts';
import { overridesFor } from '../../src/studio/page/edits.ts';
import { groupsOf } from '../../src/studio/page/fields.ts';

const BASE = { frequency: 60.5, lens: { type: 'flat' }, feed: 'xm125' };
const designWith = (overrides, base = BASE) => parseDesign(applyOverrides(base, overrides));

test.each(BOARDS)('$name resolves to a design that resolves to itself', ({ name, frequency, band }) => {
  const design = designWith({ feed: name.toUpperCase(), frequency, cover: { thickness: 2, distance: 1 } });
  expect(design).toMatchObject({ band, feed: { type: 'board', board: name }, cover: { material: { name: 'abs' } } });
  expect(parseDesign(design)).toEqual(design);
});

test("a design's own keys go over a listed board's, however the board is named", () => {
  const wanted = { ...designWith({}).feed, height: 1 };
  expect(designWith({ 'feed.height': 1 }).feed).toEqual(wanted);
  expect(designWith({ feed: { board: 'XM125', height: 1 } }).feed).toEqual(wanted);
  expect(designWith({ feed: { type: 'xm125', height: 1 } }).feed).toEqual(wanted);
  expect(designWith({ 'feed.file': 'own.ffd' }).feed).toMatchObject({ file: 'own.ffd', size: [25.4, 50.8] });
  const other = designWith({ 'feed.board': 'k-ld7', frequency: 24 }, designWith({})).feed;
  expect([other.size, other.holes]).toEqual([[38, 25], undefined]);
  expect(designWith({ 'feed.size': '1 in x 50.8' }).feed.size).toEqual([25.4, 50.8]);
});

test('what no source gave is noted until the design gives it', () => {
  const noted = (overrides) => radarWarnings(designWith({ feed: 'k-ld2', frequency: 24.1, ...overrides }));
  expect(noted({})[0].message).toMatch(/feed.antenna, feed.height, feed.holes/);
  expect(noted({ 'feed.antenna': [12, 12], 'feed.height': 0, 'feed.holes': [] })).toEqual([]);
  expect(radarWarnings(designWith({}))).toEqual([]);
});

test.each([
  [{ cover: { thickness: 1, distance: 0 } }, 'cover.distance', /would touch the lens/],
  [{ cover: { thickness: 1 } }, 'cover.distance', /is missing/],
  [{ cover: { material: 'polycarbonat', thickness: 1, distance: 1 } }, 'cover.material', /polycarbonate/],
  [{ 'feed.antenna': [30, 10] }, 'feed.antenna', /off the 25.4 × 50.8 mm board/],
  [{ 'feed.size': '25.4' }, 'feed.size', /two sides/],
  [{ frequency: 77 }, 'frequency', /xm125 works at 60.5 GHz/],
])('%j is refused', (overrides, path, message) => {
  expect(() => designWith(overrides)).toThrow(
    expect.objectContaining({ path, message: expect.stringMatching(message) }),
  );
});

test('a plastic for enclosures has its spread, and the cover can be taken away', () => {
  const design = designWith({ cover: { material: 'ptfe', thickness: 1, distance: 1 } });
  expect(spreadOf(design.cover.material)).toEqual([2.05, 2.2]);
  expect(designWith({ cover: 'none' }, design)).not.toHaveProperty('cover');
});

test("the studio's form shows a listed board, and each of its edits gives a design that works", () => {
  const fields = groupsOf(BASE).flatMap((group) => group.fields);
  expect(fields.find(({ path }) => path === 'feed.board')).toMatchObject({ value: 'xm125', common: true });
  expect(designWith(overridesFor('feed.board', 'cdm324', BASE)).frequency).toBe(24.125);
  expect(designWith(overridesFor('cover.material', 'peek', BASE)).cover.material.permittivity).toBe(3.12);
});
