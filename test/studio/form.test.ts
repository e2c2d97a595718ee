import { describe, expect, test } from 'vitest';
import { CELL_TYPES } from '../../src/design/cell.ts';
import { parseDesign } from '../../src/design/design.ts';
import { FEED_TYPES } from '../../src/design/feed.ts';
import { applyOverrides } from '../../src/design/overrides.ts';
import { predict } from '../../src/index.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign, presetNames, presetText } from '../../src/node/load-design.ts';
import { planParts } from '../../src/pipeline/build/parts.ts';
import { documentOf, plainName, textOf } from '../../src/studio/draft.ts';
import { remarksOn } from '../../src/studio/page/cures.ts';
import { overridesFor, shownValue, typedValue } from '../../src/studio/page/edits.ts';
import { groupsOf } from '../../src/studio/page/fields.ts';
import { History } from '../../src/studio/page/history.ts';
import { draftIn, hashOf } from '../../src/studio/page/link.ts';
import { failureOf } from '../../src/studio/worker/failure.ts';
import { resultOf } from '../support/chain.ts';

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

describe('the remarks of real designs', () => {
  const paths = new Set(fieldsOf(FAN).map(({ path }) => path));
  const placed = (failure, warnings = []) => remarksOn(failure, warnings, (path) => paths.has(path));
  const refusalOf = (overrides) =>
    loadDesign('fan-77', overrides)
      .then((design) => planParts(design, nodeHost))
      .catch(failureOf);

  test('each bad value stands beside its setting', async () => {
    const failure = structuredClone(await refusalOf({ 'lens.diameter': -1, mount: 'x' }));
    expect(placed(failure).map(({ path }) => path)).toEqual(['lens.diameter', 'mount.flange']);
  });

  test('a refusal offers the settings that would work', async () => {
    const [remark] = placed(await refusalOf({ 'cell.pitch': 0.5 }));
    expect(remark.path).toBe('cell.pitch');
    expect(remark.changes[0]).toEqual({ 'cell.pitch': 1 });
  });

  test('a warning stands beside its cure, and names a button and no command', async () => {
    const { report } = await resultOf('fan-77', {
      'lens.type': 'flat',
      'lens.diameter': 10,
      'lens.focalLength': 5,
      'aim.gain': 30,
      material: 'resin',
      band: [77, 77],
      fit: 'clip',
    });
    const remarks = placed(undefined, report.warnings);
    const about = (wanted) => remarks[report.warnings.findIndex(({ code }) => code === wanted)];
    expect(about('aim-missed')).toMatchObject({
      path: 'aim.gain',
      remedy: expect.stringContaining('Press “Run FDTD”'),
    });
    const { warnings } = await predict(report.design);
    expect(placed(undefined, warnings).map(({ remedy }) => remedy)).toContain(
      'Check the beam with FDTD. Press “Run FDTD”.',
    );
    expect(about('clamped-high').path).toBe('material');
    for (const { remedy } of remarks) expect(remedy).not.toMatch(/lenswright|--\w/);
  });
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

test("the form sets what a measurement's levels are, and their offset, and keeps its file", () => {
  const text = `${FAN}measured: range.csv\n`;
  const fields = Object.fromEntries(fieldsOf(text).map((field) => [field.path, field]));
  expect(fields['measured.file']).toMatchObject({ kind: 'file', value: 'range.csv' });
  expect(fields['measured.s11'].kind).toBe('file');
  expect(fields['measured.levels']).toMatchObject({
    kind: 'choice',
    words: ['auto', 'gain', 'relative'],
    common: true,
  });
  expect(fields['measured.offset']).toMatchObject({ kind: 'number', unit: 'dB', common: true, numeric: false });
  const both = edited(edited(text, 'measured.levels', 'gain'), 'measured.offset', -3.5);
  expect(parseDesign(documentOf(both)).measured).toEqual({ file: 'range.csv', levels: 'gain', offset: -3.5 });
});
