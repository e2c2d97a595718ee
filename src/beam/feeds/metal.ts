import type { Vec2 } from '../../core/geometry.ts';
import { wavelength } from '../../core/units.ts';
import type { MetalFeed } from '../../design/feed.ts';
import { TE11_ROOT } from '../../design/guides.ts';

/** Any metal feed as a guide with a flare, which for an open guide has no length. Sizes are half-sizes along x and y. */
export interface Flare {
  round: boolean;
  /** The axis of the electric field: 0 for x, 1 for y. */
  polarization: 0 | 1;
  guide: Vec2;
  aperture: Vec2;
  length: number;
  wall: number;
  /** Where the aperture lies. */
  z: number;
}

export function flareOf(feed: MetalFeed): Flare {
  const polarization = feed.polarization === 'x' ? 0 : 1;
  const halves = (width: number, height = width): Vec2 =>
    polarization === 1 ? [width / 2, height / 2] : [height / 2, width / 2];
  const round = 'diameter' in feed;
  const guide = round ? halves(feed.diameter) : halves(feed.width, feed.height);
  let aperture = guide;
  if (feed.type === 'conical-horn') aperture = halves(feed.apertureDiameter);
  if (feed.type === 'pyramidal-horn') aperture = halves(feed.apertureWidth, feed.apertureHeight);
  const length = 'length' in feed ? feed.length : 0;
  return { round, polarization, guide, aperture, length, wall: feed.wall, z: feed.phaseCentre };
}

/** The wavenumber below which the first mode, TE11 or TE10, does not travel in a section with these half-sizes. */
export function cutoffWavenumber({ round, polarization }: Flare, half: Vec2): number {
  return (round ? TE11_ROOT : Math.PI / 2) / half[1 - polarization];
}

/** Of the guide, in GHz. */
export const cutoffFrequency = (flare: Flare): number =>
  (cutoffWavenumber(flare, flare.guide) * wavelength(1)) / (2 * Math.PI);
