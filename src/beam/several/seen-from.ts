// The solvers keep their feed on the axis, so for a feed elsewhere it is the lens that moves.

import { type FeedPlace, turnIn } from '../../core/feed-place.ts';
import { type Box, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import { forEachVoxel, type Grid, type GridFrame, voxelCount } from '../../core/grid.ts';
import type { Body } from '../body.ts';

const less = (a: Vec3, b: Vec3): Vec3 => vec3((axis) => a[axis] - b[axis]);

/** For a feed at a point that faces along the axis. */
export const shiftedBody = (body: Body, at: Vec3): Body => ({
  bounds: { min: less(body.bounds.min, at), max: less(body.bounds.max, at) },
  average(frame) {
    const { permittivity, loss } = body.average({ ...frame, origin: vec3((axis) => frame.origin[axis] + at[axis]) });
    return { permittivity: { ...frame, values: permittivity.values }, loss: { ...frame, values: loss.values } };
  },
});

/** The value at each voxel's middle, by linear interpolation in a grid with a rim of `outside`. */
function turnedGrid({ origin, step, shape, values }: Grid, outside: number, place: FeedPlace, frame: GridFrame): Grid {
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = place.axes;
  const [ox, oy, oz] = vec3((axis) => place.at[axis] - origin[axis] - step[axis] / 2);
  const [nx, ny, nz] = shape;
  const turned = new Float32Array(voxelCount(frame)).fill(outside);
  forEachVoxel(frame, (voxel, x, y, z) => {
    const u = (ox + x * ax + y * bx + z * cx) / step[0];
    const v = (oy + x * ay + y * by + z * cy) / step[1];
    const w = (oz + x * az + y * bz + z * cz) / step[2];
    if (u < 0 || v < 0 || w < 0 || u >= nx - 1 || v >= ny - 1 || w >= nz - 1) return;
    const first = (Math.floor(u) * ny + Math.floor(v)) * nz + Math.floor(w);
    const line = (at: number): number => values[at] + (w % 1) * (values[at + 1] - values[at]);
    const plane = (at: number): number => line(at) + (v % 1) * (line(at + nz) - line(at));
    turned[voxel] = plane(first) + (u % 1) * (plane(first + ny * nz) - plane(first));
  });
  return { ...frame, values: turned };
}

const MOST_ACROSS = 200;

/** For feeds that face any way. The lens is sampled once, at a sixth of a wavelength. */
export function turnableBody(body: Body, wavelength: number): (place: FeedPlace) => Body {
  const size = boxSize(body.bounds);
  const counts = size.map((side) => Math.min(MOST_ACROSS, Math.ceil((6 * side) / wavelength)));
  const step = vec3((axis) => size[axis] / counts[axis]);
  const frame = { origin: less(body.bounds.min, step), step, shape: vec3((axis) => counts[axis] + 2) };
  const { permittivity, loss } = body.average(frame);
  return (place) => {
    const bounds: Box = { min: vec3(() => Infinity), max: vec3(() => -Infinity) };
    forEachVoxel(frame, (voxel, ...point) => {
      const { values } = permittivity;
      if (values[voxel] === 1) return;
      for (const [axis, part] of turnIn(place, less(point, place.at)).entries()) {
        bounds.min[axis] = Math.min(bounds.min[axis], part - step[axis] / 2);
        bounds.max[axis] = Math.max(bounds.max[axis], part + step[axis] / 2);
      }
    });
    // The corners of its voxels must not reach behind the feed.
    bounds.min[2] = Math.max(bounds.min[2], Math.min(0, body.bounds.min[2]));
    return {
      bounds,
      average: (onto) => ({
        permittivity: turnedGrid(permittivity, 1, place, onto),
        loss: turnedGrid(loss, 0, place, onto),
      }),
    };
  };
}
