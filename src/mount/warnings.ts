import { noteOf, type Warning, warningOf } from '../core/errors.ts';
import { sigFigs } from '../core/units.ts';
import { isWaveguide } from '../design/feed.ts';
import { isHorn } from '../design/feed-body.ts';
import { GUIDES, guideFor, guideNamed } from '../design/guides.ts';
import { isFired } from '../design/mount.ts';
import { type Base, type Constraints, ceiling } from './constraints.ts';
import type { MountReport } from './report.ts';

type Check = (given: Constraints, base: Base, report: MountReport) => Warning | undefined;

/** In mm: how near the mount promises to put the focus to the phase centre. */
const FOCUS_TOLERANCE = 0.05;

const flangeBand: Check = ({ design: { frequency, feed } }, { flange }) => {
  const served = GUIDES.filter((guide) => guide.flange === flange?.name);
  if (!flange || served.length === 0) return undefined;
  const [low, high] = [Math.min(...served.map(({ band }) => band[0])), Math.max(...served.map(({ band }) => band[1]))];
  const named = guideNamed(isWaveguide(feed) ? feed.guide : undefined);
  if (named ? named.flange === flange.name : low <= frequency && frequency <= high) return undefined;
  const usual = (named ?? guideFor(frequency))?.flange;
  return {
    ...warningOf('flange-band', 'mount.flange'),
    message: `A ${flange.name} flange is for ${served.map(({ name }) => name).join(' and ')}, ${low} to ${high} GHz, but the feed is ${named ? named.name : `used at ${frequency} GHz`}.`,
    remedy: `Check your feed's flange${usual ? `: the usual one is mount.flange: ${usual}` : ''}.`,
  };
};

const assumedLength: Check = ({ feed, mount }, { flange, guideLength }) => {
  if (feed.guideLength !== undefined || (guideLength === 0 && !(flange && isHorn(feed)))) return undefined;
  const message = flange
    ? `The mount is drawn for a feed with ${guideLength} mm of straight waveguide between its flange and its ${isHorn(feed) ? 'throat' : 'aperture'}, the least that leaves room for the screws. With any other length the lens is out of focus.`
    : `The ${mount.flange} needs ${guideLength} mm of bare, straight waveguide behind the ${isHorn(feed) ? 'throat' : 'aperture'}.`;
  return {
    // Only on a flange does the focus depend on that length.
    ...(flange ? warningOf : noteOf)('guide-length-assumed', 'feed.guideLength'),
    message,
    remedy: 'Measure your feed, and set feed.guideLength.',
  };
};

const feedSetBack: Check = ({ setBack }) =>
  setBack > FOCUS_TOLERANCE
    ? {
        ...noteOf('feed-set-back', 'lens.focalLength'),
        message: `The lens's outer cells would touch the feed, so its phase centre is ${sigFigs(setBack, 2)} mm behind the focus.`,
        remedy: "Use a smaller pitch, or raise a Luneburg lens's focalLength by that much.",
      }
    : undefined;

const headsInCone: Check = (given, { heads }) => {
  if (!heads) return undefined;
  const depth = heads.top - ceiling(given, Math.min(...heads.at.map((at) => Math.hypot(...at))) - heads.diameter / 2);
  if (depth <= 0) return undefined;
  return {
    ...noteOf('screws-in-beam', 'feed.guideLength'),
    message: `Socket heads on the flange would stand ${sigFigs(depth, 2)} mm into the cone from the feed to the lens.`,
    remedy: 'Use low or plastic heads, or a feed whose waveguide stands proud of its flange (feed.guideLength).',
  };
};

const hiddenScrews: Check = ({ mount }, _, { screwsReachable }) =>
  mount.onePiece && !screwsReachable.withLens
    ? {
        ...warningOf('screws-hidden', 'mount.onePiece'),
        message: 'In one piece, the lens or the horn covers the flange screws from the front.',
        remedy: 'Drive them from behind into nuts, or remove mount.onePiece.',
      }
    : undefined;

const ceramic: Check = ({ mount }) =>
  isFired(mount.process) && !mount.onePiece
    ? {
        ...noteOf('mount-fired', 'mount.process'),
        message: 'The mount is fired ceramic too: it is brittle, its holes move in the kiln, and it scatters more.',
        remedy: 'Print it in plastic: set mount.process to fdm-0.4 or msla.',
      }
    : undefined;

export function mountWarnings(given: Constraints, base: Base, report: MountReport): Warning[] {
  const checks = [flangeBand, assumedLength, feedSetBack, headsInCone, hiddenScrews, ceramic];
  return [...checks.flatMap((check) => check(given, base, report) ?? []), ...(base.warnings ?? [])];
}
