// A circuit board under a feed that is known by its pattern. It is what such a feed's mount stands on.

import { z } from 'zod';
import { badValue, missing } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import { length } from './fields.ts';

const coordinate = length(-500, 1000);
const point = z.tuple([coordinate, coordinate], { error: 'must be a position: [x, y].' });

const SIDES = "must be the board's two sides: [x, y].";
const sides = z.tuple([length(3, 500), length(3, 500)], { error: SIDES });
const BY = /[x×]/i;

export const boardKeys = {
  size: z
    .union([
      sides,
      z
        .string({ error: SIDES })
        .regex(BY, SIDES)
        .transform((typed): unknown => typed.split(BY))
        .pipe(sides),
    ])
    .optional()
    .describe('The size of the circuit board, as [x, y]. Without it there is no mount and no FDTD simulation'),
  antenna: point
    .optional()
    .describe(
      "The antenna's position from the board's lower left corner, seen from the lens; the board's centre if left out",
    ),
  height: length(0, 50).optional().describe("The height of the antenna above the board's face; 0 if left out"),
  thickness: length(0.2, 20).optional().describe('The thickness of the board; 1.6 if left out'),
  holes: z
    .array(point, { error: 'must be a list of positions: [[x, y], …].' })
    .max(24, 'has over 24 holes.')
    .optional()
    .describe(
      "The positions of the screw holes, from the board's lower left corner. Without them the mount grips the board's edges",
    ),
  holeDiameter: length(1.7, 12).optional().describe("The diameter of the board's screw holes"),
  keepOut: z
    .array(z.tuple([coordinate, coordinate, coordinate, coordinate], { error: 'must be two corners: [x, y, x, y].' }), {
      error: 'must be a list of areas: [[x, y, x, y], …].',
    })
    .max(50, 'has over 50 areas.')
    .optional()
    .describe('Rectangles, each given by two opposite corners, over which no part of the mount may stand'),
};

export type BoardKeys = z.output<z.ZodObject<typeof boardKeys>>;

export interface Area {
  min: Vec2;
  max: Vec2;
}

/** In the design frame, with the antenna at x = y = 0. */
export interface Board {
  outline: Area;
  height: number;
  thickness: number;
  holes: Vec2[];
  holeDiameter: number;
  keepOut: Area[];
}

export function boardFrom(keys: BoardKeys): Board | undefined {
  const { size, height = 0, thickness = 1.6, holes = [], holeDiameter, keepOut = [] } = keys;
  if (!size) {
    const stray = (Object.keys(boardKeys) as (keyof BoardKeys)[]).find((key) => keys[key] !== undefined);
    if (stray)
      throw missing(
        'feed.size',
        `feed.${stray} is for a board, but feed.size is missing. Give the board's sides: [x, y].`,
      );
    return undefined;
  }
  const antenna = keys.antenna ?? [size[0] / 2, size[1] / 2];
  for (const [key, at] of [['antenna', antenna] as const, ...holes.map((hole) => ['holes', hole] as const)]) {
    if (at.every((part, axis) => part >= 0 && part <= size[axis])) continue;
    const message = `feed.${key} has (${at.join(', ')}), which is off the ${size.join(' × ')} mm board. Measure from its lower left corner, seen from the lens.`;
    throw badValue(`feed.${key}`, message);
  }
  if (holes.length > 0 && holeDiameter === undefined)
    throw missing('feed.holeDiameter', 'feed.holeDiameter is missing. Give it, in mm.');
  const moved = ([x, y]: Vec2): Vec2 => [x - antenna[0], y - antenna[1]];
  const area = ([a, b, c, d]: number[]): Area => ({
    min: moved([Math.min(a, c), Math.min(b, d)]),
    max: moved([Math.max(a, c), Math.max(b, d)]),
  });
  return {
    outline: area([0, 0, ...size]),
    height,
    thickness,
    holes: holes.map(moved),
    holeDiameter: holeDiameter ?? 0,
    keepOut: keepOut.map(area),
  };
}
