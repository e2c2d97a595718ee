import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';
import { readWithLib3mf } from '../support/lib3mf.ts';

const folder = scratchFolders();
const run = (program, args) => execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 26, stdio: 'pipe' });

const REPAIRS = [
  'Degenerate facets',
  'Edges fixed',
  'Facets removed',
  'Facets added',
  'Facets reversed',
  'Backwards edges',
  'Normals fixed',
  'Total disconnected facets',
];

function admesh(path) {
  const text = run('admesh', [path]);
  const figure = (name) => Number(new RegExp(`${name}\\s*:\\s*([\\d.]+)`).exec(text)[1]);
  return {
    repairs: REPAIRS.filter((name) => figure(name) > 0),
    parts: figure('Number of parts'),
    volume: figure('Volume'),
  };
}

test.each([
  ['fan-77', {}],
  ['fan-77', { 'cell.type': 'gyroid' }],
  ['fan-77', { 'cell.type': 'cube-rod' }],
  ['fan-77', { 'cell.type': 'diamond' }],
  ['fan-77', { 'cell.type': 'custom', 'cell.formula': 'cos(x) + cos(y) + cos(z)' }],
  ['fan-77', { 'cell.type': 'hole' }],
  ['fan-77', { 'cell.type': 'square-hole' }],
  ['fan-77', { 'cell.type': 'pin' }],
  ['fan-77', { 'mount.onePiece': true }],
  ['fan-77-ceramic', {}],
  ['pins-28', {}],
  ['liang-10', {}],
  ['luneburg-10', { 'lens.split': true }],
])('%s %j needs no repair, and slices', async (preset, overrides) => {
  const { output, report, bytes } = await built(folder(), preset, overrides, ['stl', '3mf']);
  for (const { name, volume, file, supports } of report.print.parts) {
    if (supports > 0) expect(admesh(join(output, file))).toMatchObject({ repairs: [], parts: 1 });
    const found = admesh(join(output, `${name}.stl`));
    expect([name, found.repairs, found.parts]).toEqual([name, [], 1]);
    // admesh sums in float32.
    expect(Math.abs(found.volume / volume - 1)).toBeLessThan(0.01);
  }

  const { warnings, meshes } = await readWithLib3mf(bytes('print.3mf'));
  expect(warnings).toBe(0);
  expect(meshes.map(({ name, triangles, manifold }) => [name, triangles, manifold])).toEqual(
    report.print.parts
      .filter(({ plate }) => plate === 'print.3mf')
      .map(({ name, file }) => [name, bytes(file).readUInt32LE(80), true]),
  );

  const info = run('prusa-slicer', ['--info', join(output, 'print.3mf')]);
  expect(info.match(/^manifold = yes$/gm)).toHaveLength(meshes.length);
  // A coarse display and thick layers keep the large parts quick. The default lens is sliced at the slicer's own settings.
  const plain = preset === 'fan-77' && Object.keys(overrides).length === 0;
  const bed = [
    '--bed-shape',
    '0x0,400x0,400x400,0x400',
    '--display-width',
    '400',
    '--display-height',
    '400',
    '--center',
    '200,200',
    '--layer-height',
    '0.3',
  ];
  const sliced = join(output, 'print.sl1');
  const sla = [
    '--export-sla',
    '--printer-technology',
    'SLA',
    '--no-supports-enable',
    '--no-pad-enable',
    ...(plain ? ['--center', '60,34'] : bed),
  ];
  run('prusa-slicer', [...sla, join(output, 'print.3mf'), '-o', sliced]);
  expect(statSync(sliced).size).toBeGreaterThan(10_000);
});

test('lib3mf accepts a lattice of over 2 million triangles', async () => {
  const design = { frequency: 60, lens: { type: 'luneburg', diameter: 60 }, cell: { pitch: 1 }, feed: 'none' };
  const { warnings, meshes } = await readWithLib3mf((await built(folder(), design, {}, ['3mf'])).bytes('print.3mf'));
  expect([warnings, meshes[0].manifold]).toEqual([0, true]);
  expect(meshes[0].triangles).toBeGreaterThan(2e6);
});
