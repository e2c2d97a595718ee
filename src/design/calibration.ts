import { z } from 'zod';
import { CELL_TYPES } from './cell.ts';
import { choice, frequency, length, number, section, text } from './fields.ts';

/** One printed block and what was measured on it. */
export const couponSchema = section({
  label: text(),
  cell: choice(CELL_TYPES),
  pitch: length(0.02, 200),
  size: length(-300, 300).describe('As drawn, before any growth in printing'),
  frequency: frequency(0.001, 10_000),
  permittivity: number(1, 1000),
  lossTangent: number(0, 1).optional(),
});

export type Coupon = z.output<typeof couponSchema>;

const calibrationSection = section({
  file: text().optional().describe('The filled-in coupons.csv, from the folder of the design file'),
  coupons: z.array(couponSchema).max(1000).optional().describe('The measurements themselves, in place of a file'),
});

export type Calibration = z.output<typeof calibrationSection>;
export const calibrationSchema = z.union([text().transform((file): Calibration => ({ file })), calibrationSection]);
