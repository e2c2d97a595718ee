// Feeds that are known by their pattern alone. They have no body, so nothing can be bolted to them.
import { z } from 'zod';
import { choice, frequency, length, number, section, text } from './fields.ts';

export const polarization = choice(['x', 'y']).default('y').describe('The direction of the electric field');

export const cosineFeedSchema = section({
  type: z.literal('cosine'),
  q: number(0, 500).describe('The field falls as cos^q θ'),
  polarization,
});

const offset = length(-2000, 2000);

export const patternFeedSchema = section({
  type: z.literal('pattern'),
  file: text().describe('A far field from CST, HFSS, FEKO, GRASP or a turntable, from the folder of the design file'),
  polarization: choice(['x', 'y'])
    .optional()
    .describe("The direction of the electric field. Left out, the file's own, or else y"),
  phaseCentre: z
    .union([offset, choice(['auto']), z.tuple([offset, offset, offset])])
    .optional()
    .describe("How far it lies behind the file's origin, or its [x, y, z] in the file's frame; auto finds it"),
  frequencies: z
    .array(frequency(0.001, 10_000), { error: 'must be a list, such as [26, 28, 30].' })
    .optional()
    .describe("Of the file's patterns, in order, where it does not give them"),
});

export type FileFeed = z.output<typeof patternFeedSchema>;
export type PatternFeed = z.output<typeof cosineFeedSchema> | FileFeed;
