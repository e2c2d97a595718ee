// What is cut out of a flange plate: its holes, the flared opening, and the slot that lets a horn in.

import { noRoom } from '../../core/errors.ts';
import { clamp, type Vec2 } from '../../core/geometry.ts';
import { sigFigs } from '../../core/units.ts';
import type { Flange } from '../../design/flanges.ts';
import type { Constraints } from '../constraints.ts';
import { feedReach } from '../feed-shapes.ts';
import { flangeScrew } from '../screws.ts';
import { block, cut, cylinder, loft, OVERCUT, place, polar, ring, type Shape } from '../shape.ts';

export interface Hole {
  at: Vec2;
  diameter: number;
  /** Otherwise it takes a dowel pin. */
  screw: boolean;
}

export interface Slot {
  /** In degrees from x. */
  angle: number;
  halfWidth: number;
}

/** In mm: longer than any plate is wide. */
const SLOT_LENGTH = 3000;

/** In degrees from x. */
export const angleOf = ([x, y]: Vec2): number => (Math.atan2(y, x) * 180) / Math.PI;

export function drillHoles({ sizes: { fit }, mount: { process } }: Constraints, flange: Flange): Hole[] {
  const { dowels } = flange;
  const { diameter, head } = flangeScrew(flange);
  const forScrew = Math.max(flange.holeDiameter, diameter + 2 * fit, process.minGap);
  const holes = [
    ...flange.holes.map((at) => ({ at, diameter: forScrew, screw: true })),
    ...(dowels?.holes.map((at) => ({ at, diameter: Math.max(dowels.diameter + fit, process.minGap), screw: false })) ??
      []),
  ];
  for (const [index, a] of holes.entries()) {
    for (const b of holes.slice(0, index)) {
      const apart = Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]);
      const least = Math.max((a.diameter + b.diameter) / 2 + process.minWall, a.screw && b.screw ? head.diameter : 0);
      if (apart >= least) continue;
      const message = `The flange's holes at (${b.at.join(', ')}) and (${a.at.join(', ')}) are ${sigFigs(apart)} mm apart, but need ${sigFigs(least)} mm for the screws and the wall between them. Leave one out of mount.flange.`;
      throw noRoom('mount.flange', message);
    }
  }
  return holes;
}

/** The way in that costs the fewest holes, and the holes that are left. It keeps to the side without a tripod foot. */
export function chooseSlot(given: Constraints, holes: Hole[], top: number): Slot & { holes: Hole[] } {
  const angles = given.body.form === 'cylinder' ? [90, 45] : [0, 90, 45];
  const options = angles.map((turn) => {
    const angle = -given.down * turn;
    const [along, across] = [polar(1, angle), polar(1, angle + 90)];
    const halfWidth = feedReach(given.feed, top, across) + given.sizes.fit;
    const left = holes.filter(({ at: [x, y], diameter }) => {
      const aside = Math.abs(x * across[0] + y * across[1]) - diameter / 2 - halfWidth;
      return x * along[0] + y * along[1] <= 0 || aside >= given.mount.process.minWall;
    });
    return { angle, halfWidth, holes: left, screws: left.filter(({ screw }) => screw).length };
  });
  const best = options.reduce((a, b) => (b.screws > a.screws ? b : a));
  if (best.screws >= 2) return best;
  throw noRoom(
    'mount.flange',
    "The slot for the horn's neck would leave the flange under two screws. Use mount: clamp.",
  );
}

export function slotCut({ angle, halfWidth }: Slot, low: number, high: number): Shape {
  return place(block([0, -halfWidth, low - OVERCUT], [SLOT_LENGTH, halfWidth, high + OVERCUT]), angle);
}

/** The hole in the middle of the plate: upright from `low` to `lip`, and from there flared at 45° up to `high`. */
export interface Opening {
  radius: number;
  low: number;
  lip: number;
  high: number;
  /** The radius at which plastic first reaches the plate's top: the flare's edge, or the land under a screw's head. */
  shoulder: number;
}

/** The radius of a hole's inner edge. */
const inside = ({ at, diameter }: Hole): number => Math.hypot(...at) - diameter / 2;

/** An opening as wide as the holes and the plate's edge allow, and no narrower than `throat`. */
export function widestOpening(
  { sizes: { wall } }: Constraints,
  flange: Flange,
  holes: Hole[],
  throat: number,
  [low, high]: Vec2,
): Opening {
  const lip = low + Math.min(wall, (2 * (high - low)) / 3);
  const nearest = Math.min(...holes.map(inside));
  const radius = Math.max(throat, Math.min(0.4 * flange.outline.width, nearest) - 2 * wall - (high - lip));
  return { radius, low, lip, high, shoulder: clamp(nearest - wall, radius, radius + high - lip) };
}

/** The holes and the opening. One whose lip is at its top has no flare. */
export function openingCuts(
  { sizes, mount }: Constraints,
  holes: Hole[],
  { radius, low, lip, high }: Opening,
): Shape[] {
  const [below, above] = [low - OVERCUT, high + OVERCUT];
  const cuts = [
    cylinder(2 * radius, [0, 0], below, above),
    ...holes.map(({ at, diameter }) => cylinder(diameter, at, below, above)),
  ];
  // A web too thin to print would break off and fall into the guide, so it is left out.
  const thinWeb = (hole: Hole): boolean => inside(hole) - radius < mount.process.minWall + 0.03;
  for (const { at, diameter } of holes.filter(thinWeb))
    cuts.push(place(block([0, -0.48 * diameter, below], [Math.hypot(...at), 0.48 * diameter, above]), angleOf(at)));
  if (lip >= high) return cuts;
  // The cone starts inside the opening, so that their faces cross and do not merely touch.
  const sides = ring(2 * radius).length;
  const cone = loft([lip - 0.5, high + 0.1].map((z) => ({ z, points: ring(2 * (radius + z - lip), sides) })));
  const lands = holes
    .filter((hole) => inside(hole) - sizes.wall < radius + high - lip)
    .map(({ at, diameter }) => cylinder(diameter + 2 * sizes.wall, at, below, above));
  return [...cuts, cut(cone, ...lands)];
}
