import { readFileSync } from 'node:fs';
import { familyOf, infillOf } from '../../src/cells/families.ts';
import { CELL_TYPES } from '../../src/design/cell.ts';
import { parseDesign } from '../../src/design/design.ts';
import { loadDesign } from '../../src/node/load-design.ts';

export const SCHWARZ_P = 'cos(x) + cos(y) + cos(z)';
export const GYROID = 'sin x cos y + sin y cos z + sin z cos x';
export const LATTICE_TYPES = CELL_TYPES.filter((type) => type !== 'infill' && type !== 'solid');
/** Those whose tables come from MPB. */
export const SOLVED_TYPES = CELL_TYPES.filter((type) => type !== 'custom' && type !== 'solid');

/** A design's `cell`, and the same as overrides. */
export const cellOf = (type, rest = {}) => ({ type, ...(type === 'custom' && { formula: SCHWARZ_P }), ...rest });
export const cellOverrides = (type) =>
  Object.fromEntries(Object.entries(cellOf(type)).map(([key, value]) => [`cell.${key}`, value]));

export const designWith = (type, rest = {}) =>
  parseDesign({ frequency: 77, lens: { type: 'flat' }, cell: cellOf(type, rest) });

/** At a pitch of 1 mm, on msla. */
export const familyNamed = (type, rest = {}) => familyOf(designWith(type, rest), 1);
export const shapeNamed = (type, rest = {}, pitch = 1) =>
  type === 'infill' ? infillOf(designWith(type, rest)) : familyOf(designWith(type, rest), pitch);

/** Rows of cell, ratio, solid, fill, pitch over wavelength and permittivity. */
export const MPB_CELLS = readFileSync(new URL('../fixtures/cells-mpb.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(',').map((cell, n) => (n === 0 ? cell : Number(cell))));

export const off = (value, expected) => Math.abs(value / expected - 1);
export const withFormula = (formula, rest = {}) =>
  loadDesign({ frequency: 77, lens: { type: 'flat' }, cell: { type: 'custom', formula, ...rest } });
