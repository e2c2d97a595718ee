import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { meshBounds } from '../../../src/core/mesh.ts';
import { inMemory } from '../../../src/formats/random-access.ts';
import { encodeZoneTable } from '../../../src/formats/tables/zones.ts';
import { openZip } from '../../../src/formats/zip/read.ts';
import { subtract } from '../../../src/mesh/fuse.ts';
import { measure } from '../../../src/mesh/measure.ts';
import { checkFile } from '../../../src/node/check.ts';
import { nodeCompression } from '../../../src/node/compression.ts';
import { lenswright, scratchFolders } from '../../support/cli.ts';
import { volumesOf } from '../../support/gcode.ts';
import { readWithLib3mf } from '../../support/lib3mf.ts';
import { gather } from '../../support/mesh-files.ts';

const scratch = scratchFolders();

describe('a split Luneburg sphere in two filaments, on its mount', () => {
  const folder = join(scratch(), 'out');
  const bytes = (name: string) => readFileSync(join(folder, name));
  const text = async (name: string, part: string) =>
    Buffer.from(await gather((await openZip(inMemory(bytes(name)), nodeCompression))(part))).toString();
  let zones = [];
  let rows = [];

  beforeAll(() => {
    const lens = { type: 'luneburg', diameter: 50, split: true };
    const material = [{ name: 'foam <&>', permittivity: 1.6 }, 'pla'];
    mkdirSync(folder);
    const design = join(folder, '../design.json');
    writeFileSync(design, JSON.stringify({ frequency: 15, lens, material, cell: { type: 'infill', levels: 3 } }));
    const built = lenswright(['build', design, '-o', folder, '--format', 'stl,3mf,csv', '--quick', '--json']);
    expect(built.status, built.stderr).toBe(0);
    expect(built.stderr).toMatch(/lens\.stl .* no densities/);
    zones = JSON.parse(built.stdout).zones;
    rows = bytes('zones.csv')
      .toString()
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
  });

  it.each(['print.3mf', 'print.prusa.3mf'])('passes lib3mf in strict mode, and our own check: %s', async (name) => {
    const { warnings, meshes, items } = await readWithLib3mf(bytes(name));
    expect(warnings).toBe(0);
    expect(items).toBeGreaterThanOrEqual(3);
    expect(meshes.filter(({ manifold }) => !manifold)).toEqual([]);
    expect((await checkFile(join(folder, name))).sound).toBe(true);
  });

  it('lists a sound STL for every zone and tab', async () => {
    expect(rows.slice(0, zones.length).map(([file, name, , setting]) => [file, name, Number(setting)])).toEqual(
      zones.map(({ file, name, setting }) => [file, name, setting]),
    );
    expect(rows.length).toBeGreaterThan(zones.length);
    for (const [file] of rows) expect((await checkFile(join(folder, file))).sound, file).toBe(true);
  });

  it('has no tab that overlaps a zone', async () => {
    const volumes = await volumesOf(join(folder, 'print.prusa.3mf'));
    const tabs = volumes.filter(({ name }) => name.includes('tab')).map(({ mesh }) => mesh);
    expect(tabs).toHaveLength(8);
    for (const { name, mesh } of volumes.filter(({ name }) => /shell|sheet/.test(name)))
      expect(measure(mesh).volume - measure(await subtract(mesh, tabs)).volume, name).toBeLessThan(0.01);
  });

  it('names the layout that PrusaSlicer 3 asks for, and has a thumbnail', async () => {
    expect(await text('print.prusa.3mf', '3D/3dmodel.model')).toMatch(/name="Application">PrusaSlicer-2\.\d+\.\d+</);
    const png = Buffer.from(
      await gather(openZip(inMemory(bytes('print.3mf')), nodeCompression)('Metadata/thumbnail.png')),
    );
    const rows = inflateSync(png.subarray(41, -16));
    expect(rows).toHaveLength(256 * (4 * 256 + 1));
    expect(rows.filter((byte) => byte === 255).length).toBeGreaterThan(5000);
  });

  it('lays each half on its sheet, and its shells on that', async () => {
    const volumes = (await volumesOf(join(folder, 'print.prusa.3mf'))).filter(({ name }) => name.startsWith('lens'));
    expect(volumes).toHaveLength(rows.length);
    for (const { name, mesh } of volumes)
      expect(meshBounds(mesh).min[2], name).toBeCloseTo(name.includes('shell') ? 0.4 : 0);
  });

  it('gives Cura every zone’s density and extruder, and the mount none', async () => {
    const { meshes } = await readWithLib3mf(bytes('print.3mf'));
    const metadataOf = (name: string) => meshes.find((mesh) => mesh.name === name).metadata;
    const setting = (name: string, key: string) =>
      Object.entries(metadataOf(name)).find(([found]) => found.endsWith(key))[1];
    for (const { name, setting: density, extruder } of zones) {
      expect([setting(name, 'infill_sparse_density'), setting(name, 'extruder_nr')]).toEqual([
        `${density}`,
        `${extruder - 1}`,
      ]);
    }
    expect(metadataOf('mount')).toEqual({});
  });

  it('gives Bambu Studio and OrcaSlicer the same, under the ids of the meshes', async () => {
    const [model, config] = [
      await text('print.3mf', '3D/3dmodel.model'),
      await text('print.3mf', 'Metadata/model_settings.config'),
    ];
    for (const { name, setting, extruder } of zones) {
      const id = model.match(`<object id="(\\d+)" name="${name}"`)[1];
      const part = config.match(`<part id="${id}" [^]*?</part>`)[0];
      expect(part).toContain(`key="sparse_infill_density" value="${setting}%"`);
      expect(part).toContain(`key="name" value="${setting}% ${name}"`);
      expect(part).toContain(`key="extruder" value="${extruder}"`);
    }
    // They would take the file for one of PrusaSlicer's, and drop its settings.
    expect(model + config).not.toContain('PrusaSlicer');
  });
});

it('keeps a material’s name as text in zones.csv', () => {
  expect(encodeZoneTable([{ material: '=1+1,"x"', innerRadius: null }]).split('\n')[1]).toBe(
    `,,,,,"'=1+1,""x""",,,,,,`,
  );
});
