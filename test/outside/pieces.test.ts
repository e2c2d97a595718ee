// Slices every plate of a lens that was cut to fit the bed, and has `check --against` judge each piece.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkGcode } from '../../src/node/check.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';
import { slice } from '../support/gcode.ts';

const folder = scratchFolders();
const INFILL = { cell: 'infill', frequency: 12 };

test.each([
  [
    'a flat infill lens with its tabs',
    { ...INFILL, lens: { type: 'flat', diameter: 90, thickness: 14 } },
    [80, 80, 90],
  ],
  [
    'a split infill sphere',
    { ...INFILL, lens: { type: 'luneburg', diameter: 70, split: true }, feed: 'none' },
    [80, 55, 60],
  ],
  [
    'a lens whose seams leave scraps of its rings',
    {
      ...INFILL,
      cell: { type: 'infill', levels: 5 },
      lens: { type: 'flat', diameter: 70, thickness: 8 },
      feed: 'none',
    },
    [56, 56, 50],
  ],
  ['an infill dome in two tiers', { ...INFILL, lens: { type: 'fisheye', diameter: 70 }, feed: 'none' }, [150, 80, 25]],
  ['a solid lens', { frequency: 24, lens: { type: 'plano-convex', diameter: 60 }, feed: 'none' }, [70, 45, 60]],
])('each piece of %s passes', async (label, design, buildVolume) => {
  const process = { name: 'fdm-0.4', buildVolume };
  const mount = { process: 'fdm-0.4' };
  const { output, report } = await built(folder(), { material: 'pla', process, mount, fit: 'clip', ...design }, {}, [
    'stl',
    '3mf',
  ]);
  const pieces = report.print.parts.filter(({ role }) => role === 'lens');
  expect(pieces.length).toBeGreaterThan(1);
  const errors: number[] = [];
  for (const plate of new Set(pieces.map((piece) => piece.plate))) {
    const file = join(output, plate.replace('.3mf', '.prusa.3mf'));
    expect(slice(file).log).not.toMatch(/repair/i);
    const result = await checkGcode(`${file}.gcode`, output);
    const expected = pieces.filter((piece) => piece.plate === plate).map(({ name }) => name);
    expect(result.parts.map(({ name }) => name).sort()).toEqual(expected.sort());
    expect
      .soft(
        result.passed,
        JSON.stringify(result.parts.map(({ name, zones }) => [name, zones.filter(({ passed }) => !passed)])),
      )
      .toBe(true);
    const zones = result.parts.flatMap((part) => part.zones).filter(({ designed }) => designed < 1);
    errors.push(...zones.map(({ designed, deposited }) => 100 * Math.abs(deposited - designed)));
  }
  console.log(
    `${label}: ${pieces.length} pieces, ${errors.length} zones, worst ${Math.max(0, ...errors).toFixed(2)} points`,
  );
});
