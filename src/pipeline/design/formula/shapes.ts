// The formula lenses that a search may pick, each as a few settings that keep their meaning as its diameter changes.

import type { FeedPattern } from '../../../beam/feeds/pattern.ts';
import { sineOf } from '../../../beam/figures.ts';
import type { Setting } from '../../../beam/tuning/descend.ts';
import type { Vec2 } from '../../../core/geometry.ts';
import { range } from '../../../core/numeric.ts';
import { significant, wavelength } from '../../../core/units.ts';
import type { Aim } from '../../../design/aim.ts';
import type { Design } from '../../../design/design.ts';
import { isOpenGuide, mouthOf } from '../../../design/feed.ts';
import type { LensOf } from '../../../design/lens.ts';
import { focusingPath } from '../../../profile/fan-beam.ts';
import { nearestGap } from '../limits.ts';

export interface Shape {
  type: 'flat' | 'fan-beam' | 'luneburg';
  /** For a lens of this diameter. */
  settings(diameter: number): Setting[];
  start: number[];
  /** Values worth a look before going downhill, for the settings whose cost has several valleys. */
  scans: [setting: number, values: number[]][];
  /** `further` moves it from the feed. */
  lens(diameter: number, values: readonly number[], further: number): LensOf<Shape['type']>;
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

/** A slab. Its settings are its distance, against that at which its rim is lit 10 dB down, and its power in each plane. */
function slab(design: Design, aim: Aim, feed: FeedPattern, type: 'flat' | 'fan-beam'): Shape {
  const lambda = wavelength(design.frequency);
  const slope = Math.tan((rimAngle(feed) * Math.PI) / 180);
  const [xz, yz] = aim.beamwidth ?? [1, 1];
  const wide = Number(yz > xz);
  // The slope of the rim's ray that spreads the narrow beam into the wide one.
  const spread = Math.tan((Math.min(60, 1.1 * Math.sqrt(Math.abs(xz * xz - yz * yz))) * Math.PI) / 180);
  const fan = spread > 0;
  const focalLength = (diameter: number, distance: number): number =>
    Math.max((distance * diameter) / 2 / slope, mouthOf(design) + nearestGap(design, diameter));
  return {
    type,
    start: [1.1, 0.85, fan ? 1 : 0],
    scans: [
      ...(fan ? [[2, [0.3, 0.5, 0.75, 1.25, 1.5]] satisfies Shape['scans'][number]] : []),
      [0, [0.8, 1.5]],
      [1, [0.65, 1.05]],
    ],
    settings(diameter) {
      // Each nudge moves the rim's path by about a sixteenth of a wavelength.
      const nudge = (rimSlope: number): number => Math.min(0.12, lambda / 4 / (diameter * rimSlope));
      return [
        { low: 0.3, high: 3, nudge: 0.1 },
        { low: 0.2, high: 2, nudge: nudge(slope) },
        fan ? { low: 0, high: 3, nudge: nudge(spread) } : { low: -1, high: 1, nudge: nudge(slope) },
      ];
    },
    lens(diameter, [distance, power, spreading], further) {
      const focal = rounded(focalLength(diameter, distance) + further);
      const curvatures = [power / focal, power / focal];
      if (!fan) curvatures[1] += spreading / focal;
      else if (type === 'flat') curvatures[wide] -= (2 * spreading * spread) / diameter;
      const wavefront = curvatures.map((curvature) => rounded(1 / Math.max(curvature, 2e-5))) as Vec2;
      const fanPath = type === 'fan-beam' ? rounded((spreading * spread * diameter) / 4) : 0;
      const shape = { diameter, focalLength: focal, wavefront };
      // The ideal lens then has about the index of a printed one.
      const path = Math.max(fanPath, focusingPath({ ...shape, thickness: 1, fanPath }, 0, 0));
      const thickness = significant(Math.max(2 * path, lambda / 4), 2);
      return type === 'flat' ? { type, ...shape, thickness } : { type, ...shape, thickness, fanPath };
    },
  };
}

/** Its one setting is the focus's distance from the centre, in radii. */
const sphere = (design: Design): Shape => ({
  type: 'luneburg',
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

export function shapesFor(design: Design, aim: Aim, feed: FeedPattern): Shape[] {
  const [xz, yz] = aim.beamwidth ?? [1, 1];
  const round =
    Math.abs(xz / yz - 1) < 0.1 &&
    isOpenGuide(design.feed) &&
    !['hole', 'square-hole', 'pin'].includes(design.cell.type);
  return [
    slab(design, aim, feed, 'flat'),
    ...(yz > 1.1 * xz ? [slab(design, aim, feed, 'fan-beam')] : []),
    ...(round ? [sphere(design)] : []),
  ];
}
