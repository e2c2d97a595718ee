import { skinPath } from '../../cells/family.ts';
import type { PlacedCells } from '../../core/cells.ts';

/**
 * Where a column ends beside a taller one, that one's skin hangs over it. Returns a copy in which the column's own cells
 * share that plastic and its path, so that a column adds up to what is printed while its empty cells stay empty.
 */
export function shareSkin(cells: PlacedCells, skin: number, solid: number): PlacedCells {
  if (skin === 0) return cells;
  const [nx, ny, nz] = cells.shape;
  const width = skin / cells.step[0];
  const path = skinPath(width, solid);
  const shared = { ...cells, fill: cells.fill.slice(), built: cells.built.slice(), target: cells.target.slice() };
  for (let column = 0; column < nx * ny; column++) {
    const j = column % ny;
    const steps = [-ny * nz, ny * nz, ...(j > 0 ? [-nz] : []), ...(j < ny - 1 ? [nz] : [])];
    const own: number[] = [];
    let skins = 0;
    for (let cell = column * nz; cell < (column + 1) * nz; cell++) {
      if (cells.fill[cell] > 0) own.push(cell);
      else if (cells.inside[cell]) skins += steps.filter((step) => cells.fill[cell + step] > 0).length;
    }
    for (const cell of skins > 0 ? own : []) {
      shared.fill[cell] = Math.min(1, cells.fill[cell] + (width * skins) / own.length);
      for (const key of ['built', 'target'] as const)
        shared[key][cell] = (Math.sqrt(cells[key][cell]) + (path * skins) / own.length) ** 2;
    }
  }
  return shared;
}
