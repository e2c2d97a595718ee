import { describe, expect, it } from 'vitest';
import { forEachVoxel } from '../../../src/core/grid.ts';
import { filamentOf } from '../../../src/mapping/infill/filament.ts';
import { perturbInfill } from '../../../src/mapping/infill/plan.ts';
import { phaseError } from '../../../src/mapping/phase-error.ts';
import { deepTest } from '../../support/depth.ts';
import { FLAT, planOf } from '../../support/infill.ts';

const codes = (plan) => plan.warnings.map(({ code }) => code);
const rings = (plan) => plan.zones.filter(({ innerRadius }) => innerRadius !== null);
const refusal = (kind: string, message: RegExp) => ({ kind, message: expect.stringMatching(message) });

/** The rms over the aperture of the built path less the one that makes a plane wave, a constant aside. */
function planeWaveError({ body: { cells } }, { diameter, focalLength }) {
  const paths = new Map<string, number>();
  forEachVoxel(cells, (cell, x, y) => {
    if (Math.hypot(x, y) > diameter / 2 - cells.step[0]) return;
    const before = paths.get(`${x} ${y}`) ?? Math.hypot(focalLength, x, y);
    paths.set(`${x} ${y}`, before + (Math.sqrt(cells.built[cell]) - 1) * cells.step[2]);
  });
  const all = [...paths.values()];
  const mean = all.reduce((sum, path) => sum + path) / all.length;
  return Math.sqrt(all.reduce((sum, path) => sum + (path - mean) ** 2, 0) / all.length);
}

describe('the lookup', () => {
  // MPB 1.11 at 64 points per pitch, static limit, for 0.45 mm lines of ε 2.72 in 0.2 mm layers.
  it.each([
    [0.25, 1.3462],
    [0.5, 1.735],
    [0.75, 2.1694],
  ])('agrees with a separate MPB run at a fill of %f', async (fill, expected) => {
    const { design } = await planOf({ lens: FLAT, frequency: 1 });
    expect(Math.abs(filamentOf(design.material, design, 'disc')(fill).permittivity / expected - 1)).toBeLessThan(0.015);
  });
});

describe('a flat lens', () => {
  /** Its path spans 16 mm, and n equal steps of it leave an rms error of a step over √12. */
  const evenSteps = (levels: number) => (Math.hypot(70, 50) - 70) / levels / Math.sqrt(12);

  it.each([
    ['PLA', {}],
    ['matching layers', { cell: { matching: true } }],
    ['two filaments', { material: ['pla', 'zetamix-7.5'] }],
    ['columns that end early', { frequency: 40 }],
  ])('turns the feed’s wave into a plane one: %s', async (_, document) => {
    const plan = await planOf({ lens: FLAT, ...document, cell: { levels: 6, ...document.cell } });
    expect(planeWaveError(plan, FLAT)).toBeLessThan(evenSteps(6));
    // The report also counts the rim, and any constant.
    const reported = (phaseError(plan.body, plan.design.frequency).rmsDeg / 360) * (299.79 / plan.design.frequency);
    expect(reported / planeWaveError(plan, FLAT)).toBeCloseTo(1, 1);
  });

  it('has rings that meet, thin out towards the rim, and are set near their fill', async () => {
    const zones = rings(await planOf({ lens: FLAT, cell: { levels: 8 } }));
    expect(zones.map(({ innerRadius }) => innerRadius)).toEqual([
      0,
      ...zones.slice(0, -1).map((zone) => zone.outerRadius),
    ]);
    expect(zones.map(({ fill }) => fill)).toEqual(zones.map(({ fill }) => fill).sort((a, b) => b - a));
    expect([zones.length, zones[7].outerRadius]).toEqual([8, 50]);
    for (const { fill, setting } of zones) expect(setting / fill).toSatisfy((ratio) => ratio > 98 && ratio < 105);
  });

  it('keeps rings wide enough for the nozzle and for their lines, and says so', async () => {
    const plan = await planOf({ lens: FLAT, cell: { levels: 255 } });
    for (const { innerRadius, outerRadius, fill } of rings(plan)) {
      expect(outerRadius - innerRadius).toBeGreaterThanOrEqual(Math.max(3 * 0.45, (Math.SQRT2 * 0.407) / fill));
    }
    expect(codes(plan)).toContain('fewer-levels');
  });

  it('gives a matching layer the root of its core’s index, about a quarter wave thick', async () => {
    const [input, core, output] = (await planOf({ lens: FLAT, material: 'zetamix-7.5' })).zones;
    expect(input.permittivity).toBeCloseTo(Math.sqrt(core.permittivity), 2);
    expect([input.top, core.top]).toEqual([core.bottom, output.bottom]);
    expect(((input.top - input.bottom) * Math.sqrt(input.permittivity)) / 19.986).toBeCloseTo(0.25, 1);
  });

  it('takes for each zone the lightest filament that reaches it', async () => {
    const { zones } = await planOf({ lens: FLAT, material: ['zetamix-4.5', 'pla'] });
    const [, densestPla] = (await planOf({ lens: FLAT })).range;
    for (const { permittivity, material, extruder, fill } of zones.filter(({ fill }) => fill < 1)) {
      expect([material, extruder]).toEqual(permittivity > densestPla ? ['zetamix-4.5', 1] : ['pla', 2]);
      expect(fill).toBeLessThanOrEqual(0.95);
    }
    expect(new Set(zones.map(({ extruder }) => extruder)).size).toBe(2);
  });

  it('keeps its thickness under clip, and under strict names one that works', async () => {
    const clipped = await planOf({ lens: FLAT, fit: 'clip' });
    expect(Math.max(...clipped.zones.map(({ top }) => top))).toBe(10);
    expect(clipped.clippedFraction).toBeGreaterThan(0.5);
    expect(codes(clipped)).toContain('clamped-high');

    const error = await planOf({ lens: FLAT, fit: 'strict' }).catch((thrown) => thrown);
    expect(error.kind).toBe('unprintable');
    const thickness = error.actions[0].set['lens.thickness'];
    const strict = await planOf({ lens: { ...FLAT, thickness }, fit: 'strict' });
    expect([strict.clippedFraction, strict.zones[0].top]).toEqual([0, thickness]);
  });
});

describe('the cells', () => {
  it('hold the plastic of the rings and of the base sheet', async () => {
    const { zones, body } = await planOf({ lens: FLAT });
    const plastic = zones.reduce((sum, { innerRadius, outerRadius, top, bottom, fill }) => {
      return sum + Math.PI * ((outerRadius ?? 50) ** 2 - (innerRadius ?? 0) ** 2) * (top - bottom) * fill;
    }, 0);
    const sampled = body.cells.fill.reduce((sum, fill) => sum + fill) * body.cells.step.reduce((a, b) => a * b);
    // The sheet is 2.5% of it.
    expect(Math.abs(sampled / plastic - 1)).toBeLessThan(0.003);
  });

  it('follow Luneburg’s law to within half a step between shells', async () => {
    const plan = await planOf({ lens: { type: 'luneburg', diameter: 100, split: true }, cell: { levels: 7 } });
    let worst = 0;
    forEachVoxel(plan.body.cells, (cell, x, y, z) => {
      const radius = Math.hypot(x, y, z - 50) / 50;
      if (radius < 0.92 && Math.abs(z - 50) > 2)
        worst = Math.max(worst, Math.abs(plan.body.cells.built[cell] - 2 + radius ** 2));
    });
    expect(worst).toBeLessThan(0.13);
    expect(plan.body.joint.z).toBeCloseTo(50);
  });

  it('thin a low cylinder’s rings to make up for its sheet', async () => {
    const lens = { type: 'luneburg', diameter: 80, shape: 'cylinder' };
    const core = async (height) => (await planOf({ lens: { ...lens, height }, cell: { levels: 2 } })).zones[0];
    const [low, tall] = [await core(4), await core(400)];
    // In series across the layers. The rings' radii differ a little.
    expect(4 / (0.4 / 2.72 + 3.6 / low.permittivity)).toBeCloseTo(tall.permittivity, 1);
    expect(low.permittivity).toBeLessThan(tall.permittivity - 0.02);
  });

  deepTest('move with the filament and the line width in the tolerance study', async () => {
    const plan = await planOf({ lens: FLAT });
    const middle = (50 * 100 + 50) * plan.body.cells.shape[2] + 5;
    const built = (permittivityScale, wallOffset) =>
      perturbInfill(plan.design, plan, { permittivityScale, wallOffset }).built;
    expect(built(1, 0)).toEqual(plan.body.cells.built);
    // Lines that grow until they touch are a solid.
    expect(built(1.1, 0.05)[middle]).toBeCloseTo(1.1 * 2.72, 3);
    expect(built(1, -0.02)[middle]).toBeLessThan(plan.body.cells.built[middle] - 0.1);
  });
});

describe('limits', () => {
  const small = { type: 'flat', diameter: 20 };
  it.each([
    [{ frequency: 77 }, refusal('unprintable', /77 GHz.*0\.779 mm apart.*70 GHz at most.*fdm-0\.25/)],
    [{ process: 'msla' }, refusal('bad-input', /needs a filament printer/)],
    [{ process: { name: 'fdm-0.4', layer: 0.6 } }, refusal('bad-input', /process\.layer is 0\.6/)],
    [{ cell: { pitch: 0.5 } }, refusal('unprintable', /needs 0\.85 mm/)],
    [{ fit: 'clip', lens: { ...small, thickness: 0.5 } }, refusal('unprintable', /0\.5 mm high/)],
    [{ feed: 'auto', mount: { onePiece: true } }, refusal('bad-input', /onePiece/)],
    [
      { fit: 'strict', lens: { type: 'fisheye', diameter: 40 } },
      refusal('unprintable', /asks for ε 1(\.0\d)? to (4|3\.9)/),
    ],
  ])('refuses %j', async (document, expected) => {
    await expect(planOf({ lens: small, ...document })).rejects.toMatchObject(expected);
  });

  it.each([
    [{ frequency: 77, process: 'fdm-0.25' }, 'coarse-nozzle'],
    [{ frequency: 77, cell: { pitch: 1.5 }, fit: 'clip', lens: { ...small, thickness: 30 } }, 'coarse-pitch'],
    [{ frequency: 30, material: 'zetamix-7.5' }, 'sheet-reflects'],
    [{ lens: { type: 'luneburg', diameter: 40 } }, 'whole-sphere'],
    [{ lens: { type: 'gutman', diameter: 40, focalLength: 19 } }, 'needs-supports'],
  ])('warns of %j', async (document, code) => {
    expect(codes(await planOf({ lens: small, ...document }))).toContain(code);
  });

  it('says only that lens.stl has no densities when all is well', async () => {
    expect(codes(await planOf({ lens: FLAT }))).toEqual(['densities-in-3mf']);
  });
});
