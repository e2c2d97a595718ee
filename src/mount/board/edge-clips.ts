// For a board without holes: ledges under its edges, and springy fingers whose barbs close over them.

import type { Vec2 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import type { Area, Board } from '../../design/board.ts';
import { block, extrudeUpright, join, place, polygon, type Shape } from '../shape.ts';
import { AIR_GAP, BARB, CLIP_STRAIN, type Sizes } from '../sizes.ts';
import { drawnOut, SIDES, type Side } from './layout.ts';

/** In mm: how far a ledge reaches under the board. Most boards keep this much of their edge bare. */
const LEDGE = 0.8;
const fingerOf = ({ wall }: Sizes): { thickness: number; width: number } => ({
  thickness: Math.max(0.9, wall),
  width: Math.max(2.5, 2 * wall),
});

/** How long a finger must be to bend aside without cracking. */
export const fingerLength = (sizes: Sizes): number => Math.sqrt((1.5 * fingerOf(sizes).thickness * BARB) / CLIP_STRAIN);

/** How far a clip stands out from the board's edge, and up from its face. */
export const clipReach = (sizes: Sizes): number => sizes.fit + fingerOf(sizes).thickness + 2 * BARB + sizes.wall;

export interface Clip {
  side: Side;
  /** The middle of its stretch of the edge. */
  at: Vec2;
  area: Area;
}

/** For each of `SIDES`: two where there is room, else one or none. */
export function placeClips({ outline }: Board, sizes: Sizes, fits: (area: Area) => boolean): Clip[][] {
  const half = fingerOf(sizes).width + AIR_GAP;
  return SIDES.map((side) => {
    const { axis, end } = side;
    const [edge, out, low, high] = [
      outline[end][axis],
      end === 'max' ? 1 : -1,
      outline.min[1 - axis],
      outline.max[1 - axis],
    ];
    const pair = (across: number, along: number): Vec2 => (axis === 0 ? [across, along] : [along, across]);
    const [from, to] = [edge - out * LEDGE, edge + out * clipReach(sizes)].sort((a, b) => a - b);
    const room = high - low - 2 * (half + LEDGE + AIR_GAP);
    const free = range(0, room > 0 ? 17 : 0)
      .map((step) => (low + high) / 2 + room * (step / 16 - 0.5))
      .map(
        (along): Clip => ({
          side,
          at: pair(edge, along),
          area: { min: pair(from, along - half), max: pair(to, along + half) },
        }),
      )
      .filter(({ area }) => fits(area));
    if (free.length === 0) return [];
    const [first, last] = [free[0], free[free.length - 1]];
    return last.at[1 - axis] - first.at[1 - axis] > 4 * half ? [first, last] : [free[free.length >> 1]];
  });
}

export const clipFoot = ({ area, side }: Clip, frame: Area): Area => drawnOut(area, side, frame);

/** `face` is the z of the board's face. */
export function clipShape({ side, at }: Clip, board: Board, sizes: Sizes, bed: number, face: number): Shape {
  const { thickness, width } = fingerOf(sizes);
  const [inner, outer] = [sizes.fit / 2, sizes.fit / 2 + thickness];
  // Drawn for the right edge. The barb's underside slopes at 45°, and passes just over the board's corner.
  const nose = face + BARB + 0.03;
  const section = polygon([
    [outer, bed],
    [outer, nose + sizes.wall + BARB],
    [inner, nose + sizes.wall + BARB],
    [-BARB, nose + sizes.wall / 2],
    [-BARB, nose],
    [inner, nose - BARB - inner],
    [inner, bed],
  ]);
  const shape = join(
    extrudeUpright(section, -width - AIR_GAP / 2, -AIR_GAP),
    block([-LEDGE + 0.01, AIR_GAP, bed], [outer, width + AIR_GAP / 2, face - board.thickness]),
  );
  return place(shape, 90 * side.axis + (side.end === 'max' ? 0 : 180), [...at, 0]);
}
