import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadFeed } from '../../../src/beam/feeds/load-feed.ts';
import { checkFile, loadDesign } from '../../../src/index.ts';
import { checkMesh } from '../../../src/mesh/check-mesh.ts';
import { loadManifold, toManifold } from '../../../src/mesh/manifold.ts';
import { exportScene } from '../../../src/node/export.ts';
import { nodeHost } from '../../../src/node/host.ts';
import { encodeCstMap } from '../../../src/pipeline/export/cst.ts';
import { nestedSolids } from '../../../src/pipeline/export/nested-solids.ts';
import { pinchesOf } from '../../support/booleans.ts';
import { scratchFolders } from '../../support/cli.ts';

const folder = scratchFolders();
const SMALL = { frequency: 77, band: [77, 77], lens: { type: 'flat', diameter: 10 }, mount: 'none' };
const exported = async (source, options) => {
  const output = options.output ?? folder();
  return { output, scene: await exportScene(await loadDesign(source), { quick: true, ...options, output }) };
};

test('the solids are sound, lie in the design frame, and carry their materials', async () => {
  const { output, scene } = await exported('fan-77', { to: 'stl' });
  expect(scene.solids.map(({ file, material }) => [file, material.permittivity ?? material])).toEqual([
    ['lens.stl', 2.8],
    ['mount.stl', 2.8],
    ['feed.stl', 'metal'],
    ['screws.stl', 'metal'],
  ]);
  const checks = await Promise.all(scene.solids.map(({ file }) => checkFile(join(output, file))));
  expect(checks.map(({ objects }) => objects[0].defects.map(({ code }) => code))).toEqual([
    [],
    [],
    [],
    ['several-shells'],
  ]);
  expect(scene.port).toMatchObject({ shape: 'circular', size: [3.18, 3.18], mouth: 0, z: scene.bounds.min[2] });
  expect(scene.bounds.max[2]).toBeGreaterThan(14 + 2.25);
});

test("another target replaces the last one's files, but never an edited one", async () => {
  const { output } = await exported({ ...SMALL, name: 'x" : Kill "*' }, { to: 'cst', model: 'built' });
  const macro = readFileSync(join(output, 'cst_model.bas'), 'utf8');
  expect(macro).not.toContain('Kill');
  expect(macro.split('\r\n').filter((line) => !line.startsWith("'") && line.split('"').length % 2 === 0)).toEqual([]);
  const imported = [...macro.matchAll(/folder \+ "\/([\w.-]+)/g)].map(([, file]) => file);
  expect(imported.toSorted()).toEqual(readdirSync(output).filter((file) => /\.(stl|txt)$/.test(file)));

  await exported(SMALL, { to: 'hfss', output });
  expect(readdirSync(output)).toEqual(['beam.csv', 'beam.ffd', 'feed.stl', 'hfss_model.py', 'lens.stl', 'scene.json']);
  writeFileSync(join(output, 'hfss_model.py'), 'edited');
  await expect(exported(SMALL, { to: 'hfss', output })).rejects.toThrow(/has been changed/);
});

test.each(['x', 'y'])(
  'our own beam, read back as a feed, has its gain and its polarisation along %s',
  async (polarization) => {
    const source = { ...SMALL, material: { permittivity: 2.8 }, feed: { polarization } };
    const { output, scene } = await exported(source, { to: 'stl', quick: false });
    expect(scene.beam.solver).toBe('full-wave');
    const feed = { type: 'pattern', file: join(output, 'beam.ffd') };
    const read = await loadFeed({ feed, hardware: [], frequency: 77, band: [77, 77] }, nodeHost);
    expect(read.polarization).toBe('xy'.indexOf(polarization));
    const field = new Float64Array(2);
    read.at(77).field(0, 0, field);
    const written = Number(readFileSync(join(output, 'beam.csv'), 'utf8').split('\n')[2].split(',')[3]);
    // The reader scales by the power over the sphere, so this holds only if the written levels are gains.
    expect(Math.abs(20 * Math.log10(Math.hypot(...field)) - written)).toBeLessThan(0.3);
  },
);

test('a solver needs a feed with a shape, and bare solids do not', async () => {
  const source = { ...SMALL, feed: { type: 'cosine', q: 2 } };
  await expect(exported(source, { to: 'openems' })).rejects.toThrow(/only a radiation pattern/);
  expect((await exported(source, { to: 'stl' })).scene.solids).toHaveLength(1);
});

test('nested solids of any grid are sound, and so is what each leaves of the last, and they keep its volume of extra path', async () => {
  const frame = { origin: [-3, -3, 2], step: [1, 1, 0.5], shape: [6, 6, 6] };
  const wasm = await loadManifold();
  const core = fc.array(fc.constantFrom(1, 1, 1.2, 1.44, 1.8, 2.25), { minLength: 64, maxLength: 64 });
  await fc.assert(
    fc.asyncProperty(core, async (cells) => {
      const values = new Float32Array(216).fill(1);
      for (const [at, value] of cells.entries()) values[43 + 36 * (at >> 4) + 6 * ((at >> 2) & 3) + (at & 3)] = value;
      const solids = await nestedSolids({
        permittivity: { ...frame, values },
        loss: { ...frame, values: new Float32Array(216) },
      });
      const checks = solids.map(({ mesh }) => checkMesh(mesh));
      expect(checks.flatMap(({ defects }) => defects).filter(({ code }) => code !== 'several-shells')).toEqual([]);
      const bodies = solids.map(({ mesh }) => toManifold(wasm, mesh));
      const shells = bodies.slice(1).map((inner, at) => bodies[at].subtract(inner));
      expect([...bodies, ...shells].map(pinchesOf).filter(Boolean)).toEqual([]);
      const path = solids.reduce(
        (sum, { material }, at) =>
          sum + (Math.sqrt(material.permittivity) - 1) * (checks[at].volume - (checks[at + 1]?.volume ?? 0)),
        0,
      );
      expect(path).toBeCloseTo(
        cells.reduce((sum, value) => sum + 0.5 * (Math.sqrt(value) - 1), 0),
        1,
      );
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("CST's map has a line of x values for each y and z, with y changing first", () => {
  const grid = {
    origin: [0, 0, 10],
    step: [1, 2, 1],
    shape: [2, 2, 2],
    values: Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8),
  };
  expect([...encodeCstMap(grid)].join('')).toMatch(
    /y:\n1 3\n# SamplePoint z:\n10\.5 11\.5\n[\s\S]*section:\n1 5\n3 7\n2 6\n4 8\n$/,
  );
});
