// A flange of the user's own. As on a standard flange, x lies along the guide's broad wall.
import { z } from 'zod';
import { missing } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import { angle, length, section, wholeNumber } from './fields.ts';
import { boltCircle, type Flange } from './flanges.ts';

const coordinate = length(-500, 500);
const points = z
  .array(z.tuple([coordinate, coordinate], { error: 'must be a position: [x, y].' }), {
    error: 'must be a list of positions: [[x, y], …].',
  })
  .max(24, 'has over 24 holes.');

export const holePatternSchema = section({
  holes: points.optional().describe('The positions of the screw holes, from the axis of the feed'),
  boltCircle: length(2, 1000).optional().describe('The diameter of a bolt circle, in place of a list of holes'),
  count: wholeNumber(2, 24).optional().describe('The number of holes on the bolt circle; 4 if left out'),
  angle: angle(-360, 360).optional().describe('The angle of the first hole on the bolt circle, from x; 0 if left out'),
  holeDiameter: length(1.7, 12),
  dowels: points.optional(),
  dowelDiameter: length(0.5, 12).optional().describe('The diameter of the dowel pins; 1.65 if left out'),
  bossDiameter: length(0.5, 500).optional(),
  bossHeight: length(0, 20).optional().describe('How far the boss stands proud; 0.8 if left out'),
  thickness: length(0.5, 50)
    .optional()
    .describe('The thickness of the flange, which sets the length of the screws; 4 if left out'),
});

export type HolePattern = z.output<typeof holePatternSchema>;

function screwHoles({ holes, boltCircle: circle, count, angle }: HolePattern): Vec2[] {
  if (circle !== undefined && holes === undefined) return boltCircle(circle, count ?? 4, angle ?? 0);
  if (holes && holes.length >= 2 && (circle ?? count ?? angle) === undefined) return holes;
  throw missing(
    'mount.flange',
    'mount.flange needs either holes, a list of two or more [x, y], or a boltCircle with its count.',
  );
}

export function patternFlange(pattern: HolePattern): Flange {
  const { holeDiameter, dowels = [], dowelDiameter = 1.65, bossDiameter, bossHeight = 0.8 } = pattern;
  if (bossDiameter === undefined && pattern.bossHeight !== undefined)
    throw missing('mount.flange', 'mount.flange has a bossHeight but no bossDiameter. Give both, or neither.');
  const holes = screwHoles(pattern);
  const across = 2 * (Math.max(...[...holes, ...dowels].map((hole) => Math.hypot(...hole))) + holeDiameter);
  return {
    name: 'custom',
    description: `${holes.length} holes of ⌀${holeDiameter}`,
    grade: 'user',
    source: 'the design',
    outline: { round: true, width: across, height: across },
    thickness: pattern.thickness ?? 4,
    holes,
    holeDiameter,
    ...(dowels.length > 0 && { dowels: { holes: dowels, diameter: dowelDiameter, proud: 4 } }),
    ...(bossDiameter !== undefined && { boss: { diameter: bossDiameter, height: bossHeight } }),
  };
}
