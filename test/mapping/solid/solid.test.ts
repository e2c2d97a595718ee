import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { boxSize } from '../../../src/core/geometry.ts';
import { forEachVoxel } from '../../../src/core/grid.ts';
import { encodeNpy } from '../../../src/formats/npy.ts';
import { checkMesh } from '../../../src/mesh/check-mesh.ts';
import { measure } from '../../../src/mesh/measure.ts';
import { writeCoupons } from '../../../src/node/coupons.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { loadDesign } from '../../../src/node/load-design.ts';
import { planParts } from '../../../src/pipeline/build/parts.ts';
import { summarizeLayers } from '../../../src/printing/summary.ts';
import { built, sum } from '../../support/built.ts';
import { partsOf } from '../../support/chain.ts';
import { scratchFolders } from '../../support/cli.ts';

const folder = scratchFolders();
const BARE = { frequency: 77, feed: 'none', lens: { type: 'plano-convex', diameter: 16, focalLength: 9 } };
const planOf = async (document, overrides = {}) => planParts(await loadDesign(document, overrides), nodeHost);

test('any solid lens is one sound solid with no island, and holds the plastic of its model', async () => {
  const printers = [
    { frequency: 77, material: 'radix-2.8', process: 'msla' },
    { frequency: 122, material: 'pla', process: 'fdm-0.4' },
    { frequency: 24, material: 'pla', process: 'fdm-0.4' },
    { frequency: 28, material: 'pa12', process: 'sls' },
    { frequency: 40, material: 'alumina', process: 'ceramic-lcm' },
  ];
  const share = (low, high) => fc.integer({ min: 0, max: 1000 }).map((at) => low + ((high - low) * at) / 1000);
  const draws = fc.record({
    printer: fc.constantFrom(...printers),
    type: fc.constantFrom('plano-convex', 'hyperbolic', 'fresnel'),
    waves: share(3, 8),
    ratio: share(0.35, 1),
    fan: fc.option(share(0.7, 4)),
    steps: fc.integer({ min: 2, max: 6 }),
    matching: fc.constantFrom('auto', 'auto', 'none'),
    mounted: fc.boolean(),
    zoned: fc.boolean(),
  });
  const holds = async ({ printer, type, waves, ratio, fan, steps, matching, mounted, zoned }) => {
    const diameter = (waves * 300) / printer.frequency;
    const focalLength = ratio * diameter;
    const lens = {
      type,
      diameter,
      focalLength,
      matching,
      ...(fan && { wavefront: [focalLength, fan * focalLength] }),
      ...(type === 'fresnel' && { steps }),
      ...(type === 'plano-convex' && { zoned }),
    };
    const { lenses, others, wholes, plan, mount } = await partsOf({
      ...printer,
      lens,
      feed: mounted ? 'auto' : 'none',
    });
    for (const { printed, survey, supported, process } of [...lenses, ...others]) {
      expect(checkMesh(printed)).toMatchObject({ sound: true, shells: 1 });
      expect(summarizeLayers(supported?.survey ?? survey, process).islands).toBe(0);
    }
    if (mount) return;
    const { fill, step } = plan.body.cells;
    // The model has the holes as their permittivity, which stands for a little less plastic than they leave.
    expect(measure(wholes[0].mesh).volume / (sum([...fill]) * step[0] * step[1] * step[2])).toSatisfy(
      (share) => share > 0.96 && share < (plan.matching ? 1.2 : 1.03),
    );
  };
  await fc.assert(fc.asyncProperty(draws, holds), {
    seed: 24,
    numRuns: Number(process.env.LENSWRIGHT_RUNS ?? 6),
    endOnFailure: true,
  });
});

test.each([
  [{ diameter: 40, focalLength: 16 }, 3],
  [{ diameter: 40, focalLength: 20, wavefront: [20, 30] }, 2],
])('a zoned lens of %j is one sound solid, and far lighter than the smooth one', async (lens, zones) => {
  const lensOf = (zoned) => partsOf({ ...BARE, lens: { type: 'plano-convex', ...lens, zoned } });
  const [smooth, zoned] = [await lensOf(false), await lensOf(true)];
  const [{ printed, survey, process }] = zoned.lenses;
  expect(checkMesh(printed)).toMatchObject({ sound: true, shells: 1 });
  expect(summarizeLayers(survey, process).islands).toBe(0);
  expect(zoned.plan.changes.find(({ code }) => code === 'zoned').message).toContain(`${zones} zones`);
  expect(measure(printed).volume / measure(smooth.lenses[0].printed).volume).toBeLessThan(0.65);
  // The solvers and the aim's depth go by the cells' box.
  const { step, shape } = zoned.plan.body.cells;
  expect(step[2] * shape[2] - checkMesh(printed).bounds.max[2]).toSatisfy((spare) => spare > -0.01 && spare < 0.6);
});

describe('the matching layer', () => {
  test('is a quarter wave deep, at the geometric mean of air and the solid', async () => {
    const { matching } = (await planOf(BARE)).plan;
    expect(matching.faces).toEqual(['flat', 'curved']);
    expect(matching.permittivity / Math.sqrt(2.8)).toBeCloseTo(1, 1.2);
    // Within half a printed layer.
    expect(Math.abs(matching.depth - 299.792458 / 77 / 4 / Math.sqrt(matching.permittivity))).toBeLessThan(0.026);
    expect(matching.pitch - matching.size).toBeGreaterThan(0.2499);
  });

  test.each([
    [{ frequency: 122, material: 'pla', process: 'fdm-0.4' }, /cannot print holes fine enough/],
    [{ material: 1.5, 'lens.type': 'hyperbolic' }, /hardly help/],
    [{ 'lens.diameter': 3, 'lens.focalLength': 2 }, /cells across/],
  ])('is left out for %j, with a note', async (overrides, why) => {
    const { plan, warnings } = await planOf(BARE, overrides);
    expect(plan.matching).toBeUndefined();
    expect(warnings.find(({ code }) => code === 'matching-left-out')).toMatchObject({
      severity: 'note',
      message: expect.stringMatching(why),
    });
  });
});

test.each([
  [{ material: 1 }, 'material', /from 1\.01/],
  [{ material: 1.5, 'lens.focalLength': 6 }, 'lens.focalLength', /totally reflected.*at least 8\.\d+ mm/],
  [{ material: 1.02, 'lens.type': 'hyperbolic', 'lens.focalLength': 3 }, 'material', /over the limit of 2 diameters/],
  [{ 'lens.zoned': true, 'lens.diameter': 300, 'lens.focalLength': 120 }, 'lens.zoned', /over the limit of 13/],
  [{ cell: 'gyroid' }, 'cell.type', /of one material/],
  [{ 'lens.type': 'luneburg', cell: 'solid' }, 'cell.type', /graded/],
])('%j is refused, with the limit', async (overrides, path, message) => {
  await expect(planOf(BARE, overrides)).rejects.toMatchObject({
    kind: 'bad-input',
    path,
    message: expect.stringMatching(message),
  });
});

test('a preset can change between a graded lens and a solid one', async () => {
  expect(await loadDesign('flat-15-fdm', { 'lens.type': 'hyperbolic' })).toMatchObject({
    cell: { type: 'solid' },
    process: { kind: 'filament' },
  });
  expect((await loadDesign(await loadDesign('board-60-pla'), { 'lens.type': 'flat' })).cell.type).toBe('strut');
});

test('for filament, both 3MF files fill the lens and leave the mount alone', async () => {
  const { bytes } = await built(
    folder(),
    'board-60-pla',
    { band: [60.5, 60.5], 'lens.focalLength': 22, 'lens.matching': 'none' },
    ['3mf'],
  );
  const config = (file, name) => strFromU8(unzipSync(bytes(file))[`Metadata/${name}.config`]);
  expect(config('print.prusa.3mf', 'Slic3r_PE_model').match(/"fill_density" value="[^"]*"/g)).toEqual([
    '"fill_density" value="100%"',
  ]);
  expect(config('print.3mf', 'model_settings').match(/"sparse_infill_density" value="100%"/g)).toHaveLength(1);
});

test('a solid coupon gives the material, and the lens is computed again for it', async () => {
  const output = folder();
  const { coupons } = await writeCoupons(await loadDesign(BARE), { output, count: 3 });
  expect(coupons.map(({ expected }) => expected)).toEqual([2.8, 2.8, 2.8]);
  expect(new Set(coupons.map(({ thickness }) => thickness)).size).toBe(3);
  const calibration = join(output, 'mine.csv');
  writeFileSync(calibration, 'label,permittivity\na,2.48\nb,2.52\n');
  const { design, profile, warnings } = await planOf(BARE, { calibration });
  expect(design.material.permittivity).toBeCloseTo(2.5, 2);
  expect(boxSize(profile.bounds)[2]).toBeCloseTo((Math.hypot(9, 8) - 9) / (Math.sqrt(2.5) - 1), 2);
  expect(warnings).toEqual([]);
});

describe('an imported grid', () => {
  const gridOf = (permittivity: (x: number, y: number, z: number) => number) => {
    const frame = { origin: [-8, -8, 0], step: [0.5, 0.5, 0.5], shape: [32, 32, 12] };
    const file = join(folder(), 'lens.npy');
    const values = new Float32Array(32 * 32 * 12);
    forEachVoxel(frame, (voxel, x, y, z) => {
      values[voxel] = permittivity(x, y, z);
    });
    writeFileSync(file, encodeNpy({ ...frame, values }));
    return {
      design: { frequency: 77, cell: 'solid', lens: { type: 'grid', file, step: 0.5, axes: 'xyz' } },
      plastic: values.filter((value) => value > 1).length / 8,
    };
  };
  const dome = (x, y, z) => (z < 6 - (x * x + y * y) / 12 ? 2.8 : 1);

  test('of one material and air is printed as it is, and takes a mount', async () => {
    const { design, plastic } = gridOf(dome);
    expect(measure((await partsOf(design)).lenses[0].mesh).volume / plastic).toBeCloseTo(1, 2);
    const { others, warnings } = await partsOf(design, { 'lens.focalLength': 12 });
    expect([others.map(({ role }) => role), warnings.filter(({ severity }) => severity === 'warning')]).toEqual([
      ['mount'],
      [],
    ]);
  });

  test('is offered cell: solid in place of a lattice, and told of another material', async () => {
    const { design } = gridOf(dome);
    const codes = async (overrides) => (await planOf(design, overrides)).warnings.map(({ code }) => code);
    expect(await codes({ cell: 'strut' })).toContain('grid-is-solid');
    expect(await codes({ material: 2.3 })).toContain('solid-permittivity');
  });

  test.each([
    ['graded', (x, y) => 2.8 - (x * x + y * y) / 80, /graded/],
    ['in pieces', (x) => (Math.abs(x) > 2 ? 2.8 : 1), /2 separate pieces/],
    ['hollow', (x, y, z) => (Math.hypot(x, y, z - 3) > 1.5 ? 2.8 : 1), /1 sealed void/],
  ])('that is %s is refused', async (_, permittivity, message) => {
    await expect(planOf(gridOf(permittivity).design)).rejects.toThrow(message);
  });
});
