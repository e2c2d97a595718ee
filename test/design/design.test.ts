import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonSchema } from '../../src/design/json-schema.ts';
import { loadDesign, presetNames } from '../../src/node/load-design.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const saved = (name, contents) => {
  const path = join(folder(), name);
  writeFileSync(path, contents);
  return path;
};

test.each(presetNames())('%s resolves to a design file that resolves to itself', async (preset) => {
  const design = await loadDesign(preset);
  expect(JSON.stringify(await loadDesign(JSON.parse(JSON.stringify(design))))).toBe(JSON.stringify(design));
});

test.each([
  [{ 'lens.diamter': 30 }, /lens has no key "diamter"\. Did you mean "diameter"\?/],
  [{ frequncy: 30 }, /no key "frequncy"\. Did you mean "frequency"\?/],
  [{ material: 'alumnia' }, /Did you mean "alumina"\?/],
  [{ 'material.permitivity': 3 }, /Did you mean "permittivity"\?/],
  [{ process: 'mlsa' }, /Did you mean "msla"\?/],
  [{ 'cell.type': 'gyriod' }, /Did you mean "gyroid"\?/],
  [{ 'lens.type': 'luneberg' }, /Did you mean "luneburg"\?/],
  [{ fit: 'strikt' }, /Did you mean "strict"\?/],
  [{ 'lens.diameter': -3 }, /lens\.diameter is -3, but must be a number from 0\.5 to 2000 mm/],
  [{ 'lens.diameter': '20 GHz' }, /lens\.diameter is "20 GHz"/],
  [{ 'lens.diameter': '1,250' }, /decimals or thousands/],
  [{ 'cell.levels': 2.5 }, /whole number/],
  [{ 'cell.pitch': 'fine' }, /cell\.pitch is "fine"/],
  [{ material: 0.5 }, /material is 0\.5, but must be a number from 1\.01/],
  [{ process: { minWall: 0.3 } }, /needs both minWall and minGap/],
  [{ version: 2 }, /reads version 1/],
  [{ frequency: null }, /frequency is missing/],
  [{ 'lens.fanPath': 3, 'lens.beamwidth': 18 }, /both fanPath and beamwidth/],
  [{ '__proto__.x': 1 }, /not the path of a setting/],
])('%j is refused with its cause', async (overrides, message) => {
  await expect(loadDesign('fan-77', overrides)).rejects.toMatchObject({
    kind: 'bad-input',
    message: expect.stringMatching(message),
  });
});

test('a misspelt preset gets a suggestion', async () => {
  await expect(loadDesign('fan-78')).rejects.toThrow(/Did you mean "fan-77"\?/);
});

test('a file as people type it gives the same design as a clean one', async () => {
  const clean = await loadDesign(
    saved(
      'a.yaml',
      'frequency: 77\nlens: {type: fan-beam, diameter: 25.4, thickness: 2.25}\ncell: {type: square-hole}\n',
    ),
  );
  const typed =
    '\ufeffFrequency: 77 GHz\r\n\r\nLENS:\r\n\ttype: Fan_Beam\r\n\tDiameter: 1in\r\n\tthickness: 2,25 mm\r\ncell: Square Hole\r\n';
  expect(await loadDesign(saved('a.yaml', typed))).toEqual(clean);
  expect(await loadDesign(saved('a.yaml', Buffer.from(typed, 'utf16le')))).toEqual(clean);
});

test.each([
  ['frequency: [77\nlens: 3', /not valid YAML.*line 2/],
  ['frequency: 77\nfrequency: 78', /not valid YAML.*unique/],
  ['', /not a design file/],
  ['frequency: 77\nlens: {type: flat, thickness: 2,25}', /comma before "25"/],
  ['a: &a [*a]', /nested over/],
])('the broken file %j is refused', async (text, message) => {
  await expect(loadDesign(saved('a.yaml', text))).rejects.toThrow(message);
});

test('overrides reach into a name, and drop what they contradict', async () => {
  const design = await loadDesign('fan-77', {
    'lens.diameter': 30,
    'lens.type': 'luneburg',
    'material.permittivity': 2.5,
    frequency: 90,
  });
  expect(design.lens).toEqual({ type: 'luneburg', diameter: 30, shape: 'sphere', split: false });
  expect(design.material).toEqual({
    name: 'radix-2.8',
    permittivity: 2.5,
    lossTangent: 0.0046,
    grade: 'user',
    source: 'the design',
  });
  expect(design.band).toEqual([85.5, 94.5]);
  expect((await loadDesign('fan-77', { 'lens.beamwidth': 18 })).lens).not.toHaveProperty('fanPath');
});

test("a design's files are found from its own folder", async () => {
  const path = saved('a.yaml', 'frequency: 28\nlens: {type: grid, file: eps.csv}\ncalibration: coupons.csv');
  const design = await loadDesign(path);
  expect([design.lens.file, design.calibration.file]).toEqual([join(path, '../eps.csv'), join(path, '../coupons.csv')]);
});

test('design.schema.json is current: run "npm run schema"', () => {
  expect(JSON.parse(readFileSync(new URL('../../design.schema.json', import.meta.url), 'utf8'))).toEqual(jsonSchema());
});

test('a new feed brings its own flange, and infill its own printer', async () => {
  const flange = async (overrides) =>
    (await loadDesign('fan-77', { frequency: 28, feed: 'WR-28', ...overrides })).mount.flange;
  expect(await flange({})).toBe('UG-599');
  for (const name of ['UG-387/U', 'wr12']) expect(await flange({ 'mount.flange': name })).toBe('UG-387');
  expect((await loadDesign('fan-77', { 'mount.flange': 'none' })).mount).toBe('none');
  const stock = async (overrides) => {
    const { material, process } = await loadDesign('pins-28', { 'cell.type': 'infill', ...overrides });
    return [material.name, process.name];
  };
  expect(await stock({})).toEqual(['pla', 'fdm-0.4']);
  expect(await stock({ material: 'resin', process: 'msla' })).toEqual(['resin', 'msla']);
});

test("a new frequency keeps the aim's band if it lies within it, and otherwise discards it", async () => {
  const aimed = { frequency: 77, lens: { type: 'luneburg', diameter: 20 }, aim: { gain: 20, band: '76-81' } };
  expect((await loadDesign(aimed, { frequency: '79 GHz' })).aim.band).toEqual([76, 81]);
  expect((await loadDesign(aimed, { frequency: 90 })).aim.band).toBeUndefined();
});
