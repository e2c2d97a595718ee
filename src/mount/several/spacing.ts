// Whether several feeds have room beside each other.

import { feedsCollide } from '../../core/errors.ts';
import { angleBetween, directionOf, type FeedPlace, pointOut, turnIn } from '../../core/feed-place.ts';
import { type Vec2, vec3 } from '../../core/geometry.ts';
import { sigFigs } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { type FeedBody, isHorn } from '../../design/feed-body.ts';
import type { Flange } from '../../design/flanges.ts';
import { feedReach, flangeZ } from '../feed-shapes.ts';
import { AIR_GAP } from '../sizes.ts';

/** A section of a feed: its z, and how far it reaches along a unit direction. */
interface Section {
  name: string;
  z: number;
  reach(direction: Vec2): number;
}

/** A flange, turned into the feed's frame, and the guide in front of it. */
interface Plate {
  flange: Flange;
  guideLength: number;
  headTop: number;
  headDiameter: number;
}

/** The two feeds that have least room. `short` is what they need over what they have. */
export function tightest(feed: FeedBody, places: readonly FeedPlace[], plate?: Plate) {
  const sections: Section[] = [
    {
      name: isHorn(feed) ? 'horns' : 'guides',
      z: feed.z,
      reach: (way) => feedReach(feed, feed.z, way),
    },
  ];
  if (plate) {
    const { flange, guideLength, headTop, headDiameter } = plate;
    const { round, width, height } = flange.outline;
    sections.push(
      {
        name: 'flanges',
        z: flangeZ(feed, flange, guideLength),
        reach: ([x, y]) => (round ? width : Math.abs(x) * width + Math.abs(y) * height) / 2,
      },
      {
        name: "flanges' screws",
        z: headTop,
        reach: ([x, y]) => Math.max(...flange.holes.map((hole) => hole[0] * x + hole[1] * y)) + headDiameter / 2,
      },
    );
  }
  const clashes = places.flatMap((a, at) =>
    places.slice(0, at).flatMap((b) =>
      sections.map(({ name, z, reach }) => {
        const [from, to] = [a, b].map((place) => pointOut(place, [0, 0, z]));
        const [x, y] = turnIn(
          a,
          vec3((axis) => to[axis] - from[axis]),
        );
        const apart = Math.hypot(x, y);
        // Seen along one feed, a neighbour that leans towards it looks nearer than it is.
        const lean = Math.cos((angleBetween(a.axes[2], b.axes[2]) * Math.PI) / 360);
        const needed = 2 * reach(apart > 0 ? [x / apart, y / apart] : [1, 0]) + AIR_GAP;
        return { name, a, b, z, short: (needed * lean * lean) / Math.max(1e-6, apart) };
      }),
    ),
  );
  return clashes.sort((p, q) => q.short - p.short).at(0);
}

export function requireRoom({ lens }: Design, feed: FeedBody, places: readonly FeedPlace[], plate?: Plate): void {
  const worst = tightest(feed, places, plate);
  if (!worst || worst.short <= 1) return;

  const { name, a, b, z, short } = worst;
  const spacing = angleBetween(directionOf(a.beam), directionOf(b.beam));
  const turned = angleBetween(a.axes[2], b.axes[2]) > 0;
  const least = turned ? (Math.atan(short * Math.tan((spacing * Math.PI) / 360)) * 360) / Math.PI : short * spacing;
  let larger = '';
  if ('diameter' in lens) {
    // On an arc, what lies behind the focus keeps its length as the lens grows.
    const centre = (lens.type === 'luneburg' && (lens.focalLength ?? lens.diameter / 2)) || 1;
    const factor = turned ? (short * (centre - z) + z) / centre : short;
    const withFocus = 'focalLength' in lens ? ', with lens.focalLength in proportion' : '';
    larger = `, or raise lens.diameter to ${Math.ceil(1.02 * factor * lens.diameter)} mm${withFocus}`;
  }
  const named = ({ beam: [xz, yz] }: FeedPlace): string => (yz === 0 ? `${xz}°` : `[${xz}°, ${yz}°]`);
  const longer = turned && name.startsWith('flanges') ? ' A longer feed.guideLength also gives them room.' : '';
  const message = `The ${name} of the beams at ${named(b)} and ${named(a)} would collide. Space the beams at least ${sigFigs(Math.ceil(10.2 * least) / 10)}° apart${larger}.${longer}`;
  throw feedsCollide('beams', message);
}
