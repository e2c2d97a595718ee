import type { Host } from '../../core/host.ts';
import { requireDriven } from '../../design/feed-body.ts';
import { bandFrequencies } from '../figures.ts';
import { hardwareWith } from '../full-wave/feed.ts';
import type { Scene } from '../scene.ts';
import { cosineRadiator, type FeedModel, fixedFeedModel, metalFeedModel, widthsFeedModel } from './feed-model.ts';

/** A build asks for its feeds several times, and solving one takes a few tenths of a second. */
const solved = new Map<string, Promise<FeedModel>>();
const MOST_KEPT = 16;

/** The feed's pattern over the scene's band, or at the frequencies listed. */
export async function loadFeed(
  { feed, setBack, hardware, hub, frequency, band }: Omit<Scene, 'profile' | 'dielectric'>,
  host: Host,
  frequencies = bandFrequencies(band, frequency),
): Promise<FeedModel> {
  if (feed.type === 'cosine') return fixedFeedModel(cosineRadiator(feed.q), feed.polarization);
  if ('beamwidth' in feed) return widthsFeedModel(feed.beamwidth, feed.polarization);
  if ('file' in feed)
    return (await (await import('./file-feed.ts')).loadFileFeed(feed, { frequency, band }, host)).model;
  // Two dowel pins, or the screws that a slot leaves, would make the pattern lopsided. They are left out.
  const even = hardwareWith(hardware, [true, true]);
  const body = requireDriven({ feed, frequency, setBack });
  const key = JSON.stringify([body, even, hub?.key, frequency, frequencies]);
  const model = solved.get(key) ?? metalFeedModel(body, { hardware: even, hub }, [frequency, ...frequencies], host);
  solved.delete(key);
  solved.set(key, model);
  for (const old of [...solved.keys()].slice(0, -MOST_KEPT)) solved.delete(old);
  return model;
}
