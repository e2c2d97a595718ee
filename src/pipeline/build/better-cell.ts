import { gainOnAxis } from '../../beam/one-way/beam.ts';
import type { Antenna } from '../../beam/one-way/predictor.ts';
import { antennaOf } from '../../beam/one-way/predictor.ts';
import { LenswrightError } from '../../core/errors.ts';
import type { Design } from '../../design/design.ts';
import { fabricOf } from '../../mapping/fabric-of.ts';
import { UNTUNED } from '../../mapping/lens-plan.ts';
import { cellsBody } from './cells-body.ts';
import type { PartSet } from './parts.ts';

/** Those with the widest ranges: one network, one that nears air, and one that nears the solid. */
const CANDIDATES = ['strut', 'pin', 'square-hole'] as const;
/** In dB. Less is within the fast model's error. */
const WORTH_NAMING = 1;

/** Advice to use another cell, if the fast model finds that one gives clearly more gain. */
export async function betterCell({ design, profile }: PartSet, built: Antenna): Promise<string | undefined> {
  const own = gainOnAxis(built);
  if (own === undefined || design.cell.materials) return undefined;
  let best = { more: WORTH_NAMING, type: '' };
  for (const type of CANDIDATES.filter((other) => other !== design.cell.type)) {
    const other: Design = { ...design, cell: { type, pitch: 'auto', levels: 'auto' } };
    try {
      const plan = (await fabricOf(other)).planner(other, profile)(UNTUNED);
      const more = (gainOnAxis(antennaOf(cellsBody(plan), built.feed, design.frequency)) ?? own) - own;
      if (more > best.more) best = { more, type };
    } catch (error) {
      // The printer cannot make that cell.
      if (!(error instanceof LenswrightError)) throw error;
    }
  }
  return best.type ? `--cell ${best.type} --pitch auto gives about ${best.more.toFixed(0)} dB more.` : undefined;
}
