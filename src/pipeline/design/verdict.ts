// What `build` will say of a lens that a search has found.

import type { AimReport, Envelope } from '../../beam/aim.ts';
import type { Beam, Tolerance } from '../../beam/beam.ts';
import { aimMissed, type Warning } from '../../core/errors.ts';
import type { Host } from '../../core/host.ts';
import type { Progress } from '../../core/progress.ts';
import type { Design } from '../../design/design.ts';
import { envelopeOf, judgeAim, judgedBeams } from '../build/aim.ts';
import { solvePrinted } from '../build/beams.ts';
import type { PartSet } from '../build/parts.ts';
import { planBeams } from '../solve.ts';

export interface Verdict extends AimReport {
  design: Design;
  envelope: Envelope;
  /** The assembled beam if there is one, then the built one. The first is the one that is judged. */
  beams: Beam[];
  tolerance: Tolerance[];
  /** Of the parts, and of their beam. */
  warnings: Warning[];
  beamWarnings: Warning[];
}

export async function verdictOn(parts: PartSet, host: Host, onProgress?: Progress): Promise<Verdict> {
  const { figures, warnings: beamWarnings } = await solvePrinted(parts, await planBeams(parts, host), host, {
    onProgress,
  });
  const judged = await judgeAim(parts, figures, host);
  if (!figures || !judged)
    throw aimMissed('aim.gain', `${beamWarnings[0].message} Ask for less gain, or a wider beam.`);
  const beams = [judgedBeams(figures)[0], ...(figures.assembled ? [figures.built] : [])];
  return {
    ...judged.report,
    design: parts.design,
    envelope: envelopeOf(parts),
    beams,
    tolerance: figures.tolerance,
    warnings: parts.warnings,
    beamWarnings,
  };
}
