import { cosineRadiator, type FeedModel, fixedFeedModel, metalFeedModel } from '../beam/feeds/feed-model.ts';
import { measuredRadiator } from '../beam/feeds/measured.ts';
import { badInput } from '../core/errors.ts';
import type { Design } from '../design/design.ts';
import { readInput } from './files.ts';

/** A full sphere of directions at one degree is under a tenth of this. */
const MAX_PATTERN_BYTES = 32 * 2 ** 20;

/** A build asks for its feed several times, and solving one takes a tenth of a second. */
let last: { key: string; model: FeedModel } | undefined;

export async function loadFeed({ feed, frequency }: Design): Promise<FeedModel> {
  if (feed === 'none') {
    throw badInput(
      'The design has feed: none, so it has no beam. Give it one, as with --set feed=auto. A grid lens needs lens.focalLength too.',
    );
  }
  if (feed.type === 'cosine') return fixedFeedModel(cosineRadiator(feed.q), feed.polarization);
  if (feed.type === 'pattern') {
    const bytes = await readInput(feed.file, MAX_PATTERN_BYTES);
    return fixedFeedModel(measuredRadiator(bytes, feed.file, feed.polarization), feed.polarization);
  }
  const key = JSON.stringify([feed, frequency]);
  if (last?.key !== key) last = { key, model: metalFeedModel(feed, frequency) };
  return last.model;
}
