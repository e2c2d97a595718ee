import { z } from 'zod';
import { conflict } from '../core/errors.ts';
import { angleBetween, directionOf } from '../core/feed-place.ts';
import type { Vec2 } from '../core/geometry.ts';
import { type Aim, anglePair } from './aim.ts';
import { boardOf, type Feed } from './feed.ts';
import { angle } from './fields.ts';
import type { Lens } from './lens.ts';
import { gripsBody, type Mount } from './mount.ts';

/** In degrees from the axis. */
const WIDEST = 70;

export const beamsSchema = z
  .array(
    anglePair(angle(-WIDEST, WIDEST), (xz) => [xz, 0]),
    { error: 'must be a list of angles, such as [-30, 0, 30].' },
  )
  .min(1, 'is empty. List an angle for each feed, or remove it.')
  .max(25, 'has over 25 beams.');

/** Refuses what cannot go with several feeds. */
export function requireBeams(
  beams: Vec2[],
  { lens, feed, mount, aim }: { lens: Lens; feed: Feed | 'none'; mount: Mount | 'none'; aim?: Aim },
): void {
  const steep = beams.find((beam) => angleBetween(directionOf(beam), [0, 0, 1]) > WIDEST + 1e-6);
  const twice = beams.find((beam, at) => beams.findIndex((other) => `${other}` === `${beam}`) < at);
  const extra = mount !== 'none' && (['tripod', 'shims', 'onePiece'] as const).find((key) => mount[key] !== false);
  const fault = [
    steep &&
      `beams has [${steep.join(', ')}], which is over ${WIDEST}° from the axis. Keep every beam within that angle.`,
    twice && `beams has [${twice.join(', ')}] twice. Remove one.`,
    feed === 'none' && 'beams places a feed for each beam, but the design has feed: none. Name one.',
    boardOf(feed) && 'beams places a feed for each beam, but a board has only one antenna. Remove beams, or feed.size.',
    aim?.tilt && 'beams and aim.tilt both say where the beam points. Remove one.',
    lens.type === 'luneburg' &&
      lens.shape === 'cylinder' &&
      beams.some(([, yz]) => yz !== 0) &&
      'A cylinder steers in the xz plane alone. Give beams as single angles, or use a sphere.',
    mount !== 'none' &&
      gripsBody(mount) &&
      'Several feeds are held by their flanges. Name mount.flange, or set mount: none.',
    extra && `The mount for several feeds has no mount.${extra}. Remove it.`,
  ].find((message) => typeof message === 'string');
  if (fault) throw conflict('beams', fault);
}
