// The plate that bolts to the front of the feed's flange.

import { badValue } from '../../core/errors.ts';
import { clamp, type Vec2 } from '../../core/geometry.ts';
import { sigFigs, significant, wavelength } from '../../core/units.ts';
import { isHorn } from '../../design/feed-body.ts';
import type { Flange } from '../../design/flanges.ts';
import {
  type Base,
  type Constraints,
  ceiling,
  chooseGuideLength,
  type Holder,
  LONGEST_GUIDE,
  type LoosePart,
} from '../constraints.ts';
import { lowestOver } from '../envelope.ts';
import { feedReach, flangeZ, isFlush, radiusAt } from '../feed-shapes.ts';
import { bolts, flangeScrew, type ScrewUse, stockLength } from '../screws.ts';
import { circle, cut, extrude, type Shape } from '../shape.ts';
import { AIR_GAP, wholeLayers } from '../sizes.ts';
import { chooseSlot, drillHoles, type Hole, type Opening, openingCuts, slotCut, widestOpening } from './cuts.ts';
import { farthest, plateOutline, pointers, stiffRim } from './outline.ts';
import { spiderOn } from './spider.ts';

/** The plate's heights and radii, for one length of guide. */
interface Stack {
  flush: boolean;
  face: number;
  bed: number;
  floor: number;
  headTop: number;
  opening: Opening;
}

/** The shims, in steps. The mount is drawn for the first, so that the focus can be trimmed both ways. */
const SHIM_STEPS = [2, 1, 4];

function shimStep({ mount: { shims, process }, design }: Constraints): number {
  if (shims === false) return 0;
  const least = Math.max(process.minWall, 2 * process.layer);
  if (shims === true) return wholeLayers(Math.max(least, wavelength(design.frequency) / 16), process);
  if (shims >= least) return wholeLayers(shims, process);
  const message = `mount.shims is ${shims} mm, but ${process.name} prints nothing under ${sigFigs(least)} mm. Raise it.`;
  throw badValue('mount.shims', message);
}

function stackFor(given: Constraints, flange: Flange, holes: Hole[], guideLength: number): Stack {
  const { feed, sizes, mount } = given;
  const flush = isFlush(feed, guideLength);
  const face = flangeZ(feed, flange, guideLength);
  const bed = face + SHIM_STEPS[0] * shimStep(given);
  const wanted = Math.max(1.5, 1.5 * sizes.wall, flange.outline.width / 16, Math.min(2, given.lens.width / 25));
  const floor = bed + wholeLayers(wanted, mount.process);
  const boss = flush ? (flange.boss?.diameter ?? 0) / 2 : 0;
  const throat = Math.max(boss, radiusAt(feed, floor)) + sizes.fit;
  const opening = widestOpening(given, flange, holes, throat, [bed, floor]);
  return { flush, face, bed, floor, headTop: floor + flangeScrew(flange).head.height, opening };
}

const nearest = (points: Vec2[]): number => Math.min(...points.map((point) => Math.hypot(...point)));

/** Whether the plate, the screws' heads and the pins all clear the lens, its tabs and the feed. */
function fits(given: Constraints, flange: Flange, { flush, face, floor, headTop, opening }: Stack): boolean {
  const head = flangeScrew(flange).head.diameter / 2;
  const clears = (at: Vec2, radius: number, top: number): boolean =>
    top + AIR_GAP <= lowestOver(given.lens, at, radius);
  const besideFeed = ([x, y]: Vec2): boolean => {
    const radius = Math.hypot(x, y);
    return radius - head >= (flush ? 0 : feedReach(given.feed, headTop, [x / radius, y / radius]));
  };
  // Where the length is the mount's to choose, it also keeps the heads out of the beam.
  const chosen = given.feed.guideLength === undefined && !flush;
  const pins = flush ? flange.dowels : undefined;
  return (
    opening.lip + AIR_GAP <= ceiling(given, opening.radius) &&
    floor + AIR_GAP <= ceiling(given, opening.shoulder) &&
    headTop + AIR_GAP <= given.seatZ &&
    (!chosen || headTop <= ceiling(given, nearest(flange.holes) - head)) &&
    opening.radius + flange.holeDiameter / 2 < nearest(flange.holes) &&
    flange.holes.every((at) => clears(at, head, headTop) && besideFeed(at)) &&
    (pins?.holes.every((at) => clears(at, pins.diameter / 2, face + pins.proud)) ?? true)
  );
}

export const onFlange = (flange: Flange): Holder => ({
  fits(given) {
    const length = given.feed.guideLength ?? (isHorn(given.feed) ? LONGEST_GUIDE : 0);
    return fits(given, flange, stackFor(given, flange, drillHoles(given, flange), length));
  },
  draw: (given) => flangePlate(given, flange),
});

/** `flange` is turned into the design frame. */
export function flangePlate(given: Constraints, flange: Flange): Base {
  const { feed, sizes } = given;
  const holes = drillHoles(given, flange);
  const guideLength = chooseGuideLength(given, (length) => fits(given, flange, stackFor(given, flange, holes, length)));
  const stack = stackFor(given, flange, holes, guideLength);
  const { flush, face, bed, floor, opening } = stack;
  const head = flangeScrew(flange).head.diameter;
  const reach = Math.max(farthest(flange.holes) + head / 2, farthest(holes.map(({ at }) => at)) + 1.5) + AIR_GAP;
  const room = Math.min(ceiling(given, reach), given.seatZ) - AIR_GAP;
  const tall = clamp(bed + sizes.rib, floor, Math.max(floor, room));
  // Ribs that are barely higher than the floor are not worth the rim that ties them together.
  const ribTop = tall - floor > 1 && radiusAt(feed, tall) + AIR_GAP < reach ? tall : floor;
  const slotted = isHorn(feed) && radiusAt(feed, feed.z) + sizes.fit > opening.radius;
  const slot = slotted ? chooseSlot(given, holes, ribTop) : undefined;
  const kept = slot?.holes ?? holes;
  const spider = flush ? spiderOn(given, flange, holes, { reach, thickness: floor - bed }) : undefined;
  const rim = ribTop > floor ? reach + sizes.leg.depth : 0;
  const least = slot ? Math.max(rim, 2 * slot.halfWidth + sizes.leg.width) : rim;
  const outline = spider ? circle(2 * spider.outer) : plateOutline(flange, holes, sizes.wall, least);
  const layer = (low: number, high: number): Shape => spider?.layer(low, high) ?? extrude(outline, low, high);
  const slotCuts = slot ? [slotCut(slot, face, Math.max(ribTop, face + 4 * shimStep(given)))] : [];
  const cutsFor = (hole: Opening): Shape[] => [...openingCuts(given, kept, hole), ...slotCuts];
  const step = shimStep(given);
  const shims = (step > 0 ? SHIM_STEPS : []).map((steps, index): LoosePart => {
    const high = face + steps * step;
    return {
      name: `shim-${index + 1}`,
      role: index === 0 ? 'shim' : 'spare',
      shape: cut(layer(face, high), ...cutsFor({ ...opening, low: face, lip: high, high })),
      bed: face,
      aside: [index * 2.2 * ((spider?.inner ?? reach) + sizes.leg.depth), 0],
    };
  });
  const stiffeners = rim > 0 ? (spider?.ribs(bed, ribTop) ?? [stiffRim(reach, rim, bed, ribTop)]) : [];
  const screwed = kept.filter(({ screw }) => screw).map(({ at }) => at);
  return {
    bed,
    floor,
    ribTop,
    reach: spider?.inner ?? reach,
    ...(spider && { hub: spider.inner + AIR_GAP }),
    solids: [layer(bed, floor), ...pointers(given, outline, bed, floor), ...stiffeners],
    cuts: cutsFor(opening),
    slot: slot?.angle,
    guideLength,
    flange,
    heads: { at: screwed, diameter: head, top: stack.headTop },
    ...(step > 0 && { shims: { step, fitted: significant(bed - face, 9) } }),
    parts: shims,
    screws: [flangeScrews(flange, screwed.length, floor - face, flush)],
  };
}

/** A guide that stands proud of its flange has a second flange behind that, and the same screws hold all three. */
function flangeScrews(flange: Flange, count: number, plate: number, flush: boolean): ScrewUse {
  const screw = flangeScrew(flange);
  const metal = flush ? flange.thickness : 2 * (flange.thickness + (flange.boss?.height ?? 0));
  if (!flange.thread) return bolts(screw, count, plate + metal, 'mount to flange');
  const length = stockLength(screw, plate + metal - flange.thickness / 4);
  return { size: screw.size, count, length, nuts: false, use: 'mount to flange' };
}
