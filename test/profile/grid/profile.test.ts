import { describe, expect, test } from 'vitest';
import { forEachVoxel } from '../../../src/core/grid.ts';
import { delaunayTetrahedra } from '../../../src/profile/grid/tetrahedra.ts';
import { lopsided, pointsOf, range, readGrid, SOLID, seeded, TEXT_GRIDS, table } from '../../support/grids.ts';

const HEADER = 'x,y,z,eps';
const cube = (count: number, at: typeof lopsided.at) => {
  const ticks = range(count, (1 - count) / 2);
  return pointsOf({ xs: ticks, ys: ticks, zs: ticks, at });
};
const insideCount = (values: Float32Array) => values.filter((value) => !Number.isNaN(value)).length;

describe('the outline', () => {
  const ball = (outside: unknown) => (x: number, y: number, z: number) =>
    (Math.hypot(x, y, z) < 6 ? 2 : outside) as number;
  const inBall = cube(16, ball(1)).filter((row) => row[3] === 2);

  test.each([[1], [1.000001], ['NaN'], [''], [0], [0.7]])('is where "%s" begins', async (outside) => {
    const { voxels, bounds, form } = await readGrid(table(HEADER, cube(16, ball(outside))));
    expect(insideCount(voxels.values)).toBe(inBall.length);
    expect(bounds).toEqual({ min: [-6, -6, -6], max: [6, 6, 6] });
    expect(form).toBe('sphere');
  });

  test('is where the listed points end', async () => {
    const { voxels, codes } = await readGrid(table(HEADER, inBall));
    expect([insideCount(voxels.values), codes]).toEqual([inBall.length, []]);
  });

  test('holds air that is shut in, but not a winding channel to the border', async () => {
    const air = ['0,0,0', '2,2,3', '2,2,2', '2,1,2', '1,1,2', '1,1,1', '1,2,1'];
    const lens = await readGrid(
      table(
        HEADER,
        cube(7, (...point) => (air.includes(point.join()) ? 1 : 2)),
      ),
    );
    expect([lens.permittivity(0, 0, 0), lens.permittivity(1, 2, 1), lens.form]).toEqual([1, Number.NaN, 'free']);
    expect(insideCount(lens.voxels.values)).toBe(7 ** 3 - 6);
  });

  test('that the file draws itself keeps values under 1, as air', async () => {
    const lens = await readGrid(
      table(
        HEADER,
        cube(5, (x) => [Number.NaN, 0.5, 2, 2, 2][x + 2]),
      ),
    );
    expect(lens.bounds.max[0] - lens.bounds.min[0]).toBe(4);
    expect(lens.permittivity(-1.5, 0, 0)).toBe(1);
    expect(lens.warnings[0].message).toMatch(/25 of the grid's 125 values were below 1, down to 0.5/);
  });

  test('of a round map in x and z is a cylinder along y', async () => {
    const rows = cube(16, ball(1))
      .filter((row) => row[1] === 0.5)
      .map(([x, , z, value]) => [x, z, value]);
    const lens = await readGrid(table('x,z,eps', rows), { thickness: 4, focalLength: 1 });
    expect(lens).toMatchObject({ form: 'cylinder', bounds: { min: [-6, -2, 1], max: [6, 2, 13] } });
  });
});

test('the lens is centred on the axis, and its input face goes to the focal length', async () => {
  const moved = table(
    HEADER,
    pointsOf(lopsided).map(([x, y, z, value]) => [x + 30, y, z + 10, value]),
  );
  expect((await readGrid(moved)).bounds).toEqual({ min: [-5, -4, 10], max: [5, 4, 16] });
  const fed = await readGrid(moved, { focalLength: 25 });
  expect([fed.bounds.min, fed.codes]).toEqual([[-5, -4, 25], ['grid-centred']]);
});

test('between voxel centres the value is linear', async () => {
  expect((await readGrid(TEXT_GRIDS.csv)).permittivity(0.7, -2.2, 4.1)).toBeCloseTo(lopsided.at(0.7, -2.2, 4.1), 9);
});

test('settings that contradict the file are pointed out', async () => {
  expect((await readGrid(TEXT_GRIDS.csv, { step: 2 })).codes).toEqual([]);
  expect((await readGrid(TEXT_GRIDS.csv, { step: 1 })).codes).toEqual(['grid-step-unused']);
  const rescaled = await readGrid(TEXT_GRIDS.cst, { unit: 'cm' });
  expect([rescaled.voxels.step[0], rescaled.codes]).toEqual([20, ['grid-unit-overridden']]);
});

test('density mixes air and the solid linearly', async () => {
  const { voxels } = await readGrid('0.25,0.5\n0.75,1\n', { quantity: 'density', step: 1, thickness: 1 });
  expect([...voxels.values]).toEqual([0.25, 0.5, 0.75, 1].map((density) => 1 + density * (SOLID - 1)));
});

describe('a radial profile', () => {
  const luneburg = range(41, 0, 0.5).map((r) => [r, Math.max(1, 2 - (r / 15) ** 2)]);

  test('is a sphere that ends where the air begins', async () => {
    const lens = await readGrid(table('r [mm],eps', luneburg), { focalLength: 0 });
    expect(lens).toMatchObject({
      form: 'sphere',
      bounds: { min: [-15, -15, 0], max: [15, 15, 30] },
      codes: ['grid-radial'],
    });
    // A chord of the parabola strays by step² / (4 R²) = 3e-4.
    expect(lens.permittivity(3, 4, 15 + 6)).toBeCloseTo(2 - 61 / 225, 3);
    expect(lens.permittivity(14, 14, 15)).toBeNaN();
  });

  test('with a thickness is a round slab', async () => {
    const { bounds, permittivity } = await readGrid(table('', luneburg.toReversed()), { thickness: 4 });
    expect([bounds.max, permittivity(3, 4, 0.1), permittivity(3, 4, 4.1)]).toEqual([
      [15, 15, 4],
      expect.closeTo(2 - 25 / 225, 6),
      Number.NaN,
    ]);
  });

  test('steps where a radius is listed twice', async () => {
    const { permittivity } = await readGrid('r,eps\n0,2\n5,2\n5,1.5\n10,1.5\n');
    expect([permittivity(4.9, 0, 10), permittivity(5.1, 0, 10)]).toEqual([2, 1.5]);
  });

  test('in r and z is turned about the axis', async () => {
    const rows = range(11).flatMap((r) => range(4).map((z) => [r, z, 3 - r / 10 + z / 100]));
    const { permittivity, bounds } = await readGrid(table('rho,z,eps', rows));
    expect([permittivity(3, -4, 2), bounds.max]).toEqual([expect.closeTo(2.52, 6), [10.5, 10.5, 3.5]]);
  });
});

describe('points off a regular grid', () => {
  const plane = (x: number, y: number, z = 0) => 3 + x / 40 + y / 70 + z / 110;

  /** Linear interpolation gives a linear field back, to float32. `depth` is how far a point lies inside the true outline. */
  function expectPlane(
    { voxels }: Awaited<ReturnType<typeof readGrid>>,
    depth: typeof plane,
    margin: { out: number; in: number },
    flat = false,
  ) {
    let [error, beyond, missing] = [0, -Infinity, -Infinity];
    forEachVoxel(voxels, (index, x, y, z) => {
      const value = voxels.values[index];
      if (Number.isNaN(value)) missing = Math.max(missing, depth(x, y, z));
      else
        [error, beyond] = [
          Math.max(error, Math.abs(value - plane(x, y, flat ? 0 : z))),
          Math.max(beyond, -depth(x, y, z)),
        ];
    });
    expect(error).toBeLessThan(1e-5);
    expect(beyond).toBeLessThan(margin.out);
    expect(missing).toBeLessThan(margin.in);
  }

  test('a graded mesh is interpolated between its first and last nodes', async () => {
    const lens = await readGrid(
      table(HEADER, pointsOf({ xs: [-8, -3, -1, 0, 2, 8], ys: range(4, -3, 2), zs: [0, 1, 4], at: plane })),
    );
    expect(lens.bounds).toEqual({ min: [-8, -4, 0], max: [8, 4, 4] });
    expectPlane(lens, () => 0, { out: 1, in: 0 });
  });

  test('a polar grid keeps its hole', async () => {
    const ring = range(11, 10).flatMap((r) =>
      range(72, 0, Math.PI / 36).map((turn) => [r * Math.cos(turn), r * Math.sin(turn)]),
    );
    const lens = await readGrid(
      table(
        'x,y,eps',
        ring.map(([x, y]) => [x, y, plane(x, y)]),
      ),
      { thickness: 3 },
    );
    // A chord of one step strays 0.02 mm from the rim. In the hole, one of three steps may stay, and strays 0.09 mm.
    expectPlane(lens, (x, y) => 5 - Math.abs(Math.hypot(x, y) - 15), { out: 0.09, in: 0.03 }, true);
    expect(lens.codes).toEqual(['grid-resampled']);
  });

  test('random points, rounded, leave no holes', async () => {
    const random = seeded(5);
    const corners = [
      [-20, -20],
      [20, 20],
    ];
    const spots = [...corners, ...range(20_000).map(() => range(2).map(() => Number((40 * random() - 20).toFixed(1))))];
    const lens = await readGrid(
      table(
        'x,y,eps',
        spots.map(([x, y]) => [x, y, plane(x, y)]),
      ),
      { thickness: 3 },
    );
    // The points are 0.3 mm apart.
    expectPlane(lens, (x, y) => 20 - Math.max(Math.abs(x), Math.abs(y)), { out: 0, in: 0.6 }, true);
  });

  test('a sudden change from fine to coarse opens no crack', async () => {
    const random = seeded(7);
    const square = (count: number, step: number) =>
      pointsOf({
        xs: range(count, -((count - 1) * step) / 2, step),
        ys: range(count, -((count - 1) * step) / 2, step),
        zs: [0],
        at: plane,
      });
    const fine = square(41, 0.2).map(([x, y]) => [x + 0.05 * random(), y + 0.05 * random()]);
    const spots = [...fine, ...square(9, 5).filter(([x, y]) => x !== 0 || y !== 0)];
    const lens = await readGrid(
      table(
        'x,y,eps',
        spots.map(([x, y]) => [x, y, plane(x, y)]),
      ),
      { thickness: 3 },
    );
    expectPlane(lens, () => 1, { out: 0, in: 0 }, true);
  });

  test('random points in a volume keep its bay', async () => {
    const random = seeded(6);
    const depth = (x: number, y: number, z = 0) =>
      Math.min(10 - Math.max(Math.abs(x), Math.abs(y), Math.abs(z)), Math.hypot(x - 10, y) - 9);
    const spots = [
      [-10, -10, -10],
      [10, 10, 10],
      ...range(12_000).map(() => range(3).map(() => 20 * random() - 10)),
    ].filter(([x, y, z]) => depth(x, y, z) >= 0);
    const lens = await readGrid(
      table(
        HEADER,
        spots.map(([x, y, z]) => [x, y, z, plane(x, y, z)]),
      ),
    );
    // The points are 0.87 mm apart, and leave the box's edges rounded.
    expectPlane(lens, depth, { out: 0.87, in: 1.5 });
  });

  test('tetrahedra fill the hull of a lattice exactly, though its points share spheres and planes', () => {
    const xyz = Float64Array.from(cube(6, () => 0).flatMap((row) => row.slice(0, 3).map((cell) => cell / 8)));
    const corners = delaunayTetrahedra(xyz);
    let volume = 0;
    for (let at = 0; at < corners.length; at += 4) {
      const [a, b, c] = [1, 2, 3].map((corner) =>
        range(3).map((axis) => xyz[3 * corners[at + corner] + axis] - xyz[3 * corners[at] + axis]),
      );
      volume +=
        Math.abs(
          range(3).reduce(
            (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
            0,
          ),
        ) / 6;
    }
    expect(volume).toBeCloseTo((5 / 8) ** 3, 12);
  });
});
