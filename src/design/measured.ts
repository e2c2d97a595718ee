import { z } from 'zod';
import { choice, frequency, quantity, section, text } from './fields.ts';

const measuredSection = section({
  file: text()
    .optional()
    .describe(
      'A measured radiation pattern, in any format that feed.file accepts. The path is relative to the design file',
    ),
  s11: text().optional().describe("A network analyser's Touchstone file of the antenna's port, such as an .s1p"),
  levels: choice(['auto', 'gain', 'relative'])
    .optional()
    .describe(
      "gain: the pattern's levels are in dBi; relative: they may have any reference, and the pattern is normalised; auto: as the file says",
    ),
  offset: quantity(' dB', new Map([['db', 1]]))(-300, 300)
    .optional()
    .describe(
      "The correction that is added to every level to give the gain in dBi, as found with the range's standard-gain horn",
    ),
  frequencies: z
    .array(frequency(0.001, 10_000), { error: 'must be a list, such as [26, 28, 30].' })
    .optional()
    .describe("The frequencies of the file's patterns, in order, if the file does not give them"),
});

/** What was measured on the printed antenna. It is compared with the prediction, and changes nothing that is built. */
export type Measured = z.output<typeof measuredSection>;
export const measuredSchema = z.union([text().transform((file): Measured => ({ file })), measuredSection]);
