// The user's metal, in the design frame.
import type { Vec2 } from '../core/geometry.ts';
import type { Hardware } from '../core/hardware.ts';
import { boreAt, type FeedBody, isHorn, throatZ } from '../design/feed-body.ts';
import type { Flange } from '../design/flanges.ts';
import { block, corners, cut, cylinder, join, loft, OVERCUT, ring, type Shape } from './shape.ts';

/** In mm: how much guide is drawn behind the flange. */
const TAIL = 8;

/** Whether the guide ends in its flange's mating face, so that the boss and pins point at the lens. */
export const isFlush = (feed: FeedBody, guideLength: number): boolean => !isHorn(feed) && guideLength === 0;

/** The z of the face that the mount bolts to. */
export function flangeZ(feed: FeedBody, flange: Flange, guideLength: number): number {
  return throatZ(feed) - (isFlush(feed, guideLength) ? (flange.boss?.height ?? 0) : guideLength);
}

/** A flange's x lies along the broad wall, so it turns with the polarization. */
export function turnFlange(flange: Flange, { polarization }: FeedBody): Flange {
  if (polarization === 1) return flange;
  const turn = (points: Vec2[]): Vec2[] => points.map(([x, y]) => [-y, x]);
  const { outline, holes, dowels } = flange;
  return {
    ...flange,
    outline: { ...outline, width: outline.height, height: outline.width },
    holes: turn(holes),
    ...(dowels && { dowels: { ...dowels, holes: turn(dowels.holes) } }),
  };
}

/** The feed's section at a height, `margin` outside its bore. */
export function sectionAt(feed: FeedBody, z: number, margin: number): Vec2[] {
  const [x, y] = [0, 1].map((axis) => 2 * (boreAt(feed, axis, z) + margin));
  return feed.round ? ring(x, 64) : corners(-x / 2, x / 2, y / 2);
}

export const radiusAt = (feed: FeedBody, z: number, margin = feed.wall): number =>
  Math.hypot(...sectionAt(feed, z, margin)[0]);

/** How far the feed's outside reaches along a unit direction, at a height. */
export const feedReach = (feed: FeedBody, z: number, [dx, dy]: Vec2): number =>
  Math.max(...sectionAt(feed, z, feed.wall).map(([x, y]) => x * dx + y * dy));

/** The feed's bore between two heights, grown by `margin`. */
export function feedTube(feed: FeedBody, low: number, high: number, margin: number): Shape {
  const bends = isHorn(feed) ? [throatZ(feed), feed.z].filter((z) => z > low + 1e-3 && z < high - 1e-3) : [];
  return loft([low, ...bends, high].map((z) => ({ z, points: sectionAt(feed, z, margin) })));
}

function hardwareShape({ round, centre, outer: [x, y], z }: Hardware): Shape {
  return round
    ? cylinder(2 * x, centre, ...z)
    : block([centre[0] - x, centre[1] - y, z[0]], [centre[0] + x, centre[1] + y, z[1]]);
}

/** The feed, with the hardware that is part of it. */
export function feedShape(feed: FeedBody, guideLength: number, hardware: readonly Hardware[], tail = TAIL): Shape {
  const back = Math.min(throatZ(feed) - guideLength, ...hardware.map(({ z }) => z[0])) - tail;
  const tube = feedTube(feed, back, feed.z, feed.wall);
  const bore = feedTube(feed, back - OVERCUT, feed.z + OVERCUT, 0);
  return cut(join(tube, ...hardware.map(hardwareShape)), bore);
}

/** The metal as two solids: the feed with the hardware that is part of it, and the screws, if there are any. */
export function metalShapes(feed: FeedBody, guideLength: number, hardware: readonly Hardware[]): Shape[] {
  const [screws, own] = [true, false].map((wanted) => hardware.filter(({ kind }) => (kind === 'screw') === wanted));
  return [feedShape(feed, guideLength, own), ...(screws.length > 0 ? [join(...screws.map(hardwareShape))] : [])];
}
