import { z } from 'zod';
import { badValue, belowCutOff, conflict, missing } from '../core/errors.ts';
import { sigFigs, significant, wavelength } from '../core/units.ts';
import { type Board, boardFrom } from './board.ts';
import { choice, length, orAuto, section, unknownType } from './fields.ts';
import { GUIDES, guideFor, guideNamed, TE11_ROOT } from './guides.ts';
import { BOARD_NAMES, boardNamed, type NamedBoard } from './named-boards.ts';
import {
  boardFeedSchema,
  cosineFeedSchema,
  type PatternFeed,
  patternFeedSchema,
  polarization,
  resolveBoardFeed,
} from './pattern-feed.ts';
import { conicalPhaseCentre, pyramidalPhaseCentre } from './phase-centre.ts';

export const FEED_TYPES = {
  'circular-waveguide': 'An open-ended circular waveguide',
  'rectangular-waveguide': 'An open-ended rectangular waveguide, given by its name or by its sides',
  'conical-horn': 'A conical horn on a circular waveguide',
  'pyramidal-horn': 'A pyramidal horn on a rectangular waveguide',
  cosine: 'A cos^q θ field pattern',
  pattern: 'A far field from CST, HFSS, FEKO, GRASP or a turntable',
  board: 'An antenna on a circuit board, given by its beamwidths or its pattern',
} as const;

interface WaveguideBase {
  /** The direction of the electric field. A rectangular guide's broad wall lies across it. */
  polarization: 'x' | 'y';
  /** How far the phase centre lies behind the aperture. The phase centre is the design frame's origin. */
  phaseCentre: number;
  /** The metal's thickness. */
  wall: number;
  /** The standard guide that it is, or that it is fed from. */
  guide?: string;
  /**
   * The straight guide between the front of the flange and the aperture, or a horn's throat. An open guide with 0 ends
   * in its flange's mating face. Where it is left out, the mount takes the least that it can.
   */
  guideLength?: number;
}

/** All sizes are inside the metal. `width` is the broad side, and a horn's `length` runs from throat to aperture. */
export type WaveguideFeed = WaveguideBase &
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

export type Feed = WaveguideFeed | PatternFeed;

/** A guide, open or with a horn on it. Any other feed is known by its pattern. */
export const isWaveguide = (feed: Feed | 'none'): feed is WaveguideFeed =>
  feed !== 'none' && metalSections.some(({ shape }) => shape.type.safeParse(feed.type).success);

export const isOpenGuide = (feed: Feed | 'none'): boolean => isWaveguide(feed) && !('length' in feed);

/** How far ahead of its phase centre a feed ends. */
export const mouthOf = ({ feed }: { feed: Feed | 'none' }): number => (isWaveguide(feed) ? feed.phaseCentre : 0);

export const boardOf = (feed: Feed | 'none'): Board | undefined =>
  feed === 'none' || isWaveguide(feed) ? undefined : boardFrom(feed);

export const listedBoardOf = (feed: Feed | 'none'): NamedBoard | undefined =>
  feed !== 'none' && 'board' in feed ? boardNamed(feed.board) : undefined;

const size = length(0.05, 2000);
const guideNames = GUIDES.map(({ name }) => name);
const guide = choice(guideNames).optional().describe('A standard waveguide, in place of its sizes');
const sides = {
  guide,
  width: size.optional().describe("The inside width of the waveguide's broad wall"),
  height: size.optional().describe("The inside height of the waveguide's narrow wall"),
};
const flareLength = size.describe("The horn's length from the throat to the aperture, along the axis");
const metal = {
  polarization,
  phaseCentre: orAuto(length(-100, 2000)).describe(
    'How far the phase centre lies behind the aperture; auto estimates it',
  ),
  wall: size.optional().describe('The thickness of the metal wall'),
  guideLength: length(0, 2000)
    .optional()
    .describe("The length of straight waveguide from the front of the flange to the aperture, or to a horn's throat"),
};

const metalSections = [
  section({ type: z.literal('rectangular-waveguide').optional(), ...sides, ...metal }),
  section({ type: z.literal('circular-waveguide'), diameter: size.describe('The inside diameter'), ...metal }),
  section({
    type: z.literal('conical-horn'),
    guide,
    diameter: size
      .optional()
      .describe('The inside diameter of the throat; if left out, the one with the same cut-off as the named waveguide'),
    apertureDiameter: size.describe('The inside diameter of the aperture'),
    length: flareLength,
    ...metal,
  }),
  section({
    type: z.literal('pyramidal-horn'),
    ...sides,
    apertureWidth: size.describe('The inside size of the aperture in the H plane'),
    apertureHeight: size.describe('The inside size of the aperture in the E plane'),
    length: flareLength,
    ...metal,
  }),
] as const;

export const feedSchema = z.union([
  choice(['none', 'auto', ...guideNames, ...BOARD_NAMES]),
  z.discriminatedUnion(
    'type',
    [...metalSections, cosineFeedSchema, patternFeedSchema, boardFeedSchema],
    unknownType(
      Object.keys(FEED_TYPES),
      ' A standard waveguide or a listed board goes by its name alone, as in feed: WR-12.',
    ),
  ),
]);

type GivenMetal = z.output<(typeof metalSections)[number]>;

/** The published fan-beam lens's feed, which `auto` picks across the 71 to 86 GHz band. */
const E_BAND_FEED = { type: 'circular-waveguide', diameter: 3.18 } as const;

/** `auto`, or a section with neither type nor size, picks a standard open guide for the frequency. */
export function resolveFeed(given: z.output<typeof feedSchema>, frequency: number): Feed | 'none' {
  if (given === 'none') return 'none';
  if (typeof given === 'string') {
    if (boardNamed(given)) return resolveFeed({ type: 'board', board: given }, frequency);
    return resolveFeed(
      { polarization: 'y', phaseCentre: 'auto', ...(given !== 'auto' && { guide: given }) },
      frequency,
    );
  }
  if (given.type === 'cosine' || given.type === 'pattern' || given.type === 'board') {
    const feed = given.type === 'board' ? resolveBoardFeed(given, frequency) : given;
    boardFrom(feed);
    return feed;
  }
  if (given.type === undefined && (given.guide ?? given.width ?? given.height) === undefined) {
    if (frequency >= 71 && frequency <= 86) return resolveMetal({ ...given, ...E_BAND_FEED }, frequency);
    const standard = guideFor(frequency);
    return standard ? resolveMetal({ ...given, guide: standard.name }, frequency) : 'none';
  }
  return resolveMetal(given, frequency);
}

function resolveMetal(given: GivenMetal, frequency: number): WaveguideFeed {
  const standard = guideNamed('guide' in given ? given.guide : undefined);
  const common = {
    ...(standard && { guide: standard.name }),
    polarization: given.polarization,
    phaseCentre: 0,
    wall: given.wall ?? standard?.wall ?? 0.5,
    ...(given.guideLength !== undefined && { guideLength: given.guideLength }),
  };
  const feed = withSizes(given, common);
  refuseBelowCutOff(feed, frequency);
  const estimate = significant(estimatePhaseCentre(feed, frequency), 4);
  return { ...feed, phaseCentre: given.phaseCentre === 'auto' ? estimate : given.phaseCentre };
}

function withSizes(given: GivenMetal, common: WaveguideBase): WaveguideFeed {
  if (given.type === 'circular-waveguide') return { type: given.type, diameter: given.diameter, ...common };
  if (given.type === 'conical-horn') {
    const standard = guideNamed(given.guide);
    const diameter = given.diameter ?? (standard && significant((2 * standard.width * TE11_ROOT) / Math.PI, 4));
    if (diameter === undefined)
      throw missing('feed.diameter', 'feed.diameter is missing. Give the throat in mm, or name a feed.guide.');
    const apertureDiameter = noNarrower('apertureDiameter', given.apertureDiameter, diameter);
    return { type: given.type, diameter, apertureDiameter, length: given.length, ...common };
  }
  const { width, height } = resolveSides(given);
  if (given.type !== 'pyramidal-horn') return { type: 'rectangular-waveguide', width, height, ...common };
  const apertureWidth = noNarrower('apertureWidth', given.apertureWidth, width);
  const apertureHeight = noNarrower('apertureHeight', given.apertureHeight, height);
  return { type: given.type, width, height, apertureWidth, apertureHeight, length: given.length, ...common };
}

function resolveSides(given: { guide?: string; width?: number; height?: number }): { width: number; height: number } {
  const standard = guideNamed(given.guide);
  const { width = standard?.width, height = standard?.height } = given;
  if (width === undefined || height === undefined)
    throw missing('feed.guide', `feed needs both width and height, in mm, or a guide from: ${guideNames.join(', ')}.`);
  if (standard && (width !== standard.width || height !== standard.height)) {
    const message = `feed is ${width} × ${height} mm, but ${standard.name} is ${standard.width} × ${standard.height} mm. Give the name or the sides, not both.`;
    throw conflict('feed.guide', message);
  }
  if (height > width) {
    const message = `feed.height is ${height} mm, over its width of ${width} mm. The width is the broad side: swap them, and turn the guide with feed.polarization.`;
    throw badValue('feed.height', message);
  }
  return { width, height };
}

function noNarrower(key: string, aperture: number, throat: number): number {
  if (aperture >= throat) return aperture;
  const message = `feed.${key} is ${aperture} mm, under the waveguide's ${throat} mm. A horn must widen, so make it at least ${throat} mm.`;
  throw badValue(`feed.${key}`, message);
}

function refuseBelowCutOff(feed: WaveguideFeed, frequency: number): void {
  const [key, across, perSize] =
    'diameter' in feed ? ['diameter', feed.diameter, Math.PI / TE11_ROOT] : ['width', feed.width, 2];
  const least = wavelength(frequency) / perSize;
  if (across > least) return;
  const standard = guideFor(frequency);
  throw belowCutOff(
    `feed.${key}`,
    `The feed is below cut-off: a waveguide of ${key} ${across} mm propagates nothing under ${sigFigs((frequency * least) / across)} GHz, ` +
      `and the frequency is ${frequency} GHz. Raise feed.${key} above ${sigFigs(least)} mm${standard ? `, or set feed: ${standard.name}` : ''}.`,
  );
}

/** An open guide's aperture has one phase, so its phase centre lies in it. */
function estimatePhaseCentre(feed: WaveguideFeed, frequency: number): number {
  if (feed.type === 'conical-horn')
    return conicalPhaseCentre(
      { throat: feed.diameter, aperture: feed.apertureDiameter, length: feed.length },
      frequency,
    );
  if (feed.type !== 'pyramidal-horn') return 0;
  const broad = { throat: feed.width, aperture: feed.apertureWidth, length: feed.length };
  const narrow = { throat: feed.height, aperture: feed.apertureHeight, length: feed.length };
  return pyramidalPhaseCentre(broad, narrow, frequency);
}

/** The sizes of a short horn of about 13 dBi, for a round guide or a rectangular one. */
export function smallHorn(round: boolean, frequency: number) {
  const [aperture, narrow, length] = [1.7, 1.3, 2.5].map((size) => significant(size * wavelength(frequency), 3));
  if (round) return { type: 'conical-horn', apertureDiameter: aperture, length } as const;
  return { type: 'pyramidal-horn', apertureWidth: aperture, apertureHeight: narrow, length } as const;
}
