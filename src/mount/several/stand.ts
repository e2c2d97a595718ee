// One stand for a lens and several feeds. It prints standing on its side, so that every feed's plate is an upright wall,
// whichever way it faces in the xz plane.

import { type FeedPlace, pointOut } from '../../core/feed-place.ts';
import { boxCentre, type Vec2, type Vec3 } from '../../core/geometry.ts';
import type { Pose } from '../../core/pose.ts';
import type { Flange } from '../../design/flanges.ts';
import type { Base, Constraints } from '../constraints.ts';
import { feedReach, flangeZ, isFlush, radiusAt } from '../feed-shapes.ts';
import { drillHoles } from '../plate/cuts.ts';
import { bolts, type ScrewUse } from '../screws.ts';
import { block, cut, extrude, extrudeUpright, hull, join, OVERCUT, placedAt, ring, type Shape } from '../shape.ts';
import { AIR_GAP, wholeLayers } from '../sizes.ts';
import { eyeRadius, legStations, type Station, tabFaces } from '../stations.ts';

/** In mm: further than any stand reaches. */
const FAR = 5000;

/** The side of a post that takes a screw. */
const postSide = ({ sizes }: Constraints): number =>
  Math.max(sizes.leg.depth, 1.5 * sizes.tab.hole + 2 * Math.max(1, sizes.wall));

/** Along the beam, the way that the lens would rock it. */
const postDepth = (given: Constraints): number => Math.max(postSide(given), given.lens.width / 12);

/** Two tabs on each side of the lens, one over the other. A cylinder keeps those on its end. */
export function standStations(given: Constraints): Station[] {
  const { design, body, lens, sizes, seatZ } = given;
  if (body.form === 'cylinder') return legStations(given, { reach: 0 });
  const [, middle] = boxCentre(lens.bounds);
  const spread = Math.max(0.3 * (lens.bounds.max[1] - middle), 0.6 * sizes.tab.root + eyeRadius(sizes));
  // The posts stand clear of the steepest beam, on its way in and on its way out.
  const steepest = (Math.max(...(design.beams ?? []).map(([xz]) => Math.abs(xz))) * Math.PI) / 180;
  const round = body.form === 'sphere' ? (lens.width / 2) * (1 / Math.cos(steepest) - 1) : 0;
  const off = sizes.standOff + sizes.leg.depth / 2 + round + postDepth(given) * Math.tan(steepest);
  return [lens.bounds.min[0] - off, lens.bounds.max[0] + off].flatMap((x) =>
    [-spread, spread].map((y): Station => [x, middle + y, seatZ]),
  );
}

/** A hole along z, whose roof is pointed away from the bed. */
const levelBore = (diameter: number, [x, y]: Vec2, [from, to]: Vec2, down: number): Shape =>
  extrude(
    hull([...ring(diameter), [0, -down * 0.75 * diameter] as Vec2].map(([u, v]): Vec2 => [x + u, y + v])),
    from,
    to,
  );

/** A block between two corners, in any order. */
const between = (a: Vec3, b: Vec3): Shape =>
  block(a.map((part, axis) => Math.min(part, b[axis])) as Vec3, a.map((part, axis) => Math.max(part, b[axis])) as Vec3);

/** A feed's wall in its own frame, what is cut for it, and the screws that are left. `base` is its plate, were it alone. */
function feedWall(
  given: Constraints,
  base: Base,
  flange: Flange,
): { solid: Shape; tools: Shape[]; half: Vec2; screwed: Vec2[] } {
  const { feed, sizes, down, mount } = given;
  const { bed, floor } = base;
  const [face, through]: [number, Vec2] = [flangeZ(feed, flange, base.guideLength), [bed - OVERCUT, floor + OVERCUT]];
  const flush = isFlush(feed, base.guideLength);
  // A horn comes in from above.
  const slot = base.slot === undefined ? 0 : feedReach(feed, floor, [1, 0]) + sizes.fit;
  const holes = drillHoles(given, flange).filter(
    ({ at: [x, y], diameter }) =>
      slot === 0 || down * y >= 0 || Math.abs(x) - diameter / 2 - slot >= mount.process.minWall,
  );
  const half = [0, 1].map((axis) =>
    Math.max(
      [flange.outline.width, flange.outline.height][axis] / 2,
      ...holes.map(({ at, diameter }) => Math.abs(at[axis]) + 0.75 * diameter + sizes.wall),
    ),
  ) as Vec2;
  const under = down * (half[1] + 1);
  // Before a flush mouth the opening is as wide as the holes allow, to keep out of the feed's cone.
  const widest = flush
    ? Math.min(...holes.map(({ at, diameter }) => Math.hypot(...at) - diameter / 2)) - sizes.wall
    : 0;
  const opening =
    Math.max(flush ? (flange.boss?.diameter ?? 0) / 2 : 0, radiusAt(feed, floor), widest - sizes.fit) + sizes.fit;
  return {
    half,
    screwed: holes.filter(({ screw }) => screw).map(({ at }) => at),
    solid: join(
      between([-half[0], -down * half[1], bed], [half[0], down * FAR, floor]),
      // Under the flange the wall may be thick.
      between([-half[0] + 0.1, under, floor - 0.1], [half[0] - 0.1, down * FAR, bed - 1.5 * sizes.rib]),
    ),
    tools: [
      levelBore(2 * opening, [0, 0], through, down),
      ...holes.map(({ at, diameter }) => levelBore(diameter, at, through, down)),
      ...(slot > 0 ? [between([-slot, 0, through[0]], [slot, -down * (half[1] + OVERCUT), through[1]])] : []),
      // No neighbour's wall may stand in its flange.
      between(
        [-flange.outline.width / 2, under - down * 0.5, face - FAR],
        [flange.outline.width / 2, -down * 2 * half[1], face],
      ),
    ],
  };
}

export interface Stand {
  /** In the design frame, and the pose that takes it there from the bed. */
  shape: Shape;
  pose: Pose;
  screwed: Vec2[];
  lensScrews: ScrewUse;
}

export function standFor(given: Constraints, base: Base, flange: Flange, places: readonly FeedPlace[]): Stand {
  const { body, lens, sizes, down, feed, mount } = given;
  const stations = standStations(given);
  const wall = feedWall(given, base, flange);
  const lowest = Math.max(
    ...[lens.bounds.min[1], lens.bounds.max[1]].map((y) => down * y + sizes.standOff),
    ...places.flatMap((place) =>
      [base.bed - flange.thickness, feed.z].map(
        (z) => down * pointOut(place, [0, down * (Math.max(wall.half[1], radiusAt(feed, z)) + 2), z])[1],
      ),
    ),
  );
  const thickness = wholeLayers(Math.max(2.5, sizes.rib / 2), mount.process);
  const [top, bed] = [down * (lowest + AIR_GAP), down * (lowest + AIR_GAP + thickness)];

  const [side, deep] = [postSide(given), postDepth(given)];
  const [low, high] = tabFaces(body, sizes);
  const level = body.form === 'cylinder';
  // Under a cylinder each tab has a short boss. Otherwise one post carries both tabs of a side.
  const posts = stations.map(([x, y, z]) =>
    level
      ? between([x - side / 2, y, z - side / 2], [x + side / 2, bed, z + side / 2])
      : between([x - sizes.leg.depth / 2, y - (down * side) / 2, z], [x + sizes.leg.depth / 2, bed, z - deep]),
  );
  const bores = stations.map(([x, y, z]) =>
    level
      ? extrudeUpright(hull(ring(sizes.tab.hole).map(([u, v]): Vec2 => [x + u, z + v])), -FAR, FAR)
      : levelBore(sizes.tab.hole, [x, y], [z - deep - OVERCUT, z + OVERCUT], down),
  );

  // Spokes along the bed, from under the lens's middle to the foot of each post and wall.
  const feet: Vec2[] = [
    ...stations.map(([x, , z]): Vec2 => [x, level ? z : z - deep / 2]),
    ...places.map((place): Vec2 => {
      const middle = pointOut(place, [0, 0, base.bed - sizes.rib / 2]);
      const [x, , z] = pointOut(place, [0, (top - middle[1]) / place.axes[1][1], base.bed - sizes.rib / 2]);
      return [x, z];
    }),
  ];
  const [hubX, , hubZ] = boxCentre(lens.bounds);
  const disc = ([x, z]: Vec2): Vec2[] => ring(1.6 * deep).map(([u, v]): Vec2 => [x + u, z + v]);
  const spokes = feet.map((foot) =>
    extrudeUpright(hull([...disc([hubX, hubZ]), ...disc(foot)]), Math.min(top, bed), Math.max(top, bed)),
  );

  const walls = cut(
    join(...places.map((place) => placedAt(wall.solid, place)), ...posts),
    ...places.flatMap((place) => wall.tools.map((tool) => placedAt(tool, place))),
    between([-2 * FAR, bed, -2 * FAR], [2 * FAR, down * 2 * FAR, 2 * FAR]),
  );
  const grip = high - low + (level ? Math.abs(bed - stations[0][1]) : deep);
  return {
    shape: cut(join(walls, ...spokes), ...bores),
    pose: { axes: [0, 2, 1], signs: [1, -down, down], offset: [0, bed, 0] },
    screwed: wall.screwed,
    lensScrews: bolts(sizes.screw, 4, grip, 'lens to stand'),
  };
}
