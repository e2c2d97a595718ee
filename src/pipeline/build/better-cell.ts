import type { OneWayPlan } from '../../beam/one-way/solver.ts';
import { attempt } from '../../core/errors.ts';
import type { CellType } from '../../design/cell.ts';
import type { Design } from '../../design/design.ts';
import { fabricOf } from '../../mapping/fabric-of.ts';
import { UNTUNED } from '../../mapping/lens-plan.ts';
import { cellsBody } from './cells-body.ts';
import type { PartSet } from './parts.ts';

/** Those with the widest ranges: one network, one that nears air, and one that nears the solid. */
const CANDIDATES = ['strut', 'pin', 'square-hole'] as const;
/** In dB. Less is within the BPM's error. */
const WORTH_NAMING = 1;

/** Another cell, if the BPM finds that one gives clearly more gain, and how many dB more. */
export async function betterCell(
  { design, profile }: PartSet,
  built: OneWayPlan,
): Promise<{ type: CellType; more: number } | undefined> {
  const own = built.gainOnAxis();
  if (own === undefined || design.cell.materials || design.cell.type === 'solid') return undefined;
  let best: { type: CellType; more: number } | undefined;
  for (const type of CANDIDATES.filter((other) => other !== design.cell.type)) {
    const other: Design = { ...design, cell: { type, pitch: 'auto', levels: 'auto' } };
    const { planner } = await fabricOf(other);
    const more = (attempt(() => built.with(cellsBody(planner(other, profile)(UNTUNED))).gainOnAxis()) ?? own) - own;
    if (more > (best?.more ?? WORTH_NAMING)) best = { type, more };
  }
  return best;
}
