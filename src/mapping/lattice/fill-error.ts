import type { LatticeFamily } from '../../cells/family.ts';
import type { PlacedCells } from '../../core/cells.ts';
import { type Warning, warningOf } from '../../core/errors.ts';
import { sigFigs } from '../../core/units.ts';

/** A share of the plastic. Beyond it the cells' permittivities are off by more than the report's tolerances allow for. */
const MOST_FILL_ERROR = 0.05;

/** A marched lattice is trimmed where it would hang, and its cells cannot always make up for that. */
export function fillWarnings(
  { fill, grow }: LatticeFamily,
  cells: PlacedCells,
  overCure: number,
  volume: number,
): Warning[] {
  const drawn = new Map<number, number>();
  let planned = 0;
  for (const [cell, size] of cells.size.entries()) {
    if (cells.fill[cell] === 0) continue;
    if (!drawn.has(size)) drawn.set(size, fill(grow(size / cells.step[0], -overCure / cells.step[0])));
    planned += (drawn.get(size) ?? 0) * cells.step[0] ** 3;
  }
  const error = volume / planned - 1;
  if (Math.abs(error) <= MOST_FILL_ERROR) return [];
  const message = `The mesh holds ${sigFigs(100 * Math.abs(error), 2)}% ${error > 0 ? 'more' : 'less'} plastic than its cells should, because parts that would start in mid-air were trimmed. The beam-propagation method (BPM) does not include that error.`;
  const remedy = 'Use a smaller pitch or a finer printer; or a powder process, which needs no trimming.';
  return [{ ...warningOf('fill-off', 'cell.pitch'), message, remedy }];
}
