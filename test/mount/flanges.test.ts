import { describe, expect, test } from 'vitest';
import { byDepth } from '../support/depth.ts';
import { assemble, faultsOf, holesAt, LENSES, overlap, own, rod, solid, TOUCHING } from './assembly.ts';

const square = (x, y) => [
  [x, y],
  [-x, y],
  [x, -y],
  [-x, -y],
];
const onAxes = (circle) => [
  [circle / 2, 0],
  [-circle / 2, 0],
  [0, circle / 2],
  [0, -circle / 2],
];
const round = (circle) => ({
  screws: onAxes(circle),
  dowels: square(circle / 8 ** 0.5, circle / 8 ** 0.5),
  hole: 2.845,
  head: 4.65,
});

/** The published patterns, with the least hole and the socket head that goes with it. */
const PATTERNS = {
  'UG-39': { screws: square(15.49, 16.26), dowels: [], hole: 4.3, head: 7 },
  'UG-419': { screws: square(12.63, 12.14), dowels: [], hole: 4.1, head: 5.5 },
  'UG-595': { screws: square(8.13, 8.51), dowels: [], hole: 3.1, head: 4.5 },
  'UG-599': { screws: square(6.35, 6.73), dowels: [], hole: 3, head: 4.5 },
  'UG-383': round(23.81),
  'UG-385': round(14.29),
  'UG-387': round(14.29),
};

function expectHoles(mesh, points, least) {
  const holes = holesAt(solid(mesh), 0.2);
  for (const [x, y] of points) {
    const hole = holes.find((each) => Math.hypot(each.x - x, each.y - y) < 0.05);
    expect(hole?.diameter, `the hole at ${x}, ${y}`).toBeGreaterThanOrEqual(least);
    expect(hole.diameter).toBeLessThan(least + 0.5);
  }
}

const FLANGES = Object.keys(PATTERNS);

describe.each(FLANGES)('%s', (flange) => {
  const lenses = Object.keys(LENSES);
  // The sample still has every flange and every lens.
  const sample = lenses.filter((_, at) => FLANGES[at % FLANGES.length] === flange);
  test.each(byDepth(sample, lenses))('holds a %s lens at its focus', async (lens) => {
    const assembly = await assemble({ ...LENSES[lens], mount: flange });
    expect(faultsOf(assembly)).toEqual([]);
    const { screws, dowels, hole, head } = PATTERNS[flange];
    const [{ mesh }] = assembly.plan.parts;
    expectHoles(mesh, screws, hole);
    expectHoles(mesh, dowels, 1.65);
    // From the top of the thickest plate, each head has a clear way to the front.
    for (const at of screws) expect(overlap(solid(mesh), rod(head, at, 2.65, 100))).toBeLessThan(TOUCHING);
    expect(assembly.plan.report.screwsReachable.withoutLens).toBe(true);
  });
});

test('the seat is one focal length from the aperture, which is in the face of the boss', async () => {
  const { plan, feed, tabs } = await assemble({});
  const bossTop = own(feed.intersect(rod(8, [0, 0], -20, 20))).boundingBox().max[2];
  expect(bossTop).toBeCloseTo(0, 4);
  expect(tabs.boundingBox().min[2]).toBeCloseTo(14, 4);
  const mount = solid(plan.parts[0].mesh);
  const shoulders = own(mount.slice(14.8 - 0.025)).area() - own(mount.slice(14.8 + 0.025)).area();
  expect(shoulders).toBeGreaterThan(4);
  expect(plan.warnings).toEqual([]);
});

test.each(['UG-387', 'UG-383', 'UG-39'])('the opening on %s clears the boss and flares', async (flange) => {
  const mount = solid((await assemble({ mount: flange })).plan.parts[0].mesh);
  const opening = (z) => holesAt(mount, z).find(({ x, y }) => Math.hypot(x, y) < 0.05).diameter;
  expect(opening(0.1)).toBeGreaterThan({ 'UG-387': 9.5, 'UG-383': 12.7, 'UG-39': 25 }[flange]);
  expect(opening(1.45)).toBeGreaterThan(opening(0.1) + 1);
});

describe('a flush square flange', () => {
  const K_BAND = { frequency: 24, material: 'pla', process: 'fdm-0.4', cell: 'square-hole' };
  const lens = { type: 'flat', diameter: 60, focalLength: 80, thickness: 12 };
  /** In mm³, over the flange's face beside the guide's broad walls. */
  const inEPlane = ({ parts }) => overlap(parts.mount, rod(4, [0, 10], -5, 20));

  test.each([{}, { shims: 0.6, tripod: true }])('is left bare in its E plane, with %j', async (mount) => {
    const assembly = await assemble({ ...K_BAND, lens, mount });
    expect(faultsOf(assembly)).toEqual([]);
    expect(inEPlane(assembly)).toBe(0);
    for (const { mesh } of assembly.plan.parts) {
      expect(own(solid(mesh).decompose()[0]).volume()).toBeCloseTo(solid(mesh).volume(), 3);
      expectHoles(mesh, PATTERNS['UG-595'].screws, 3.1);
    }
  });

  test.each([
    ['narrower than the ring', { diameter: 36, focalLength: 25 }],
    ['too heavy for the spokes', { diameter: 240, focalLength: 170, thickness: 60 }],
  ])('keeps its plate under a lens that is %s', async (_, sizes) => {
    expect(inEPlane(await assemble({ ...K_BAND, lens: { ...lens, ...sizes } }))).toBeGreaterThan(10);
  });
});

test('the holes turn with the polarization', async () => {
  const { plan } = await assemble({ feed: { guide: 'WR-12', polarization: 'x' }, mount: 'UG-599' });
  expectHoles(plan.parts[0].mesh, square(6.73, 6.35), 3);
});

test("a user's hole pattern is drilled as given, round its boss", async () => {
  const holes = [
    [12, 1],
    [-7, 9],
    [-6, -11],
  ];
  const assembly = await assemble({
    mount: { flange: { holes, holeDiameter: 3.2, dowels: [[0, 9]], bossDiameter: 11 } },
  });
  expect(faultsOf(assembly)).toEqual([]);
  expectHoles(assembly.plan.parts[0].mesh, holes, 3.2);
  expectHoles(assembly.plan.parts[0].mesh, [[0, 9]], 1.65);
  expect(assembly.plan.report).toMatchObject({ flange: 'custom', grade: 'user', screws: [{ size: 'M3', count: 3 }] });
});

test('holes that run together, or into the guide, are refused', async () => {
  const pattern = (holes) => assemble({ mount: { flange: { holes, holeDiameter: 3.2 } } });
  await expect(
    pattern([
      [10, 0],
      [10, 3],
    ]),
  ).rejects.toThrow(/3 mm apart, but need 5.5 mm/);
  await expect(
    pattern([
      [2, 0],
      [-9, 0],
    ]),
  ).rejects.toThrow(/no room for this flange's screws/);
});

test('a flange from another band gets a warning', async () => {
  const codes = async (document) => (await assemble(document)).plan.warnings.map(({ code }) => code);
  expect(await codes({ mount: 'UG-599' })).toEqual(['flange-band']);
  expect(await codes({ feed: 'WR-15', mount: 'UG-385' })).toEqual([]);
  expect(await codes({ feed: 'WR-10' })).toEqual([]);
});

test('the report knows when the lens covers the screws', async () => {
  expect((await assemble({})).plan.report.screwsReachable.withLens).toBe(false);
  expect((await assemble({ mount: 'UG-39' })).plan.report.screwsReachable.withLens).toBe(true);
});
