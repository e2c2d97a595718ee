// The kinds of lens that compete in a search. Each is a few settings that keep their meaning as its diameter changes.

import type { FeedPattern } from '../../../beam/feeds/pattern.ts';
import { sineOf } from '../../../beam/figures.ts';
import type { Setting } from '../../../beam/tuning/descend.ts';
import type { Vec2 } from '../../../core/geometry.ts';
import { range } from '../../../core/numeric.ts';
import { RADIAN, significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { CellType } from '../../../design/cell.ts';
import type { Design } from '../../../design/design.ts';
import { isOpenGuide, isWaveguide, mouthOf } from '../../../design/feed.ts';
import type { LensOf, SolidLens } from '../../../design/lens.ts';
import type { PlannedLens } from '../../../mapping/fabric.ts';
import { focusingPath } from '../../../profile/fan-beam.ts';
import { nearestGap } from '../limits.ts';

type Searched = LensOf<'flat' | 'fan-beam' | 'luneburg'> | SolidLens;

export interface Kind {
  type: Searched['type'];
  cell: CellType;
  /** Whether it is solid, with a matching layer. */
  matched: boolean;
  zoned: boolean;
  /** For a lens of this diameter. */
  settings(diameter: number): Setting[];
  start: number[];
  /** Values worth a look before going downhill, for the settings whose cost has several valleys. */
  scans: [setting: number, values: number[]][];
  /** `further` moves it from the feed, or if it is negative towards it. */
  lens(diameter: number, values: readonly number[], further: number): Searched;
}

/** The angle, in degrees, at which a feed's level has fallen by 10 dB: the mean of its two planes'. */
function rimAngle(feed: FeedPattern): number {
  const field = new Float64Array(2);
  const level = (u: number, v: number): number => {
    feed.field(u, v, field);
    return field[0] ** 2 + field[1] ** 2;
  };
  const edges = [0, 1].map(
    (y) => range(2, 55).find((angle) => level((1 - y) * sineOf(angle), y * sineOf(angle)) < level(0, 0) / 10) ?? 55,
  );
  return (edges[0] + edges[1]) / 2;
}

const rounded = (length: number): number => significant(length, 4);

/**
 * A lens that stands before its feed. Its settings are its distance, against that at which its rim is lit 10 dB down,
 * and its power in each plane. A smooth solid lens that needs only gain from a point source has the first alone.
 */
function spaced(
  design: Design,
  aim: Aim,
  feed: FeedPattern,
  type: Exclude<Kind['type'], 'luneburg'>,
  cell: CellType,
  { matched = false, zoned = false } = {},
): Kind {
  const [lambda, mouth] = [wavelength(design.frequency), mouthOf(design)];
  const horn = isWaveguide(design.feed) && !isOpenGuide(design.feed);
  const slope = Math.tan(rimAngle(feed) * RADIAN);
  const [xz, yz] = aim.beamwidth ?? [1, 1];
  // The slope of the rim's ray that spreads the narrow beam into the wide one.
  const spread = Math.tan(Math.min(60, 1.1 * Math.sqrt(Math.abs(xz * xz - yz * yz))) * RADIAN);
  const [fan, solid] = [spread > 0, cell === 'solid'];
  const stepped = type === 'fresnel';
  const count = !solid || horn || aim.beamwidth ? 3 : stepped ? 2 : 1;
  // Eight steps lose 0.2 dB, and four 0.9 dB. No step is narrower than its share of a wavelength.
  const steps = lambda / 8 >= design.process.minWall ? 8 : 4;
  const scans: Kind['scans'] = [
    // A pencil beam's narrower plane widens only as the square of its defocus, so no slope leads there from the focus.
    [2, fan ? [0.3, 0.5, 0.75, 1.25, 1.5] : aim.beamwidth ? [-0.35, 0.35] : []],
    [0, horn ? [0.1, 0.5, 0.8, 1.5] : [0.8, 1.5]],
    [1, stepped ? [0.75, 0.95] : solid ? (horn ? [0.8, 1.2] : []) : [0.65, 1.05]],
  ];
  return {
    type,
    cell,
    matched,
    zoned,
    // Most of a zone plate's steps lie well behind its nearest one, where the wave is flatter.
    start: [stepped ? 1.3 : 1.1, solid && !stepped ? 1 : 0.85, fan ? 1 : 0].slice(0, count),
    scans: scans.filter(([setting]) => setting < count),
    settings(diameter) {
      // Each nudge moves the rim's path by about a sixteenth of a wavelength.
      const nudge = (rimSlope: number): number => Math.min(0.12, lambda / 4 / (diameter * rimSlope));
      const spreading = fan ? { low: 0, high: 3, nudge: nudge(spread) } : { low: -1, high: 1, nudge: nudge(slope) };
      return [{ low: 0.1, high: 3, nudge: 0.1 }, { low: 0.2, high: 2, nudge: nudge(slope) }, spreading].slice(0, count);
    },
    lens(diameter, [distance, power = 1, spreading = 0], further) {
      const usual = Math.max(
        (distance * diameter) / 2 / slope,
        mouth + (horn ? lambda / 4 : nearestGap(design, diameter)),
      );
      const focalLength = rounded(Math.max(mouth + lambda / 4, usual + further));
      const curvatures = [power / focalLength, power / focalLength];
      if (!fan) curvatures[1] += spreading / focalLength;
      else if (type !== 'fan-beam') curvatures[Number(yz > xz)] -= (2 * spreading * spread) / diameter;
      const wavefront = curvatures.map((curvature) => rounded(1 / Math.max(curvature, 2e-5))) as Vec2;
      const shape = { diameter, focalLength, wavefront };
      if (type !== 'flat' && type !== 'fan-beam') {
        const own = wavefront.every((radius) => radius === focalLength) ? { diameter, focalLength } : shape;
        const matching = matched ? 'auto' : 'none';
        if (type === 'plano-convex' && zoned) return { type, ...own, matching, zoned };
        return type === 'fresnel' ? { type, ...own, matching, steps } : { type, ...own, matching };
      }
      const fanPath = type === 'fan-beam' ? rounded((spreading * spread * diameter) / 4) : 0;
      // The ideal lens then has about the index of a printed one.
      const path = Math.max(fanPath, focusingPath({ ...shape, thickness: 1, fanPath }, 0, 0));
      const thickness = significant(Math.max(2 * path, lambda / 4), 2);
      return type === 'flat' ? { type, ...shape, thickness } : { type, ...shape, thickness, fanPath };
    },
  };
}

/** Its one setting is the focus's distance from the centre, in radii. */
const sphere = (design: Design, cell: CellType): Kind => ({
  type: 'luneburg',
  cell,
  matched: false,
  zoned: false,
  start: [1.1],
  scans: [[0, [1, 1.3]]],
  settings: () => [{ low: 1, high: 3, nudge: 0.05 }],
  lens: (diameter, [distance], further) => ({
    type: 'luneburg',
    shape: 'sphere',
    diameter,
    focalLength: Math.max(diameter / 2, rounded((distance * diameter) / 2 + mouthOf(design) + further)),
    split: true,
  }),
});

/** Where no layer can be printed, a matched lens is the bare one again. So is a zoned one that is too thin for a wall. */
export const isOfKind = ({ matching, changes }: PlannedLens, { matched, zoned }: Kind): boolean =>
  (!matched || matching !== undefined) && (!zoned || changes.some(({ code }) => code === 'zoned'));

const SOLIDS = [
  { type: 'plano-convex' },
  { type: 'plano-convex', zoned: true },
  { type: 'fresnel' },
  { type: 'hyperbolic' },
] as const;

export function kindsFor(design: Design, aim: Aim, feed: FeedPattern, cell: CellType): Kind[] {
  if (cell === 'solid')
    return SOLIDS.flatMap(({ type, ...zoning }) =>
      [true, false].map((matched) => spaced(design, aim, feed, type, cell, { matched, ...zoning })),
    );
  const [xz, yz] = aim.beamwidth ?? [1, 1];
  const round =
    Math.abs(xz / yz - 1) < 0.1 && isOpenGuide(design.feed) && !['hole', 'square-hole', 'pin'].includes(cell);
  return [
    spaced(design, aim, feed, 'flat', cell),
    ...(yz > 1.1 * xz ? [spaced(design, aim, feed, 'fan-beam', cell)] : []),
    ...(round ? [sphere(design, cell)] : []),
  ];
}
