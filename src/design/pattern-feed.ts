// Feeds that are known by their pattern alone. They have no body, so nothing can be bolted to them.
import { z } from 'zod';
import { choice, number, section, text } from './fields.ts';

export const polarization = choice(['x', 'y']).default('y').describe('The direction of the electric field');

export const cosineFeedSchema = section({
  type: z.literal('cosine'),
  q: number(0, 500).describe('The field falls as cos^q θ'),
  polarization,
});

export const patternFeedSchema = section({
  type: z.literal('pattern'),
  file: text().describe('A CSV of the measured pattern, from the folder of the design file'),
  polarization,
});

export type PatternFeed = z.output<typeof cosineFeedSchema> | z.output<typeof patternFeedSchema>;
