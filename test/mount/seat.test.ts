import { expect, test } from 'vitest';
import { meshBounds } from '../../src/core/mesh.ts';
import { designMount } from '../../src/mount/design-mount.ts';
import { assemble, faultsOf, holesAt, LENSES, lensFor, moved, overlap, own, solid, TOUCHING } from './assembly.ts';

/** How much of the legs the tabs would rest on, with the lens turned about the beam. */
function bearing({ tabs, parts }, degrees) {
  const turned = own(tabs.rotate(0, 0, degrees));
  return overlap(turned, parts.mount) > TOUCHING ? 0 : overlap(moved(turned, [0, 0, -0.05]), parts.mount);
}

test('the fan fits only with its narrow plane along x', async () => {
  const assembly = await assemble({});
  expect(bearing(assembly, 180)).toBeCloseTo(bearing(assembly, 0), 3);
  for (let degrees = 2; degrees < 179; degrees += 2)
    expect(bearing(assembly, degrees), `${degrees}°`).toBeLessThan(0.6 * bearing(assembly, 0));
});

test('a lopsided lens does not fit after a half turn', async () => {
  const assembly = await assemble(LENSES['lopsided and concave']);
  expect(bearing(assembly, 180)).toBeLessThan(0.6 * bearing(assembly, 0));
});

test('the default mount and tabs are even about both principal planes', async () => {
  const { parts, tabs } = await assemble({});
  for (const shape of [parts.mount, tabs]) {
    for (const normal of [
      [1, 0, 0],
      [0, 1, 0],
    ])
      expect(own(shape.subtract(own(shape.mirror(normal)))).volume()).toBeLessThan(0.01);
  }
});

test('clips leave the lens no more play than the clearance', async () => {
  const { tabs, parts, plan } = await assemble({});
  expect(plan.report.retainer).toBe('clips');
  for (const by of [
    [0, 0, 0.15],
    [0.2, 0, 0],
    [0, -0.2, 0],
  ])
    expect(overlap(moved(tabs, by), parts.mount)).toBeGreaterThan(TOUCHING);
  expect(overlap(moved(tabs, [0.02, 0.02, 0]), parts.mount)).toBeLessThan(TOUCHING);
});

const centres = (holes) => holes.map(({ x, y }) => [x, y].map((value) => value.toFixed(2)).join()).sort();

test('the eyes of the tabs lie over the pilot holes of the legs', async () => {
  const assembly = await assemble({ mount: { retainer: 'screws' } });
  expect(faultsOf(assembly)).toEqual([]);
  const eyes = holesAt(assembly.tabs, 14.1);
  expect(eyes).toHaveLength(4);
  expect(centres(holesAt(assembly.parts.mount, 13))).toEqual(centres(eyes));
  const { length } = assembly.plan.report.screws.find(({ use }) => use === 'lens to mount');
  expect(holesAt(assembly.parts.mount, assembly.tabs.boundingBox().max[2] - length)).toHaveLength(4);
});

test("a cylinder's bolts pass through its tabs and the posts, at the height of the focus", async () => {
  const { tabs, parts } = await assemble(LENSES.cylinder);
  const eyes = holesAt(own(tabs.rotate(90, 0, 0)), -3.9);
  const bores = holesAt(own(parts.mount.rotate(90, 0, 0)), -5);
  expect(eyes).toHaveLength(4);
  // A bore's pointed roof moves its centre of area up by a few hundredths.
  for (const { x, y } of eyes) expect(bores.some((bore) => Math.hypot(bore.x - x, bore.y - y) < 0.1)).toBe(true);
});

test('a split sphere without a mount still has tabs that register its halves', async () => {
  const { design, body } = await lensFor({ ...LENSES['split sphere'], mount: 'none' });
  const { fittings, parts, report } = await designMount(design, body);
  expect(parts).toEqual([]);
  expect(report.screws).toMatchObject([{ count: 4, nuts: true }]);
  for (const tab of fittings[0]) expect(meshBounds(tab).max[2]).toBeCloseTo(body.joint.z, 5);
  for (const tab of fittings[1]) expect(meshBounds(tab).min[2]).toBeCloseTo(body.joint.z, 5);
  const [under, over] = [-0.1, 0.1].map((by, half) =>
    fittings[half].flatMap((tab) => holesAt(solid(tab), body.joint.z + by)),
  );
  expect(under).toHaveLength(4);
  expect(centres(under)).toEqual(centres(over));
});

test('a ceramic lens gets a filament mount, with that printer’s clearance', async () => {
  const ceramic = { material: 'alumina', process: 'ceramic-lcm' };
  const plastic = await assemble({ ...ceramic, mount: { process: 'fdm-0.4' } });
  expect(faultsOf(plastic)).toEqual([]);
  expect(plastic.design.mount.material.name).toBe('pla');
  const screwHole = ({ parts }) => holesAt(parts.mount, -0.7).find(({ x, y }) => x > 7 && Math.abs(y) < 0.1).diameter;
  expect(screwHole(plastic) - screwHole(await assemble({}))).toBeCloseTo(0.2, 2);
  const fired = await assemble(ceramic);
  expect(faultsOf(fired)).toEqual([]);
  expect(fired.plan.report.retainer).toBe('pegs');
  expect(fired.plan.warnings.map(({ code }) => code)).toEqual(['mount-fired']);
});

test('clips that would crack are refused', async () => {
  await expect(assemble({ ...LENSES['cut sphere'], mount: { retainer: 'clips' } })).rejects.toThrow(
    /too short to bend/,
  );
});

test.each(['clips', 'screws', 'pegs'])('with %s, a flat lens does not seat upside down', async (retainer) => {
  const assembly = await assemble({ mount: { retainer } });
  const { tabs, parts } = assembly;
  expect(faultsOf(assembly)).toEqual([]);
  // The tabs are 0.6 mm thick, on a seat 14 mm from the focus.
  for (const turn of [
    [180, 0, 0],
    [0, 180, 0],
  ]) {
    const overturned = moved(own(tabs.rotate(turn)), [0, 0, 28.6]);
    expect(overlap(overturned, parts.mount)).toBeGreaterThan(0.1);
    expect(overlap(moved(overturned, [0, 0, 0.3]), parts.mount)).toBeGreaterThan(TOUCHING);
  }
});
