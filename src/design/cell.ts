import { z } from 'zod';
import { choice, flag, length, orAuto, section, wholeNumber } from './fields.ts';
import { type Material, materialSchema } from './material.ts';

export const CELL_TYPES = ['strut', 'gyroid', 'hole', 'square-hole', 'pin', 'infill'] as const;
export type CellType = (typeof CELL_TYPES)[number];

export interface CellSettings {
  type: CellType;
  pitch: number | 'auto';
  levels: number | 'auto';
  /** Infill only: the filaments, in the order of their extruders. */
  materials?: Material[];
  /** Infill only: whether a flat lens gets quarter-wave layers on its faces. */
  matching?: boolean;
}

export const cellSchema = section({
  type: choice(CELL_TYPES).default('strut'),
  pitch: orAuto(length(0.02, 200)).describe('The distance between cells; for infill, the widest line spacing'),
  levels: orAuto(wholeNumber(2, 255)).describe('How many sizes to use; for infill, how many densities'),
  materials: z.array(materialSchema).min(1).max(16).optional().describe('Infill only: one filament for each extruder'),
  matching: flag()
    .optional()
    .describe("Infill only: quarter-wave layers on a flat lens's faces; if left out, for filaments denser than PLA"),
});
