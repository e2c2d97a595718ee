// The solid parts of a flange plate.
import jscad from '@jscad/modeling';
import type { Vec2 } from '../../core/geometry.ts';
import type { Flange } from '../../design/flanges.ts';
import type { Constraints } from '../constraints.ts';
import type { Outline, Shape } from '../shape.ts';
import { circle, corners, cut, extrude, hull, OVERCUT, place, polygon, ring } from '../shape.ts';
import type { Hole } from './cuts.ts';

export const farthest = (points: Vec2[]): number => Math.max(...points.map((point) => Math.hypot(...point)));

/** Across the plastic that must surround a hole. */
export const landWidth = ({ diameter }: Hole, wall: number): number => diameter + 2 * Math.max(1.2, wall);

/** The flange's outline, grown where a hole would come too near its edge. */
export function plateOutline({ outline }: Flange, holes: Hole[], wall: number, leastRadius: number): Outline {
  const lands = holes.flatMap((hole) =>
    ring(landWidth(hole, wall)).map(([x, y]): Vec2 => [x + hole.at[0], y + hole.at[1]]),
  );
  if (outline.round || leastRadius > 0) return circle(Math.max(outline.width, 2 * farthest(lands), 2 * leastRadius));
  const [x, y] = [outline.width / 2, outline.height / 2];
  // The flange's corners are cut off, as a real one's are rounded.
  return hull([...lands, ...corners(-x, x, 0.8 * y), ...corners(-0.8 * x, 0.8 * x, y)]);
}

/** Two points on the plate's edge that mark the electric field, since a round flange takes the plate four ways. */
export function pointers({ feed }: Constraints, outline: Outline, bed: number, floor: number): Shape[] {
  const axis = feed.polarization === 0 ? 0 : 1;
  const size = floor - bed;
  return jscad.measurements.measureBoundingBox(outline).map((corner, side) => {
    const edge = Math.abs(corner[axis]);
    const arrow = polygon([
      [edge - size / 2, -size],
      [edge + size, -size / 4],
      [edge + size, size / 4],
      [edge - size / 2, size],
    ]);
    return place(extrude(arrow, bed, floor), 90 * axis + 180 * (1 - side));
  });
}

/** A ring outside the screws' heads that ties the ribs together. */
export function stiffRim(inner: number, outer: number, bed: number, top: number): Shape {
  const hollow = extrude(circle(2 * inner), bed - OVERCUT, top + OVERCUT);
  return cut(extrude(circle(2 * outer), bed, top), hollow);
}
