import { type LatticeFamily, POLYGON_SIDES } from '../../cells/family.ts';
import type { PlacedCells } from '../../core/cells.ts';
import { overLimit, type Warning, warningOf } from '../../core/errors.ts';
import { STL_TRIANGLE_BYTES } from '../../core/mesh.ts';
import { extent } from '../../core/numeric.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import { LEAST_LEDGE } from './cube-rods.ts';
import { samplesFor } from './implicit/samples.ts';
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

/** For each square pitch of a marched surface, over the square of the samples to a pitch. */
const PER_AREA = 3.03;

function costsOf(family: LatticeFamily, { size, fill, step }: PlacedCells): Costs {
  const { type, surface, rods } = family;
  if (type === 'strut') return { cell: 24, open: [6, 6], change: [16, 16], free: MAX_TAPER };
  if (family.structure === 'holes') return holes(type === 'hole' ? POLYGON_SIDES : 4);
  if (type === 'pin') return { cell: 0, open: [0, POLYGON_SIDES / 2 + 8], change: [0, 4 * POLYGON_SIDES], free: 0 };
  const ratios = size.filter((_, cell) => fill[cell] > 0).map((each) => each / step[0]);
  const mean = (of: (ratio: number) => number): number =>
    ratios.reduce((sum, ratio) => sum + of(ratio), 0) / ratios.length;
  const even = (cell: number, open: number): Costs => ({ cell, open: [open, open], change: [0, 0], free: 0 });
  if (!surface)
    return even(
      mean((ratio) => (ratio < (rods?.width ?? 0) + LEAST_LEDGE ? 24 : 72)),
      6,
    );
  const squares = samplesFor(family, ...extent(ratios)) ** 2;
  return even(PER_AREA * squares * mean(surface.area), 0.8 * squares);
}

/** About how many triangles the cells will take, found without meshing them. */
export function estimateTriangles(family: LatticeFamily, cells: PlacedCells): number {
  const { shape, step, size, fill } = cells;
  const costs = costsOf(family, cells);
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
export function judgeSize(family: LatticeFamily, cells: PlacedCells): Warning[] {
  const triangles = estimateTriangles(family, cells);
  const bytes = triangles * STL_TRIANGLE_BYTES;
  if (bytes <= LARGE_FILE_BYTES) return [];
  const size = `The mesh needs about ${sigFigs(triangles / 1e6)} million triangles, an STL of ${grouped(bytes / 1e6)} MB`;
  const leaner =
    family.type === 'square-hole'
      ? ''
      : ` Or use ${family.surface ? 'strut' : 'square-hole'} cells, which take far fewer.`;
  const remedy = `Use a smaller lens, or a pitch above ${sigFigs(cells.step[0])} mm: a pitch 25% larger halves the count.${leaner}`;
  if (triangles > MAX_TRIANGLES)
    throw overLimit(`${size}, over the limit of ${MAX_TRIANGLES / 1e6} million. ${remedy}`, 'cell.pitch');
  const message = `${size}. Slicers struggle above ${LARGE_FILE_BYTES / 1e6} MB.`;
  return [{ ...warningOf('large-file', 'cell.pitch'), message, remedy }];
}
