import { badInput } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import { brief } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { MetalFeed } from '../design/feed.ts';
import type { Flange } from '../design/flanges.ts';
import type { Mount } from '../design/mount.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { coneHeight, type Envelope } from './envelope.ts';
import { isInsideBore, radiusAt } from './feed-body.ts';
import type { ScrewUse } from './screws.ts';
import type { Shape } from './shape.ts';
import type { Sizes } from './sizes.ts';

/** What a mount has to fit, in the design frame. */
export interface Site {
  design: Design;
  mount: Mount;
  feed: MetalFeed;
  body: LensBody;
  lens: Envelope;
  sizes: Sizes;
  /** The z of the lowest tab. */
  seatZ: number;
  /** The side, −1 or 1 along y, of the tripod foot and of a cylinder's legs. */
  down: number;
}

/** A solid beside the mount, drawn in the design frame with its lowest face at `bed`. */
export interface LoosePart {
  name: string;
  shape: Shape;
  bed: number;
  /** Where a spare lies in the assembly, from its working place. */
  aside?: Vec2;
}

/** The part of a mount that holds the feed. */
export interface Base {
  /** The z of the mount's lowest face, and of the tops of its floor and its ribs. */
  bed: number;
  floor: number;
  ribTop: number;
  /** Inside this radius no leg rises above the floor. */
  reach: number;
  solids: Shape[];
  cuts: Shape[];
  /** The direction, in degrees, of the slot through which the feed comes in. */
  slot?: number;
  guideLength: number;
  /** Turned into the design frame. */
  flange?: Flange;
  /** The screws that are driven along the beam: where they are, and the z of the top of their heads. */
  heads?: { at: Vec2[]; diameter: number; top: number };
  shims?: { step: number; fitted: number };
  parts: LoosePart[];
  screws: ScrewUse[];
}

/** In mm: rounding, where a lens touches the aperture. */
const TOUCH = 1e-3;

/** The z under which a part at that radius is clear of the lens and of the cone that lights it. */
export function ceiling({ lens, feed }: Site, radius: number): number {
  return coneHeight(lens, { radius: radiusAt(feed, feed.phaseCentre, 0), z: feed.phaseCentre }, radius);
}

/** A lens may nest in a horn's mouth, but not pass through its metal. */
export function refuseClash({ design, body, lens, feed, seatZ }: Site): void {
  const outside = radiusAt(feed, feed.phaseCentre);
  const [hx, hy] = lens.half;
  // The tabs run outwards, so they must pass over the mouth.
  let depth = body.form === 'cylinder' ? 0 : feed.phaseCentre - seatZ;
  for (const [x, y, z] of lens.columns) {
    const beside = Math.hypot(Math.max(0, Math.abs(x) - hx), Math.max(0, Math.abs(y) - hy)) > outside;
    if (!beside && !isInsideBore(feed, Math.abs(x) + hx, Math.abs(y) + hy, z))
      depth = Math.max(depth, feed.phaseCentre - z);
  }
  if (depth <= TOUCH) return;
  const fixedFocus = design.lens.type === 'gutman' || design.lens.type === 'fisheye';
  const remedy = fixedFocus
    ? "This lens's focus is on its surface: use an open guide, or set feed.phaseCentre: 0 to put the aperture there"
    : `Raise lens.focalLength by ${brief(Math.ceil(10 * (feed.phaseCentre - lens.bounds.min[2])) / 10)} mm or more`;
  throw badInput(
    `The lens would pass ${brief(depth)} mm into the feed, whose phase centre is ${brief(feed.phaseCentre)} mm behind its aperture. ${remedy}.`,
  );
}

/** In mm: no feed's straight guide is longer. */
const LONGEST_GUIDE = 2000;

/** The design's `feed.guideLength` if the mount fits it, or if there is none, the least whole length that it fits. */
export function chooseGuideLength({ feed }: Site, fits: (guideLength: number) => boolean): number {
  if (fits(feed.guideLength ?? 0)) return feed.guideLength ?? 0;
  if (!fits(LONGEST_GUIDE))
    throw badInput("The feed's body leaves no room for this flange's screws. Choose a larger flange, or mount: clamp.");
  let [short, enough] = [Math.floor(feed.guideLength ?? 0), LONGEST_GUIDE];
  while (enough - short > 1) {
    const middle = Math.floor((short + enough) / 2);
    if (fits(middle)) enough = middle;
    else short = middle;
  }
  if (feed.guideLength === undefined) return enough;
  throw badInput(
    `feed.guideLength is ${feed.guideLength} mm, but the mount and its screws need ${enough} mm of straight guide in front of the flange. ` +
      'Use a feed with that much, or move the lens away with lens.focalLength.',
  );
}
