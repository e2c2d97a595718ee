import type { Host } from '../../core/host.ts';
import type { Design } from '../../design/design.ts';
import type { EPlane } from '../planes.ts';

/**
 * The E plane holds the axis and the feed's electric field, which every solver lays along `feed.polarization`. Only a
 * pattern from a file can have its field along neither x nor y.
 */
export async function ePlaneOf(design: Pick<Design, 'feed' | 'frequency' | 'band'>, host: Host): Promise<EPlane> {
  const given = design.feed;
  if (given === 'none') return null;
  const { feed, alongAxis } =
    'file' in given
      ? await (await import('./file-feed.ts')).loadFileFeed(given, design, host)
      : { feed: given, alongAxis: true };
  if (!alongAxis) return null;
  return feed.polarization === 'x' ? 'xz' : 'yz';
}
