import solved from '../../cells/tables/infill.json' with { type: 'json' };
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import { cubeRod } from './cube-rod.ts';
import { customFamily } from './custom/custom.ts';
import type { CellShape, LatticeFamily } from './family.ts';
import { hole, squareHole } from './holes.ts';
import { diamond, gyroid } from './implicit.ts';
import { ownTable } from './own-table.ts';
import { pin } from './pin.ts';
import { strut } from './strut.ts';

/** What decides a cell's shape and table. */
export type CellContext = Pick<Design, 'cell' | 'material' | 'process' | 'frequency' | 'feed'>;

const FIXED = { strut, gyroid, diamond, hole, 'square-hole': squareHole, pin, solid: squareHole };

/** Its pitch is the line spacing, and its size the line width. */
const infill: CellShape = { table: { ...solved, airAt: 0, solidAt: 1 }, fill: (ratio) => ratio };

function listedFamily({ cell, process, feed }: CellContext, pitch: number): LatticeFamily {
  if (cell.type === 'cube-rod') return cubeRod((cell.rod ?? process.minPin) / pitch);
  if (cell.type === 'custom')
    return customFamily(cell.formula ?? '', feed !== 'none' && feed.polarization === 'x' ? 0 : 1);
  return FIXED[cell.type as keyof typeof FIXED];
}

/** The cells of a design that is not infill. */
export function familyOf(design: CellContext, pitch: number): LatticeFamily {
  const family = listedFamily(design, pitch);
  if (design.cell.table === undefined) return family;
  // The user's table is of the rods as drawn, and says nothing of others.
  const rods = family.rods && { ...family.rods, grown: () => own };
  const table = ownTable(family.table, design, pitch, () => pitch / wavelength(design.frequency));
  const own: LatticeFamily = { ...family, table, rods };
  return own;
}

/** Its lines are as wide as the printer's, so they close up as it gets denser. */
export function infillOf(design: CellContext): CellShape {
  if (design.cell.table === undefined) return infill;
  const scaleAt = (fill: number): number => design.process.minWall / fill / wavelength(design.frequency);
  return { ...infill, table: { ...ownTable(infill.table, design, 1, scaleAt), airAt: 0, solidAt: 1 } };
}
