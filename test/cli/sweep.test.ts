import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, sweep } from '../../src/index.ts';
import { combinations } from '../../src/pipeline/sweep/values.ts';
import { COMMAND, lenswright, scratchFolders } from '../support/cli.ts';
import { deepTest } from '../support/depth.ts';

const folder = scratchFolders();
const SMALL = { frequency: 77, lens: { type: 'flat', diameter: 10, thickness: 4 }, fit: 'clip', mount: 'none' };
const BEAM = ['gainDbi', 'directivityDbi', 'beamwidthXzDeg', 'beamwidthYzDeg', 'sideLobeDb', 'cuts'];

async function expectAsBuilt(source, row, { quick = true } = {}) {
  const report = await build(source, { output: folder(), formats: [], quick, overrides: row.values });
  for (const key of BEAM) expect(row[key], key).toEqual(report.beam[quick ? 'built' : 'assembled'][key]);
  expect(row.size).toEqual(report.lens.size);
  // A row is weighed from its cells, and a build from its meshes, in which the tabs overlap the cells.
  expect(Math.abs(row.massGrams / report.print.massGrams - 1)).toBeLessThan(0.02);
}

test.each([
  ['0.1:0.5:0.1', [0.1, 0.2, 0.3, 0.4, 0.5]],
  ['-0.3:0.1:0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
  ['30:20:4', [30, 26, 22]],
  ['5:5:1', [5]],
  ['20,25, 3 cm,auto,', [20, 25, '3 cm', 'auto']],
  ['[76, 81],{minWall: 0.2, minGap: 0.3},null', [[76, 81], { minWall: 0.2, minGap: 0.3 }, null]],
])('the values of %s', (text, values) => {
  expect(combinations({ a: text }).map(({ a }) => a)).toEqual(values);
});

test('several settings give every combination, up to 1,000 rows', () => {
  expect(combinations({ a: '1,2', b: ['x', 'y'] }).map(({ a, b }) => a + b)).toEqual(['1x', '1y', '2x', '2y']);
  expect(combinations({ a: '1:100:1', b: '1:10:1' })).toHaveLength(1000);
  expect(() => combinations({ a: '1:77:1', b: '1:13:1' })).toThrow(/1,001 rows, over the limit of 1,000/);
  expect(() => combinations({ a: '0:1e300:1e-300' })).toThrow(/far too many rows/);
  for (const a of ['1:2', '1:2:0', '1:x:1', '1:1e999:1']) expect(() => combinations({ a })).toThrow(/from:to:step/);
  expect(() => combinations({ a: ' ' })).toThrow(/a has no values/);
  expect(() => combinations({})).toThrow(/needs a setting/);
});

test('a row equals a quick build, a failed row has its reason, and text stays text', async () => {
  const output = folder();
  const name = '=1+1,"</script><b>';
  const { rows } = await sweep(SMALL, { vary: { name: [name], 'lens.diameter': '-1,11' }, output });
  expect(rows[0]).toEqual({
    values: { name, 'lens.diameter': -1 },
    error: expect.objectContaining({ kind: 'bad-input', code: 'bad-value', path: 'lens.diameter' }),
  });
  await expectAsBuilt(SMALL, rows[1]);
  const [header, failed, built] = readFileSync(join(output, 'sweep.csv'), 'utf8').split('\n');
  expect(header).toMatch(/^name,lens.diameter,gainDbi,/);
  expect(failed).toMatch(/,-1,,.*"lens.diameter is -1, but must be/);
  expect(built).toContain(`"'=1+1,""</script><b>",11,${rows[1].gainDbi},`);
  expect(readFileSync(join(output, 'sweep.html'), 'utf8')).not.toContain('</script><b>');
});

test("someone else's file is refused before any row is worked out", async () => {
  const output = folder();
  writeFileSync(join(output, 'sweep.csv'), 'mine');
  const onProgress = () => expect.unreachable();
  await expect(sweep(SMALL, { vary: { frequency: [77] }, output, onProgress })).rejects.toThrow(/would be lost/);
  expect(readdirSync(output)).toEqual(['sweep.csv']);
});

deepTest.each([
  ['fan-77', { 'lens.fanPath': '3,4' }],
  [SMALL, { cell: 'gyroid,hole' }],
  [{ frequency: 77, lens: { type: 'plano-convex', diameter: 16 } }, { 'lens.focalLength': '10' }],
  [{ frequency: 24, lens: { type: 'luneburg', diameter: 40 }, cell: 'infill' }, { material: 'pla' }],
])('every row equals a quick build: %j, %j', async (source, vary) => {
  for (const row of (await sweep(source, { vary })).rows) await expectAsBuilt(source, row);
});

deepTest('a full-wave row equals the assembled beam of a build', async () => {
  const { rows } = await sweep(SMALL, { vary: { 'lens.diameter': [8] }, fullWave: true });
  await expectAsBuilt(SMALL, rows[0], { quick: false });
});

deepTest('a lens from a function is swept too, and without a feed it has only a size and a mass', async () => {
  const lens = { type: 'custom', bounds: { min: [-4, -4, 0], max: [4, 4, 3] }, permittivity: () => 1.8 };
  const { rows } = await sweep({ frequency: 60, lens, material: 'resin' }, { vary: { 'material.density': [1, 2] } });
  expect(rows[0].gainDbi).toBeUndefined();
  expect(rows[1].massGrams / rows[0].massGrams).toBeCloseTo(2, 2);
});

deepTest('a stopped sweep writes the rows that were finished', async () => {
  const [output, stop] = [folder(), new AbortController()];
  const onProgress = (_, done) => done > 0 && stop.abort();
  const { rows, planned } = await sweep(SMALL, {
    vary: { frequency: '70:80:0.1' },
    output,
    onProgress,
    signal: stop.signal,
  });
  expect([rows.length, planned]).toEqual([1, 101]);
  expect(readFileSync(join(output, 'sweep.csv'), 'utf8').trim().split('\n')).toHaveLength(2);
});

deepTest('Ctrl-C keeps the finished rows, even if it is pressed twice', async () => {
  const cwd = folder();
  writeFileSync(join(cwd, 'small.json'), JSON.stringify(SMALL));
  // Progress is shown only on a terminal.
  writeFileSync(join(cwd, 'terminal.cjs'), 'process.stderr.isTTY = true;');
  const args = ['-r', './terminal.cjs', ...COMMAND, 'sweep', 'small.json', '--vary', 'frequency=70:80:0.1', '--json'];
  const child = spawn(process.execPath, args, { cwd });
  let interrupts = 0;
  child.stderr.on('data', (text) => /\] [1-9]|Writing/.test(text) && interrupts++ < 2 && child.kill('SIGINT'));
  const [printed, [status]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')]);
  const { rows } = JSON.parse(printed.join(''));
  expect(status).toBe(130);
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.length).toBeLessThan(101);
  const csv = readFileSync(join(cwd, 'exports/small-sweep/sweep.csv'), 'utf8');
  expect(csv.trim().split('\n')).toHaveLength(rows.length + 1);
});

deepTest.each([
  [['lens.diameter=1:5000:1'], /5,000 rows/],
  [['lens.diameter'], /is not path=values/],
  [['frequency=60', 'frequency=70'], /twice/],
  [['lens.diamter=20,30'], /No row can be built.*diameter/],
])('the command refuses --vary %j', (flags, reason) => {
  const cwd = folder();
  const { status, stderr } = lenswright(['sweep', ...flags.flatMap((flag) => ['--vary', flag])], cwd);
  expect([status, stderr]).toEqual([2, expect.stringMatching(reason)]);
  expect(existsSync(join(cwd, 'exports'))).toBe(false);
});
