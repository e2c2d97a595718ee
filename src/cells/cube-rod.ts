// A cube on three crossing rods. The ratio is the cube's, and runs up from the rods' own, where the cell is a strut.
import solved from '../../cells/tables/cube-rod.json' with { type: 'json' };
import { clamp } from '../core/geometry.ts';
import { monotoneCubic } from '../core/numeric.ts';
import type { LatticeFamily } from './family.ts';
import { type CellTable, tabulate } from './table.ts';

/** How far the cube has come from the rod's width to the pitch. The curve steepens as the gaps close. */
const SHARES = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.68, 0.75, 0.81, 0.86, 0.9, 0.93, 0.96];
const WIDEST = 0.95;

const fillOf = (rod: number, cube: number): number => cube ** 3 + 3 * rod * rod * (1 - cube);

/** What is interpolated is the excess over air for each unit of fill, which varies slowly: along the cube's size, then between rods at one share. */
function tableFor(rod: number): CellTable {
  const ratios = SHARES.map((share) => rod + share * (1 - rod));
  const table = tabulate({ ...solved[0], ratios }, (solid, k) => {
    const whole = solved[0].solids[solid] - 1;
    const curves = solved.map((each) => {
      const excess = (r: number): number => (k === 'axial' ? each.axial[r][solid] : each.permittivity[r][solid][k]) - 1;
      return monotoneCubic(
        [...each.ratios, 1],
        [...each.ratios.map((cube, r) => excess(r) / fillOf(each.rod, cube)), whole],
      );
    });
    return (cube) => {
      const share = (cube - rod) / (1 - rod);
      const values = solved.map((each, at) => curves[at](each.rod + share * (1 - each.rod)));
      return 1 + fillOf(rod, cube) * monotoneCubic([...solved.map((each) => each.rod), 1], [...values, whole])(rod);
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
    fill: (ratio) => fillOf(rod, ratio),
    wall: () => rod,
    gap: (ratio) => 1 - ratio,
    span: (ratio) => 1 - ratio,
    grow: (ratio, offset) => ratio + 2 * offset,
    rods: { width: rod, grown: (offset) => cubeRod(width + 2 * offset) },
  };
}
