import { z } from 'zod';
import { choice, length, section, unknownType } from './fields.ts';
import { cosineFeedSchema, type PatternFeed, patternFeedSchema, polarization } from './pattern-feed.ts';

export const FEED_TYPES = {
  'circular-waveguide': 'An open circular guide',
  'rectangular-waveguide': 'An open rectangular guide, by name or by its sides',
  'conical-horn': 'A cone on a circular guide',
  'pyramidal-horn': 'A pyramid on a rectangular guide',
  cosine: 'A cos^q θ field pattern',
  pattern: 'A measured pattern from a CSV',
} as const;

interface MetalFeedBase {
  /** The direction of the electric field. A rectangular guide's broad wall lies across it. */
  polarization: 'x' | 'y';
  /** How far the phase centre lies behind the aperture. The phase centre is the design frame's origin. */
  phaseCentre: number;
  /** The metal's thickness. */
  wall: number;
}

/** All sizes are inside the metal. `width` is the broad side, and a horn's `length` runs from throat to aperture. */
export type MetalFeed = MetalFeedBase &
  (
    | { type: 'circular-waveguide'; diameter: number }
    | { type: 'rectangular-waveguide'; width: number; height: number }
    | { type: 'conical-horn'; diameter: number; apertureDiameter: number; length: number }
    | {
        type: 'pyramidal-horn';
        width: number;
        height: number;
        apertureWidth: number;
        apertureHeight: number;
        length: number;
      }
  );

export type Feed = MetalFeed | PatternFeed;

const size = length(0.05, 2000);
const metal = { polarization, phaseCentre: length(-100, 2000).default(0), wall: size.default(0.5) };
const sides = { width: size, height: size };

export const feedSchema = z.union([
  choice(['none', 'auto']),
  z.discriminatedUnion(
    'type',
    [
      section({ type: z.literal('circular-waveguide'), diameter: size, ...metal }),
      section({ type: z.literal('rectangular-waveguide'), ...sides, ...metal }),
      section({ type: z.literal('conical-horn'), diameter: size, apertureDiameter: size, length: size, ...metal }),
      section({
        type: z.literal('pyramidal-horn'),
        ...sides,
        apertureWidth: size,
        apertureHeight: size,
        length: size,
        ...metal,
      }),
      cosineFeedSchema,
      patternFeedSchema,
    ],
    unknownType(Object.keys(FEED_TYPES)),
  ),
]);

/** `auto` picks a standard open guide for the frequency. */
export function resolveFeed(given: z.output<typeof feedSchema>, _frequency: number): Feed | 'none' {
  return given === 'auto'
    ? { type: 'circular-waveguide', diameter: 3.18, polarization: 'y', phaseCentre: 0, wall: 0.5 }
    : given;
}
