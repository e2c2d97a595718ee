// The metal around the feed, as the mount places it.

import type { Vec2 } from '../core/geometry.ts';
import type { Hardware } from '../core/hardware.ts';
import type { Board } from '../design/board.ts';
import type { FeedBody } from '../design/feed-body.ts';
import { boardScrew, boardShape } from './board/board-base.ts';
import type { Base, Constraints } from './constraints.ts';
import { flangeZ, isFlush, metalShapes } from './feed-shapes.ts';
import { flangeScrew } from './screws.ts';
import { cylinder, join, type Shape } from './shape.ts';

/** A pin is this much thinner than its hole. */
const PIN_SHARE = 0.95;

const rod = (kind: Hardware['kind'], diameter: number, centre: Vec2, z: Vec2): Hardware => ({
  kind,
  round: true,
  centre,
  outer: [diameter / 2, diameter / 2],
  z,
});

/** The screws through a board's holes. Their nuts lie behind the board, out of the beam, and are left out. */
const boardScrews = (feed: FeedBody, { height, holeDiameter }: Board, { heads, floor }: Base): Hardware[] =>
  heads?.at.flatMap((at) => [
    rod('screw', boardScrew(holeDiameter).diameter, at, [feed.z - height, floor]),
    rod('screw', heads.diameter, at, [floor, heads.top]),
  ]) ?? [];

/** The flange, its boss and pins, and the screws that hold the mount to it. Empty holes are left out. */
export function hardwareOf(
  feed: FeedBody,
  { flange, guideLength, heads, floor }: Pick<Base, 'flange' | 'guideLength' | 'heads' | 'floor'>,
): Hardware[] {
  if (!flange) return [];
  const { outline, thickness, holeDiameter, dowels, boss } = flange;
  const face = flangeZ(feed, flange, guideLength);
  const back = face - thickness;
  // They stand on the mating face.
  const proud = (by: number): Vec2 => (isFlush(feed, guideLength) ? [face, face + by] : [back - by, back]);
  return [
    {
      kind: 'flange',
      round: outline.round,
      centre: [0, 0],
      outer: [outline.width / 2, outline.height / 2],
      z: [back, face],
    },
    ...(boss && boss.height > 0 ? [rod('flange', boss.diameter, [0, 0], proud(boss.height))] : []),
    // Every other dowel hole holds a pin. The rest take those of the mating flange.
    ...(dowels?.holes.flatMap((at, index) =>
      index % 2 ? [] : rod('pin', PIN_SHARE * dowels.diameter, at, proud(dowels.proud)),
    ) ?? []),
    ...(heads?.at.flatMap((at) => [
      rod('screw', Math.min(holeDiameter, flangeScrew(flange).diameter), at, [face, floor]),
      rod('screw', heads.diameter, at, [floor, heads.top]),
    ]) ?? []),
  ];
}

/** The metal for the solvers, and drawn: the feed or its board, and then any screws. */
export function metalOf(given: Constraints, base: Base): { hardware: Hardware[]; shapes: Shape[] } {
  const { feed } = given;
  if (!feed.board) {
    const hardware = hardwareOf(feed, base);
    return { hardware, shapes: metalShapes(feed, base.guideLength, hardware) };
  }
  const hardware = boardScrews(feed, feed.board, base);
  const screws = hardware.map(({ outer, centre, z }) => cylinder(2 * outer[0], centre, ...z));
  return { hardware, shapes: [boardShape(given, feed.board), ...(screws.length > 0 ? [join(...screws)] : [])] };
}
