import { noRoom, type Warning } from '../core/errors.ts';
import type { Vec2, Vec3 } from '../core/geometry.ts';
import type { Part } from '../core/part.ts';
import type { Design } from '../design/design.ts';
import type { FeedBody } from '../design/feed-body.ts';
import type { Flange } from '../design/flanges.ts';
import type { Mount } from '../design/mount.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { coneHeight, type Envelope } from './envelope.ts';
import { radiusAt } from './feed-shapes.ts';
import type { ScrewUse } from './screws.ts';
import type { Shape } from './shape.ts';
import type { Sizes } from './sizes.ts';

/** What a mount has to fit, in the design frame. */
export interface Constraints {
  design: Design;
  mount: Mount;
  /** The design's feed, moved back by `setBack`. */
  feed: FeedBody;
  /** How far the phase centre lies behind the focus, because the lens's outer cells would touch the feed. */
  setBack: number;
  body: LensBody;
  lens: Envelope;
  sizes: Sizes;
  /** The z of the lowest tab. */
  seatZ: number;
  /** The side, −1 or 1 along y, of the tripod foot and of a cylinder's legs. */
  down: number;
}

/** A solid beside the mount, drawn in the design frame with its lowest face at `bed`. */
export interface LoosePart extends Pick<Part, 'name' | 'role'> {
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
  /** The radius at which ribs as low as the floor start. If left out, half of `reach`. */
  hub?: number;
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
  /** A base that places its own legs gives their places, and joins them to itself. */
  stations?: Vec3[];
  /** For the report, where it is neither a clamp nor one flange: its name, and how the feed is fitted. */
  name?: string;
  steps?: string[];
  warnings?: Warning[];
  parts: LoosePart[];
  screws: ScrewUse[];
}

/** One way to hold a feed. */
export interface Holder {
  /** Whether it fits under the lens, without assuming a length of guide for an open one. */
  fits(given: Constraints): boolean;
  draw(given: Constraints): Base;
}

/** The z under which a part at that radius is clear of the lens and of the cone that lights it. */
export function ceiling({ lens, feed }: Constraints, radius: number): number {
  return coneHeight(lens, [radiusAt(feed, feed.z, 0), feed.z], radius);
}

/** In mm: no feed's straight guide is longer. */
export const LONGEST_GUIDE = 2000;

/** The design's `feed.guideLength` if the mount fits it, or if there is none, the least whole length that it fits. */
export function chooseGuideLength({ feed }: Constraints, fits: (guideLength: number) => boolean): number {
  if (fits(feed.guideLength ?? 0)) return feed.guideLength ?? 0;
  if (!fits(LONGEST_GUIDE))
    throw noRoom(
      'mount.flange',
      "The feed's body leaves no room for this flange's screws. Choose a larger flange, or mount: clamp.",
    );
  let [short, enough] = [Math.floor(feed.guideLength ?? 0), LONGEST_GUIDE];
  while (enough - short > 1) {
    const middle = Math.floor((short + enough) / 2);
    if (fits(middle)) enough = middle;
    else short = middle;
  }
  if (feed.guideLength === undefined) return enough;
  throw noRoom(
    'feed.guideLength',
    `feed.guideLength is ${feed.guideLength} mm, but the mount and its screws need ${enough} mm of straight waveguide in front of the flange. ` +
      'Use a feed with that much, or move the lens away with lens.focalLength.',
  );
}
