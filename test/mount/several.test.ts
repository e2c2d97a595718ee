import fc from 'fast-check';
import { expect, test } from 'vitest';
import { directionOf, facing, pointOut } from '../../src/core/feed-place.ts';
import { checkMesh } from '../../src/mesh/check-mesh.ts';
import { byDepth, sampleOf } from '../support/depth.ts';
import { assemble, HORNS, moved, overlap, own, solid, wasm } from './assembly.ts';

const onArc = (beams, centre) =>
  beams.map((angle) => {
    const beam = [angle].flat().concat(0).slice(0, 2);
    const way = directionOf(beam);
    return { beam, at: [-centre * way[0], -centre * way[1], centre * (1 - way[2])], axes: facing(way) };
  });
const inRow = (beams) =>
  beams.map((angle) => ({ beam: [angle, 0], at: [-0.7 * angle, 0, Math.abs(angle) / 20], axes: facing([0, 0, 1]) }));

const SPHERE = { type: 'luneburg', diameter: 20, focalLength: 14 };
const CASES = {
  sphere: [{ lens: SPHERE, feed: { guideLength: 26 } }, onArc],
  'split sphere': [{ lens: { ...SPHERE, split: true }, feed: { guide: 'WR-12', guideLength: 26 } }, onArc],
  cylinder: [{ lens: { ...SPHERE, shape: 'cylinder', height: 8 }, feed: { guideLength: 26 } }, onArc],
  horns: [{ lens: { ...SPHERE, focalLength: 26 }, feed: { ...HORNS.conical, guideLength: 10 } }, onArc],
  flat: [{ lens: { type: 'flat', focalLength: 20 } }, inRow],
};

test.each(sampleOf(Object.keys(CASES), 2))(
  'the stand (%s) is sound, prints unsupported, and holds every feed in its place',
  async (name) => {
    const [document, place] = CASES[name];
    const beamSets = fc.tuple(
      fc.integer({ min: -45, max: -20 }),
      fc.integer({ min: 32, max: 40 }),
      fc.integer({ min: 2, max: 3 }),
    );
    await fc.assert(
      fc.asyncProperty(beamSets, async ([first, step, count]) => {
        const beams = Array.from({ length: count }, (_, at) => first + at * step);
        const places = place(beams, document.lens.focalLength);
        const { design, plan, parts, tabs, feed, corners } = await assemble({ ...document, beams }, places);
        const { mount } = parts;
        expect(checkMesh(plan.parts[0].mesh).defects).toEqual([]);
        expect(plan.report.needsSupports).toBe(false);
        for (const other of [feed, tabs, solid(plan.screws)]) expect(overlap(mount, other)).toBeLessThan(0.02);
        expect(feed.decompose().map(own)).toHaveLength(count);
        expect(
          overlap(mount, moved(tabs, name === 'cylinder' ? [0, 0.05, 0] : [0, 0, -0.05])) +
            overlap(mount, moved(tabs, [0, -0.05, 0])),
        ).toBeGreaterThan(0.05);
        for (const each of places) {
          const cone = own(wasm.Manifold.hull([...corners, pointOut(each, [0, 0, design.feed.phaseCentre])]));
          expect(overlap(mount, cone)).toBeLessThan(0.02);
          // Its flange lies against its wall.
          expect(
            overlap(
              mount,
              moved(
                feed,
                each.axes[2].map((part) => 0.05 * part),
              ),
            ),
          ).toBeGreaterThan(3);
        }
      }),
      { seed: 17, numRuns: byDepth(1, 2) },
    );
  },
);

test('flanges that would collide are refused, and the spacing and the diameter that are named both work', async () => {
  const tried = (spacing, diameter) =>
    assemble(
      { lens: { type: 'luneburg', diameter }, feed: { guideLength: 12 }, beams: [0, spacing] },
      onArc([0, spacing], diameter / 2),
    );
  const { kind, message } = await tried(40, 20).catch((error) => error);
  const [, spacing, diameter] = /at least ([\d.]+)° apart, or raise lens.diameter to (\d+) mm/
    .exec(message)
    .map(Number);
  expect(kind).toBe('unprintable');
  await expect(tried(spacing - 3, 20)).rejects.toThrow(/would collide/);
  for (const { feed } of [await tried(spacing, 20), await tried(40, diameter)])
    expect(feed.decompose().map(own)).toHaveLength(2);
});

test('feeds out of the xz plane get a sound stand, unless one stands over another', async () => {
  const tried = (beams) => assemble({ ...CASES.sphere[0], beams }, onArc(beams, 14));
  const { plan, parts, feed } = await tried([
    [-30, -15],
    [30, 20],
  ]);
  expect(checkMesh(plan.parts[0].mesh).defects).toEqual([]);
  expect(overlap(parts.mount, feed)).toBeLessThan(0.02);
  await expect(
    tried([
      [0, -30],
      [0, 30],
    ]),
  ).rejects.toThrow(/one feed stands over another/);
});
