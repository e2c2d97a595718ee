// Builds infill lenses as a user would, slices them with PrusaSlicer, and weighs each zone in the G-code.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lenswright, scratchFolders } from '../support/cli.ts';
import { bondedShare, depositedFills, slice, starvedLayers, volumesOf } from '../support/gcode.ts';

const scratch = scratchFolders();

/** In points of fill. What is left comes from where the lines happen to fall in a narrow zone. */
const TOLERANCE = 2.5;

async function buildAndSlice(design: string | object, printer = {}) {
  const folder = scratch();
  const source = typeof design === 'string' ? design : join(folder, 'design.json');
  if (typeof design !== 'string') writeFileSync(source, JSON.stringify({ cell: 'infill', feed: 'none', ...design }));
  const built = lenswright(['build', source, '-o', join(folder, 'out'), '--format', '3mf', '--quick']);
  expect(built.status, built.stderr).toBe(0);
  const { zones } = JSON.parse(readFileSync(join(folder, 'out/report.json'), 'utf8'));
  const file = join(folder, 'out/print.prusa.3mf');
  const { beads, log } = slice(file, printer);
  expect(log).not.toMatch(/warning|error/i);

  const volumes = await volumesOf(file);
  const lens = volumes.filter(({ name }) => name.startsWith('lens'));
  // PrusaSlicer 2.5 now and again leaves a zone out of a layer. More than one such layer would be our doing.
  const starved = lens.flatMap(({ name, mesh }) => starvedLayers(beads, mesh).map((z) => `${name} at ${z} mm`));
  if (starved.length > 0) console.log(`Left out: ${starved.join('; ')}`);
  expect(starved.length).toBeLessThanOrEqual(1);
  const fills = depositedFills(
    beads,
    lens.map(({ mesh }) => mesh),
  );
  const weighed = zones.map((zone) => {
    const deposited = 100 * fills[lens.findIndex(({ name }) => name.endsWith(zone.name))];
    return { ...zone, deposited, error: deposited - 100 * zone.fill };
  });
  return { beads, volumes, zones: weighed, graded: weighed.filter(({ name }) => !name.includes('sheet')) };
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

function expectDesignedFills(label: string, zones) {
  const errors = zones.filter(({ name }) => !name.includes('sheet')).map(({ error }) => error);
  console.log(
    `${label}: ${errors.length} graded zones, worst ${Math.max(...errors.map(Math.abs)).toFixed(2)} points, mean ${mean(errors).toFixed(2)}`,
  );
  for (const { name, error } of zones) expect(Math.abs(error), name).toBeLessThan(TOLERANCE);
}

describe('PrusaSlicer', () => {
  it('gives each ring of the preset its fill, and the mount ordinary walls, all on the bed', async () => {
    const { zones, graded, beads, volumes } = await buildAndSlice('flat-15-fdm');
    expect(graded.length).toBeGreaterThanOrEqual(5);
    expectDesignedFills('flat-15-fdm', zones);

    for (const { to } of beads.filter(({ z }) => z < 0.2)) expect(to[0] < 250 && to[1] < 210, 'on the bed').toBe(true);

    const mount = volumes.find(({ name }) => name.startsWith('mount')).mesh;
    const walls = beads.filter(({ type }) => type === 'External perimeter');
    expect(depositedFills(walls, [mount])[0]).toBeGreaterThan(0.03);
    expect(
      Math.max(
        ...depositedFills(
          walls,
          volumes.map(({ mesh }) => mesh).filter((mesh) => mesh !== mount),
        ),
      ),
    ).toBe(0);
  });

  const sphere = { type: 'luneburg', diameter: 60 };
  const flat = { type: 'flat', diameter: 50, thickness: 5 };
  const fine = { layer: 0.1, nozzles: [0.25], line: 0.27 };
  it.each([
    ['Luneburg sphere', { frequency: 15, lens: sphere }, {}],
    [
      'Luneburg cylinder',
      { frequency: 10, lens: { type: 'luneburg', diameter: 80, shape: 'cylinder', height: 8 } },
      {},
    ],
    ['fan-beam lens', { frequency: 24, lens: { ...flat, type: 'fan-beam', fanPath: 9 } }, {}],
    ['0.25 mm nozzle', { frequency: 40, lens: { ...flat, diameter: 36 }, process: 'fdm-0.25' }, fine],
  ])('gives each zone its fill, in one bonded piece: %s', async (label, design, printer) => {
    const { zones, beads } = await buildAndSlice(design, printer);
    expectDesignedFills(label, zones);
    // A few stubs at the edges of zones cross nothing.
    expect(bondedShare(beads)).toBeGreaterThan(0.99);
  });

  it('lays the halves of a split sphere side by side, each on its own sheet', async () => {
    const { graded, beads } = await buildAndSlice({ frequency: 10, lens: { ...sphere, split: true } });
    expectDesignedFills('split Luneburg sphere', graded);
    expect(bondedShare(beads)).toBeCloseTo(0.5, 1);
    expect(beads.at(-1).z).toBeLessThan(30);
  });

  it('deposits the designed fill, not the typed setting, in narrow rings', async () => {
    const lens = { ...flat, diameter: 60, focalLength: 200, thickness: 2 };
    const { graded } = await buildAndSlice({ frequency: 15, lens, cell: { type: 'infill', levels: 30 } });
    expectDesignedFills('narrow rings', graded);
    const lost = mean(graded.map(({ setting, deposited }) => setting - deposited));
    expect(lost).toBeGreaterThan(1);
    expect(Math.abs(mean(graded.map(({ error }) => error)))).toBeLessThan(lost / 3);
  });

  it("is not swayed by the user's own print settings", async () => {
    const flags =
      `--fill-pattern gyroid --fill-density 15% --perimeters 3 --top-solid-layers 5 --top-solid-min-thickness 0.7
      --bottom-solid-min-thickness 0.5 --ensure-vertical-shell-thickness --infill-every-layers 2 --solid-infill-every-layers 10
      --infill-extrusion-width 0.6 --infill-anchor 2.5 --infill-anchor-max 12 --ironing --layer-height 0.15`.split(
        /\s+/,
      );
    const { graded } = await buildAndSlice({ frequency: 15, lens: flat }, { flags });
    expectDesignedFills('other print settings', graded);
  });

  it('prints each zone with its own extruder', async () => {
    const design = { frequency: 15, lens: flat, material: ['zetamix-7.5', 'pla'] };
    const { zones, beads, volumes } = await buildAndSlice(design, { nozzles: [0.4, 0.4] });
    expectDesignedFills('two filaments', zones);
    expect(new Set(zones.map(({ extruder }) => extruder))).toEqual(new Set([1, 2]));
    const second = depositedFills(
      beads.filter(({ extruder }) => extruder === 2),
      volumes.map(({ mesh }) => mesh),
    );
    for (const [at, { extruder, deposited }] of zones.entries()) {
      expect(100 * second[at]).toBeCloseTo(extruder === 2 ? deposited : 0, 1);
    }
  });
});
