// The user's metal, in the design frame.
import { clamp, type Vec2 } from '../core/geometry.ts';
import type { Hardware } from '../core/hardware.ts';
import type { MetalFeed } from '../design/feed.ts';
import type { Flange } from '../design/flanges.ts';
import { block, corners, cut, cylinder, join, loft, OVERCUT, ring, type Shape } from './shape.ts';

/** In mm: how much guide is drawn behind the flange. */
const TAIL = 8;

export const isHorn = (feed: MetalFeed): feed is MetalFeed & { length: number } => 'length' in feed;

/** Where the straight guide ends: at a horn's throat, or an open guide's aperture. */
export const throatZ = (feed: MetalFeed): number => feed.phaseCentre - (isHorn(feed) ? feed.length : 0);

/** Whether the guide ends in its flange's mating face, so that the boss and pins point at the lens. */
export const isFlush = (feed: MetalFeed, guideLength: number): boolean => !isHorn(feed) && guideLength === 0;

/** The z of the face that the mount bolts to. */
export function flangeZ(feed: MetalFeed, flange: Flange, guideLength: number): number {
  return throatZ(feed) - (isFlush(feed, guideLength) ? (flange.boss?.height ?? 0) : guideLength);
}

/** A flange's x lies along the broad wall, so it turns with the polarization. */
export function turnFlange(flange: Flange, { polarization }: MetalFeed): Flange {
  if (polarization === 'y') return flange;
  const turn = (points: Vec2[]): Vec2[] => points.map(([x, y]) => [-y, x]);
  const { outline, holes, dowels } = flange;
  return {
    ...flange,
    outline: { ...outline, width: outline.height, height: outline.width },
    holes: turn(holes),
    ...(dowels && { dowels: { ...dowels, holes: turn(dowels.holes) } }),
  };
}

/** The sides along x and y of the feed's bore at a height. */
function boreAt(feed: MetalFeed, z: number): Vec2 {
  const share = isHorn(feed) ? clamp((z - throatZ(feed)) / feed.length, 0, 1) : 0;
  const flared = (throat: number, aperture = throat): number => throat + share * (aperture - throat);
  if ('diameter' in feed) {
    const diameter = flared(feed.diameter, feed.type === 'conical-horn' ? feed.apertureDiameter : undefined);
    return [diameter, diameter];
  }
  const horn = feed.type === 'pyramidal-horn' ? feed : undefined;
  const [broad, narrow] = [flared(feed.width, horn?.apertureWidth), flared(feed.height, horn?.apertureHeight)];
  return feed.polarization === 'y' ? [broad, narrow] : [narrow, broad];
}

/** The feed's section at a height, `margin` outside its bore. */
function sectionAt(feed: MetalFeed, z: number, margin: number): Vec2[] {
  const [x, y] = boreAt(feed, z).map((side) => side + 2 * margin);
  return 'diameter' in feed ? ring(x, 64) : corners(-x / 2, x / 2, y / 2);
}

export const radiusAt = (feed: MetalFeed, z: number, margin = feed.wall): number =>
  Math.hypot(...sectionAt(feed, z, margin)[0]);

/** How far the feed's outside reaches along a unit direction, at a height. */
export const feedReach = (feed: MetalFeed, z: number, [dx, dy]: Vec2): number =>
  Math.max(...sectionAt(feed, z, feed.wall).map(([x, y]) => x * dx + y * dy));

export function isInsideBore(feed: MetalFeed, x: number, y: number, z: number): boolean {
  const [a, b] = boreAt(feed, z);
  return 'diameter' in feed ? Math.hypot(x, y) < a / 2 : Math.abs(x) < a / 2 && Math.abs(y) < b / 2;
}

/** The feed's bore between two heights, grown by `margin`. */
export function feedTube(feed: MetalFeed, low: number, high: number, margin: number): Shape {
  const bends = isHorn(feed) ? [throatZ(feed), feed.phaseCentre].filter((z) => z > low + 1e-3 && z < high - 1e-3) : [];
  return loft([low, ...bends, high].map((z) => ({ z, points: sectionAt(feed, z, margin) })));
}

export function hardwareShape({ round, centre, outer: [x, y], z }: Hardware): Shape {
  return round
    ? cylinder(2 * x, centre, ...z)
    : block([centre[0] - x, centre[1] - y, z[0]], [centre[0] + x, centre[1] + y, z[1]]);
}

/** The feed, with the hardware that is part of it. */
export function feedShape(feed: MetalFeed, guideLength: number, hardware: readonly Hardware[], tail = TAIL): Shape {
  const back = Math.min(throatZ(feed) - guideLength, ...hardware.map(({ z }) => z[0])) - tail;
  const tube = feedTube(feed, back, feed.phaseCentre, feed.wall);
  const bore = feedTube(feed, back - OVERCUT, feed.phaseCentre + OVERCUT, 0);
  return cut(join(tube, ...hardware.map(hardwareShape)), bore);
}
