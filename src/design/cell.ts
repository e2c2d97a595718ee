import { z } from 'zod';
import { conflict, missing } from '../core/errors.ts';
import type { Vec2 } from '../core/geometry.ts';
import { choice, flag, length, number, orAuto, section, text, wholeNumber } from './fields.ts';
import { type Formula, parseFormula } from './formula.ts';
import { isSolid, LENS_TYPES, type Lens } from './lens.ts';
import { type Material, materialSchema } from './material.ts';

const LEVEL = 'level-set threshold t times the pitch';

/** `size` is what a cell's size measures. */
export const CELLS = {
  strut: { description: 'Three square bars that cross at the centre', size: 'bar width' },
  'cube-rod': { description: 'A cube on thin rods of one width', size: 'side of the cube' },
  gyroid: {
    description: 'A triply periodic minimal surface (TPMS) lattice: one smooth network with no horizontal overhang',
    size: LEVEL,
  },
  diamond: { description: 'A TPMS lattice of sloping arms that meet in fours, with no horizontal bridge', size: LEVEL },
  hole: { description: 'A round hole along the beam, open at both ends', size: 'diameter' },
  'square-hole': { description: 'A square hole along the beam, open at both ends', size: 'side' },
  pin: { description: 'A round pin along the beam, on a base sheet', size: 'diameter' },
  custom: {
    description: 'Your own periodic formula, such as a TPMS: the cell is solid where it is below a threshold t',
    size: LEVEL,
  },
  infill: { description: "The slicer's own crossed lines, at a density set for each zone", size: 'line width' },
  solid: {
    description: 'No cells: one material and air. Any matching layer is made of square holes',
    size: 'side of a hole',
  },
} as const;

export type CellType = keyof typeof CELLS;
export const CELL_TYPES = Object.keys(CELLS) as CellType[];

export const MAX_TABLE_ROWS = 1000;

export interface CellSettings {
  type: CellType;
  pitch: number | 'auto';
  levels: number | 'auto';
  /** Cube-rod only, in mm. If left out, the process's thinnest pin. */
  rod?: number;
  /** Custom only. x, y and z run from 0 to 2π across a cell. */
  formula?: string | Formula;
  /** The user's own sizes (for infill, fills) and permittivities: a file, until `loadDesign` has read it. */
  table?: string | Vec2[];
  /** Infill only: the filaments, in the order of their extruders. */
  materials?: Material[];
  /** Infill only: whether a flat lens gets quarter-wave layers on its faces. */
  matching?: boolean;
}

const formulaText = text().superRefine((typed, context) => {
  try {
    parseFormula(typed);
  } catch (error) {
    context.addIssue((error as Error).message);
  }
});

const tableRow = z.tuple([length(-10_000, 10_000), number(1, 1000)], { error: 'must be [size, permittivity].' });

export const cellSchema = section({
  type: choice(CELL_TYPES).optional().describe('The unit cell. If left out it is strut, or solid for a solid lens'),
  pitch: orAuto(length(0.02, 200)).describe('The period of the unit cells; for infill, the widest line spacing'),
  levels: orAuto(wholeNumber(2, 255)).describe('The number of permittivity levels: cell sizes, or infill densities'),
  rod: length(0.001, 100).optional().describe("Cube-rod only: the rods' width; if left out, the thinnest that prints"),
  formula: z
    .union([formulaText, z.custom<Formula>((given) => typeof given === 'function')], {
      error: 'must be arithmetic in x, y and z, such as cos(x) + cos(y) + cos(z).',
    })
    .optional()
    .describe('Custom only: the cell is solid where this formula is below a threshold. x, y and z run from 0 to 2π'),
  table: z
    .union([text(), z.array(tableRow).min(2, 'needs two rows or more.').max(MAX_TABLE_ROWS)])
    .optional()
    .describe(
      'Effective permittivities from your own solver, in place of the built-in tables: a CSV file, or rows of [size, permittivity]',
    ),
  materials: z.array(materialSchema).min(1).max(16).optional().describe('Infill only: one filament for each extruder'),
  matching: flag()
    .optional()
    .describe(
      "Infill only: quarter-wave matching layers on a flat lens's faces. If left out, they are added for filaments denser than PLA",
    ),
});

/** The keys that belong to one type of cell. */
export const OWN_KEYS = { rod: 'cube-rod', formula: 'custom' } as const;

/** A design that is calibrated may keep those keys for its coupons. */
export function requireCellKeys(cell: CellSettings, calibrated: boolean): void {
  if (cell.type === 'custom' && cell.formula === undefined)
    throw missing(
      'cell.formula',
      'cell.formula is missing. A custom cell needs one, such as cos(x) + cos(y) + cos(z). A report cannot hold one that a program gave as a function.',
    );
  for (const [key, type] of Object.entries(OWN_KEYS))
    if (key in cell && cell.type !== type && !calibrated)
      throw conflict(
        `cell.${key}`,
        `cell.${key} is for ${type} cells, and these are ${cell.type}. Remove it, or set cell.type: ${type}.`,
      );
  if (cell.table === undefined) return;
  if (calibrated)
    throw conflict(
      'cell.table',
      'cell.table and calibration both set the effective permittivity of the cells. Remove one.',
    );
  if ((cell.materials?.length ?? 1) > 1)
    throw conflict(
      'cell.table',
      'cell.table is for one material, and the design lists several. Remove it, or list one.',
    );
}

/** A solid lens takes no other type. Of the rest, only one of the user's own can be solid. */
export function cellTypeFor(lens: Lens, given?: CellType): CellType {
  const type = given ?? (isSolid(lens) ? 'solid' : 'strut');
  if (LENS_TYPES[lens.type].focus === 'unknown' || isSolid(lens) === (type === 'solid')) return type;
  const why = isSolid(lens) ? `is of one material, not of ${type} cells` : 'is graded, so it cannot be solid';
  throw conflict('cell.type', `A ${lens.type} lens ${why}. Remove cell.type, or choose another lens.type.`).offering({
    set: { 'cell.type': isSolid(lens) ? 'solid' : 'strut' },
  });
}
