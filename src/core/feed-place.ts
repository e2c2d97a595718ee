// Where one of several feeds stands, and which way it faces.

import { clamp, type Vec2, type Vec3, vec3 } from './geometry.ts';
import { dot } from './numeric.ts';
import { RADIAN } from './units.ts';

/** A feed's own frame, within the design frame. It has its phase centre at its origin, and faces its +z. */
export interface FeedPlace {
  /** The beam that it is for: degrees from the axis towards x and towards y. */
  beam: Vec2;
  at: Vec3;
  axes: [x: Vec3, y: Vec3, z: Vec3];
}

/** The unit vector whose x and y are the sines of the two angles. */
export function directionOf(angles: Vec2): Vec3 {
  const [u, v] = angles.map((angle) => Math.sin(angle * RADIAN));
  return [u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v))];
}

export const anglesOf = ([u, v]: Vec3): Vec2 => [u, v].map((sine) => Math.asin(clamp(sine, -1, 1)) / RADIAN) as Vec2;

/** In degrees, between unit vectors. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.acos(clamp(dot(a, b), -1, 1)) / RADIAN;

/** Axes that face a direction, with their x level. */
export function facing([u, v, w]: Vec3): FeedPlace['axes'] {
  const level = Math.hypot(u, w);
  return [
    [w / level, 0, 0 - u / level],
    [0 - (u * v) / level, level, 0 - (v * w) / level],
    [u, v, w],
  ];
}

/** A direction, from the feed's frame to the design's, and back. */
export const turnOut = ({ axes: [x, y, z] }: FeedPlace, own: Vec3): Vec3 =>
  vec3((axis) => own[0] * x[axis] + own[1] * y[axis] + own[2] * z[axis]);
export const turnIn = ({ axes }: FeedPlace, direction: Vec3): Vec3 => vec3((axis) => dot(axes[axis], direction));

/** A point of the feed's frame, in the design's. */
export const pointOut = (place: FeedPlace, own: Vec3): Vec3 =>
  turnOut(place, own).map((part, axis) => part + place.at[axis]) as Vec3;
