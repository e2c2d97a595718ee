// Geometrical optics on the exported meshes. Nothing here shares code with the surfaces' equations.

import { expect, test } from 'vitest';
import { range } from '../../../src/core/numeric.ts';
import { built } from '../../support/built.ts';
import { scratchFolders } from '../../support/cli.ts';

const folder = scratchFolders();
const [INDEX, FOCUS, RADIUS] = [Math.sqrt(2.6), 15, 15];

const minus = (a, b) => a.map((part, axis) => part - b[axis]);
const plus = (a, scale, b) => a.map((part, axis) => part + scale * b[axis]);
const inner = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => a.map((part) => part / Math.hypot(...a));

/** The STL's facets, stood before a feed at the origin. */
async function facetsOf(lens) {
  const design = {
    frequency: 77,
    material: 2.6,
    feed: 'none',
    lens: { diameter: 2 * RADIUS, focalLength: FOCUS, matching: 'none', ...lens },
  };
  const { positions, indices } = (await built(folder(), design, {}, ['stl'])).mesh();
  const height = positions.reduce((most, value, at) => (at % 3 === 2 ? Math.max(most, value) : most), 0);
  const point = (vertex) => {
    const [x, y, z] = positions.subarray(3 * vertex, 3 * vertex + 3);
    return lens.type === 'plano-convex' ? [x, y, FOCUS + z] : [x, -y, FOCUS + height - z];
  };
  const facets = [];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => point(indices[at + corner]));
    const normal = unit(cross(minus(b, a), minus(c, a)));
    facets.push({
      corners: [a, b, c],
      normal,
      offset: inner(normal, a),
      reach: Math.hypot(...minus(b, a)) + Math.hypot(...minus(c, a)),
    });
  }
  return { facets, height };
}

function hit(facets, from, way) {
  let best;
  for (const { corners, normal, offset, reach } of facets) {
    const length = (offset - inner(normal, from)) / inner(normal, way);
    if (!(length > 1e-4) || length > best?.length || Math.abs(from[0] + length * way[0] - corners[0][0]) > reach)
      continue;
    const at = plus(from, length, way);
    if (
      corners.every(
        (corner, n) => inner(normal, cross(minus(corners[(n + 1) % 3], corner), minus(at, corner))) >= -1e-12,
      )
    )
      best = { at, length, normal };
  }
  return best;
}

/** Snell's law, from an index into one `ratio` times smaller. */
function refract(way, normal, ratio) {
  const facing = inner(way, normal) > 0 ? normal : normal.map((part) => -part);
  const cosine = inner(way, facing);
  return plus(
    way.map((part) => ratio * part),
    Math.sqrt(1 - ratio * ratio * (1 - cosine * cosine)) - ratio * cosine,
    facing,
  );
}

/** A ray's angle from the axis as it leaves, in degrees, and its optical path to a plane beyond the lens. */
function trace(facets, from, towards) {
  const way = unit(minus(towards, from));
  const entry = hit(facets, from, way);
  const inside = refract(way, entry.normal, 1 / INDEX);
  const exit = hit(facets, entry.at, inside);
  const outside = refract(inside, exit.normal, INDEX);
  return {
    angle: (Math.acos(outside[2]) * 180) / Math.PI,
    path: from[2] + entry.length + INDEX * exit.length - exit.at[2],
  };
}

const spread = (values) => Math.max(...values) - Math.min(...values);

test.each([
  ['plano-convex', 10.14, 0.93],
  ['hyperbolic', 7.43, 0.65],
])('rays from the focus leave a %s lens parallel and in phase', async (type, thickness, reach) => {
  const { facets, height } = await facetsOf({ type });
  expect(height).toBeCloseTo(thickness, 2);
  const rays = range(1, 25).map((n) => {
    const radius = (reach * RADIUS * n) / 24;
    return trace(facets, [0, 0, 0], [radius * Math.cos(2.4 * n), radius * Math.sin(2.4 * n), FOCUS]);
  });
  // A facet is flat, and so turns a ray by a fraction of a degree more or less than the surface would.
  expect(Math.max(...rays.map(({ angle }) => angle))).toBeLessThan(0.7);
  expect(spread(rays.map(({ path }) => path))).toBeLessThan(0.005);
});

test.each(['plano-convex', 'hyperbolic'])(
  'a %s lens with a wavefront collimates each plane from its own distance',
  async (type) => {
    const { facets } = await facetsOf({ type, wavefront: [15, 40] });
    const rays = [2, 5, 8].flatMap((off) => [
      trace(facets, [0, 0, 0], [off, 1e-3, FOCUS]),
      trace(facets, [0, 0, -25], [1e-3, off, FOCUS]),
    ]);
    expect(Math.max(...rays.map(({ angle }) => angle))).toBeLessThan(0.7);
    expect(spread(rays.map(({ path }) => path))).toBeLessThan(0.005);
    expect(trace(facets, [0, 0, 0], [1e-3, 8, FOCUS]).angle).toBeGreaterThan(10);
  },
);

test('rays leave each zone of a zoned lens parallel, and whole wavelengths apart', async () => {
  const { facets, height } = await facetsOf({ type: 'plano-convex', zoned: true });
  const lambda = 299.792458 / 77;
  expect(height).toBeLessThan(lambda / (INDEX - 1) + 0.6);
  // The rays between these pass through the foot of the wall.
  const zones = [
    [1, 3, 5, 7],
    [10.5, 11.5, 12.5, 13.5],
  ].map((radii) => radii.map((at) => trace(facets, [0, 0, 0], [at * Math.cos(at), at * Math.sin(at), FOCUS])));
  expect(Math.max(...zones.flat().map(({ angle }) => angle))).toBeLessThan(0.7);
  expect(spread(zones.flatMap((rays, zone) => rays.map(({ path }) => path - zone * lambda)))).toBeLessThan(0.005);
});

test('a zone plate brings the paths within one step of each other, but for whole wavelengths', async () => {
  const { facets, height } = await facetsOf({ type: 'fresnel', steps: 4 });
  expect(height).toBeCloseTo(6.36, 2);
  const lambda = 299.792458 / 77;
  const waves = range(0, 60).map((n) => {
    const [x, y] = [Math.cos(n), Math.sin(n)].map((part) => (part * (n + 0.5) * RADIUS) / 61);
    const thickness = FOCUS + height - hit(facets, [x, y, 0], [0, 0, 1]).at[2];
    return ((Math.hypot(x, y, FOCUS) - FOCUS + (INDEX - 1) * thickness) / lambda + 0.5) % 1;
  });
  expect(spread(waves)).toBeGreaterThan(0.2);
  expect(spread(waves)).toBeLessThan(0.255);
});
