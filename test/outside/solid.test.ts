// Solid lenses in full wave, and in a slicer.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkGcode, simulate } from '../../src/index.ts';
import { built, sum } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';
import { slice } from '../support/gcode.ts';

const folder = scratchFolders();

// From an FDTD solver for bodies of revolution, at 10 cells per mm and without loss, on a bare 3.18 mm guide.
test.each([
  ['hyperbolic', 15, 2.6, 23.7, 8.7, 9.0],
  ['plano-convex', 15, 2.6, 25.4, 7.9, 8.1],
  ['plano-convex', 11, 2.8, 25.7, 8.0, 8.4],
  ['fresnel', 15, 2.6, 24.1, 7.7, 7.5],
])(
  'the mesh of a 30 mm %s lens at %d mm has the beam that another solver found',
  async (type, focalLength, material, directivity, e, h) => {
    const design = {
      frequency: 77,
      band: [77, 77],
      material,
      mount: 'none',
      lens: { type, diameter: 30, focalLength, matching: 'none' },
    };
    const beam = await simulate(design, { solver: 'builtin', resolution: 5 });
    console.log(
      `${type}, F ${focalLength}: ${beam.directivityDbi} dBi, ${beam.beamwidthYzDeg}° × ${beam.beamwidthXzDeg}°`,
    );
    expect(Math.abs(beam.directivityDbi - directivity)).toBeLessThan(0.4);
    expect(Math.abs(beam.beamwidthYzDeg / e - 1)).toBeLessThan(0.05);
    expect(Math.abs(beam.beamwidthXzDeg / h - 1)).toBeLessThan(0.05);
  },
);

test('with its real walls, the matching layer adds over 0.5 dB across the band', async () => {
  const meanGain = async (matching) => {
    const design = {
      frequency: 77,
      band: [74, 81],
      lens: { type: 'plano-convex', diameter: 30, focalLength: 15, matching },
    };
    const { band } = await simulate(design, { solver: 'builtin', flange: true, resolution: 5.556 });
    console.log(`matching ${matching}: ${band.map(({ gainDbi }) => gainDbi).join(', ')} dBi`);
    return sum(band.map(({ gainDbi }) => gainDbi)) / band.length;
  };
  expect((await meanGain('auto')) - (await meanGain('none'))).toBeGreaterThan(0.5);
});

test.each(['auto', 'none'])(
  "with matching: %s, PrusaSlicer's slice of the 3MF is solid, and that of the bare STL fails as hollow",
  async (matching) => {
    const { output } = await built(folder(), 'board-60-pla', { 'lens.matching': matching, 'lens.focalLength': 22 }, [
      'stl',
      '3mf',
    ]);
    const check = (name, flags = []) => {
      slice(join(output, name), { flags: ['--fill-density', '20%', ...flags] });
      return checkGcode(join(output, `${name}.gcode`), output);
    };
    const [solid, hollow] = [await check('print.prusa.3mf'), await check('lens.stl', ['--center', '100,100'])];
    console.log(`matching ${matching}: ${[solid, hollow].map(({ parts }) => parts[0]?.zones[0].deposited)}`);
    expect([solid.passed, hollow.passed]).toEqual([true, false]);
    expect(hollow.parts[0].zones[0].deposited).toBeLessThan(0.8);
  },
);
