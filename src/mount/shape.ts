// JSCAD draws every body. Its 3D booleans leak, so joins and cuts are only written down here, and `solidify` has
// Manifold carry them out.
import jscad from '@jscad/modeling';
import type { FeedPlace } from '../core/feed-place.ts';
import { type Vec2, type Vec3, vec3 } from '../core/geometry.ts';
import type { Pose } from '../core/pose.ts';

const { extrusions, hulls, maths, primitives } = jscad;

export type Outline = ReturnType<typeof primitives.circle>;
export type Body = ReturnType<typeof primitives.cuboid>;

export type Shape =
  | Body
  | { op: 'join' | 'cut'; shapes: Shape[] }
  | { op: 'move'; shape: Shape; matrix: number[] }
  /** A prism on loops that may be many and may touch, as a lens's outline does. */
  | { op: 'prism'; loops: Vec2[][]; low: number; high: number }
  /** Of the pieces that a shape falls into, the one that reaches farthest along a direction in the xy plane. */
  | { op: 'outermost'; shape: Shape; towards: Vec2 };

/** In mm: how far a cut runs past a face, so that no skin is left on it. */
export const OVERCUT = 1;

export const join = (...shapes: Shape[]): Shape => ({ op: 'join', shapes });
export const cut = (shape: Shape, ...tools: Shape[]): Shape => ({ op: 'cut', shapes: [shape, ...tools] });

export const polar = (radius: number, degrees: number): Vec2 => [
  radius * maths.utils.cos((degrees * Math.PI) / 180),
  radius * maths.utils.sin((degrees * Math.PI) / 180),
];

function move(shape: Shape, x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Shape {
  return { op: 'move', shape, matrix: [...x, 0, ...y, 0, ...z, 0, ...origin, 1] };
}

/** Turns a shape about z, then moves its origin. */
export function place(shape: Shape, degrees: number, origin: Vec3 = [0, 0, 0]): Shape {
  const [cos, sin] = polar(1, degrees);
  return move(shape, [cos, sin, 0], [-sin, cos, 0], [0, 0, 1], origin);
}

export const placedAt = (shape: Shape, { axes, at }: FeedPlace): Shape => move(shape, ...axes, at);

export function posed(shape: Shape, { axes, signs, offset }: Pose): Shape {
  const [x, y, z] = [0, 1, 2].map((from) => vec3((to) => (axes[to] === from ? signs[to] : 0)));
  return move(shape, x, y, z, offset);
}

export const circle = (diameter: number): Outline => polygon(ring(diameter));

/** A polygon round a circle, so that a hole is never undersize. It is even about both axes. */
export function ring(diameter: number, sides = diameter > 8 ? 64 : 24): Vec2[] {
  const radius = diameter / 2 / Math.cos(Math.PI / sides);
  return Array.from({ length: sides }, (_, corner) => polar(radius, (360 * (corner + 0.5)) / sides));
}

export const corners = (left: number, right: number, halfWidth: number): Vec2[] => [
  [right, halfWidth],
  [left, halfWidth],
  [left, -halfWidth],
  [right, -halfWidth],
];

/** The points run counter-clockwise, and no three in a row lie on a line. */
export const polygon = (points: Vec2[]): Outline => primitives.polygon({ points });
export const hull = (points: Vec2[]): Outline => polygon(hulls.hullPoints2(points) as Vec2[]);

export function extrude(outline: Outline, low: number, high: number): Shape {
  return place(extrusions.extrudeLinear({ height: high - low }, outline), 0, [0, 0, low]);
}

/** An outline drawn in x and z, and drawn out along y. */
export function extrudeUpright(outline: Outline, from: number, to: number): Shape {
  return move(extrude(outline, -to, -from), [1, 0, 0], [0, 0, 1], [0, -1, 0], [0, 0, 0]);
}

export function cylinder(diameter: number, [x, y]: Vec2, low: number, high: number): Shape {
  return place(extrude(circle(diameter), low, high), 0, [x, y, 0]);
}

export function block(min: Vec3, max: Vec3): Shape {
  const size: Vec3 = [max[0] - min[0], max[1] - min[1], max[2] - min[2]];
  return primitives.cuboid({ size, center: [min[0] + size[0] / 2, min[1] + size[1] / 2, min[2] + size[2] / 2] });
}

/** A hole along y through (x, z), with a pointed roof that prints without support. */
export function levelHole(diameter: number, [x, z]: Vec2, from: number, to: number): Shape {
  const teardrop = hull([...ring(diameter), [0, 0.75 * diameter]]);
  return place(extrudeUpright(teardrop, from, to), 0, [x, 0, z]);
}

/** A skin over level sections, lowest first, that have the same number of corners. */
export function loft(sections: { z: number; points: Vec2[] }[]): Shape {
  const slices = sections.map(({ z, points }) =>
    extrusions.slice.fromPoints(points.map(([x, y]) => maths.vec3.fromValues(x, y, z))),
  );
  return extrusions.extrudeFromSlices({ numberOfSlices: slices.length, callback: (_, at) => slices[at] }, slices[0]);
}
