import { describe, expect, test } from 'vitest';
import { meshBounds } from '../../src/core/mesh.ts';
import { GUIDES } from '../../src/design/guides.ts';
import { designMount } from '../../src/mount/design-mount.ts';
import { sampleOf } from '../support/depth.ts';
import { assemble, faultsOf, HORNS, LENSES, lensFor, moved, overlap, own, TOUCHING } from './assembly.ts';

const codes = ({ plan }) => plan.warnings.map(({ code }) => code);

const FLANGED = GUIDES.filter(({ flange }) => flange !== 'clamp');

test.each(sampleOf(FLANGED, 4))('$name carries a flat lens on its own flange', async ({ name, band, flange }) => {
  const frequency = (band[0] + band[1]) / 2;
  const lens = { type: 'flat', diameter: Math.max(8, 1500 / frequency), thickness: 200 / frequency };
  const fine = frequency > 110 && {
    process: { name: 'micro-sla', minWall: 0.04, minGap: 0.05 },
    mount: { process: 'msla' },
  };
  const assembly = await assemble({ frequency, lens, feed: name, ...fine });
  expect(faultsOf(assembly)).toEqual([]);
  expect(assembly.plan.report).toMatchObject({ flange, placement: { guideLength: 0 } });
  expect(codes(assembly)).toEqual([]);
});

describe.each(Object.keys(HORNS))('a %s horn', (kind) => {
  test.each(['auto', 'clamp'])('has its phase centre at the focus, and slides into mount %s', async (mount) => {
    const assembly = await assemble({ feed: { ...HORNS[kind], phaseCentre: 2.5, guideLength: 12 }, mount });
    const { feed, tabs, parts } = assembly;
    expect(faultsOf(assembly)).toEqual([]);
    expect(tabs.boundingBox().min[2] - feed.boundingBox().max[2]).toBeCloseTo(14 - 2.5, 3);
    const waysIn = [
      [1, 0],
      [0, 1],
      [Math.SQRT1_2, Math.SQRT1_2],
    ].filter(([x, y]) =>
      [2, 5, 9, 14, 20, 30].every((by) => overlap(moved(feed, [x * by, y * by, 0]), parts.mount) < TOUCHING),
    );
    expect(waysIn).toHaveLength(1);
    expect(codes(assembly)).toEqual([]);
  });

  test.each([0, 25])('is gripped all round by the clamp, with %d mm of neck', async (guideLength) => {
    const assembly = await assemble({ feed: { ...HORNS[kind], guideLength }, mount: 'clamp' });
    expect(faultsOf(assembly)).toEqual([]);
    const collar = own(assembly.parts.mount.add(assembly.parts.clamp));
    for (const by of [
      [0.1, 0, 0],
      [-0.1, 0, 0],
      [0, 0.1, 0],
      [0, -0.1, 0],
      [0, 0, -0.6],
    ])
      expect(overlap(moved(assembly.feed, by), collar), `${by}`).toBeGreaterThan(TOUCHING);
  });
});

test("a horn's neck that was not given is stated as assumed", async () => {
  expect(codes(await assemble({ feed: HORNS.conical }))).toEqual(['guide-length-assumed']);
});

test('a sphere gets the least guide that clears the screws, and a shorter one is refused', async () => {
  const assembly = await assemble(LENSES['cut sphere']);
  const { guideLength } = assembly.plan.report.placement;
  expect(codes(assembly)).toEqual(['guide-length-assumed']);
  const given = (length) => assemble({ ...LENSES['cut sphere'], feed: { guideLength: length } });
  await expect(given(guideLength - 1)).rejects.toThrow(`need ${guideLength} mm of straight waveguide`);
  const probe = await given(40);
  expect(faultsOf(probe)).toEqual([]);
  expect(probe.parts.mount.boundingBox().min[2]).toBeCloseTo(-40, 4);
  expect(codes(probe)).toEqual([]);
});

test('a sphere that would enter a horn is refused, and the remedy works', async () => {
  const feed = { ...HORNS.conical, phaseCentre: 6 };
  const error = await assemble({ ...LENSES.sphere, feed }).catch((thrown) => thrown);
  expect(error.kind).toBe('bad-input');
  const more = Number(/Raise lens.focalLength by ([\d.]+) mm/.exec(error.message)[1]);
  expect(faultsOf(await assemble({ lens: { ...LENSES.sphere.lens, focalLength: 10 + more }, feed }))).toEqual([]);
  await expect(assemble({ ...LENSES['cut sphere'], feed })).rejects.toThrow(/use an open-ended waveguide/);
});

test('the feed makes way for cells that stand proud of the focus, and the report says how far', async () => {
  const { design, body } = await lensFor(LENSES['cut sphere']);
  const pose = { ...body.cells.pose, offset: [0, 0, -0.2] };
  const plan = await designMount(design, { ...body, cells: { ...body.cells, pose } });
  expect(meshBounds(plan.feed).max[2]).toBeCloseTo(-0.2, 5);
  expect(plan.report.placement.feedSetBack).toBe(0.2);
  expect(codes({ plan })).toContain('feed-set-back');
});
