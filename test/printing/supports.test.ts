import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { voxelAt } from '../../src/core/grid.ts';
import { meshBounds, triangleCount } from '../../src/core/mesh.ts';
import { inMemory } from '../../src/formats/random-access.ts';
import { checkMesh } from '../../src/mesh/check-mesh.ts';
import { coverage } from '../../src/mesh/coverage.ts';
import { meshStruts } from '../../src/mesh/lattice/struts.ts';
import { sectionAt } from '../../src/mesh/section.ts';
import { nodeCompression } from '../../src/node/compression.ts';
import { nodeHost } from '../../src/node/host.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { makeParts } from '../../src/pipeline/build/parts.ts';
import { checkContents } from '../../src/pipeline/check.ts';
import { Layer } from '../../src/printing/layers/layer.ts';
import { surveyLayers } from '../../src/printing/layers/survey.ts';
import { built } from '../support/built.ts';
import { scratchFolders } from '../support/cli.ts';
import { byDepth } from '../support/depth.ts';

const folder = scratchFolders();
const make = async (design) => makeParts(await loadDesign({ frequency: 77, feed: 'none', ...design }), nodeHost);
const islandsOf = ({ findings }) => findings.filter(({ kind }) => kind === 'island').length;
const SPHERE = {
  frequency: 10,
  lens: { type: 'luneburg', diameter: 42 },
  material: 'pla',
  process: 'fdm-0.4',
  cell: { pitch: 7 },
  feed: 'none',
};
const DISC = { type: 'flat', diameter: 7, thickness: 1 };

test('a sphere is printed from its supported file, which the 3MF holds too', async () => {
  const { output, report, bytes, codes, mesh } = await built(folder(), SPHERE, {}, ['stl', '3mf']);
  expect(report.print.parts).toMatchObject([{ name: 'lens', file: 'lens-supported.stl', islands: 0 }]);
  expect(codes).toContain('needs-supports');
  expect(report.print.notes.join()).toMatch(/Print lens-supported.stl, which has \d+ supports/);
  const [finished, supported] = [checkMesh(mesh()), checkMesh(mesh('lens-supported'))];
  expect([finished.sound, supported.sound]).toEqual([true, true]);
  expect(supported.volume).toBeGreaterThan(finished.volume);
  const { objects } = await checkContents('print.3mf', inMemory(bytes('print.3mf')), nodeCompression);
  expect(objects[0].triangles).toBe(supported.triangles);

  const bare = await built(output, { ...SPHERE, supports: 'none' }, {}, ['stl']);
  expect(bare.report.print.parts[0]).toMatchObject({ file: 'lens.stl', supports: 0 });
  expect(bare.report.print.parts[0].islands).toBeGreaterThan(10);
  expect(bare.report.warnings.find(({ code }) => code === 'needs-supports').remedy).toMatch(/supports: auto/);
  expect(readdirSync(output)).toEqual(['lens.stl', 'report.json']);
});

test('supports stay out of the cells, and meet them at a neck', async () => {
  const { lenses, plan } = await make(SPHERE);
  const { cells } = plan.body;
  expect(lenses[0].supported.solids.length).toBeGreaterThan(10);
  for (const solid of lenses[0].supported.solids) {
    const top = meshBounds(solid).max[2];
    const areaAt = (z) => new Layer(sectionAt(solid, z), z).loops[0].area;
    expect(areaAt(top - 0.3)).toBeLessThan(0.5);
    expect(areaAt(top / 2)).toBeGreaterThan(3 * areaAt(top - 0.3));
    for (let at = 0; at < solid.positions.length; at += 3) {
      const [x, y, z] = solid.positions.subarray(at, at + 3);
      if (z < top) expect(cells.fill[voxelAt(cells, x, y, z)] ?? 0).toBe(0);
    }
  }
});

test('struts that all rise from the bed are left as they are', async () => {
  const { lenses, plan } = await make({ lens: DISC });
  const { cells } = plan.body;
  const sizes = cells.size.map((size) => size || Number.NaN);
  expect(lenses[0].supported).toBeUndefined();
  expect(lenses[0].mesh).toEqual(meshStruts({ ...cells, sizes }, triangleCount(lenses[0].mesh)));
});

test.each([
  ['strut', { lens: { type: 'gutman', diameter: 10 } }, 0.02],
  ['gyroid', { lens: DISC }, 0.03],
])('trimmed %s cells need no support, and keep their fill', async (cell, design, tolerance) => {
  const { lenses, plan } = await make({ ...design, cell });
  const { cells } = plan.body;
  const whole = await make({ ...design, cell, process: { name: 'msla', kind: 'powder' } });
  expect(islandsOf(surveyLayers(whole.lenses[0].mesh, plan.design.process))).toBeGreaterThan(10);
  expect(islandsOf(lenses[0].survey)).toBe(0);
  // Against the untrimmed lens, so that the rays' own error cancels.
  const [trimmed, before] = [lenses, whole.lenses].map(([{ mesh }]) => coverage([mesh], cells));
  const errors = [...trimmed].map((fill, at) => fill - before[at]);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(tolerance);
  expect(Math.abs(lenses[0].check.volume / whole.lenses[0].check.volume - 1)).toBeLessThan(0.005);
});

test('a raft lifts a resin lens clear of the plate, and is for resin only', async () => {
  const [lens] = (await make({ lens: DISC, supports: 'raft' })).lenses;
  const { mesh, survey, lift } = lens.supported;
  expect(lens.check.bounds.min[2]).toBe(0);
  expect(checkMesh(mesh)).toMatchObject({
    sound: true,
    bounds: { max: { 2: expect.closeTo(lens.check.bounds.max[2] + lift, 4) } },
  });
  expect(islandsOf(survey)).toBe(0);
  expect(survey.bedArea).toBeGreaterThan(5 * lens.survey.bedArea);
  await expect(make({ lens: DISC, supports: 'raft', process: 'sls' })).rejects.toThrow(
    /for resin, but sls prints powder/,
  );
});

const shaped = (inside, rest = {}) => ({
  frequency: 28,
  lens: {
    type: 'custom',
    bounds: { min: [-8, -4, 10], max: [8, 4, 20] },
    permittivity: (x, _, z) => (inside(x, z - 10) ? 1.6 : Number.NaN),
  },
  cell: { pitch: 2 },
  ...rest,
});

test('a lens that is flat only on its far face lies on that', async () => {
  const { lenses } = await make(shaped((x, z) => z > Math.abs(x)));
  expect(lenses[0]).toMatchObject({ pose: { signs: [1, -1, -1] }, supported: undefined });
  expect((await make(shaped((x, z) => 10 - z > Math.abs(x)))).lenses[0].pose.signs).toEqual([1, 1, 1]);
});

test.each(['strut', 'cube-rod', 'hole', ...byDepth([], ['gyroid', 'diamond'])])(
  '%s cells that hang in a hollow are propped',
  async (type) => {
    const hook = (x, z) => z < 2 || z > 8 || x < -6 || (x > 4 && z > 6);
    const { lenses, plan } = await make(shaped(hook, { cell: { type, pitch: 2 } }));
    expect(plan.changes.map(({ code }) => code)).toContain('propped');
    expect(islandsOf(lenses[0].survey)).toBe(0);
  },
);
