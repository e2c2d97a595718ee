import type { Mesh } from '../core/mesh.ts';
import { decimals, sigFigs } from '../core/units.ts';
import type { Grade } from '../design/material.ts';
import type { LensForm } from '../profile/profile.ts';
import type { Base, Constraints } from './constraints.ts';
import { lowestOver } from './envelope.ts';
import { feedReach, isFlush } from './feed-shapes.ts';
import { isKeyed } from './key.ts';
import { retainingScrews } from './legs.ts';
import { overhangArea } from './overhang.ts';
import { bolts, type ScrewUse } from './screws.ts';
import type { Sizes } from './sizes.ts';

export interface MountReport {
  /** A standard flange's name, `custom`, `clamp`, `cap`, `board`, or `none` for a split sphere without a mount. */
  flange: string;
  /** How far the flange's sizes can be trusted, and where they come from. */
  grade: Grade;
  source: string;
  retainer: Sizes['retainer'];
  screws: ScrewUse[];
  needsSupports: boolean;
  /** Whether a straight driver reaches every flange screw from the front: before the lens is fitted, and after. */
  screwsReachable: { withoutLens: boolean; withLens: boolean };
  /** On each side, in mm: round the feed and its screws, and round the lens's tabs. */
  clearances: { feed: number; lens: number };
  /** What the mount was drawn for, in mm. `seatHeight` runs from its lowest face to the lowest tab. */
  placement?: { guideLength: number; apertureToLens: number; seatHeight: number; feedSetBack: number };
  /** In mm. The mount is drawn for the shim that is `fitted`. */
  shims?: { step: number; fitted: number };
  /** The steps of assembly, in order. */
  assembly: string[];
}

/** In mm²: a few slivers, not a face. */
const NEGLIGIBLE_OVERHANG = 0.01;
/** A hex key is about this share of its screw's head across. */
const DRIVER_SHARE = 0.6;

function reachable({ feed, lens, mount }: Constraints, { heads }: Base): MountReport['screwsReachable'] {
  if (!heads) return { withoutLens: true, withLens: true };
  const driver = (DRIVER_SHARE * heads.diameter) / 2;
  const pastFeed = heads.at.every(([x, y]) => {
    const radius = Math.hypot(x, y);
    return radius - driver >= feedReach(feed, feed.z, [x / radius, y / radius]);
  });
  const withLens = pastFeed && heads.at.every((at) => lowestOver(lens, at, driver) === Infinity);
  return { withoutLens: mount.onePiece ? withLens : pastFeed, withLens };
}

function feedSteps({ feed, lens }: Constraints, base: Base, straight: boolean): string[] {
  if (!base.flange) {
    return [
      `Lay the feed in the collar with its electric field along ${'xy'[feed.polarization]} and its aperture ${sigFigs(feed.z - base.bed, 4)} mm above the mount's back face, ` +
        `which is ${sigFigs(lens.bounds.min[2] - feed.z, 4)} mm from the lens. Screw the clamp on.`,
    ];
  }
  const { shims, slot, guideLength } = base;
  return [
    shims &&
      `Put shim-1 (${sigFigs(shims.fitted)} mm) on the flange. More or less shim moves the lens, from ${sigFigs(shims.fitted)} mm nearer to ${sigFigs(5 * shims.step)} mm farther.`,
    slot !== undefined && "Slide the horn's neck in through the slot.",
    `Screw the mount to the ${isFlush(feed, guideLength) ? 'face' : 'lens side'} of the flange, with its two pointers along the electric field.`,
    !straight &&
      'A straight driver cannot reach the screws from the front: use an L-shaped key, or drive them from behind into nuts.',
  ].filter((step) => typeof step === 'string');
}

const LENS_STEPS: Record<Sizes['retainer'], string | undefined> = {
  clips: 'Ease each leg outwards, and let its barb close over the fork of a tab.',
  screws: 'Screw the tabs to the legs. Nylon screws scatter least.',
  pegs: 'Set the tabs on the pegs, and fix each with a spot of glue.',
  fused: undefined,
};

const FACINGS: Partial<Record<LensForm, string>> = {
  'cut-sphere': 'the face that lay on the bed towards the feed',
  'convex-away': 'its flat face towards the feed',
  'convex-towards': 'its flat face away from the feed',
};

function lensSteps({ body, sizes }: Constraints): string[] {
  const step = LENS_STEPS[sizes.retainer];
  if (step === undefined) return [];
  const facing = isKeyed(body, sizes)
    ? `their small studs pointing away from the feed. Upside down it stands on them, and does not seat`
    : FACINGS[body.form];
  return [
    ...(body.split ? ['Put the halves together, flat face to flat face, so that all four holes line up.'] : []),
    ...(facing ? [`Turn the lens until all four tabs meet the legs, with ${facing}.`] : []),
    step,
  ];
}

/** `printed` holds the mount and its small parts, each on its bed. */
export function mountReport(given: Constraints, base: Base, printed: { mesh: Mesh }[]): MountReport {
  const { mount, sizes, feed, lens } = given;
  const screwsReachable = reachable(given, base);
  const hangs = mount.onePiece || printed.some(({ mesh }) => overhangArea(mesh) > NEGLIGIBLE_OVERHANG);
  const tripod = { size: '1/4-20', count: 1, length: 6.35, nuts: true, use: "tripod foot: the tripod's own screw" };
  const mm = (length: number): number => decimals(length, 3);
  return {
    flange: base.name ?? base.flange?.name ?? 'clamp',
    grade: base.flange?.grade ?? 'user',
    source: base.flange?.source ?? 'the design',
    retainer: sizes.retainer,
    screws: [...base.screws, ...retainingScrews(given, base), ...(mount.tripod ? [tripod] : [])],
    needsSupports: hangs && mount.process.kind !== 'powder',
    screwsReachable,
    clearances: { feed: sizes.fit, lens: sizes.seatFit },
    placement: {
      guideLength: base.guideLength,
      apertureToLens: mm(lens.bounds.min[2] - feed.z),
      seatHeight: mm(given.seatZ - base.bed),
      feedSetBack: mm(given.setBack),
    },
    ...(base.shims && { shims: base.shims }),
    assembly: [
      ...(base.flange?.grade === 'quoted'
        ? [`The sizes of ${base.flange.name} are not taken from the standard itself, so check them against your part.`]
        : []),
      ...(base.steps ?? feedSteps(given, base, screwsReachable.withoutLens)),
      ...lensSteps(given),
      ...(mount.tripod ? ['Drop a 1/4-20 nut into the slot of the tripod foot.'] : []),
    ],
  };
}

/** For a split sphere that has no mount. */
export function halvesReport(sizes: Sizes): MountReport {
  return {
    flange: 'none',
    grade: 'user',
    source: 'the design',
    retainer: 'screws',
    screws: [bolts(sizes.screw, 4, 2 * sizes.tab.thickness, 'half to half')],
    needsSupports: false,
    screwsReachable: { withoutLens: true, withLens: true },
    clearances: { feed: sizes.fit, lens: sizes.seatFit },
    assembly: [
      'Put the halves together so that all four holes line up, and bolt the tabs. Nylon screws scatter least.',
    ],
  };
}
