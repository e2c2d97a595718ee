import type { GridFrame } from '../core/grid.ts';
import { type Pose, translation } from '../core/pose.ts';
import type { Design } from '../design/design.ts';

/** A run of layers that is printed as one solid. */
export interface Piece {
  /** From `low` up to, but without, `high`. */
  low: number;
  high: number;
  /** Printed upside down, on its top face. */
  flipped: boolean;
}

/** The whole lens; or a split sphere's two halves, the one nearer the feed first. Each half lies on its cut face. */
export function piecesOf({ shape }: GridFrame, split: boolean): Piece[] {
  if (!split) return [{ low: 0, high: shape[2], flipped: false }];
  return [
    { low: 0, high: shape[2] / 2, flipped: true },
    { low: shape[2] / 2, high: shape[2], flipped: false },
  ];
}

/** The layers of a piece in the order of printing. */
export const layersOf = ({ low, high, flipped }: Piece): number[] =>
  Array.from({ length: high - low }, (_, n) => (flipped ? high - 1 - n : low + n));

/** Takes the print frame of the whole lens to that of one half, given the height of the cut. */
export function halfPose(flipped: boolean, cut: number): Pose {
  return flipped ? { axes: [0, 1, 2], signs: [1, -1, -1], offset: [0, 0, cut] } : translation([0, 0, -cut]);
}

export const isSplit = ({ lens }: Design): boolean => 'split' in lens && lens.split === true;
