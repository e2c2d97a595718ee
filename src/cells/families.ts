import solved from '../../cells/tables/infill.json' with { type: 'json' };
import type { CellType } from '../design/cell.ts';
import type { Design } from '../design/design.ts';
import type { CellShape, LatticeFamily } from './family.ts';
import { gyroid } from './gyroid.ts';
import { hole, squareHole } from './holes.ts';
import { pin } from './pin.ts';
import type { Lattice } from './printable.ts';
import { strut } from './strut.ts';
import { cellLookup } from './table.ts';

export type LatticeType = Exclude<CellType, 'infill'>;

export const LATTICES: Record<LatticeType, LatticeFamily> = { strut, gyroid, hole, 'square-hole': squareHole, pin };

/** Its pitch is the line spacing, and its size the line width. */
export const infill: CellShape = {
  description: "The slicer's own crossed lines, at a density set for each zone",
  sizeName: 'line width',
  table: { ...solved, airAt: 0, solidAt: 1 },
  fill: (ratio) => ratio,
};

export const CELL_SHAPES: Record<CellType, CellShape> = { ...LATTICES, infill };

export function latticeOf({ cell, material, process, frequency }: Design): Lattice {
  const family = LATTICES[cell.type as LatticeType];
  return { family, lookup: cellLookup(family.table, material), process, frequency };
}
