import { z } from 'zod';
import { choice, frequency, quantity, section, text } from './fields.ts';

const measuredSection = section({
  file: text()
    .optional()
    .describe("A pattern of the printed antenna, in any layout that a feed's may have, from the design file's folder"),
  s11: text().optional().describe("A network analyser's Touchstone file of the antenna's port, such as an .s1p"),
  levels: choice(['auto', 'gain', 'relative'])
    .optional()
    .describe("gain: the pattern's levels are in dBi; relative: they have no reference; auto: as the file says"),
  offset: quantity(' dB', new Map([['db', 1]]))(-300, 300)
    .optional()
    .describe("Added to every level to give the gain in dBi, as found with the range's standard-gain horn"),
  frequencies: z
    .array(frequency(0.001, 10_000), { error: 'must be a list, such as [26, 28, 30].' })
    .optional()
    .describe("Of the file's patterns, in order, where it does not give them"),
});

/** What was measured on the printed antenna. It is compared with the prediction, and changes nothing that is built. */
export type Measured = z.output<typeof measuredSection>;
export const measuredSchema = z.union([text().transform((file): Measured => ({ file })), measuredSection]);
