// Where the four legs meet the lens's four tabs.
import { boxCentre, boxSize, type Vec2, type Vec3 } from '../core/geometry.ts';
import { extent, range } from '../core/numeric.ts';
import { movePoint } from '../core/pose.ts';
import type { Design } from '../design/design.ts';
import { LENS_TYPES } from '../design/lens.ts';
import { fitsRoom } from '../formats/three-mf/bed.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import type { Base, Constraints } from './constraints.ts';
import { type Envelope, isLopsided, reachAlong } from './envelope.ts';
import { feedReach, radiusAt } from './feed-shapes.ts';
import { polar } from './shape.ts';
import { AIR_GAP, type Sizes } from './sizes.ts';

/** The middle of a leg's top, in the design frame. */
export type Station = Vec3;

/** In degrees from the lens's longer axis. Off the diagonal, so that a lens given a quarter turn misses the legs. */
const LEG_ANGLE = 40;
/** In degrees: one leg of a lopsided lens is moved this far, so that a half turn misses too. */
const KEY_ANGLE = 12;
/** In how many steps the legs come in towards the lens. */
const STAND_OFFS = 20;
/** A cylinder's tabs lie this share of its radius before and behind its axis. */
const CYLINDER_SPREAD = 0.45;

/** The two print-frame heights between which each piece's tabs lie. */
export function tabLevels({ joint, split }: LensBody, { tab }: Sizes): Vec2[] {
  const above: Vec2 = [joint.z, joint.z + tab.thickness];
  return split ? [[joint.z - tab.thickness, joint.z], above] : [above];
}

/** The tabs' two faces along the design axis that is the lens's print z, the lower first. */
export function tabFaces(body: LensBody, sizes: Sizes): Vec2 {
  const { pose } = body.cells;
  const faces = tabLevels(body, sizes)
    .flat()
    .map((z) => movePoint(pose, [0, 0, z])[pose.axes.indexOf(2)]);
  return [Math.min(...faces), Math.max(...faces)];
}

export const eyeRadius = ({ tab }: Sizes): number => tab.hole / 2 + tab.rim;

/** The heights of a cylinder's two pairs of tabs. */
export function cylinderHeights({ bounds }: Envelope, sizes: Sizes): Vec2 {
  const spread = Math.max((CYLINDER_SPREAD * boxSize(bounds)[2]) / 2, sizes.screw.head.diameter, eyeRadius(sizes) + 1);
  return [boxCentre(bounds)[2] - spread, boxCentre(bounds)[2] + spread];
}

function legAngles(design: Design, body: LensBody, lens: Envelope, slot?: number): number[] {
  const [width, height] = boxSize(lens.bounds);
  const [cos, sin] = polar(1, width >= 0.99 * height ? LEG_ANGLE : 90 - LEG_ANGLE);
  // The legs of an oblong lens go to its corners, unless they must leave the way to a slot open.
  const first = slot === undefined ? (Math.atan2(height * sin, width * cos) * 180) / Math.PI : LEG_ANGLE;
  const imported = LENS_TYPES[design.lens.type].focus === 'unknown';
  const key = imported && isLopsided(body) ? (first < 45 ? KEY_ANGLE : -KEY_ANGLE) : 0;
  return [first, 180 - first, 180 + first + key, 360 - first].map((angle) => angle + (slot ?? 0));
}

/** The holes of a split sphere that has no mount. */
export function boltStations(design: Design, body: LensBody, lens: Envelope, sizes: Sizes): Station[] {
  const clear = Math.max(eyeRadius(sizes), sizes.screw.head.diameter / 2) + AIR_GAP;
  return legAngles(design, body, lens).map((angle) => [
    ...polar(reachAlong(lens, polar(1, angle)) + clear, angle),
    tabFaces(body, sizes)[0],
  ]);
}

/** Legs stand outside the lens, the horn and the flange's screws, so that they are in the way of nothing. */
export function legStations(given: Constraints, base: Pick<Base, 'reach' | 'slot'>): Station[] {
  const { standOff, leastStandOff } = given.sizes;
  const at = (off: number): Station[] => stationsAt({ ...given, sizes: { ...given.sizes, standOff: off } }, base);
  // They come nearer the lens if that lets the tabs and the mount fit their beds.
  const tried = range(0, STAND_OFFS + 1).map((step) => standOff + (step / STAND_OFFS) * (leastStandOff - standOff));
  return at(tried.find((off) => fitBeds(given, at(off))) ?? standOff);
}

function fitBeds({ design, mount, sizes }: Constraints, stations: Station[]): boolean {
  const tip = Math.max(eyeRadius(sizes), Math.hypot(sizes.leg.depth / 2, sizes.leg.width / 2 + sizes.tab.rim));
  return [design.process, mount.process].every(({ buildVolume, firingScale }) => {
    const [x, y] = [0, 1].map((axis) => {
      const [low, high] = extent(stations.map((station) => station[axis]));
      return (high - low + 2 * tip) * firingScale[axis];
    });
    return !buildVolume || fitsRoom([x, y, 0], buildVolume);
  });
}

function stationsAt(given: Constraints, base: Pick<Base, 'reach' | 'slot'>): Station[] {
  const { design, body, lens, feed, sizes } = given;
  const { width, depth } = sizes.leg;
  const least = Math.max(base.reach, radiusAt(feed, feed.z)) + sizes.tab.rim + AIR_GAP;
  if (body.form === 'cylinder') {
    const x = Math.max(least, lens.bounds.max[0] + sizes.standOff, sizes.standOff - lens.bounds.min[0]) + depth / 2;
    const y = tabFaces(body, sizes)[given.down > 0 ? 1 : 0];
    return cylinderHeights(lens, sizes).flatMap((z) => [-x, x].map((side): Station => [side, y, z]));
  }
  // A horn comes in sideways, between two legs.
  const way = base.slot === undefined ? 0 : feedReach(feed, feed.z, polar(1, base.slot + 90)) + width;
  return legAngles(design, body, lens, base.slot).map((angle) => {
    const inner = Math.max(least, reachAlong(lens, polar(1, angle)) + sizes.standOff, way / polar(1, LEG_ANGLE)[1]);
    return [...polar(inner + depth / 2, angle), given.seatZ];
  });
}
