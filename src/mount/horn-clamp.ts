// A collar round the feed's body. One half is part of the mount, and two screws draw the other against it.
import type { Vec2 } from '../core/geometry.ts';
import { isHorn, throatZ } from '../design/feed-body.ts';
import { type Base, type Constraints, ceiling, chooseGuideLength, type Holder, LONGEST_GUIDE } from './constraints.ts';
import { feedReach, feedTube, radiusAt } from './feed-shapes.ts';
import { slotCut } from './plate/cuts.ts';
import { bolts, metricScrew } from './screws.ts';
import { block, cut, cylinder, join, levelHole, OVERCUT, place, polar, type Shape } from './shape.ts';
import { AIR_GAP, wholeLayers } from './sizes.ts';

export const inClamp: Holder = {
  fits: (given) => collarOf(given).fits(given.feed.guideLength ?? LONGEST_GUIDE),
  draw: hornClamp,
};

function collarOf(given: Constraints) {
  const { feed, sizes, mount } = given;
  const screw = metricScrew(radiusAt(feed, throatZ(feed)) < 6 && given.lens.width <= 60 ? 2 : 3);
  const hole = screw.diameter + 2 * sizes.fit;
  const wall = Math.max(2, 2 * sizes.wall, 0.03 * given.lens.width);
  const plate = wholeLayers(Math.max(2, sizes.rib), mount.process);
  const grip = Math.max(2 * screw.head.diameter, 1.5 * hole + 2 * wall, radiusAt(feed, throatZ(feed)));
  const height = plate + grip;

  // The collar sits on the straight guide, just behind the flare. A horn without enough of it is held by its flare.
  const highest = Math.min(ceiling(given, 0), given.seatZ) - (isHorn(feed) ? AIR_GAP : Math.max(AIR_GAP, grip / 2));
  const onNeck = Math.min(throatZ(feed), highest);
  const topFor = (guideLength: number): number => Math.max(onNeck, throatZ(feed) - guideLength + AIR_GAP + height);
  return { screw, hole, wall, grip, height, topFor, fits: (guideLength: number) => topFor(guideLength) <= highest };
}

function hornClamp(given: Constraints): Base {
  const { feed, sizes } = given;
  const { screw, hole, wall, grip, height, topFor, fits } = collarOf(given);
  const guideLength = chooseGuideLength(given, fits);
  const top = topFor(guideLength);
  const [bed, floor] = [top - height, top - grip];

  // The collar is drawn with its loose half towards +y, and then turned to face away from the tripod foot.
  const slot = -90 * given.down;
  const turned = (shape: Shape): Shape => place(shape, slot - 90);
  const [across, along] = [0, 90].map((angle) => feedReach(feed, top, polar(1, angle)) + sizes.fit);
  const ear = across + wall + screw.head.diameter / 2 + AIR_GAP;
  const end = ear + screw.head.diameter / 2 + AIR_GAP;
  const split = sizes.fit + AIR_GAP;
  const half = (side: number, low: number): Shape => {
    const span = (to: number): Vec2 => (side > 0 ? [split, to] : [-to, -split]);
    const slab = (x: number, [from, to]: Vec2): Shape => block([-x, from, low], [x, to, top]);
    return join(slab(across + wall, span(along + wall)), slab(end, span(split + wall)));
  };
  const through = split + wall + OVERCUT;
  const holes = [-ear, ear].map((x) => turned(levelHole(hole, [x, floor + grip / 2], -through, through)));
  const bore = feedTube(feed, bed - OVERCUT, top + OVERCUT, feed.wall + sizes.fit / 2);
  const reach = Math.max(Math.hypot(end, split + wall), Math.hypot(across + wall, along + wall), 2 * across) + AIR_GAP;
  const way = { angle: slot, halfWidth: feedReach(feed, floor, [1, 0]) + sizes.fit };
  const loose = floor + AIR_GAP;
  return {
    bed,
    floor,
    ribTop: floor,
    reach,
    solids: [cylinder(2 * reach, [0, 0], bed, floor), turned(half(-1, bed))],
    cuts: [bore, slotCut(way, bed, top), ...holes],
    slot,
    guideLength,
    parts: [{ name: 'clamp', role: 'clamp', shape: cut(turned(half(1, loose)), bore, ...holes), bed: loose }],
    screws: [bolts(screw, 2, 2 * (split + wall), 'clamp')],
  };
}
