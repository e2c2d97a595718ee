import { profileBody } from '../../src/beam/body.ts';
import { cosineRadiator, fixedFeedModel, metalFeedModel } from '../../src/beam/feeds/feed-model.ts';
import type { FeedPattern } from '../../src/beam/feeds/pattern.ts';
import { bandFrequencies } from '../../src/beam/figures.ts';
import { antennaOf } from '../../src/beam/one-way/predictor.ts';
import { wavelength } from '../../src/core/units.ts';
import type { WaveguideFeed } from '../../src/design/feed.ts';
import { requireDriven } from '../../src/design/feed-body.ts';
import { nodeHost } from '../../src/node/host.ts';
import { fanBeamProfile } from '../../src/profile/fan-beam.ts';
import type { Profile } from '../../src/profile/profile.ts';

export const LAMBDA = wavelength(77);

export const GUIDE: WaveguideFeed = {
  type: 'circular-waveguide',
  diameter: 3.18,
  wall: 0.5,
  polarization: 'y',
  phaseCentre: 0,
};
export const solvedFeed = (feed: WaveguideFeed, frequencies: number[]) =>
  metalFeedModel(requireDriven({ feed, frequency: frequencies[0] }), { hardware: [] }, frequencies, nodeHost);
export const guideFeed = await solvedFeed(GUIDE, [77, ...bandFrequencies([76, 81], 77)]);
export const cosineFeed = (q: number) => fixedFeedModel(cosineRadiator(q), 'y');

export const fanLens = (thickness: number, fanPath: number) =>
  fanBeamProfile({ diameter: 20, focalLength: 14, thickness, fanPath });
export const antenna = (profile: Profile, feed = guideFeed) => antennaOf(profileBody(profile, LAMBDA / 12), feed, 77);

/** A feed's directivity in dBi, `theta` degrees off the axis in the xz or yz plane. */
export function levelOf(pattern: FeedPattern, theta: number, plane: 'xz' | 'yz' = 'xz') {
  const [sine, field] = [Math.sin((theta * Math.PI) / 180), new Float64Array(2)];
  pattern.field(plane === 'xz' ? sine : 0, plane === 'yz' ? sine : 0, field);
  return 20 * Math.log10(Math.hypot(...field));
}
