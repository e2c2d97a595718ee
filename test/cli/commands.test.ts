import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lenswright, scratchFolders } from '../support/cli.ts';
import { deepTest, sampleOf } from '../support/depth.ts';

const folder = scratchFolders();
const json = (...args) => JSON.parse(lenswright([...args, '--json']).stdout);

deepTest('build with no design writes every file and a summary', () => {
  const cwd = folder();
  const { status, stdout, stderr } = lenswright(['build', '--quick'], cwd);
  expect(status).toBe(0);
  expect(readdirSync(join(cwd, 'exports/fan-77')).sort()).toEqual([
    'built.npy',
    'cells.csv',
    'lens.stl',
    'mount.stl',
    'print.3mf',
    'report.html',
    'report.json',
  ]);
  expect(stdout).toMatch(/Beam, built .*dBi[\s\S]*Thickened from 2\.25/);
  // In a pipe there is no progress line.
  expect(stderr).toMatch(/^((Warning|Note| {2}Try): .*\n)*$/);
});

test('init writes a design that builds, keeps its comments, and never overwrites', () => {
  const cwd = folder();
  expect(
    lenswright(['init', '-o', 'mine.yaml', '--set', 'lens.diameter=12mm', '--set', 'feed=none', '--levels', '4'], cwd)
      .status,
  ).toBe(0);
  expect(readFileSync(join(cwd, 'mine.yaml'), 'utf8')).toMatch(/diameter: 12mm\n {2}focalLength: 14 # from/);
  const { stdout } = lenswright(['build', 'mine.yaml', '--format', 'csv', '--json'], cwd);
  expect(stdout).toBe(readFileSync(join(cwd, 'exports/mine/report.json'), 'utf8'));
  expect(JSON.parse(stdout).design).toMatchObject({ lens: { diameter: 12 }, cell: { levels: 4 }, mount: 'none' });
  expect(readdirSync(join(cwd, 'exports/mine'))).toEqual(['cells.csv', 'report.json']);
  writeFileSync(join(cwd, 'mine.yaml'), 'edited');
  expect(lenswright(['init', '-o', 'mine.yaml'], cwd).status).toBe(2);
  expect(readFileSync(join(cwd, 'mine.yaml'), 'utf8')).toBe('edited');
});

const FAILURES = [
  [['build', '--set', 'fit=strict'], 3, /lens\.thickness=/],
  [['build', '--set', 'lens.diamter=3'], 2, /Did you mean "diameter"/],
  [['build', '--format', 'stll'], 2, /Did you mean "stl"/],
  [['build', 'missing.yaml'], 2, /no such file/],
  [['biuld'], 2, /Did you mean build/],
  [['list', 'material'], 2, /Did you mean "materials"/],
  [['lookup', '--pitch', '1', '--size', '1.2'], 2, /outside the range/],
  [['lookup', '--pitch', '1', '--target', '5'], 3, /outside the range/],
  [['lookup', '--pitch', '3', '--size', '1'], 2, /stop band/],
];

test.each(sampleOf(FAILURES, 3))('%j exits with %d, one message and no file', (args, code, message) => {
  const cwd = folder();
  const { status, stdout, stderr } = lenswright(args, cwd);
  expect([status, stdout, existsSync(join(cwd, 'exports'))]).toEqual([code, '', false]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

deepTest('lookup goes both ways, and warns near the stop band', () => {
  const cell = ['lookup', '--cell', 'hole', '--material', '2.8', '--pitch', '1mm', '--frequency', '45 GHz'];
  const forward = json(...cell, '--size', '0.6');
  // MPB gives 2.1518 at this pitch over wavelength, 0.15.
  expect(forward).toMatchObject({
    fill: expect.closeTo(0.7173, 3),
    permittivity: expect.closeTo(2.1518, 2),
    printable: true,
  });
  expect(forward.anisotropy).toBeCloseTo((1 + 1.8 * 0.7173) / 2.1383, 2);
  expect(json(...cell, '--target', String(forward.permittivity)).size).toBeCloseTo(0.6, 4);
  expect(json('lookup', '--pitch', '1', '--fill', '0.85')).toMatchObject({
    printable: false,
    warnings: expect.arrayContaining([expect.objectContaining({ code: 'near-stop-band' })]),
  });
  const printable = json('lookup', '--pitch', '1').filter((point) => point.printable);
  expect([printable[0].size, printable.at(-1).size]).toEqual([0.25, 0.65]);
});

test('list gives each material its grade and source', () => {
  expect(json('list', 'materials')).toContainEqual(
    expect.objectContaining({
      name: 'alumina',
      permittivity: 9.2,
      grade: 'paper',
      source: expect.stringMatching(/^doi/),
    }),
  );
  expect(lenswright(['list', 'presets']).stdout).toMatch(/^fan-77 +Taskhiri/m);
});
