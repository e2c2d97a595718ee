// Feeds that are known by their pattern alone. Only one that stands on a board has a body, for a mount and a full-wave solver.
import { z } from 'zod';
import { conflict, missing } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import { anglePair } from './aim.ts';
import { boardKeys } from './board.ts';
import { angle, choice, frequency, length, number, section, text } from './fields.ts';
import { BOARD_NAMES, boardNamed } from './named-boards.ts';

export const polarization = choice(['x', 'y'])
  .default('y')
  .describe('The direction of the electric field. With y, the E plane is yz and the H plane is xz');

export const cosineFeedSchema = section({
  type: z.literal('cosine'),
  q: number(0, 500).describe('The field falls as cos^q θ'),
  polarization,
  ...boardKeys,
});

const offset = length(-2000, 2000);

const fileKeys = {
  file: text().describe(
    'A far field from CST, HFSS, FEKO, GRASP, a datasheet or a turntable. The path is relative to the design file',
  ),
  polarization: choice(['x', 'y'])
    .optional()
    .describe("The direction of the electric field. If left out, it is the file's own, or else y"),
  phaseCentre: z
    .union([offset, choice(['auto']), z.tuple([offset, offset, offset])])
    .optional()
    .describe(
      "How far the phase centre lies behind the file's origin, or its [x, y, z] in the file's frame; auto finds it",
    ),
  frequencies: z
    .array(frequency(0.001, 10_000), { error: 'must be a list, such as [26, 28, 30].' })
    .optional()
    .describe("The frequencies of the file's patterns, in order, if the file does not give them"),
};

export const patternFeedSchema = section({ type: z.literal('pattern'), ...fileKeys, ...boardKeys });

export const boardFeedSchema = section({
  type: z.literal('board'),
  board: choice(BOARD_NAMES).optional().describe('A listed board, which fills in the keys that are left out'),
  beamwidth: anglePair(angle(5, 170), (both) => [both, both])
    .optional()
    .describe("The one-way half-power beamwidth (HPBW) of the board's antenna, without a lens: one angle, or [xz, yz]"),
  ...fileKeys,
  file: fileKeys.file.optional(),
  ...boardKeys,
});

export type FileFeed = Omit<z.output<typeof patternFeedSchema>, 'type'> & { type: 'pattern' | 'board'; board?: string };
type WidthsFeed = Omit<z.output<typeof boardFeedSchema>, 'file'> & { beamwidth: Vec2; polarization: 'x' | 'y' };
export type PatternFeed = z.output<typeof cosineFeedSchema> | FileFeed | WidthsFeed;

type GivenBoard = z.output<typeof boardFeedSchema>;

/** In shares of a listed board's frequency. Further off, the design cannot be meant for that radar. */
const NEAR_BOARD = 0.1;

/** The design's keys over those of the board that it names. A pattern's file takes the place of the listed beamwidths. */
function withListed(given: GivenBoard, frequency: number): GivenBoard {
  const listed = boardNamed(given.board);
  if (!listed) return given;
  if (Math.abs(frequency / listed.frequency - 1) > NEAR_BOARD) {
    const message = `The ${listed.name} works at ${listed.frequency} GHz, but the frequency is ${frequency} GHz. Change the frequency, or name another feed.`;
    throw conflict('frequency', message).offering({ set: { frequency: listed.frequency } });
  }
  const { beamwidth: _, ...body } = listed.keys;
  const { type, board, ...own } = given;
  return { type, board, ...(given.file === undefined ? listed.keys : body), ...own };
}

export function resolveBoardFeed(given: GivenBoard, frequency: number): PatternFeed {
  const { file, beamwidth, ...feed } = withListed(given, frequency);
  if (file !== undefined && !beamwidth) return { ...feed, file };
  if (file !== undefined || !beamwidth)
    throw missing(
      'feed.beamwidth',
      'A board needs either feed.beamwidth, such as [65, 53], or feed.file with its pattern. Give one, or name a listed feed.board.',
    );
  const stray = (['phaseCentre', 'frequencies'] as const).find((key) => feed[key] !== undefined);
  if (stray)
    throw conflict(
      `feed.${stray}`,
      `feed.${stray} is for a pattern's file, but the board has feed.beamwidth. Remove it.`,
    );
  return { ...feed, beamwidth, polarization: feed.polarization ?? 'y' };
}
