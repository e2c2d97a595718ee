import { z } from 'zod';
import { clamp, type Vec2 } from '../core/geometry.ts';
import { significant } from '../core/units.ts';
import { angle, choice, flag, length, section, unknownType, wholeNumber } from './fields.ts';
import { gridLensSchema } from './grid-lens.ts';

/**
 * What each type of lens is and can do. `focus` says what places the feed:
 * - `spaced`: it stands `focalLength` before the nearest point, which has a default and may be moved. Such a lens takes a `wavefront`.
 * - `outside`, `surface`: it lies on or outside a round lens, or always on it.
 * - `unknown`: the lens is the user's own, and may have any shape.
 *
 * A `solid` lens is of one material, and is not made of cells.
 */
export const LENS_TYPES = {
  'fan-beam': {
    focus: 'spaced',
    description: 'A flat GRIN lens whose beam is narrow in the xz plane and wide in the yz plane',
  },
  flat: { focus: 'spaced', description: 'A flat GRIN lens with a pencil beam' },
  'plano-convex': { focus: 'spaced', solid: true, description: 'A solid lens whose flat face is towards the feed' },
  hyperbolic: { focus: 'spaced', solid: true, description: 'A solid lens whose curved face is towards the feed' },
  fresnel: { focus: 'spaced', solid: true, description: 'A thin, solid Fresnel zone plate whose steps face the feed' },
  luneburg: { focus: 'outside', description: 'A GRIN sphere or cylinder with its focus on its surface, or outside it' },
  gutman: { focus: 'surface', description: 'A GRIN sphere cut flat at its inner focus' },
  fisheye: { focus: 'surface', description: "Half of Maxwell's fisheye, fed at the pole of its dome" },
  grid: { focus: 'unknown', description: 'A permittivity grid read from a file' },
  custom: { focus: 'unknown', description: 'A function ε(x, y, z) handed to the library' },
} as const;

const diameter = length(0.5, 2000);
const coordinate = length(-10_000, 10_000);
const point = z.tuple([coordinate, coordinate, coordinate], { error: 'must be three lengths: [x, y, z].' });
const radius = length(0.5, 100_000);
const spaced = {
  diameter: diameter.default(20),
  focalLength: length(0.5, 10_000)
    .optional()
    .describe("The distance from the feed's phase centre to the lens's nearest point. If left out, F/D is 0.7"),
  wavefront: z
    .tuple([radius, radius], { error: 'must be two radii: [xz, yz].' })
    .optional()
    .describe(
      'The radii of curvature, in xz and yz, of the incident wavefront that the lens collimates, if they differ from focalLength. A flat lens is then not tuned to the ideal beam',
    ),
};
const slab = {
  diameter: spaced.diameter,
  focalLength: spaced.focalLength,
  thickness: length(0.01, 2000)
    .default(2.25)
    .describe('The thickness of the ideal lens; fit: auto thickens it to suit the printer'),
  wavefront: spaced.wavefront,
};
const solid = {
  ...spaced,
  matching: choice(['auto', 'none'])
    .default('auto')
    .describe('auto: a quarter-wave anti-reflection layer on each face, where it can be printed and helps'),
};

export const lensSchema = z.discriminatedUnion(
  'type',
  [
    section({
      type: z.literal('fan-beam'),
      ...slab,
      fanPath: length(0, 1000)
        .optional()
        .describe('Φ0, the extra optical path at the rim in the yz plane, which widens the beam in that plane'),
      beamwidth: angle(0.1, 180)
        .optional()
        .describe('The half-power beamwidth (HPBW) in the yz plane. fanPath is chosen to give it'),
    }),
    section({ type: z.literal('flat'), ...slab }),
    section({
      type: z.literal('plano-convex'),
      ...solid,
      zoned: flag()
        .optional()
        .describe('Take whole wavelengths out of its thickness, for less mass and loss over a narrower band'),
    }),
    section({ type: z.literal('hyperbolic'), ...solid }),
    section({
      type: z.literal('fresnel'),
      ...solid,
      steps: wholeNumber(2, 64).default(4).describe('The number of phase steps per wavelength'),
    }),
    section({
      type: z.literal('luneburg'),
      diameter,
      focalLength: length(0.25, 10_000)
        .optional()
        .describe('The distance from the centre to the focus; the radius if left out'),
      shape: choice(['sphere', 'cylinder']).default('sphere'),
      height: length(0.1, 2000).optional().describe('The height of a cylinder, along y'),
      split: flag().default(false).describe('Print a sphere as two halves that lie flat'),
    }),
    section({
      type: z.literal('gutman'),
      diameter,
      focalLength: length(0.05, 1000)
        .optional()
        .describe('The distance from the centre to the flat face; 0.8 radii if left out'),
    }),
    section({ type: z.literal('fisheye'), diameter }),
    gridLensSchema,
    section({
      type: z.literal('custom'),
      bounds: section({ min: point, max: point }).describe('The box around the lens, with the focus at the origin'),
      permittivity: z.custom<(x: number, y: number, z: number) => number>((given) => typeof given === 'function', {
        error: 'must be a function of x, y and z, which only a program can give. A saved design cannot hold one.',
      }),
    }),
  ],
  unknownType(Object.keys(LENS_TYPES)),
);

export type Lens = z.output<typeof lensSchema>;
export type LensOf<Type extends Lens['type']> = Extract<Lens, { type: Type }>;

type SpacedType = {
  [Type in Lens['type']]: (typeof LENS_TYPES)[Type]['focus'] extends 'spaced' ? Type : never;
}[Lens['type']];

export const isSpaced = (lens: Lens): lens is LensOf<SpacedType> => LENS_TYPES[lens.type].focus === 'spaced';

export type SolidLens = Extract<Lens, { matching: unknown }>;

export const isSolid = (lens: { type?: unknown }): lens is SolidLens =>
  isLensType(lens.type) && 'solid' in LENS_TYPES[lens.type];

export const isZoned = (lens: Lens): boolean => lens.type === 'plano-convex' && lens.zoned === true;

/** A lens of the user's own does not say where its focus is, unless the design does. */
export const hasFocus = (lens: Lens): boolean => LENS_TYPES[lens.type].focus !== 'unknown' || 'focalLength' in lens;

/** When a lens changes type, only the keys that keep their meaning stay. */
export function keptLensKeys(from: unknown, to: unknown): string[] {
  const spaced = [from, to].every((type) => isLensType(type) && LENS_TYPES[type].focus === 'spaced');
  const keys = Object.keys(lensSchema.options.find(({ shape }) => shape.type.value === to)?.shape ?? { diameter });
  return keys.filter((key) => spaced || key === 'diameter');
}

const isLensType = (type: unknown): type is Lens['type'] => Object.hasOwn(LENS_TYPES, String(type));

export const usualFocalLength = (diameter: number): number => significant(0.7 * diameter, 12);

/** The radii of a wavefront, for a lens that has moved. The focusing scales with the distance, and any fan stays as it is. */
export function movedWavefront(wavefront: Vec2, from: number, to: number): Vec2 {
  const change = (from / to - 1) / Math.min(...wavefront);
  return wavefront.map((radius) => significant(1 / clamp(1 / radius + change, 1e-5, 2), 4)) as Vec2;
}
