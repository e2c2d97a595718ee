import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boardOf } from '../../src/design/feed.ts';
import { checkMesh } from '../../src/mesh/check-mesh.ts';
import { byDepth } from '../support/depth.ts';
import { assemble, moved, overlap, own, rod, wasm } from './assembly.ts';

const box = ({ min, max }, low, high) =>
  moved(own(wasm.Manifold.cube([max[0] - min[0], max[1] - min[1], high - low])), [...min, low]);

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
const boards = fc
  .record({
    size: fc.tuple(tenths(22, 90), tenths(22, 90)),
    share: fc.tuple(tenths(0.3, 0.7), tenths(0.3, 0.7)),
    height: tenths(0, 2),
    thickness: tenths(0.8, 2),
    inset: fc.option(tenths(2.5, 4), { freq: 2 }),
    connector: fc.boolean(),
    chip: fc.boolean(),
  })
  .map(({ size: [x, y], share, inset, connector, chip, ...rest }) => ({
    type: 'board',
    beamwidth: [65, 53],
    size: [x, y],
    antenna: [share[0] * x, share[1] * y],
    ...rest,
    ...(inset && {
      holes: [inset, x - inset].flatMap((u) => [inset, y - inset].map((v) => [u, v])),
      holeDiameter: 2.7,
    }),
    keepOut: [
      ...(connector ? [[x / 2 - 2, y - 5, x / 2 + 2, y + 12]] : []),
      // Where a leg would stand.
      ...(chip && x > 60 && y > 60
        ? [[share[0] * x + 10, share[1] * y + 8, share[0] * x + 15, share[1] * y + 13]]
        : []),
    ],
  }));

test('a mount fits any board: it stands on it, clears what it must, and holds the lens at its focus', async () => {
  await fc.assert(
    fc.asyncProperty(boards, fc.constantFrom('msla', 'fdm-0.4'), async (feed, process) => {
      const {
        design,
        plan,
        parts,
        tabs,
        cone,
        feed: drawn,
      } = await assemble({ lens: { type: 'fan-beam', focalLength: 14 }, feed, mount: { process } });
      const board = boardOf(design.feed);
      const { mount } = parts;
      expect(checkMesh(plan.parts[0].mesh).defects).toEqual([]);
      expect(plan.report.needsSupports).toBe(false);
      for (const other of [drawn, tabs, cone, ...board.keepOut.map((area) => box(area, -feed.height, 100))])
        expect(overlap(mount, other)).toBeLessThan(1e-3);
      // The tabs rest on the legs, and the board against the mount: from below on its holes, and both ways in its clips.
      expect(overlap(mount, moved(tabs, [0, 0, -0.05]))).toBeGreaterThan(0.01);
      expect(overlap(mount, moved(drawn, [0, 0, feed.holes ? 0.05 : 0.5]))).toBeGreaterThan(0.01);
      if (!feed.holes) {
        for (const by of [
          [0, 0, -0.05],
          [0.3, 0, 0],
          [-0.3, 0, 0],
          [0, 0.3, 0],
          [0, -0.3, 0],
        ])
          expect(overlap(mount, moved(drawn, by))).toBeGreaterThan(0.01);
        return;
      }
      expect(mount.boundingBox().min[2]).toBeCloseTo(-feed.height, 4);
      const screwed = board.holes.filter((at) => overlap(mount, rod(3.6, at, -feed.height, 0.5)) > 0.5);
      expect(screwed).toHaveLength(plan.report.screws[0].count);
      for (const at of screwed) expect(overlap(mount, rod(2.6, at, -50, 100))).toBeLessThan(1e-3);
    }),
    { seed: 17, numRuns: byDepth(5, 14) },
  );
});

test('a cosine feed with a size stands on its board too, and holes in the beam are refused', async () => {
  const lens = { type: 'flat', focalLength: 14 };
  const feed = { type: 'cosine', q: 2, size: [30, 30], holeDiameter: 2.2 };
  const { plan } = await assemble({
    lens,
    feed: {
      ...feed,
      holes: [
        [3, 3],
        [27, 27],
        [16, 16],
      ],
    },
  });
  expect(plan.report).toMatchObject({ flange: 'board', screws: [{ size: 'M2', count: 2 }] });
  expect(plan.warnings).toMatchObject([{ code: 'board-holes-unused' }]);
  await expect(
    assemble({
      lens,
      feed: {
        ...feed,
        holes: [
          [3, 3],
          [16, 16],
        ],
      },
    }),
  ).rejects.toThrow(/Only 1 of feed.holes/);
});

test.each([
  [{ size: [20, 20] }, /either feed.beamwidth/],
  [{ beamwidth: 60, holes: [[1, 1]] }, /feed.size is missing/],
  [{ beamwidth: 60, size: [20, 20], antenna: [-5, 5] }, /off the 20 × 20 mm board/],
  [{ beamwidth: 60, size: [20, 20], holes: [[2, 2]] }, /feed.holeDiameter is missing/],
  [{ beamwidth: 60, size: [20, 20], keepOut: [[0, 0, 2, 20]] }, /its left edge has no/],
])('the board %j is refused', async (feed, message) => {
  await expect(assemble({ lens: { type: 'flat', focalLength: 14 }, feed: { type: 'board', ...feed } })).rejects.toThrow(
    message,
  );
});
