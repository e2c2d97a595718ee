import type { Beam, BeamDetail } from '../beam/beam.ts';
import { ePlaneOf } from '../beam/feeds/e-plane.ts';
import { feedAlone, oneWaySolver } from '../beam/one-way/solver.ts';
import type { EPlane } from '../beam/planes.ts';
import { idealScene, requireFeed } from '../beam/scene.ts';
import { type Crossover, type SteeredBeam, steeredBeams } from '../beam/several/beams.ts';
import { placeFeeds } from '../beam/several/place-feeds.ts';
import { bandWarnings, depthWarnings, gainWarnings } from '../beam/warnings.ts';
import { overLimit, type Warning } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import type { Design } from '../design/design.ts';
import { mouthOf } from '../design/feed.ts';
import { guideWarnings } from '../design/suitability.ts';
import { idealLens } from './ideal-lens.ts';
import { idealChecks } from './solve.ts';

export interface Predicted extends Beam {
  /** Resolved, with any `lens.beamwidth` solved. */
  design: Design;
  ePlane: EPlane;
  warnings: Warning[];
  detail: BeamDetail;
  /** The bare feed, with no lens. */
  feed: Beam;
  /** For a design with `beams`: each feed in turn. The other figures are for one on the axis. */
  beams?: SteeredBeam[];
  crossovers?: Crossover[];
}

/** The ideal lens's beam, from the BPM. */
export async function predictIdeal(given: Design, host: Host): Promise<Predicted> {
  requireFeed(given);
  const { design, profile, warnings } = await idealLens(given, host);
  const scene = idealScene(design, profile);
  const { antenna, refusal, run } = await oneWaySolver(host).plan(scene);
  if (refusal) throw overLimit(`${refusal} Use a smaller lens or a lower frequency.`, 'lens.diameter');
  const { detail, ...beam } = await run();
  const feed = await feedAlone(scene, host);
  const steered =
    design.beams &&
    steeredBeams(scene, antenna, beam.gainDbi, placeFeeds(design.beams, profile, antenna, mouthOf(design)));
  const cautions = [
    ...gainWarnings(design, feed, beam),
    ...depthWarnings(design, antenna, beam, 'ideal lens', await idealChecks(scene, host)),
    ...bandWarnings(design, antenna),
  ];
  return {
    ...beam,
    design,
    ePlane: await ePlaneOf(design, host),
    warnings: [...warnings, ...guideWarnings(design), ...cautions],
    detail,
    feed,
    ...steered,
  };
}
