// A ring on spokes, in place of a plate, for a waveguide that ends flush with a square flange.
//
// Plastic that covers such a flange guides a surface wave along the E plane. That spoils the feed's pattern, and costs
// the lens up to 1 dB. The spokes cover only the flange's corners, and the ring stands well clear of it.

import { wavelength } from '../../core/units.ts';
import type { Flange } from '../../design/flanges.ts';
import { fitsRoom } from '../../formats/three-mf/bed.ts';
import type { Constraints } from '../constraints.ts';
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

/**
 * Undefined where the flange needs a plate, or the ring would be wider than the lens or the bed. `reach` clears the
 * heads of the screws.
 */
export function spiderOn(given: Constraints, flange: Flange, holes: Hole[], reach: number): Spider | undefined {
  const { design, lens, sizes, mount } = given;
  const lambda = wavelength(design.frequency);
  const inner = Math.max(RING.radius * lambda, reach + sizes.leg.depth / 2);
  const outer = inner + Math.max(2 * sizes.wall, 0.45 * sizes.leg.depth);
  const { buildVolume, firingScale } = mount.process;
  const side = 2.2 * outer * Math.max(...firingScale);
  const fits = 2 * outer <= lens.width && (!buildVolume || fitsRoom([side, side, 0], buildVolume));
  if (flange.outline.round || flange.dowels || design.beams || !fits) return undefined;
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
