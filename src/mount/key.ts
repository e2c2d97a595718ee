// Small studs on the far face of a flat lens's tabs, over the seats. Put in upside down, the lens stands on them, too
// high for its clips or pegs to hold it. Every tab has the same, so the lens keeps its mirror planes.
import type { Vec2 } from '../core/geometry.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { corners } from './shape.ts';
import { BARB, type Sizes } from './sizes.ts';

/** In mm: more than a barb can ride over. */
const UNDER_BARB = 0.5;
/** In mm: how far a peg stands above its tab. */
export const PEG_PROUD = 1;

export const isKeyed = ({ form }: LensBody, { retainer, stud }: Sizes): boolean =>
  (form === 'disc' || form === 'free') && retainer !== 'fused' && stud > 0;

/** The studs' outlines about the middle of the leg, with x pointing away from the axis. */
export function keyStuds({ retainer, screw, tab, seatFit, stud }: Sizes): { outlines: Vec2[][]; height: number } {
  if (retainer === 'clips') {
    const clear = BARB + 2 * seatFit;
    return { outlines: [corners(-clear - stud, -clear, stud / 2)], height: UNDER_BARB };
  }
  // A screw's head covers the middle of the seat, which leaves its two inner corners.
  const clear = ((retainer === 'screws' ? screw.head.diameter : tab.hole) / 2 + seatFit) / Math.SQRT2;
  const square = corners(-clear - stud, -clear, stud / 2);
  return {
    outlines: [-1, 1].map((side) => square.map(([x, y]): Vec2 => [x, y + side * (clear + stud / 2)])),
    height: retainer === 'pegs' ? tab.thickness + PEG_PROUD : 2 * UNDER_BARB,
  };
}
