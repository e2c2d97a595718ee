// A ring on spokes, in place of a plate, for a waveguide that ends flush with a square flange.
//
// Plastic that covers such a flange guides a surface wave along the E plane. That spoils the feed's pattern, and costs
// the lens up to 1 dB. The spokes cover only the flange's corners, and the ring stands well clear of it.

import { boxCentre, boxSize } from '../../core/geometry.ts';
import { wavelength } from '../../core/units.ts';
import type { Flange } from '../../design/flanges.ts';
import { fitsRoom } from '../../formats/three-mf/bed.ts';
import type { Constraints } from '../constraints.ts';
import { flangeScrew } from '../screws.ts';
import { block, cylinder, join, place, type Shape } from '../shape.ts';
import { AIR_GAP } from '../sizes.ts';
import { angleOf, type Hole } from './cuts.ts';
import { landWidth, stiffRim } from './outline.ts';

/** In wavelengths: the ring's inner radius and its greatest height. A closer or taller ring refracts the feed's wave. */
const RING = { radius: 1.5, height: 0.65 };

export interface Spider {
  /** The ring's radii. */
  inner: number;
  outer: number;
  /** Its section between two heights, without its holes. */
  layer(low: number, high: number): Shape;
  /** What stiffens it above the floor, up to `top`. */
  ribs(bed: number, top: number): Shape[];
}

/** In N/mm³, a typical plastic's weight; and in MPa, about half of its strength as printed. Neither has a source. */
const PLASTIC = { weight: 1.2e-5, stress: 25 };

/** Whether the lands under the two upper screws carry the lens, when its beam is level. It is taken to fill 40% of its box. */
function carries({ lens, sizes }: Constraints, flange: Flange, [hole]: Hole[], thickness: number): boolean {
  const [x, y, z] = boxSize(lens.bounds);
  const moment = 0.4 * x * y * z * PLASTIC.weight * boxCentre(lens.bounds)[2];
  const pull = moment / (2 * Math.SQRT2 * Math.hypot(...hole.at));
  const modulus = (landWidth(hole, sizes.wall) * thickness ** 2) / 6;
  return (pull * flangeScrew(flange).head.diameter) / 2 / modulus <= PLASTIC.stress;
}

/**
 * Undefined where the flange or the lens's weight needs a plate, or the ring would be wider than the lens or the bed.
 * `reach` clears the heads of the screws, and `thickness` is the floor's.
 */
export function spiderOn(
  given: Constraints,
  flange: Flange,
  holes: Hole[],
  { reach, thickness }: { reach: number; thickness: number },
): Spider | undefined {
  const { design, lens, sizes, mount } = given;
  const lambda = wavelength(design.frequency);
  const inner = Math.max(RING.radius * lambda, reach + sizes.leg.depth / 2);
  const outer = inner + Math.max(2 * sizes.wall, 0.45 * sizes.leg.depth);
  const { buildVolume, firingScale } = mount.process;
  const side = 2.2 * outer * Math.max(...firingScale);
  const fits = 2 * outer <= lens.width && (!buildVolume || fitsRoom([side, side, 0], buildVolume));
  if (flange.outline.round || flange.dowels || design.beams) return undefined;
  if (!fits || !carries(given, flange, holes, thickness)) return undefined;
  const spoke = (hole: Hole, from: number, width: number, low: number, high: number): Shape =>
    place(block([from, -width / 2, low], [(inner + outer) / 2, width / 2, high]), angleOf(hole.at));
  const widthAt = (hole: Hole): number => landWidth(hole, sizes.wall);
  return {
    inner,
    outer,
    layer: (low, high) =>
      join(
        stiffRim(inner, outer, low, high),
        ...holes.flatMap((hole) => [
          cylinder(widthAt(hole), hole.at, low, high),
          // It is narrower than its land, so that their sides cross and do not merely touch.
          spoke(hole, Math.hypot(...hole.at), 0.95 * widthAt(hole), low, high),
        ]),
      ),
    ribs(bed, top) {
      const high = Math.min(top, bed + RING.height * lambda);
      return [
        stiffRim(inner, outer, bed, high),
        ...holes.map((hole) => spoke(hole, reach + AIR_GAP, 0.9 * (outer - inner), bed, high)),
      ];
    },
  };
}
