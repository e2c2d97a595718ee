// Holds the layer check, and the files that it passes, against PrusaSlicer's own slices.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkFile } from '../../src/index.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';
import { slice } from '../support/gcode.ts';
import { filamentIslands, resinIslands } from '../support/layers.ts';

const folder = scratchFolders();
const fan = { type: 'fan-beam', diameter: 14, fanPath: 2 };

test.each([
  ['a Gutman lens of struts', { lens: { type: 'gutman', diameter: 17 } }],
  ['a gyroid lens', { lens: fan, cell: 'gyroid' }],
  ['a cube-rod lens', { lens: fan, cell: 'cube-rod' }],
  ['a diamond lens', { lens: fan, cell: 'diamond' }],
  ['a lens of custom cells', { lens: fan, cell: { type: 'custom', formula: 'cos x + cos y + cos z' } }],
  ['a whole sphere', { lens: { type: 'luneburg', diameter: 14 }, feed: 'auto' }],
  ['a whole gyroid sphere', { lens: { type: 'luneburg', diameter: 9 }, cell: 'gyroid' }],
  ['a one-piece lens and mount', { lens: fan, fit: 'clip', feed: 'auto', mount: { onePiece: true } }],
  ['a lens on a raft', { lens: fan, supports: 'raft' }],
])('in resin, %s has no island', async (label, design) => {
  const { output, report } = await built(folder(), { frequency: 77, feed: 'none', ...design }, {}, ['stl']);
  const [{ file, layers, supports }] = report.print.parts;
  expect(await resinIslands(join(output, file))).toEqual({ layers: expect.closeTo(layers, -0.5), islands: 0 });
  if (file === 'lens.stl') return;
  // Without its supports, the two count the same islands.
  const bare = join(output, 'lens.stl');
  const [theirs, ours] = [await resinIslands(bare), await checkFile(bare, { process: 'msla' })];
  console.log(
    `${label}: ${supports} supports; bare, ${theirs.islands} islands in the slices and ${ours.print.parts[0].islands} in the check`,
  );
  // Pixels can hide an island, or a gap, that is smaller than they are.
  expect([0, 1]).toContain(ours.print.parts[0].islands - theirs.islands);
});

const flat = { type: 'flat', diameter: 60, focalLength: 45, thickness: 12 };
const sphere = { type: 'luneburg', diameter: 42 };
const solid = { flags: ['--fill-density', '100%', '--fill-pattern', 'rectilinear'] };
const inPla = (lens, type) =>
  built(
    folder(),
    { frequency: 10, lens, material: 'pla', process: 'fdm-0.4', cell: { type, pitch: 7 }, feed: 'none' },
    {},
    ['stl', '3mf'],
  );

test.each([
  ['a flat gyroid lens', flat, 'gyroid'],
  ['a gyroid sphere', sphere, 'gyroid'],
  ['a flat diamond lens', flat, 'diamond'],
  ['a sphere of cubes on rods', sphere, 'cube-rod'],
  ['a sphere of struts', sphere, 'strut'],
])('in filament, %s has no island', async (_, lens, type) => {
  const { output } = await inPla(lens, type);
  expect(filamentIslands(slice(join(output, 'print.3mf'), solid).beads)).toBe(0);
});

test('in filament, a sphere of struts without its supports has the islands that the check counts', async () => {
  const stl = join((await inPla(sphere, 'strut')).output, 'lens.stl');
  const { islands } = (await checkFile(stl, { process: 'fdm-0.4' })).print.parts[0];
  expect(islands).toBeGreaterThan(10);
  expect(filamentIslands(slice(stl, { flags: [...solid.flags, '--center', '100,100'] }).beads)).toBe(islands);
});
