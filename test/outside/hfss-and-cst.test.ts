import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { inMemory } from '../../src/formats/random-access.ts';
import { readStl } from '../../src/formats/stl/read.ts';
import { loadDesign } from '../../src/index.ts';
import { loadManifold, toManifold } from '../../src/mesh/manifold.ts';
import { exportScene } from '../../src/node/export.ts';
import { cstMacro } from '../../src/pipeline/export/cst.ts';
import { pinchesOf } from '../support/booleans.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();
const wasm = await loadManifold();

async function exported(source) {
  const output = folder();
  const scene = await exportScene(await loadDesign(source), { to: 'hfss', model: 'built', quick: true, output });
  return { output, scene };
}
const radar = await exported('radar-77');

function runScript(cwd, env = {}) {
  const project = join(cwd, 'antenna.aedt');
  rmSync(project, { force: true });
  const run = spawnSync('/usr/bin/python3', ['-B', 'hfss_model.py', '--solve'], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, PYTHONPATH: resolve('test/fixtures/pyaedt'), ...env },
  });
  return { ...run, sent: run.status === 0 && JSON.parse(readFileSync(project, 'utf8')) };
}

const solidIn = async (file) =>
  toManifold(wasm, (await readStl(inMemory(readFileSync(join(radar.output, file))))).mesh);

/** Makes each boolean in turn. Every result must be manifold, and in the end no two solids may overlap. */
function replay(solids, booleans) {
  expect(booleans.length).toBeGreaterThanOrEqual(7);
  for (const [operation, blank, tool] of booleans) {
    solids.set(blank, solids.get(blank)[operation](solids.get(tool)));
    if (operation === 'add') solids.delete(tool);
    expect(solids.get(blank).volume()).toBeGreaterThan(0);
    expect(pinchesOf(solids.get(blank)), `${operation} ${blank} ${tool}`).toBe(0);
  }
  const all = [...solids.values()];
  expect(all.map(pinchesOf).filter(Boolean)).toEqual([]);
  const apart = all.reduce((sum, solid) => sum + solid.volume(), 0);
  expect(wasm.Manifold.union(all).volume()).toBeCloseTo(apart, 3);
}

test('every boolean of the HFSS script leaves radar-77 manifold', async () => {
  const { objects, booleans } = runScript(radar.output).sent;
  const solids = new Map([['cap', wasm.Manifold.cube(objects.cap.sizes).translate(objects.cap.origin)]]);
  for (const [name, { file }] of Object.entries(objects)) if (file) solids.set(name, await solidIn(file));
  replay(solids, booleans);
});

test("every boolean of CST's macro leaves radar-77 manifold", async () => {
  const macro = cstMacro(radar.scene).replace(/If USE_MAP Then[\s\S]*?Else/, '');
  const solids = new Map();
  for (const [, name] of macro.matchAll(/\/([\w-]+)\.stl/g)) solids.set(name, await solidIn(`${name}.stl`));
  const inserts = [...macro.matchAll(/Solid\.Insert ""antenna:([\w-]+)"", ""antenna:([\w-]+)""/g)];
  replay(
    solids,
    inserts.map(([, blank, tool]) => ['subtract', blank, tool]),
  );
  expect(macro).toContain('.SetUnit ""Length"", ""mm""');
});

test('the HFSS script runs to its end, in mm, with a whole sphere and both modes of a round guide aligned', () => {
  const { stdout, stderr, sent } = runScript(radar.output);
  expect(stdout, stderr).toBe('solved\nreleased\n');
  const objects = Object.values(sent.objects);
  expect(new Set(objects.map(({ units, scale = 1 }) => `${scale} ${units}`))).toEqual(new Set(['1 mm']));
  expect(objects.find(({ file }) => file === 'mount.stl').material).toEqual({
    permittivity: 2.8,
    dielectric_loss_tangent: 0.0046,
  });
  expect(sent).toMatchObject({ solution: 'Modal', region: '77GHz', setup: { Frequency: '77GHz' } });
  expect(sent.sphere).toEqual({
    ...{ ThetaStart: '0deg', ThetaStop: '180deg', ThetaStep: '1deg' },
    ...{ PhiStart: '0deg', PhiStop: '360deg', PhiStep: '5deg' },
  });

  const { port, cap } = sent.objects;
  const z = port.origin[2];
  const mode = (x, y) => ({
    UseIntLine: true,
    AlignmentGroup: 1,
    IntLine: { Start: [`${-x}mm`, `${-y}mm`, `${z}mm`], End: [`${x}mm`, `${y}mm`, `${z}mm`] },
  });
  const Modes = { Mode1: mode(0, 1.59), Mode2: mode(1.59, 0) };
  expect(sent.port).toEqual({ Objects: ['port'], UseLineModeAlignment: true, Modes });
  // The sheet's edge lies within the wall, which runs from 1.59 to 2.09 mm, and the cap's face is just behind it.
  expect(port.radius).toBeCloseTo(1.84);
  expect(z).toBeGreaterThan(radar.scene.port.z + 0.1);
  expect(cap.origin[2] + cap.sizes[2]).toBeCloseTo(z, 12);
});

test('a rectangular guide has one mode, across its narrow side', async () => {
  const feed = { guide: 'WR-12', polarization: 'x' };
  const { output } = await exported({ frequency: 77, lens: { type: 'flat', diameter: 10 }, mount: 'none', feed });
  const { port, objects } = runScript(output).sent;
  expect(Object.keys(port.Modes)).toEqual(['Mode1']);
  const [x, y] = port.Modes.Mode1.IntLine.End.map(Number.parseFloat);
  expect(x).toBeCloseTo(1.549 / 2, 2);
  expect(y).toBe(0);
  expect(objects.port.sizes[0]).toBeGreaterThan(1.6);
  expect(objects.port.sizes[1] - objects.port.sizes[0]).toBeCloseTo(1.549, 2);
});

test('with a PyAEDT that takes no unit, a right guess passes and a wrong one stops the script', () => {
  expect(runScript(radar.output, { PYAEDT: 'old', STL_SCALE: '1' }).status).toBe(0);
  expect(runScript(radar.output, { PYAEDT: 'old', STL_SCALE: '25.4' }).stderr).toMatch(/not read the STL files in mm/);
});
