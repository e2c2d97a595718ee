import type { Warning } from '../core/errors.ts';
import type { LensBody } from './lens-body.ts';

/** How a thickened flat lens departs from the ideal lens's path, so that its beam matches. */
export interface Tuning {
  /** Multiplies the focusing path. */
  focusScale: number;
  /** Multiplies Φ0. */
  fanScale: number;
  /** Path added to every column, in mm, beyond the least that the cell needs. It shifts the lens's wave against the spillover. */
  extraPath: number;
}

export const UNTUNED: Tuning = { focusScale: 1, fanScale: 1, extraPath: 0 };

/** One thing that was changed to suit the printer. */
export interface Change {
  /** Stable and kebab-case, for programs. */
  code: string;
  /** What was changed, and why. */
  message: string;
}

export interface Printability {
  thinnestWall: number;
  narrowestGap: number;
  /** The largest height over diameter of a free-standing pin. Null without pins. */
  slenderestPin: number | null;
  /** The longest level stretch with nothing under it. */
  longestSpan: number;
  /** Openings in the top and bottom faces through which resin or powder can leave. */
  drainOpenings: number;
}

/** A lens fitted to its printer and quantized, but not yet meshed. */
export interface LensPlan {
  body: LensBody;
  /** The distance between cells. For infill, between samples of the zones. */
  pitch: number;
  /** The levels in use, rising. `size` is in mm. */
  levels: { size: number; fill: number; permittivity: number }[];
  /** The lowest and highest permittivity that the printer can make with this cell. */
  range: [number, number];
  /** The share of cells whose wanted permittivity was out of that range. */
  clippedFraction: number;
  changes: Change[];
  print: Printability;
  warnings: Warning[];
}
