// Slices infill lenses with PrusaSlicer and CuraEngine, and has `check --against` judge the G-code.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { curaSettings } from '../../src/formats/three-mf/slicer-settings.ts';
import { checkGcode } from '../../src/node/check.ts';
import { built } from '../support/built.ts';
import { lenswright, scratchFolders } from '../support/cli.ts';
import { depositedFills, slice, volumesOf } from '../support/gcode.ts';

const folder = scratchFolders();
const FORMATS = ['stl', '3mf'];
const worst = ({ parts }) =>
  Math.max(
    ...parts.flatMap(({ zones }) => zones.map(({ designed, deposited }) => 100 * Math.abs(deposited - designed))),
  );

function turned(gcode: string, degrees: number) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  return gcode.replace(
    /^G1 X(\S+) Y(\S+)/gm,
    (_, x, y) => `G1 X${(x * cos - y * sin).toFixed(3)} Y${(x * sin + y * cos).toFixed(3)}`,
  );
}

let preset: Awaited<ReturnType<typeof built>>;
beforeAll(async () => {
  preset = await built(folder(), 'flat-15-fdm', {}, FORMATS);
}, 120_000);

function check(gcode: string) {
  const { status, stdout } = lenswright(['check', gcode, '--against', preset.output, '--json']);
  return { status, ...JSON.parse(stdout) };
}

test("PrusaSlicer's slice of the 3MF passes, with the fills that a second scale finds", async () => {
  const file = join(preset.output, 'print.prusa.3mf');
  const { beads } = slice(file);
  const result = check(`${file}.gcode`);
  expect(result).toMatchObject({
    status: 0,
    passed: true,
    slicer: expect.stringMatching(/^PrusaSlicer/),
    parts: [{ name: 'lens' }],
  });
  const fills = depositedFills(
    beads,
    (await volumesOf(file)).map(({ mesh }) => mesh),
  );
  for (const [n, { deposited }] of result.parts[0].zones.entries())
    expect(Math.abs(deposited - fills[n])).toBeLessThan(0.005);
  console.log(`PrusaSlicer: worst ${worst(result).toFixed(2)} points`);
});

test('a slice of the bare lens.stl is found, and fails', () => {
  const file = join(preset.output, 'lens.stl');
  slice(file, { flags: ['--center', '95,80'] });
  const result = check(`${file}.gcode`);
  expect(result).toMatchObject({ status: 1, passed: false });
  expect(result.parts[0].zones.filter(({ passed }) => !passed).length).toBeGreaterThan(5);
  console.log(`Bare: worst ${worst(result).toFixed(2)} points`);
});

test("CuraEngine's slice of the zones is weighed", () => {
  const { output, report } = preset;
  const set = (settings) => Object.entries(settings).flatMap(([key, value]) => ['-s', `${key}=${value}`]);
  const definition = (name) => ['-j', `/usr/share/cura/resources/definitions/${name}.def.json`];
  const printer = {
    ...{ machine_width: 250, machine_depth: 210, machine_height: 220, material_diameter: 1.75, adhesion_type: 'skirt' },
    ...{ layer_height: 0.2, layer_height_0: 0.2, line_width: 0.45, mesh_position_x: 12, mesh_position_y: -7 },
  };
  const solids = report.files.filter(({ name }) => /^(zone|tab)-/.test(name));
  const meshes = solids.flatMap(({ name }) => {
    const density = report.zones.find(({ file }) => file === name)?.setting ?? 100;
    // The application works the lines' distance out from the density. Its engine does not.
    const lines = { ...curaSettings({ density, lineWidth: 0.45, extruder: 1 }), infill_line_distance: 45 / density };
    return ['-l', join(output, name), ...set(lines)];
  });
  const gcode = join(output, 'cura.gcode');
  const setup = [...definition('fdmprinter'), ...set(printer), '-e0', ...definition('fdmextruder'), ...set(printer)];
  execFileSync('CuraEngine', ['slice', ...setup, ...meshes, '-o', gcode], { stdio: 'pipe', maxBuffer: 1 << 28 });
  const result = check(gcode);
  console.log(
    `CuraEngine: ${result.parts[0]?.zones.map(({ designed, deposited }) => (100 * (deposited - designed)).toFixed(1))}`,
  );
  expect(result.slicer).toMatch(/^Cura/);
  expect(result.parts).toMatchObject([{ centre: [expect.closeTo(137, 0), expect.closeTo(98, 0)], missingLayers: [] }]);
  // The settings are corrected for PrusaSlicer's line ends, and Cura's stop shorter.
  expect(worst(result)).toBeLessThan(6);
});

test.each([
  [
    'a fan lens with no tabs, turned',
    { frequency: 24, lens: { type: 'fan-beam', diameter: 50, thickness: 5, fanPath: 9 } },
    37,
    1,
  ],
  ['the halves of a sphere', { frequency: 10, lens: { type: 'luneburg', diameter: 60, split: true } }, 0, 2],
  [
    'a whole sphere with supported tabs',
    { frequency: 15, lens: { type: 'luneburg', diameter: 50 }, feed: 'auto' },
    0,
    1,
  ],
])('%s passes', async (label, design, turn, count) => {
  const { output } = await built(folder(), { cell: 'infill', feed: 'none', ...design }, {}, FORMATS);
  const file = join(output, 'print.prusa.3mf');
  slice(file);
  // PrusaSlicer's own --rotate turns each volume about its own middle.
  writeFileSync(`${file}.gcode`, turned(readFileSync(`${file}.gcode`, 'utf8'), turn));
  const result = await checkGcode(`${file}.gcode`, output);
  console.log(`${label}: worst ${worst(result).toFixed(2)} points, turned ${result.parts[0]?.turnDeg}`);
  expect(result.parts).toHaveLength(count);
  expect(result.passed, JSON.stringify(result)).toBe(true);
});
