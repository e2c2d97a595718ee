import { expect, test } from 'vitest';
import { CELL_TYPES } from '../../src/design/cell.ts';
import { parseDesign } from '../../src/design/design.ts';
import { FEED_TYPES } from '../../src/design/feed.ts';
import { applyOverrides } from '../../src/design/overrides.ts';
import { presetNames, presetText } from '../../src/node/load-design.ts';
import { documentOf, plainName, textOf } from '../../src/studio/draft.ts';
import { remarksOn } from '../../src/studio/page/cures.ts';
import { overridesFor, shownValue, typedValue } from '../../src/studio/page/edits.ts';
import { groupsOf } from '../../src/studio/page/fields.ts';
import { History } from '../../src/studio/page/history.ts';
import { draftIn, hashOf } from '../../src/studio/page/link.ts';

const fieldsOf = (text) => groupsOf(documentOf(text)).flatMap(({ fields }) => fields);
const edited = (text, path, value) =>
  textOf(applyOverrides(documentOf(text), overridesFor(path, value, documentOf(text))), text);
const FAN = presetText('fan-77');

test("the form has the schema's units and ranges, and only the keys of the types in use", () => {
  const fields = Object.fromEntries(fieldsOf(FAN).map((field) => [field.path, field]));
  expect(fields['lens.diameter']).toMatchObject({
    kind: 'number',
    unit: 'mm',
    range: [0.5, 2000],
    value: 20,
    common: true,
  });
  expect(fields['cell.type']).toMatchObject({ kind: 'choice', words: CELL_TYPES });
  expect(fields['process.overCure']).toMatchObject({ range: [-1, 1], common: false });
  for (const path of ['lens.split', 'cell.rod', 'feed.apertureWidth']) expect(fields).not.toHaveProperty([path]);
});

test.each(presetNames())('typing each value of %s back into its field leaves the design as it was', (name) => {
  const text = presetText(name);
  const { band: _, ...design } = parseDesign(documentOf(text));
  const typed = fieldsOf(text).filter(({ kind, value }) => value !== undefined && kind !== 'choice');
  expect(typed.length).toBeGreaterThan(3);
  for (const field of typed)
    expect(parseDesign(documentOf(edited(text, field.path, typedValue(field, shownValue(field.value)))))).toMatchObject(
      design,
    );
});

test.each([
  ...CELL_TYPES.map((type) => ['cell.type', type]),
  ...['flat', 'luneburg', 'gutman', 'fisheye'].map((type) => ['lens.type', type]),
  ...Object.keys(FEED_TYPES).flatMap((type) => (type === 'pattern' ? [] : [['feed.type', type]])),
])('picking %s %s gives a design that resolves, and so does picking another after it', (path, type) => {
  const text = edited(FAN, path, type);
  const section = path.split('.')[0];
  expect(parseDesign(documentOf(text))[section].type).toBe(type);
  const first = documentOf(FAN)[section].type;
  expect(parseDesign(documentOf(edited(text, path, first)))[section].type).toBe(first);
});

test('an edit keeps the comments, and clearing a value leaves no empty section', () => {
  const words = (text) => text.split(/\s+/);
  expect(words(edited(FAN, 'lens.focalLength', 15))).toEqual(words(FAN.replace('focalLength: 14', 'focalLength: 15')));
  expect(words(edited(edited(FAN, 'aim.gain', 20), 'aim.gain', null))).toEqual(words(FAN));
  expect(documentOf(edited('{"frequency": 28, /* JSON */ "lens": {"type": "flat"}}', 'name', 'a: b'))).toEqual({
    frequency: 28,
    lens: { type: 'flat' },
    name: 'a: b',
  });
});

test('a remark stands beside the setting that it names, or else the usual cure', () => {
  const paths = new Set(fieldsOf(FAN).map(({ path }) => path));
  const failure = { kind: 'bad-input', message: 'lens.diameter is -1, but must be…\nmount "x" is not known.' };
  const warnings = [
    { code: 'narrow-gaps', message: '', remedy: 'Print coupons first, or set process.minGap to 0.5.' },
    { code: 'coarse-pitch', message: '', remedy: 'Use a pitch under about 1 mm, or --pitch auto.' },
    { code: 'high-loss', message: '', remedy: 'Use another.' },
    { code: 'unheard-of', message: '', remedy: '' },
  ];
  expect(remarksOn(failure, warnings, (path) => paths.has(path)).map(({ path }) => path)).toEqual([
    'lens.diameter',
    'mount.flange',
    'process.minGap',
    'cell.pitch',
    'material',
    undefined,
  ]);
});

test('a link carries any text and files, and a damaged or swollen one is no draft', async () => {
  const draft = draftIn(hashOf('name: Φ0 ✓', { '../a b.npy': btoa('\xff\0') }));
  expect([draft.text, Object.keys(draft.files)]).toEqual(['name: Φ0 ✓', ['a_b.npy']]);
  expect([...new Uint8Array(await draft.files['a_b.npy'].arrayBuffer())]).toEqual([255, 0]);
  for (const hash of [hashOf(FAN).slice(0, -40), '#2.AAAA', '#1.%', hashOf('x'.repeat(5e6))])
    expect(draftIn(hash)).toBeUndefined();
});

test('a link of version 1 still opens', () => {
  expect(draftIn('#1.q1YqSa0oUbJSUEorSi0sTc1LrrRSMLKIyVPSAQpl5qQWA-Wqa2sB').text).toBe('frequency: 28\n');
});

test("a file's name is safe in a ZIP and a shell, and is none of a build's", () => {
  expect(['C:\\a\\eps 1.csv', '../..', '$(x).yaml', 'built.npy', '-rf'].map(plainName)).toEqual([
    'eps_1.csv',
    'lens',
    '_x_.yaml',
    'my-built.npy',
    'rf',
  ]);
});

test('quick changes from one field are undone as one, and a new change ends the redoing', () => {
  const history = new History();
  for (const [state, source] of [
    ['a', 'x'],
    ['ab', 'x'],
    ['abc', 'y'],
  ])
    history.leave(state, source);
  expect([history.step('abcd', 'undo'), history.step('abc', 'undo'), history.step('a', 'undo')]).toEqual([
    'abc',
    'a',
    undefined,
  ]);
  expect(history.step('a', 'redo')).toBe('abc');
  history.leave('abc');
  expect(history.canRedo).toBe(false);
});
