import { z } from 'zod';
import { significant, wavelength } from '../core/units.ts';
import { CELL_TYPES } from './cell.ts';
import { choice, frequency, length, number, section, text } from './fields.ts';

export const MAX_COUPONS = 1000;

/** A solid block is a lattice of holes of no size, at a pitch that is too small to matter. */
export const solidCouponPitch = (gigahertz: number): number =>
  significant(Math.max(0.02, wavelength(gigahertz) / 100), 2);

/** One printed block and what was measured on it. */
export const couponSchema = section({
  label: text(),
  cell: choice(CELL_TYPES),
  pitch: length(0.02, 200),
  size: length(-300, 300).describe('The cell size as drawn, before any growth in printing'),
  sheetShare: number(0, 0.9).optional().describe('For a pin coupon, the share of its thickness that is base sheet'),
  frequency: frequency(0.001, 10_000),
  permittivity: number(1, 1000),
  lossTangent: number(0, 1).optional(),
  holder: length(-1000, 11_000)
    .optional()
    .describe("The holder's length, where an analyser's sweep corrected the stated one. It is only a record"),
});

export type Coupon = z.output<typeof couponSchema>;

const calibrationSection = section({
  file: text()
    .optional()
    .describe('The coupons.csv with your measured permittivities. The path is relative to the design file'),
  coupons: z
    .array(couponSchema)
    .min(1)
    .max(MAX_COUPONS)
    .optional()
    .describe('The measurements themselves, in place of a file'),
});

export type Calibration = z.output<typeof calibrationSection>;
export const calibrationSchema = z.union([text().transform((file): Calibration => ({ file })), calibrationSection]);
