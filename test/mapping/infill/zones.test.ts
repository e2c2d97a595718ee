import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { meshBounds } from '../../../src/core/mesh.ts';
import { checkMesh } from '../../../src/mesh/check-mesh.ts';
import { byDepth, sampleOf } from '../../support/depth.ts';
import { insideTest } from '../../support/gcode.ts';
import { customLens, FLAT, planOf } from '../../support/infill.ts';

/** Every zone is sound, and every point of the lens is in exactly one. Returns the lens's volume. */
function expectTiling({ layout: { pieces, shapes }, warnings }) {
  const volumeOf = (meshes) =>
    meshes.reduce((sum, mesh) => {
      const { defects, volume } = checkMesh(mesh);
      expect(defects).toEqual([]);
      return sum + volume;
    }, 0);
  const meshes = shapes.map(({ mesh }) => mesh);
  const volume = volumeOf(pieces);
  expect(volumeOf(meshes) / volume).toBeCloseTo(1, 4);

  const [inPiece, inZone] = [pieces.map(insideTest), meshes.map(insideTest)];
  const { min, max } = meshBounds(pieces.at(-1));
  const scatter = (n: number, axis: number) => min[axis] + ((n * Math.sqrt(2 + axis)) % 1) * (max[axis] - min[axis]);
  for (const z of [0.11, 0.213 * max[2], 0.487 * max[2], 0.871 * max[2]]) {
    for (let n = 1; n < 100; n++) {
      const count = (tests) => tests.filter((inside) => inside(scatter(n, 0), scatter(n, 1), z)).length;
      expect(count(inZone)).toBe(count(inPiece));
    }
  }
  expect(warnings.map(({ code }) => code)).not.toContain('narrow-zones');
  return volume;
}

describe('zones fill the lens without gap or overlap', () => {
  const ball = (4 / 3) * Math.PI * 20 ** 3;
  const cap = (height: number) => (Math.PI * height ** 2 * (60 - height)) / 3;
  const frustum = (height: number, a: number, b: number) => (Math.PI * height * (a * a + a * b + b * b)) / 3;
  const footHeight = 20 * (1 - Math.SQRT1_2);
  const foot = frustum(footHeight, 20 * (Math.SQRT2 - 1), 20 * Math.SQRT1_2) - cap(footHeight);
  const shapes = [
    [{ type: 'luneburg', diameter: 40 }, ball + foot],
    [{ type: 'luneburg', diameter: 40, split: true }, ball],
    [{ type: 'luneburg', diameter: 40, shape: 'cylinder', height: 7 }, Math.PI * 400 * 7],
    [{ type: 'gutman', diameter: 40, focalLength: 16 }, cap(36)],
    [{ type: 'fisheye', diameter: 40 }, ball / 2],
    [{ type: 'fan-beam', diameter: 40, thickness: 20, fanPath: 7 }, Math.PI * 400 * 20],
  ];
  it.each(sampleOf(shapes, 5))('%j', async (lens, volume) => {
    // Facets take off 0.1%.
    expect(expectTiling(await planOf({ lens, cell: { levels: 4 } })) / volume).toBeCloseTo(1, 2);
  });

  it.each([['rings', FLAT], ...byDepth([], [['contours', { ...FLAT, type: 'fan-beam', fanPath: 10 }]])])(
    'in tiers, and where columns end early: %s',
    async (_, lens) => {
      const plan = await planOf({ lens, frequency: 40, cell: { levels: 4, matching: true } });
      expect(plan.changes.map(({ message }) => message).join()).toMatch(/match the densest.*are shorter/);
      expectTiling(plan);
    },
  );

  it('for any smooth lens', async () => {
    const wave = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 3, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(wave, wave, async (a, b) => {
        const phase = (k, at) => k.reduce((sum, value, axis) => sum + (value * at[axis]) / 100, 1);
        const lens = customLens(
          [20, 16, 5],
          (...at) => 1.8 + 0.4 * Math.sin(phase(a, at)) + 0.3 * Math.cos(phase(b, at)),
        );
        // The lattice takes the corners off.
        expect(expectTiling(await planOf({ lens, cell: { levels: 4 } })) / 1600).toBeCloseTo(1, 1);
      }),
      { seed: 6, numRuns: byDepth(1, 4) },
    );
  });
});

describe('a lens of any shape', () => {
  const names = (plan) => plan.zones.map(({ name }) => name);

  it('has a smooth contour, a zone for each island, and no radii', async () => {
    const bump = (x, y) => 2.3 - 0.025 * ((Math.abs(x) - 9) ** 2 + y * y);
    const plan = await planOf({
      lens: customLens([36, 20, 3], (x, y) => Math.max(1.3, bump(x, y))),
      cell: { levels: 2 },
    });
    expect(names(plan)).toEqual(['level 1 part 1', 'level 1 part 2', 'level 2', 'base sheet']);
    expect(plan.zones[0]).toMatchObject({ innerRadius: null, outerRadius: null });
    const { mesh } = plan.layout.shapes[0];
    let reach = 0;
    for (let at = 0; at < mesh.positions.length; at += 3) {
      reach = Math.max(reach, Math.hypot(Math.abs(mesh.positions[at]) - 9, mesh.positions[at + 1]));
    }
    // A staircase on the 0.7 mm lattice would fall 15% short of its circle.
    expect(checkMesh(mesh).volume / (Math.PI * reach ** 2 * 2.6)).toBeGreaterThan(0.98);
  });

  it('is cut where a zone would enclose another', async () => {
    const lens = customLens([16, 16, 16], (x, y, z) => Math.max(1.3, 2.4 - 0.04 * (x * x + y * y + (z - 8) ** 2)));
    const plan = await planOf({ lens, cell: { levels: 2 } });
    expect(names(plan)).toEqual(['level 1', 'level 2 part 1', 'level 2 part 2', 'base sheet']);
    expectTiling(plan);
  });

  it('spreads a cliff, so that the levels on it are wide enough', async () => {
    const lens = customLens([30, 30, 2], (x, y) => (x < 0 ? 1.3 : 1.9 + 0.04 * y));
    const { layout } = await planOf({ lens, cell: { levels: 4 } });
    const inside = insideTest(layout.shapes.find(({ name }) => name === 'level 2').mesh);
    const hits = Array.from({ length: 1000 }, (_, n) => inside(n / 100 - 5, 13.01, 1)).filter(Boolean).length;
    expect(hits / 100).toBeGreaterThan(1.3);
  });

  it('stands on the bed without the air around it, and fills the air within it', async () => {
    const lens = customLens([24, 24, 12], (x, y, z) =>
      z > 4 && z < 8 && Math.abs(Math.hypot(x, y) - 7) < 3 ? 2 : 1.001,
    );
    const plan = await planOf({ lens });
    expect(plan.body.cells.pose.offset[2]).toBeCloseTo(4);
    expect(expectTiling(plan) / (Math.PI * 100 * 4)).toBeCloseTo(1, 1);
  });

  it('is refused when it is in pieces, or too narrow', async () => {
    await expect(planOf({ lens: customLens([30, 10, 3], (x) => (Math.abs(x) > 5 ? 2 : 1)) })).rejects.toThrow(
      /2 separate pieces/,
    );
    await expect(planOf({ lens: customLens([30, 1, 3], () => 2) })).rejects.toThrow(/2\.7 mm wide/);
  });
});
