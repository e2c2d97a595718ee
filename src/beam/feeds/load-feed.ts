import type { Host } from '../../core/host.ts';
import { readInput } from '../../core/host.ts';
import { measuredRadiator } from '../../formats/patterns/principal-planes.ts';
import type { Scene } from '../scene.ts';
import { cosineRadiator, type FeedModel, fixedFeedModel, metalFeedModel } from './feed-model.ts';

/** A full sphere of directions at one degree is under a tenth of this. */
const MAX_PATTERN_BYTES = 32 * 2 ** 20;

/** A build asks for its feed several times, and solving one takes a tenth of a second. */
let last: { key: string; model: FeedModel } | undefined;

export async function loadFeed({ feed, frequency }: Scene, host: Host): Promise<FeedModel> {
  if (feed.type === 'cosine') return fixedFeedModel(cosineRadiator(feed.q), feed.polarization);
  if (feed.type === 'pattern') {
    const bytes = await readInput(host, feed.file, MAX_PATTERN_BYTES);
    return fixedFeedModel(measuredRadiator(bytes, feed.file, feed.polarization), feed.polarization);
  }
  const key = JSON.stringify([feed, frequency]);
  if (last?.key !== key) last = { key, model: metalFeedModel(feed, frequency) };
  return last.model;
}
