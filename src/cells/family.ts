import type { Process } from '../design/process.ts';
import type { CellTable } from './table.ts';

/** The shape of one kind of cell. `ratio` is its size over its pitch, and lengths that come back are in pitches. */
export interface CellShape {
  description: string;
  /** What the size measures. */
  sizeName: string;
  table: CellTable;
  fill(ratio: number): number;
}

/** A shape that Lenswright meshes itself. Infill is the one that the slicer makes. */
export interface LatticeFamily extends CellShape {
  /**
   * `network`: cubic cells, joined on all six sides. `pins`: columns that stand on a base sheet.
   * `holes`: a block with open channels, whose columns share their walls and so cannot end early.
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

/** A pin lens's first layer of cells is its base sheet, so its layers are as thin as a sound sheet can be. */
export function layerHeightOf(family: LatticeFamily, pitch: number, process: Process): number {
  if (family.structure !== 'pins') return pitch;
  const layer = process.layer / process.firingScale[2];
  return Math.ceil(Math.max(process.minWall, pitch / 4) / layer - 1e-9) * layer;
}
