// A cube on three crossing rods. The ratio is the cube's, and runs up from the rods' own, where the cell is a strut.
import solved from '../../cells/tables/cube-rod.json' with { type: 'json' };
import { clamp } from '../core/geometry.ts';
import { monotoneCubic } from '../core/numeric.ts';
import type { LatticeFamily } from './family.ts';
import { type CellTable, entryCurve, tabulate } from './table.ts';

/** How far the cube has come from the rod's width to the pitch. The curve steepens as the gaps close. */
const SHARES = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.68, 0.75, 0.81, 0.86, 0.9, 0.93, 0.96];
const WIDEST = 0.95;

/** Between the solved widths, at the same share, and over the rods' area, with which their effect starts. */
function tableFor(rod: number): CellTable {
  const tables = solved.map((table) => ({ ...table, solidAt: 1, ...(table.rod === 0 && { airAt: 0 }) }));
  const areas = [...tables.map((table) => table.rod ** 2), 1];
  const ratios = SHARES.map((share) => rod + share * (1 - rod));
  const table = tabulate({ ...tables[0], ratios }, (solid, k) => {
    const curves = tables.map((each) => entryCurve(each, solid, k));
    return (ratio) => {
      const share = (ratio - rod) / (1 - rod);
      const values = tables.map((each, at) => curves[at](each.rod + share * (1 - each.rod)));
      return monotoneCubic(areas, [...values, tables[0].solids[solid]])(rod ** 2);
    };
  });
  return { ...table, solidAt: 1 };
}

/** `width` is the rods', over the pitch. */
export function cubeRod(width: number): LatticeFamily {
  const rod = clamp(width, 0, WIDEST);
  let table: CellTable | undefined;
  return {
    type: 'cube-rod',
    get table() {
      table ??= tableFor(rod);
      return table;
    },
    structure: 'network',
    drawable: [rod, WIDEST],
    fill: (ratio) => ratio ** 3 + 3 * rod * rod * (1 - ratio),
    wall: () => rod,
    gap: (ratio) => 1 - ratio,
    span: (ratio) => 1 - ratio,
    grow: (ratio, offset) => ratio + 2 * offset,
    rods: { width: rod, grown: (offset) => cubeRod(width + 2 * offset) },
  };
}
