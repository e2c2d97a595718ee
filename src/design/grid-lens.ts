import { z } from 'zod';
import { choice, length, section, text } from './fields.ts';

export const gridLensSchema = section({
  type: z.literal('grid'),
  file: text().describe('The grid file, from the folder of the design file'),
  step: length(1e-6, 1000).optional(),
  unit: text().optional(),
  thickness: length(0.01, 2000).optional(),
  dataset: text().optional(),
  column: text().optional(),
  quantity: choice(['permittivity', 'index', 'density']).optional(),
  focalLength: length(0, 10_000).optional(),
});

export type GridLens = z.output<typeof gridLensSchema>;
