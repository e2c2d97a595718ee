// A sleeve that slides over the feed's mouth from the front, until the rim meets a lip inside it. Four set screws bear on
// the metal behind the rim. On a horn's flare they also draw the rim against the lip.
//
//      ▁▁▁
//     │   │   lip, with a 45° underside
//     │  ╱▐
//     │ │ ▐   rim
//    ═╪═╪══▚  set screw
//     │_│   ▚ flare
import type { Vec2 } from '../core/geometry.ts';
import { sigFigs } from '../core/units.ts';
import { isHorn } from '../design/feed-body.ts';
import { type Base, type Constraints, chooseGuideLength, type Holder, LONGEST_GUIDE } from './constraints.ts';
import { coneHeight } from './envelope.ts';
import { feedReach, radiusAt, sectionAt } from './feed-shapes.ts';
import { metricScrew, stockLength } from './screws.ts';
import { extrude, levelHole, loft, OVERCUT, place, polar, polygon } from './shape.ts';
import { AIR_GAP, wholeLayers } from './sizes.ts';

/** The lip covers this share of the metal's end face, so that it stays out of the aperture, and at most this many mm. */
const LIP = { share: 0.7, most: 1 };
const SCREW_ANGLES = [0, 90, 180, 270];

/** A pipe can be held anywhere along its length, but on a flare the screws need the lip to pull against. */
export const inCap: Holder = {
  fits: (given) => hasGripForCap(given) && (sleeveOf(given).lip > 0 || !isHorn(given.feed)),
  draw: cap,
};

/** Whether the feed is long enough for the sleeve. */
export const hasGripForCap = (given: Constraints): boolean =>
  sleeveOf(given).fits(given.feed.guideLength ?? LONGEST_GUIDE);

/** Whether the lens is no farther from the mouth than the mouth is wide. */
export const isNearMouth = ({ feed, lens }: Pick<Constraints, 'feed' | 'lens'>): boolean =>
  lens.bounds.min[2] - feed.z <= 2 * Math.max(...feed.aperture);

/** The z of the lowest plastic of the lens and its tabs outside the aperture. */
const headroom = ({ lens, feed, seatZ }: Constraints): number =>
  Math.min(seatZ, coneHeight(lens, lens.underside[0], Math.min(...feed.aperture)));

function sleeveOf(given: Constraints) {
  const { feed, sizes, mount, lens } = given;
  const screw = metricScrew(lens.width > 130 ? 4 : lens.width > 60 || radiusAt(feed, feed.z) > 15 ? 3 : 2);
  const wall = Math.max(screw.diameter, 2 * sizes.wall, 0.025 * lens.width);
  const margin = feed.wall + sizes.fit + wall;
  const reach = radiusAt(feed, feed.z, margin);
  const room = headroom(given) - AIR_GAP;
  const wanted = Math.min(LIP.share * feed.wall, LIP.most);
  const lipTop = feed.z + wanted + Math.max(0.3, mount.process.minWall);
  const [lip, top] = lipTop <= room ? [wanted, lipTop] : [0, Math.min(feed.z, room)];
  const grip = Math.max(screw.head.diameter + 2 * Math.max(1, sizes.wall), 0.4 * radiusAt(feed, feed.z));
  const floor = Math.min(top, feed.z) - grip;
  const bed = floor - wholeLayers(sizes.rib, mount.process);
  const fits = (guideLength: number): boolean => feed.z - feed.length - guideLength + AIR_GAP <= bed;
  return { screw, wall, margin, reach, lip, top, floor, bed, fits };
}

function cap(given: Constraints): Base {
  const { feed, sizes, lens } = given;
  const { screw, wall, margin, reach, lip, top, floor, bed, fits } = sleeveOf(given);
  const mouth = (grown: number): Vec2[] => sectionAt(feed, feed.z, grown);
  // The lip's underside passes through the rim's outer edge, and so fixes the focus.
  const narrowing: Vec2[] =
    lip > 0
      ? [
          [feed.z - sizes.fit, sizes.fit],
          [feed.z + lip, -lip],
        ]
      : [];
  const levels: Vec2[] = [[bed - OVERCUT, sizes.fit], ...narrowing, [top + OVERCUT, lip > 0 ? -lip : sizes.fit]];
  const bore = loft(levels.map(([z, clear]) => ({ z, points: mouth(feed.wall + clear) })));
  const screwZ = floor + screw.head.diameter / 2 + AIR_GAP;
  const outside = (angle: number, z = feed.z): number => feedReach(feed, z, polar(1, angle));
  const pilots = SCREW_ANGLES.map((angle) =>
    place(levelHole(screw.pilot, [0, screwZ], 0, outside(angle) + sizes.fit + wall + OVERCUT), angle - 90),
  );
  const travel = Math.max(...SCREW_ANGLES.map((angle) => outside(angle) - outside(angle, screwZ))) + sizes.fit + wall;
  const rim = isHorn(feed) ? "the horn's rim" : "the waveguide's end";
  const stop = lip > 0 ? 'meets the lip inside it' : `is ${sigFigs(lens.bounds.min[2] - feed.z, 2)} mm from the lens`;
  return {
    name: 'cap',
    bed,
    floor,
    ribTop: floor,
    reach,
    hub: 0,
    solids: [extrude(polygon(mouth(margin)), bed, top)],
    cuts: [bore, ...pilots],
    guideLength: chooseGuideLength(given, fits),
    parts: [],
    screws: [
      { size: screw.size, count: 4, length: stockLength(screw, travel + 1), nuts: false, use: 'set screws of the cap' },
    ],
    steps: [
      `The cap is drawn for metal ${sigFigs(feed.wall, 4)} mm thick: check that against your feed, and set feed.wall if it differs.`,
      `With the electric field along ${'xy'[feed.polarization]}, push the cap on until ${rim} ${stop}. Tighten the four set screws evenly and lightly. Nylon ones do not mark the metal.`,
    ],
  };
}
