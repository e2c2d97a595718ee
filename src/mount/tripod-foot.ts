// A pad that sits on a tripod head with the beam level. A steel 1/4-20 nut drops into it: printed threads strip.

import type { Base, Constraints } from './constraints.ts';
import { reachAlong } from './envelope.ts';
import { feedReach } from './feed-shapes.ts';
import { rib } from './legs.ts';
import { block, cut, extrudeUpright, hull, join, levelHole, OVERCUT, place, polar, type Shape } from './shape.ts';
import type { Station } from './stations.ts';

/** In mm. The nut is 7/16 inch across its flats, and 7/32 thick. */
const NUT = { flats: 11.11, thickness: 5.56 };
const SCREW = 6.35;
/** In mm: a tripod's screw stands only about 5 proud, so the wall under the nut is thin. */
const UNDER_NUT = 2;
const PAD = { side: 22, thickness: 11 };
/** In mm: between the lens or the legs and the pad. */
const HEADROOM = 2;

export function tripodFoot(given: Constraints, base: Base, stations: Station[]): Shape {
  const { lens, feed, sizes, down } = given;
  const legs = Math.max(...stations.map(([, y]) => down * y)) + sizes.leg.width + sizes.tab.rim;
  const widest = Math.max(legs, base.reach, reachAlong(lens, [0, down]), feedReach(feed, feed.z, [0, down]));
  const [near, far] = [widest + HEADROOM, widest + HEADROOM + PAD.thickness];
  const [middle, top] = [base.bed + PAD.side / 2, base.bed + PAD.side];
  const corner = (NUT.flats / 2 + sizes.fit) / Math.cos(Math.PI / 6);
  const hexagon = [30, 90, 150, 210, 270, 330].map((angle) => polar(corner, angle));
  const pocket = hull(hexagon.map(([x, z]) => [x, z > 0 ? top + OVERCUT + z : middle + z]));
  // Drawn along +y, and turned to the side that is down.
  const pad = cut(
    join(
      block([-PAD.side / 2, near, base.bed], [PAD.side / 2, far, top]),
      place(rib(base, near + 1, PAD.side / 2), 90),
    ),
    extrudeUpright(pocket, far - UNDER_NUT - NUT.thickness - 2 * sizes.fit, far - UNDER_NUT),
    levelHole(SCREW + 2 * sizes.fit, [0, middle], near - OVERCUT, far + OVERCUT),
  );
  return place(pad, down > 0 ? 0 : 180);
}
