import { z } from 'zod';
import { LENGTH_UNITS, parseQuantity } from '../core/units.ts';
import { choice, flag, length, section, text } from './fields.ts';

const UNIT_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^nanomet(er|re)s?$/, 'nm'],
  [/^(microns?|micromet(er|re)s?)$/, 'um'],
  [/^millimet(er|re)s?$/, 'mm'],
  [/^centimet(er|re)s?$/, 'cm'],
  [/^met(er|re)s?$/, 'm'],
  [/^(mils|thou)$/, 'mil'],
  [/^inches$/, 'in'],
];

/** The mm in a unit of length, which is a name such as `µm` or a length such as `30 mm`. */
export function unitLength(unit: string): number | undefined {
  const word = unit.trim().toLowerCase();
  const name = UNIT_WORDS.find(([spelling]) => spelling.test(word))?.[1] ?? word;
  const size = LENGTH_UNITS.get(name) ?? parseQuantity(name, LENGTH_UNITS);
  return size !== undefined && size > 0 && size < Infinity ? size : undefined;
}

const AXIS_SETS = ['xyz', 'xy', 'xz', 'yz', 'rz', 'r'];
const namesAxes = (axes: string): boolean =>
  /^(-?[xyz]|r)+$/.test(axes) && AXIS_SETS.includes([...axes.replaceAll('-', '')].sort().join(''));

const voxelSize = length(1e-6, 1000);
const word = z.union([text(), z.number().transform(String)], { error: 'must be a name or a number.' });

export const gridLensSchema = section({
  type: z.literal('grid'),
  file: text().describe('The permittivity grid. The path is relative to the design file'),
  step: z
    .union([voxelSize, z.array(voxelSize).min(2, 'must list 2 or 3 sizes.').max(3, 'must list 2 or 3 sizes.')])
    .optional()
    .describe('The voxel size in mm, or [x, y, z], where the file has no coordinates or its points are scattered'),
  unit: word
    .refine((unit) => unitLength(unit) !== undefined, {
      error: (issue) => `is "${issue.input}", but must be nm, um, mm, cm, m, mil, in, or a length such as "30 mm".`,
    })
    .optional()
    .describe("The unit of the file's coordinates: nm, um, mm, cm, m, mil, in, or a length such as 30 mm"),
  thickness: length(0.01, 2000).optional().describe('The thickness to which a 2D map or a radial profile is extruded'),
  dataset: word.optional().describe('Which array of an HDF5, MATLAB or .npz file to read'),
  column: word.optional().describe('Which column holds the values: its name, or its number counted from 1'),
  quantity: choice(['permittivity', 'index', 'density'])
    .optional()
    .describe('What the values are. A density runs from 0 for air to 1 for the solid material'),
  axes: text()
    .toLowerCase()
    .refine(namesAxes, {
      error: (issue) => `is "${issue.input}", but must name each axis once, as in xyz, zyx, yx, -yx, xz, rz or r.`,
    })
    .optional()
    .describe("The directions of the file's indices or coordinate columns, in order; a minus reverses one"),
  stepped: flag()
    .optional()
    .describe('For a radial profile, whether each row is a uniform shell, given by its outer radius'),
  split: flag().optional().describe('Print a sphere as two halves that lie flat'),
  focalLength: length(0, 10_000)
    .optional()
    .describe('The distance from the focus to the nearest face of the lens. Without it there is no feed and no mount'),
});

export type GridLens = z.output<typeof gridLensSchema>;
/** What a design says of a grid file's contents. */
export type GridSettings = Omit<GridLens, 'type' | 'file'>;
