import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { design, loadDesign } from '../../../src/index.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { requestFrom } from '../../../src/pipeline/design/request.ts';
import { built } from '../../support/built.ts';
import { lenswright, scratchFolders } from '../../support/cli.ts';

const folder = scratchFolders();
// A feed with no metal has no full-wave solve, which keeps these quick. test/slow has the real feeds.
const START = { frequency: 60, feed: { type: 'cosine', q: 2 }, cell: 'strut' };

test('a formula lens meets its gain by a build, in an aperture that is not wasted, and its file is ours until edited', async () => {
  const output = join(folder(), 'found.yaml');
  const found = await design(START, { output, aim: { gain: 22 }, command: 'lenswright design\nname: other' });
  const { report } = await built(folder(), output, {}, []);
  expect(report.design.name).toBe('found');
  expect(report.aim).toEqual(found.aim);
  expect(found.chosen.massGrams / report.print.massGrams).toBeCloseTo(1, 2);
  expect(report.beam.built.gainDbi).toBeGreaterThanOrEqual(22);
  const efficiency = 10 ** 2.2 / ((Math.PI * found.chosen.diameter * 60) / 299.79) ** 2;
  expect(efficiency).toBeGreaterThan(0.5);
  expect(efficiency).toBeLessThan(1);

  await design(START, { output, aim: { gain: 18 } });
  appendFileSync(output, '# mine\n');
  await expect(design(START, { output, aim: { gain: 18 } })).rejects.toThrow(/would be lost/);
  expect(readFileSync(output, 'utf8')).toMatch(/gain: 18 #[\s\S]*# mine\n$/);
});

test('a fan may be wide in the xz plane', async () => {
  const { chosen } = await design(START, { output: join(folder(), 'fan.yaml'), aim: { beamwidth: '24x12' } });
  expect(Math.abs(chosen.beam.beamwidthXzDeg / 24 - 1)).toBeLessThanOrEqual(0.1);
  expect(Math.abs(chosen.beam.beamwidthYzDeg / 12 - 1)).toBeLessThanOrEqual(0.1);
});

test("an aim past the aperture's limit exits 3 with that limit and the nearest lens, and writes nothing", () => {
  const cwd = folder();
  writeFileSync(join(cwd, 'start.json'), JSON.stringify(START));
  const { status, stderr } = lenswright('design start.json --gain 30 --max-diameter 15 -o a.yaml'.split(' '), cwd);
  expect(status).toBe(3);
  // 20 log₁₀(π · 15 / 4.997)
  expect(stderr).toMatch(/19\.5 dBi at most.*The nearest is a \w+ lens of 15 mm.*--pick 1/s);
  expect(readdirSync(cwd)).toEqual(['start.json']);
});

test.each([
  [{}, { gain: 20 }, 'bad-input', /The frequency is missing/],
  [START, {}, 'bad-input', /nothing to aim for/],
  [START, { gain: 20, tilt: 10 }, 'bad-input', /a free-form search/],
  [START, { gain: 20, sideLobes: 15 }, 'bad-input', /aim\.sideLobes/],
  [START, { gain: 30, beamwidth: 20 }, 'unprintable', /however it is made/],
  [START, { gain: 60 }, 'unprintable', /The search reaches 40 wavelengths/],
  [{ frequency: 140, process: 'fdm-0.4', cell: 'strut' }, { gain: 25 }, 'unprintable', /cannot print|holds/],
])('%j with the aim %j is refused', async (source, aim, kind, message) => {
  const refusal = await design(source, { output: join(folder(), 'a.yaml'), aim }).catch((error) => error);
  expect(refusal).toMatchObject({ kind, message: expect.stringMatching(message) });
});

test.each([
  [{ material: 'pla' }, 'pla', 'fdm-0.4'],
  [{ process: 'sls' }, 'pa12', 'sls'],
  [{ process: 'ceramic-lcm' }, 'alumina', 'ceramic-lcm'],
  [{ material: 'pla', process: 'msla' }, 'pla', 'msla'],
])('%j starts from %s on %s', async (given, material, process) => {
  expect((await requestFrom({ frequency: 28, ...given }, nodeHost)).design).toMatchObject({
    material: { name: material },
    process: { name: process },
  });
});

test('radar-77 has the stock and feed of fan-77, and init writes a file that finds its grid', async () => {
  const cwd = folder();
  expect(lenswright(['init', 'radar-77', '-o', 'mine.yaml'], cwd).status).toBe(0);
  const { material, process, feed, mount } = await loadDesign('fan-77');
  const mine = await loadDesign(join(cwd, 'mine.yaml'));
  expect(mine).toMatchObject({ material, process, feed, mount });
  expect(existsSync(mine.lens.file)).toBe(true);
});
