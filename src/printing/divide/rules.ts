import type { Box, Vec3 } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';

/** How one part may be cut. Lengths are those of the finished part, in its print frame. */
export interface Rules {
  /** The largest piece, which may be turned a quarter on the bed. */
  room: Vec3;
  /** The gap between two faces that slide into each other. */
  fit: number;
  /** The thinnest plastic in a key, and beside one. */
  wall: number;
  /** The cells of a lattice, or of a matching layer. Every seam then runs between them. */
  cells?: Pick<GridFrame, 'origin' | 'step'>;
  /** What no seam may pass through. */
  keepWhole: Box[];
  /** A sphere that is too tall is cut at this height first, and what lies under it is printed upside down. */
  equator?: number;
  /** It is cut there even if it is not too tall. */
  halved?: boolean;
  /** From 0. Each gives other seams, for when those of the one before made a piece that cannot be printed. */
  variant: number;
}

/** Beyond this a lens is a puzzle. */
export const MOST_PIECES = 64;
