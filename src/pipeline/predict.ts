import type { Beam, BeamDetail } from '../beam/beam.ts';
import { oneWaySolver } from '../beam/one-way/solver.ts';
import { idealScene, requireFeed } from '../beam/scene.ts';
import { bandWarnings, depthWarnings } from '../beam/warnings.ts';
import { badInput, type Warning } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import type { Design } from '../design/design.ts';
import { guideWarnings } from '../design/suitability.ts';
import { idealLens } from './ideal-lens.ts';

export interface Predicted extends Beam {
  /** Resolved, with any `lens.beamwidth` solved. */
  design: Design;
  warnings: Warning[];
  detail: BeamDetail;
}

/** The ideal lens's beam, from the fast model. */
export async function predictIdeal(given: Design, host: Host): Promise<Predicted> {
  requireFeed(given);
  const { design, profile, warnings } = await idealLens(given, host);
  const { antenna, refusal, run } = await oneWaySolver(host).plan(idealScene(design, profile));
  if (refusal) throw badInput(`${refusal} Use a smaller lens or a lower frequency.`);
  const { detail, ...beam } = await run();
  const cautions = [...depthWarnings(design, antenna, beam, 'ideal lens'), ...bandWarnings(design, antenna)];
  return { ...beam, design, warnings: [...warnings, ...guideWarnings(design), ...cautions], detail };
}
