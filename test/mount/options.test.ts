import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LenswrightError } from '../../src/core/errors.ts';
import { FLANGES } from '../../src/design/flanges.ts';
import { PROCESSES } from '../../src/design/process.ts';
import { inMemory } from '../../src/formats/random-access.ts';
import { readStl } from '../../src/formats/stl/read.ts';
import { checkMesh } from '../../src/mesh/check-mesh.ts';
import { overhangArea } from '../../src/mount/overhang.ts';
import { encodeMountStl } from '../../src/mount/stl.ts';
import { byDepth } from '../support/depth.ts';
import { box } from '../support/mesh-files.ts';
import { assemble, faultsOf, HORNS, LENSES, moved, overlap, own, rod, solid, TOUCHING, wasm } from './assembly.ts';

test('the tripod foot lies under everything, and takes a 1/4-20 nut that cannot turn', async () => {
  const assembly = await assemble({ mount: { tripod: true } });
  expect(faultsOf(assembly)).toEqual([]);
  const { mount } = assembly.parts;
  const [, sole, bed] = mount.boundingBox().min;
  expect(sole).toBeLessThan(assembly.tabs.boundingBox().min[1]);
  const upright = (shape, from) => moved(own(shape.rotate(-90, 0, 0)), [0, sole + from, bed + 11]);
  const nut = (degrees) => upright(own(own(wasm.Manifold.cylinder(5.56, 6.415, 6.415, 6)).rotate(0, 0, degrees)), 2.05);
  expect(overlap(upright(rod(6.35, [0, 0], 0, 10), 0), mount)).toBeLessThan(TOUCHING);
  for (const lift of [0, 5, 10]) expect(overlap(moved(nut(30), [0, 0, lift]), mount)).toBeLessThan(TOUCHING);
  expect(overlap(nut(0), mount)).toBeGreaterThan(1);
});

test('shims trim the focus both ways from the one that is fitted', async () => {
  const assembly = await assemble({ mount: { shims: 0.3 } });
  expect(faultsOf(assembly)).toEqual([]);
  const heights = assembly.plan.parts.slice(1).map(({ mesh }) => checkMesh(mesh).bounds.max[2]);
  expect(heights.map((height) => Number(height.toFixed(4)))).toEqual([0.6, 0.3, 1.2]);
  expect(overlap(moved(assembly.parts.mount, [0, 0, -0.05]), assembly.parts['shim-1'])).toBeGreaterThan(1);
  expect(overlap(moved(assembly.parts.mount, [0, 0, -0.6]), assembly.feed)).toBeLessThan(TOUCHING);
  await expect(assemble({ mount: { shims: 0.1 } })).rejects.toThrow(/prints nothing under 0.25 mm/);
});

test.each(['disc', 'dome', 'cylinder'])(
  'a one-piece %s stands on its flange, and says that it needs supports',
  async (lens) => {
    const assembly = await assemble({ ...LENSES[lens], mount: { onePiece: true } });
    const { plan, tabs } = assembly;
    expect(faultsOf(assembly)).toEqual([]);
    expect([plan.parts.length, plan.fittings[0].length]).toEqual([0, 1]);
    expect(tabs.boundingBox().min[2]).toBeCloseTo(plan.fused.pose.offset[2], 4);
    expect(plan.report.needsSupports).toBe(true);
  },
);

test('overhang is the area that faces down, off the bed', () => {
  expect(overhangArea(box([2, 3, 4]))).toBe(0);
  expect(overhangArea(box([2, 3, 4], [0, 0, 1]))).toBeCloseTo(6);
});

test.each(['msla', 'sls', 'fdm-0.4'])(
  'sliced for %s, the mount rests on itself and has no thin wall or gap',
  async (process) => {
    const { plan, design } = await assemble({ mount: { process, tripod: true } });
    const { minWall, minGap } = design.mount.process;
    const mount = solid(plan.parts[0].mesh);
    const grown = (section, by) => own(section.offset(by, 'Miter', 20));
    const excess = (a, b) => own(a.subtract(b)).area();
    for (let z = 0.11; z < 22; z += z < 3 ? 0.4 : 1) {
      const layer = own(mount.slice(z));
      expect(excess(own(mount.slice(z + 0.2)), grown(layer, 0.201)), `overhang at ${z}`).toBeLessThan(1e-3);
      // Shrinking and growing also blunts sharp corners, which costs a little area.
      expect(excess(layer, grown(grown(layer, -minWall / 2), minWall / 2)), `wall at ${z}`).toBeLessThan(minWall ** 2);
      expect(excess(grown(grown(layer, minGap / 2), -minGap / 2), layer), `gap at ${z}`).toBeLessThan(minGap ** 2);
    }
  },
);

test('the STL is the same solid, in the same bytes each time', async () => {
  const [first, second] = [await assemble({}), await assemble({})].map(({ plan }) => plan.parts[0].mesh);
  const bytes = encodeMountStl(first);
  expect(Buffer.from(bytes).equals(encodeMountStl(second))).toBe(true);
  expect(Buffer.from(bytes).toString('latin1', 0, 10)).toBe('Lenswright');
  expect(checkMesh((await readStl(inMemory(bytes))).mesh)).toMatchObject({
    sound: true,
    triangles: first.indices.length / 3,
  });
});

test('any mount fits and is sound, or is clearly refused', async () => {
  const documents = fc.record({
    shape: fc.constantFrom(...Object.values(LENSES)),
    feed: fc.constantFrom({}, { guide: 'WR-10' }, { guide: 'WR-15' }, HORNS.conical, HORNS.pyramidal),
    polarization: fc.constantFrom('x', 'y'),
    guideLength: fc.option(fc.integer({ min: 0, max: 30 }), { freq: 2 }),
    mount: fc.record({
      flange: fc.constantFrom(
        'clamp',
        { boltCircle: 21, count: 3, holeDiameter: 2.7 },
        ...FLANGES.map(({ name }) => name),
      ),
      process: fc.constantFrom(...PROCESSES.map(({ name }) => name)),
      retainer: fc.constantFrom('auto', 'auto', 'screws', 'pegs'),
      tripod: fc.boolean(),
      shims: fc.constantFrom(false, false, true),
    }),
  });
  let built = 0;
  const fitsOrRefuses = async ({ shape, feed, mount, ...more }) => {
    const assembly = await assemble({ ...shape, feed: { ...feed, ...more }, mount }).catch((error) => error);
    if (assembly instanceof LenswrightError) return;
    if (assembly instanceof Error) throw assembly;
    expect(faultsOf(assembly)).toEqual([]);
    built++;
  };
  const numRuns = byDepth(6, 30);
  await fc.assert(fc.asyncProperty(documents, fitsOrRefuses), { seed: 5, numRuns });
  expect(built).toBeGreaterThan(numRuns / 2);
});
