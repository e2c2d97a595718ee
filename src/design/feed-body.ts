// The shape of a feed, for the mount and for every solver.

import { type LenswrightError, notSolvable } from '../core/errors.ts';
import { clamp, type Vec2 } from '../core/geometry.ts';
import { wavelength } from '../core/units.ts';
import type { Board } from './board.ts';
import { boardOf, type Feed, isWaveguide, mouthOf } from './feed.ts';
import { guideFor } from './guides.ts';

/**
 * An opening that faces +z, with what lies behind it. A waveguide feed is a guide with a flare, which for an open guide
 * has no length. To the mount, an antenna on a board is an opening half a wavelength
 * across; the solvers drive it by its beamwidths. Sizes are half-sizes along x and y.
 */
export interface FeedBody {
  round: boolean;
  /** The axis of the electric field: 0 for x, 1 for y. */
  polarization: 0 | 1;
  guide: Vec2;
  aperture: Vec2;
  length: number;
  wall: number;
  /** Where the aperture lies. */
  z: number;
  /** The straight guide in front of the flange, if the design gives it. */
  guideLength?: number;
  board?: Board;
  /** Of an antenna on a board, in the xz and yz planes, unless they have yet to be read from its pattern. */
  beamwidth?: Vec2;
}

/** A feed in its place. The mount holds it `setBack` behind the focus where the lens's outer cells would touch it. */
export interface PlacedFeed {
  feed: Feed | 'none';
  frequency: number;
  setBack?: number;
}

/** A feed that is known only by its pattern, and stands on no board, has none. */
export function bodyOf({ feed, frequency, setBack = 0 }: PlacedFeed): FeedBody | undefined {
  if (feed === 'none') return undefined;
  const polarization = feed.polarization === 'x' ? 0 : 1;
  const halves = (width: number, height = width): Vec2 =>
    polarization === 1 ? [width / 2, height / 2] : [height / 2, width / 2];
  const z = mouthOf({ feed }) - setBack;
  if (!isWaveguide(feed)) {
    const [board, aperture] = [boardOf(feed), halves(wavelength(frequency) / 2)];
    const antenna = { board, ...('beamwidth' in feed && { beamwidth: feed.beamwidth }) };
    return (
      board && {
        round: true,
        polarization,
        guide: aperture,
        aperture,
        length: 0,
        wall: 0,
        z,
        guideLength: 0,
        ...antenna,
      }
    );
  }
  const round = 'diameter' in feed;
  const guide = round ? halves(feed.diameter) : halves(feed.width, feed.height);
  let aperture = guide;
  if (feed.type === 'conical-horn') aperture = halves(feed.apertureDiameter);
  if (feed.type === 'pyramidal-horn') aperture = halves(feed.apertureWidth, feed.apertureHeight);
  const { wall, guideLength } = feed;
  return { round, polarization, guide, aperture, length: 'length' in feed ? feed.length : 0, wall, z, guideLength };
}

/** The body that a full-wave solver drives, if the feed has one. */
export const drivenBody = (placed: PlacedFeed): FeedBody | undefined => bodyOf(placed);

export function undriven({ feed, frequency }: PlacedFeed): LenswrightError {
  if (feed !== 'none' && feed.type === 'board')
    return notSolvable(
      'feed.size',
      "An FDTD simulation needs the board's outline. Give feed.size: its sides, as [x, y].",
    );
  const what = feed === 'none' ? 'the design has feed: none' : `a ${feed.type} feed is only a radiation pattern`;
  const message = `An FDTD simulation needs a waveguide, a horn or a board as its source, but ${what}. Give one, such as feed: auto${feed === 'none' ? '' : ', or give the feed.size of its board'}.`;
  return notSolvable('feed', message).offering(...(guideFor(frequency) ? [{ set: { feed: 'auto' } }] : []));
}

export function requireDriven(placed: PlacedFeed): FeedBody {
  const body = drivenBody(placed);
  if (!body) throw undriven(placed);
  return body;
}

export const isHorn = ({ length }: FeedBody): boolean => length > 0;

/** Where the straight guide ends: at a horn's throat, or an open guide's aperture. */
export const throatZ = ({ z, length }: FeedBody): number => z - length;

/** The half-size of the bore along x or y, at a height. */
export function boreAt({ guide, aperture, length, z }: FeedBody, axis: number, height: number): number {
  return guide[axis] + (length > 0 ? clamp(1 + (height - z) / length, 0, 1) : 0) * (aperture[axis] - guide[axis]);
}

/** Whether a point is within the surface that lies `grown` outside the bore. */
export function inBore(body: FeedBody, x: number, y: number, z: number, grown = 0): boolean {
  const u = x / (boreAt(body, 0, z) + grown);
  const v = y / (boreAt(body, 1, z) + grown);
  return (body.round ? u * u + v * v : Math.max(u * u, v * v)) < 1;
}
