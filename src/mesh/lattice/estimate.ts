import type { LatticeType } from '../../cells/families.ts';
import { POLYGON_SIDES } from '../../cells/family.ts';
import type { PlacedCells } from '../../core/cells.ts';
import { badInput, type Warning } from '../../core/errors.ts';
import { STL_TRIANGLE_BYTES } from '../../core/mesh.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import { MAX_TAPER } from './struts.ts';

/** Triangles for each cell, each open face across and along z, and each change of size across and along z. */
interface Costs {
  cell: number;
  open: [across: number, along: number];
  change: [across: number, along: number];
  /** A change of size under this share of the pitch is free. */
  free: number;
}

const holes = (sides: number): Costs => ({ cell: 0, open: [4, 2 * sides + 10], change: [0, 4 * sides], free: 0 });

const COSTS: Record<LatticeType, Costs> = {
  strut: { cell: 24, open: [6, 6], change: [16, 16], free: MAX_TAPER },
  gyroid: { cell: 600, open: [50, 50], change: [0, 0], free: 0 },
  hole: holes(POLYGON_SIDES),
  'square-hole': holes(4),
  pin: { cell: 0, open: [0, POLYGON_SIDES / 2 + 8], change: [0, 4 * POLYGON_SIDES], free: 0 },
};

/** About how many triangles the cells will take, found without meshing them. */
export function estimateTriangles(type: LatticeType, { shape, step, size, fill }: PlacedCells): number {
  const costs = COSTS[type];
  const strides = [shape[1] * shape[2], shape[2], 1];
  let total = 0;
  for (let cell = 0; cell < fill.length; cell++) {
    if (fill[cell] === 0) continue;
    total += costs.cell;
    for (let axis = 0; axis < 3; axis++) {
      const before = cell - strides[axis];
      const along = axis >> 1;
      // Every run of cells that starts also ends.
      if (Math.floor(cell / strides[axis]) % shape[axis] === 0 || fill[before] === 0) total += 2 * costs.open[along];
      else if (Math.abs(size[cell] - size[before]) > costs.free * step[0]) total += costs.change[along];
    }
  }
  return total;
}

/** An STL of 2 GB. */
const MAX_TRIANGLES = 40_000_000;
/** Slicers struggle with an STL beyond this. */
const LARGE_FILE_BYTES = 150e6;

/** Warns of a mesh that slicers will struggle with, and refuses one past the limit. */
export function judgeSize(type: LatticeType, cells: PlacedCells): Warning[] {
  const triangles = estimateTriangles(type, cells);
  const bytes = triangles * STL_TRIANGLE_BYTES;
  if (bytes <= LARGE_FILE_BYTES) return [];
  const size = `The mesh needs about ${sigFigs(triangles / 1e6)} million triangles, an STL of ${grouped(bytes / 1e6)} MB`;
  const leaner =
    type === 'square-hole' ? '' : ` Or use ${type === 'gyroid' ? 'strut' : 'square-hole'} cells, which take far fewer.`;
  const remedy = `Use a smaller lens, or a pitch above ${sigFigs(cells.step[0])} mm: a quarter more halves the count.${leaner}`;
  if (triangles > MAX_TRIANGLES) throw badInput(`${size}, over the limit of ${MAX_TRIANGLES / 1e6} million. ${remedy}`);
  return [{ code: 'large-file', message: `${size}. Slicers struggle above ${LARGE_FILE_BYTES / 1e6} MB.`, remedy }];
}
