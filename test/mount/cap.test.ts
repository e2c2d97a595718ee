import { describe, expect, test } from 'vitest';
import { parseDesign } from '../../src/design/design.ts';
import { mountClearance, settleMount } from '../../src/mount/design-mount.ts';
import { sampleOf } from '../support/depth.ts';
import { assemble, faultsOf, HORNS, LENSES, lensFor, moved, overlap, TOUCHING } from './assembly.ts';

const PIPE = { type: 'circular-waveguide', diameter: 2.9, wall: 0.4 };
const flatAt = (focalLength) => ({ type: 'flat', diameter: 14, focalLength });
const horn = (kind, more = {}) => ({ ...HORNS[kind], phaseCentre: 6, ...more });

describe.each(Object.keys(HORNS))('on a %s horn', (kind) => {
  test('a near lens gets a cap, which goes on from the front and stops at the focus', async () => {
    const assembly = await assemble({ lens: flatAt(9), feed: horn(kind) });
    const { plan, feed, parts } = assembly;
    expect(plan.report.flange).toBe('cap');
    expect(faultsOf(assembly)).toEqual([]);
    expect(plan.warnings).toEqual([]);
    for (const back of [0.5, 3, 8]) expect(overlap(moved(feed, [0, 0, -back]), parts.mount)).toBeLessThan(TOUCHING);
    expect(overlap(moved(feed, [0.15, 0, -0.5]), parts.mount)).toBeGreaterThan(0);
    const longer = await assemble({ lens: flatAt(9), feed: horn(kind, { guideLength: 50 }) });
    expect(longer.plan.parts).toEqual(plan.parts);
  });
});

test.each(sampleOf(Object.keys(LENSES), 2))('a cap on a pipe holds a %s', async (name) => {
  const assembly = await assemble({ ...LENSES[name], feed: PIPE, mount: 'cap' });
  expect(faultsOf(assembly)).toEqual([]);
  expect(assembly.plan.warnings.filter(({ severity }) => severity === 'warning')).toEqual([]);
});

test('the lens decides a mount that was left open, and no other', async () => {
  const settled = async (focalLength, mount?) => {
    const { design, body } = await lensFor({ lens: flatAt(focalLength), feed: horn('pyramidal'), mount });
    return settleMount(design, body);
  };
  expect((await settled(9)).mount.flange).toBe('cap');
  expect((await settled(9, 'UG-387')).mount.flange).toBe('UG-387');
  const far = await settled(30);
  expect(far.mount.flange).toBe('UG-387');
  const { body } = await lensFor({ lens: flatAt(9) });
  expect(settleMount(parseDesign(JSON.parse(JSON.stringify(far))), body).mount.flange).toBe('UG-387');
});

test("the clearance is the least that leaves room for a cap's lip", async () => {
  const at = (focalLength) => ({ lens: flatAt(focalLength), feed: horn('conical') });
  const { design, body } = await lensFor(at(5));
  const clearance = mountClearance(design, body);
  expect((await assemble(at(5 + clearance))).plan.report.assembly.join()).toMatch(/meets the lip/);
  expect((await assemble(at(4.8 + clearance))).plan.report.assembly.join()).toMatch(/mm from the lens/);
});

test('a round guide has a standard flange only at its own size', () => {
  const flange = (frequency, diameter) =>
    parseDesign({ frequency, lens: { type: 'flat' }, feed: { type: 'circular-waveguide', diameter } }).mount.flange;
  expect([flange(77, 3.18), flange(77, 2.9), flange(10.368, 20.2)]).toEqual(['UG-387', 'clamp', 'clamp']);
});

test.each([
  [2.45, 'WR-340'],
  [5.8, 'WR-159'],
  [5.9, 'WR-137'],
])('feed: auto at %d GHz is %s', (frequency, guide) => {
  expect(parseDesign({ frequency, lens: { type: 'flat' } }).feed.guide).toBe(guide);
});
