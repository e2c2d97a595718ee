import { z } from 'zod';
import type { Vec2 } from '../core/geometry.ts';
import { angle, bandSchema, choice, flag, length, type Quantity, quantity, section, text } from './fields.ts';

/** What the antenna should do. `design` finds a lens for it, and `build` says whether the lens meets it. */
export interface Aim {
  /** The least, in dBi, after loss; or the most that the limits allow. */
  gain?: number | 'max';
  /** In GHz: where the gain and the side lobes must hold, if not only at the working frequency. */
  band?: Vec2;
  /** Between the half-power points, in the xz and yz planes. */
  beamwidth?: Vec2;
  /** The highest allowed, in dB. */
  sideLobes?: number;
  maxDiameter?: number;
  /** From the feed's mouth to the lens's far face. */
  maxDepth?: number;
  /** The beam's angle from the axis towards x and towards y. */
  tilt?: Vec2;
  flatTop?: boolean;
  /** A table of the wanted pattern, in any layout that a feed's may have. */
  file?: string;
}

/** Two angles as [xz, yz] or as "5x20". One alone gives the pair by `single`. */
export function anglePair(
  each: Quantity,
  single: (angle: number) => Vec2,
): z.ZodType<Vec2, number | string | readonly [number | string, number | string]> {
  const split = z
    .string()
    .regex(/[x×]/i)
    .transform((typed): unknown => typed.split(/[x×]/i));
  const pair = z.tuple([each, each], { error: 'must be one angle, or two: [xz, yz].' });
  // A datasheet may give a beam as its half-angle.
  const halved = z
    .string()
    .regex(/^(?:±|\+\/?-)/)
    .transform((typed, context) => {
      context.issues.push({
        code: 'custom',
        input: typed,
        message: `is ${typed}, a half-angle. Give the full angle, without the ±: ±32.5° is 65.`,
      });
      return z.NEVER;
    });
  return z.union([halved, split.pipe(pair), each.transform(single), pair]);
}

const decibels = (unit: string): ((min: number, max: number) => Quantity) =>
  quantity(
    ` ${unit}`,
    new Map([
      ['db', 1],
      ['dbi', 1],
    ]),
  );

export const aimSchema = section({
  gain: z
    .union([decibels('dBi')(0, 70), choice(['max'])])
    .optional()
    .describe('The minimum gain in dBi, including losses; or max, for the highest within the size limits'),
  band: bandSchema
    .optional()
    .describe('The band over which the gain and the side-lobe level must be met: [low, high], in GHz'),
  beamwidth: anglePair(angle(0.1, 120), (both) => [both, both])
    .optional()
    .describe('The half-power beamwidth (HPBW): one angle, or [xz, yz]'),
  sideLobes: decibels('dB')(-60, -1)
    .optional()
    .describe('The highest side-lobe level allowed, in dB relative to the peak, such as -15'),
  maxDiameter: length(1, 2000).optional().describe('The largest lens diameter allowed'),
  maxDepth: length(1, 10_000)
    .optional()
    .describe("The largest distance allowed from the feed's aperture to the lens's far face"),
  tilt: anglePair(angle(-60, 60), (xz) => [xz, 0])
    .optional()
    .describe('For inverse design, where the beam points: an angle in the xz plane, or [xz, yz]'),
  flatTop: flag().optional().describe('For inverse design, whether the beam has a flat top across its beamwidth'),
  file: text()
    .optional()
    .describe('For inverse design, a table of the radiation pattern to match. The path is relative to the design file'),
});

/** No formula lens has a tilted beam, a flat top or a pattern from a table. */
export const needsFreeForm = ({ tilt = [0, 0], flatTop = false, file }: Aim): boolean =>
  tilt.some((angle) => angle !== 0) || flatTop || file !== undefined;

export const leastGain = ({ gain }: Aim): number | undefined => (gain === 'max' ? undefined : gain);
