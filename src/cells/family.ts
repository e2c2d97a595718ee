import type { CellType } from '../design/cell.ts';
import type { Formula } from '../design/formula.ts';
import type { Process } from '../design/process.ts';
import type { CellTable } from './table.ts';

/** The shape of one kind of cell. `ratio` is its size over its pitch, and lengths that come back are in pitches. */
export interface CellShape {
  table: CellTable;
  fill(ratio: number): number;
}

/** A shape that Lenswright meshes itself. Infill is the one that the slicer makes. */
export interface LatticeFamily extends CellShape {
  type: Exclude<CellType, 'infill'>;
  /**
   * `network`: cubic cells, joined on all six sides. `pins`: columns that stand on a base sheet.
   * `holes`: a block with open channels.
   */
  structure: 'network' | 'pins' | 'holes';
  /** The ratios that the mesher can draw. */
  drawable: [number, number];
  /** The thinnest plastic and the narrowest opening, as meshed. */
  wall(ratio: number): number;
  gap(ratio: number): number;
  /** The longest level stretch of plastic between supports. */
  span(ratio: number): number;
  /** The ratio after every surface has grown outwards by `offset`. */
  grow(ratio: number, offset: number): number;
  /** Where rods of one width hold the cells together: that width, and the family whose rods have grown likewise. */
  rods?: { width: number; grown(offset: number): LatticeFamily };
  /** Where the cell is solid under a level of a function. The ratio is then that level. */
  surface?: CellSurface;
}

export interface CellSurface {
  field: Formula;
  /** The function's arguments at the mesher's first sample, if that is not to be where the cell has it. */
  phase?: number;

  /** In one cell, in square pitches. */
  area(level: number): number;
  /** The lowest and highest level at which `fill` is known. */
  levels: [number, number];
  /** In a solid of some permittivity: the most by which one axis's value exceeds another's, as a share. None if cubic. */
  unevenness?(solid: number): number;
}

/** Round pins and holes are drawn as polygons of this many sides, with flats towards their neighbours. */
export const POLYGON_SIDES = 16;
/** The width across flats of the polygon whose area is that of a circle of diameter 1. */
export const ACROSS_FLATS = Math.sqrt(Math.PI / POLYGON_SIDES / Math.tan(Math.PI / POLYGON_SIDES));

/** Struts and pins stand free, and many printers need those thicker than a wall. */
export const wallLimit = (family: LatticeFamily, process: Process): number =>
  family.structure === 'holes' ? process.minWall : process.minPin;

/**
 * How far the plastic reaches beyond the outermost cells, in mm. An outer hole owns only half a wall, and this makes up
 * the rest. A base sheet needs only enough for a flange to overlap.
 */
export const skinOf = ({ structure }: LatticeFamily, { minWall, minGap }: Process): number =>
  ({ network: 0, holes: minWall / 2, pins: Math.min(minWall, minGap) / 4 })[structure];

/**
 * The share of solid that, mixed in by volume, acts like a wall that takes `width` of a cell: the mean of a wall along
 * the field and one across it.
 */
export const skinShare = (width: number, solid: number): number => (width + width / (solid - width * (solid - 1))) / 2;

/** The index that such a wall adds to an empty cell. */
export const skinPath = (width: number, solid: number): number =>
  Math.sqrt(1 + skinShare(width, solid) * (solid - 1)) - 1;

/**
 * Pins and holes are the same all along z, so their layers may be as thin as a sound sheet. A pin lens's first layer is
 * its base sheet; and where columns end at different heights, being `shaped`, thin layers follow the path closely.
 */
export function layerHeightOf({ structure }: LatticeFamily, pitch: number, process: Process, shaped = false): number {
  if (structure === 'network' || (structure === 'holes' && !shaped)) return pitch;
  const layer = process.layer / process.firingScale[2];
  return Math.ceil(Math.max(process.minWall, pitch / 4) / layer - 1e-9) * layer;
}
