// The plan of a board's mount: a frame round the board, and straight arms from it that keep clear of what is in the way.

import type { Vec2 } from '../../core/geometry.ts';
import type { Area } from '../../design/board.ts';

export const grown = ({ min, max }: Area, by: number): Area => ({
  min: [min[0] - by, min[1] - by],
  max: [max[0] + by, max[1] + by],
});

export const squareAt = (at: Vec2, half: number): Area => grown({ min: at, max: at }, half);

export const around = (areas: readonly Area[]): Area => ({
  min: [0, 1].map((axis) => Math.min(...areas.map(({ min }) => min[axis]))) as Vec2,
  max: [0, 1].map((axis) => Math.max(...areas.map(({ max }) => max[axis]))) as Vec2,
});

export const isClear = (area: Area, obstacles: readonly Area[]): boolean =>
  obstacles.every((other) =>
    [0, 1].some((axis) => area.max[axis] <= other.min[axis] || other.max[axis] <= area.min[axis]),
  );

/** How near an area comes to the axis. */
export const nearestTo = ({ min, max }: Area): number =>
  Math.hypot(...[0, 1].map((axis) => Math.max(0, min[axis], -max[axis])));

export interface Side {
  axis: number;
  end: 'min' | 'max';
}

export const SIDES: Side[] = [0, 1].flatMap((axis) => (['min', 'max'] as const).map((end) => ({ axis, end })));

/** An area drawn out to one side of another. */
export const drawnOut = (area: Area, { axis, end }: Side, to: Area): Area => ({
  ...area,
  [end]: area[end].with(axis, to[end][axis]),
});

/** The shortest arm from an area to the frame that `fits`. */
export function armFrom(area: Area, frame: Area, fits: (arm: Area) => boolean): Area | undefined {
  const length = ({ axis, end }: Side): number => Math.abs(frame[end][axis] - area[end][axis]);
  return SIDES.toSorted((a, b) => length(a) - length(b))
    .map((side) => drawnOut(area, side, frame))
    .find(fits);
}
