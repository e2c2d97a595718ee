import { missing } from '../core/errors.ts';
import { type Box, boxSize, type Vec2 } from '../core/geometry.ts';
import type { Hardware } from '../core/hardware.ts';
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Feed } from '../design/feed.ts';
import { guideAdvice, whyNoGuide } from '../design/suitability.ts';
import type { Profile } from '../profile/profile.ts';
import { type Body, profileBody } from './body.ts';

/** An antenna as a solver sees it, in the design frame. */
export interface Scene extends Pick<Design, 'frequency' | 'band' | 'cover'> {
  /** The ideal lens. It sets the angles, so that all models of a lens share them, and the aperture efficiency's outline. */
  profile: Profile;
  /** Without the cover, which each solver adds beyond the lens. */
  dielectric: Body;
  /** Around the lens alone, where the dielectric holds its mount too. */
  lensBounds?: Box;
  /** In mm, where the dielectric has walls that a grid must resolve. */
  thinnestWall?: number;
  feed: Feed;
  /** How far the mount holds the feed behind the focus. */
  setBack?: number;
  hardware: Hardware[];
  /** For the BPM, whose dielectric is the lens alone: the plastic around the feed, and a key that is equal for equal hubs. */
  hub?: Body & { key: string };
  /** In degrees from the axis: where the gain is taken and the cuts cross, if not on it. */
  towards?: Vec2;
  /** Whether the side lobes are wanted at every frequency of the band. */
  bandLobes?: boolean;
}

export function requireFeed({ feed, frequency }: Design): Feed {
  if (feed !== 'none') return feed;
  const why = whyNoGuide(frequency);
  if (why) throw missing('feed', `The design has no feed, so it has no beam. ${why} ${guideAdvice(frequency)}`);
  const message = 'The design has feed: none, so it has no beam. Give it one. A grid lens needs lens.focalLength too.';
  throw missing('feed', message).offering({ set: { feed: 'auto' } });
}

/** A dielectric before the design's bare feed, and behind any cover. */
export function bareScene(design: Design, profile: Profile, dielectric: Body): Scene {
  const { frequency, band, aim, cover } = design;
  const bandLobes = aim?.band !== undefined && aim.sideLobes !== undefined;
  return {
    frequency,
    band,
    profile,
    dielectric,
    feed: requireFeed(design),
    hardware: [],
    towards: aim?.tilt,
    bandLobes,
    ...(cover && { cover }),
  };
}

/** The ideal lens, sampled as finely as the one-way model can use. */
export function idealScene(design: Design, profile: Profile): Scene {
  // Points within a voxel only place the rim, which matters less the larger the lens is.
  const spacing = Math.max(wavelength(design.frequency) / 12, boxSize(profile.bounds)[0] / 64);
  return bareScene(design, profile, profileBody(profile, spacing));
}
