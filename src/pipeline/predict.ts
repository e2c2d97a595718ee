import type { Beam, BeamDetail } from '../beam/beam.ts';
import { bandWarnings, depthWarnings } from '../beam/cautions.ts';
import { predictBeam, tooLarge } from '../beam/study.ts';
import { badInput, type Warning } from '../core/errors.ts';
import type { Design } from '../design/design.ts';
import type { Overrides } from '../design/overrides.ts';
import { guideWarnings } from '../design/suitability.ts';
import { idealAntenna } from './beam.ts';
import { loadFeed } from './beam-feed.ts';
import { type DesignSource, loadDesign } from './load-design.ts';
import { prepare } from './prepare.ts';

export interface Predicted extends Beam {
  /** Resolved, with any `lens.beamwidth` solved. */
  design: Design;
  warnings: Warning[];
  detail: BeamDetail;
}

/** The ideal lens's beam, from the fast model. */
export async function predict(source?: DesignSource, overrides?: Overrides): Promise<Predicted> {
  const given = await loadDesign(source, overrides);
  const feed = await loadFeed(given);
  const { design, profile, warnings } = await prepare(given);
  const antenna = idealAntenna(profile, feed, design.frequency);
  const refusal = tooLarge(antenna);
  if (refusal) throw badInput(`${refusal} Use a smaller lens or a lower frequency.`);
  const { beam, detail } = predictBeam(antenna, profile, design.band);
  const cautions = [...depthWarnings(design, antenna, beam, 'ideal lens'), ...bandWarnings(design, antenna)];
  return { ...beam, design, warnings: [...warnings, ...guideWarnings(design), ...cautions], detail };
}
