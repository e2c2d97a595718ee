import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxSize } from '../../../src/core/geometry.ts';
import { meshBounds } from '../../../src/core/mesh.ts';
import { moveMesh } from '../../../src/core/pose.ts';
import { LenswrightError } from '../../../src/index.ts';
import { checkMesh } from '../../../src/mesh/check-mesh.ts';
import { estimateTriangles } from '../../../src/mesh/lattice/estimate.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { loadDesign } from '../../../src/node/load-design.ts';
import { makeParts } from '../../../src/pipeline/build/parts.ts';
import { surveyLayers } from '../../../src/printing/layers/survey.ts';
import { built, rms, sum } from '../../support/built.ts';
import { cellOf, cellOverrides, LATTICE_TYPES } from '../../support/cells.ts';
import { scratchFolders } from '../../support/cli.ts';
import { byDepth, deepTest } from '../../support/depth.ts';

const folder = scratchFolders();
const custom = (permittivity, min, max, rest = {}) => ({
  frequency: 28,
  lens: { type: 'custom', bounds: { min, max }, permittivity },
  cell: { pitch: 2 },
  ...rest,
});

/** A quick run lets the gyroid stand for all the marched cells. */
const TYPES = LATTICE_TYPES.filter((type) => byDepth(type !== 'diamond' && type !== 'custom', true));

test('a random design is a sound solid with no island, or a clear refusal', async () => {
  const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
  const designs = fc.record({
    frequency: fc.constantFrom(10, 24, 35, 77),
    wavelengths: tenths(0.4, 3.2),
    form: fc.constantFrom('fan-beam', 'fan-beam', 'flat', 'sphere', 'split', 'cylinder', 'gutman', 'fisheye'),
    slenderness: tenths(0.1, 1),
    printer: fc.constantFrom(
      ['radix-2.8', 'msla'],
      ['resin', 'form-4'],
      ['alumina', 'ceramic-lcm'],
      ['pa12', 'sls'],
      ['pla', 'fdm-0.25'],
      [4.1, 'micro-sla'],
    ),
    overCure: fc.constantFrom(0, 0, 0.02, -0.02),
    type: fc.constantFrom(...LATTICE_TYPES, 'infill'),
    pitch: fc.oneof(fc.constant('auto'), tenths(1.5, 3)),
    levels: fc.constantFrom('auto', 2, 4, 11),
    fit: fc.constantFrom('auto', 'auto', 'auto', 'clip', 'strict'),
    mounted: fc.boolean(),
  });
  const outcomes = { built: 0, refused: 0 };
  const property = fc.asyncProperty(
    designs,
    async ({ frequency, wavelengths, form, slenderness, printer, overCure, type, pitch, levels, fit, mounted }) => {
      const wave = 299.8 / frequency;
      const diameter = wave * (['gyroid', 'diamond', 'custom'].includes(type) ? wavelengths / 2 : wavelengths);
      const lens = {
        'fan-beam': { type: form, thickness: slenderness * wave, fanPath: slenderness * wave },
        flat: { type: form, thickness: slenderness * wave, focalLength: 2 * wave },
        sphere: { type: 'luneburg' },
        split: { type: 'luneburg', split: true },
        cylinder: { type: 'luneburg', shape: 'cylinder', height: slenderness * wave },
      }[form] ?? { type: form };
      const design = await loadDesign({
        frequency,
        lens: { ...lens, diameter },
        fit: mounted && fit === 'auto' && 'thickness' in lens ? 'clip' : fit,
        material: type === 'infill' ? 'pla' : printer[0],
        process: { name: type === 'infill' ? 'fdm-0.25' : printer[1], overCure },
        cell: cellOf(type, { levels, pitch: pitch === 'auto' ? pitch : (pitch * wave) / 10 }),
        feed: mounted ? 'auto' : 'none',
      });
      const made = await makeParts(design, nodeHost).catch((error) => error);
      if (made instanceof Error) {
        expect(made).toBeInstanceOf(LenswrightError);
        expect(made.kind, made.message).not.toBe('failed');
        expect(made.message).not.toMatch(/NaN|undefined|Infinity/);
        outcomes.refused++;
        return;
      }
      for (const { printed, supported, survey, process } of [...made.lenses, ...made.others]) {
        const { defects, bounds } = checkMesh(printed);
        expect(defects).toEqual([]);
        expect(Math.abs(bounds.min[2])).toBeLessThan(1e-4);
        if (supported) expect(checkMesh(supported.mesh).defects).toEqual([]);
        const { findings } = supported ? surveyLayers(supported.mesh, process) : survey;
        expect(findings.filter(({ kind }) => kind === 'island')).toEqual([]);
      }
      expect(made.plan.print.thinnestWall).toBeGreaterThan(design.process.minWall - 1e-4);
      // Dense infill closes its gaps on purpose: it holds no resin.
      if (type !== 'infill') expect(made.plan.print.narrowestGap).toBeGreaterThan(design.process.minGap - 1e-4);
      outcomes.built++;
    },
  );
  const [seed, numRuns] = [process.env.LENSWRIGHT_SEED ?? 77, process.env.LENSWRIGHT_RUNS ?? 6].map(Number);
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
  expect(outcomes.built).toBeGreaterThan(numRuns / 4);
  expect(outcomes.refused).toBeGreaterThan(0);
});

deepTest('luneburg-10 follows its law, keeps its path at four levels, and reports the surface', async () => {
  const lens = await built(folder(), 'luneburg-10', { feed: 'none', 'cell.levels': 4 });
  expect(checkMesh(lens.mesh())).toMatchObject({ sound: true, bounds: { min: [-60, -60, 0], max: [60, 60, 120] } });
  const cells = lens.cells().map((cell) => ({ ...cell, radius: Math.hypot(cell.x, cell.y, cell.z - 60) }));
  const inner = cells.filter(({ radius }) => radius < 55);
  // A cell's mean is under its centre's value by pitch² / (4 R²), which is 0.002.
  expect(rms(inner.map(({ target, radius }) => target - (2 - (radius / 60) ** 2)))).toBeLessThan(0.003);
  for (let shell = 10; shell < 55; shell += 15) {
    const errors = cells
      .filter(({ radius }) => radius > shell && radius < shell + 10)
      .map((cell) => Math.sqrt(cell.built) - Math.sqrt(cell.target));
    // Plain rounding to levels 0.16 apart would leave whole shells up to 0.08 off.
    expect(Math.abs(sum(errors) / errors.length)).toBeLessThan(0.02);
  }
  expect(lens.codes).toContain('clamped-low');
});

test.each(TYPES)('the halves of a split sphere of %s cells lie flat, and meet at its equator', async (type) => {
  const radius = byDepth(6, 10);
  const design = await loadDesign({
    frequency: 28,
    lens: { type: 'luneburg', diameter: 2 * radius, split: true },
    cell: cellOf(type, { pitch: 2 }),
    feed: 'none',
  });
  const { lenses, warnings } = await makeParts(design, nodeHost);
  const [near, far] = lenses.map(({ pose, mesh }) => meshBounds(moveMesh(pose, mesh)));
  expect(lenses.map(({ name, check }) => [name, check.bounds.min[2]])).toEqual([
    ['lens', expect.closeTo(0, 5)],
    ['lens-2', expect.closeTo(0, 5)],
  ]);
  expect([near.max[2], far.min[2]]).toEqual([expect.closeTo(radius, 4), expect.closeTo(radius, 4)]);
  expect(lenses[0].check.volume / lenses[1].check.volume).toBeCloseTo(1, 1);
  expect(warnings.map(({ code }) => code)).not.toContain('needs-supports');
});

test('a cylinder of holes with the field along them gets the volume average', async () => {
  const lens = { type: 'luneburg', shape: 'cylinder', diameter: 40, height: 6 };
  const { cells, report } = await built(folder(), {
    frequency: 28,
    lens,
    cell: { type: 'square-hole', pitch: 2 },
    feed: 'none',
  });
  expect(report.lens.size[1]).toBe(6);
  for (const { built: value, fill } of cells()) expect(value).toBeCloseTo(1 + 1.8 * fill, 2);
});

test("a user's function is averaged over each cell, with no axis swapped", async () => {
  const field = (x, y, z) => 1.6 + 0.02 * x + 0.01 * y + 0.005 * z + 0.2 * Math.sin(Math.PI * x + 1);
  const { cells, report } = await built(folder(), custom(field, [-6, -4, 10], [6, 4, 16]));
  expect(cells()).toHaveLength(6 * 4 * 3);
  for (const { x, y, z, target } of cells())
    expect(target).toBeCloseTo(1.6 + 0.02 * x + 0.01 * y + 0.005 * (z + 10), 4);
  expect(report.grid.origin).toEqual([-6, -4, 10]);
});

test.each(TYPES)('pieces of %s cells that would float are tied in and reported', async (type) => {
  const islands = (x, y, z) => (x < -4 || (x > 4 && y > 0 && z > 4) ? 1.6 : 1);
  const lens = await built(folder(), custom(islands, [-10, -6, 0], [10, 6, 10], { cell: cellOf(type, { pitch: 2 }) }));
  expect(checkMesh(lens.mesh()).defects).toEqual([]);
  expect(boxSize(checkMesh(lens.mesh()).bounds)[0]).toBeGreaterThan(19.99);
  expect(lens.codes).toContain('pieces-tied');
});

test('values out of reach are counted, and refused under strict', async () => {
  const design = custom((x) => (x > 8 ? 5 : 2), [-12, -2, 0], [12, 2, 4]);
  const { report } = await built(folder(), design);
  expect(report.fit.clippedFraction).toBeCloseTo(1 / 6, 3);
  expect(report.warnings.find(({ code }) => code === 'clamped-high').message).toMatch(/^8 of 48 cells .* asks for 5,/);
  await expect(built(folder(), { ...design, fit: 'strict' })).rejects.toMatchObject({
    kind: 'unprintable',
    message: expect.stringMatching(/alumina/),
  });
});

test.each([
  [() => 0.5, 'bad-input', /gave 0\.5 at/],
  [() => undefined, 'bad-input', /gave undefined at/],
  [() => 1, 'bad-input', /No cell/],
])('a function that gives nothing printable is refused (%#)', async (field, kind, message) => {
  await expect(built(folder(), custom(field, [0, 0, 0], [4, 4, 4]))).rejects.toMatchObject({
    kind,
    message: expect.stringMatching(message),
  });
});

test.each(TYPES)('the triangles of %s cells are foretold within 15 percent', async (type) => {
  const { plan, lenses } = await makeParts(
    await loadDesign('fan-77', { feed: 'none', ...cellOverrides(type), 'lens.diameter': 10, 'lens.fanPath': 1 }),
    nodeHost,
  );
  expect(Math.abs(estimateTriangles(plan.choice.family, plan.body.cells) / lenses[0].check.triangles - 1)).toBeLessThan(
    0.15,
  );
});

test.each([
  [{ 'lens.diameter': 2000 }, /over the limit of 4,000,000/],
  [{ 'lens.diameter': 60, 'cell.type': 'gyroid' }, /over the limit of 40 million/],
])('%j is refused before it is meshed', async (overrides, message) => {
  const design = { frequency: 77, lens: { type: 'luneburg' }, feed: 'none' };
  await expect(built(folder(), design, overrides)).rejects.toMatchObject({
    kind: 'bad-input',
    message: expect.stringMatching(message),
  });
});

deepTest('an infill fan lens takes its tabs', async () => {
  const design = await loadDesign('flat-15-fdm', {
    'lens.type': 'fan-beam',
    'lens.fanPath': 12,
    'lens.thickness': 30,
    fit: 'strict',
  });
  const { lenses, mount } = await makeParts(design, nodeHost);
  expect(mount.fittings[0]).toHaveLength(4);
  expect(checkMesh(lenses[0].printed).defects).toEqual([]);
});

deepTest('parts that fit the printer only one at a time get a warning', async () => {
  const codes = async (buildVolume) => {
    const design = await loadDesign('fan-77', {
      fit: 'strict',
      'lens.thickness': 9,
      'process.buildVolume': buildVolume,
    });
    return (await makeParts(design, nodeHost)).warnings.map(({ code }) => code);
  };
  expect(await codes([45, 45, 45])).toContain('bed-full');
  expect(await codes([100, 45, 45])).not.toContain('bed-full');
});

test('cubes that reach too far beyond their rods get a warning, unless powder holds them', async () => {
  const codes = async (process, rod) => {
    const design = custom(() => 1.8, [0, 0, 0], [10, 10, 10], {
      frequency: 10,
      process,
      cell: { type: 'cube-rod', pitch: 5, rod },
    });
    return (await makeParts(await loadDesign(design), nodeHost)).warnings.map(({ code }) => code);
  };
  expect(await codes('msla', 0.5)).toContain('cubes-overhang');
  expect(await codes('msla', 2)).not.toContain('cubes-overhang');
  expect(await codes('sls', 0.8)).not.toContain('cubes-overhang');
});
