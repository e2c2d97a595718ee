import { type Action, beyondPrinter, noteOf, type Warning } from '../core/errors.ts';
import { grouped, sigFigs } from '../core/units.ts';

/** A wanted index this near a printable one counts as met: it is under the tables' own error. */
const INDEX_TOLERANCE = 0.005;
/** Up to this index a cell is air, give or take rounding. */
const AIR = 1.0001;

/** How the wanted values stand to the printable range. */
export interface Reach {
  /** The index to quantize for each cell, or 0 for one that stays empty. */
  index: Float32Array;
  cells: number;
  /** Counts of cells lowered to the densest level, raised to the sparsest, and left empty though they wanted more than air. */
  lowered: number;
  raised: number;
  emptied: number;
  /** The extremes of the permittivity that was wanted, air aside. */
  lowest: number;
  highest: number;
}

/**
 * Clamps wanted permittivities to a range. Air stays empty. With `trim`, so does whatever is nearer to air than to the
 * sparsest cell: on a round lens that takes off about as much path as the raised cells under it add.
 * `skip` names cells that are already settled.
 */
export function clampToRange(
  wanted: Float32Array,
  range: [number, number],
  trim: boolean,
  skip: (cell: number) => boolean,
): Reach {
  const [sparse, dense] = range.map(Math.sqrt);
  const emptyUnder = Math.min(trim ? (1 + sparse) / 2 : AIR, sparse);
  const reach = {
    index: new Float32Array(wanted.length),
    cells: 0,
    lowered: 0,
    raised: 0,
    emptied: 0,
    lowest: Infinity,
    highest: 1,
  };
  for (let cell = 0; cell < wanted.length; cell++) {
    if (Number.isNaN(wanted[cell])) continue;
    reach.cells++;
    if (skip(cell)) continue;
    const index = Math.sqrt(wanted[cell]);
    if (index > AIR) reach.lowest = Math.min(reach.lowest, wanted[cell]);
    reach.highest = Math.max(reach.highest, wanted[cell]);
    if (index < emptyUnder) {
      if (index > 1 + INDEX_TOLERANCE) reach.emptied++;
      continue;
    }
    if (index < sparse - INDEX_TOLERANCE) reach.raised++;
    if (index > dense + INDEX_TOLERANCE) reach.lowered++;
    reach.index[cell] = Math.min(dense, Math.max(sparse, index));
  }
  return reach;
}

export const clippedCells = ({ lowered, raised, emptied }: Reach): number => lowered + raised + emptied;

export function reachWarnings(reach: Reach, [sparse, dense]: [number, number]): Warning[] {
  const share = (count: number): string =>
    `${grouped(count)} of ${grouped(reach.cells)} cells (${sigFigs((100 * count) / reach.cells, 2)}%)`;
  const warnings: Warning[] = [];
  if (reach.lowered > 0) {
    warnings.push({
      ...noteOf('clamped-high', 'material'),
      message:
        `${share(reach.lowered)} ask for more than the densest printable cell, ε ${sigFigs(dense)}, and were clamped to it. ` +
        `The highest asks for ${sigFigs(reach.highest)}, which is ${sigFigs(reach.highest - dense)} more.`,
      remedy: 'Use a material of higher permittivity, a finer process or another cell, or design a thicker lens.',
    });
  }
  if (reach.raised + reach.emptied > 0) {
    const done =
      reach.emptied > 0
        ? `${grouped(reach.emptied)} nearer to air were left empty, and the rest clamped to it`
        : 'They were clamped to it';
    warnings.push({
      ...noteOf('clamped-low', 'cell.type'),
      message:
        `${share(reach.raised + reach.emptied)} ask for less than the sparsest printable cell, ε ${sigFigs(sparse)}. ${done}. ` +
        `The lowest asks for ${sigFigs(reach.lowest)}, which is ${sigFigs(sparse - reach.lowest)} less.`,
      remedy: 'Thinner walls, a larger pitch or pin cells give a permittivity nearer to that of air.',
    });
  }
  return warnings;
}

/** For `fit: strict`. `reaches` says what the printer can make, and `advice` what else would do. */
export function requireReach(reach: Reach, reaches: string, advice: () => [text: string, actions: Action[]]): void {
  if (clippedCells(reach) === 0) return;
  const refusal =
    `The lens asks for ε ${sigFigs(reach.lowest)} to ${sigFigs(reach.highest)}, and fit is strict: ${reaches}, which ` +
    `misses ${grouped(clippedCells(reach))} of ${grouped(reach.cells)} cells. Set fit: auto to clamp them.`;
  const [text, actions] = advice();
  throw beyondPrinter('fit', `${refusal} ${text}`.trim()).offering({ set: { fit: 'auto' } }, ...actions);
}
