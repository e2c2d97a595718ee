// A wave port needs a guide. So for a solver that is driven by one, a small horn through the board stands in for the chip.

import type { Vec2 } from '../../core/geometry.ts';
import { solveRising } from '../../core/numeric.ts';
import { RADIAN, significant, wavelength } from '../../core/units.ts';
import type { FeedBody } from '../../design/feed-body.ts';

/** In wavelengths: a guide that carries one mode, and its wall. */
const GUIDE = { broad: 0.75, narrow: 0.375, wall: 0.125 };

/** The side of an aperture in one phase that has a beamwidth, in wavelengths. TE10 is even along its field, and a cosine across it. */
function sideFor(beamwidth: number, alongField: boolean): number {
  const angle = (beamwidth / 2) * RADIAN;
  const level = (u: number): number => (alongField ? Math.sin(u) / u : Math.cos(u) / (1 - ((2 * u) / Math.PI) ** 2));
  const u = solveRising((at) => (-level(at) * (1 + Math.cos(angle))) / 2, -Math.SQRT1_2, 0, 3);
  return u / Math.PI / Math.sin(angle);
}

/** A pyramidal horn with about these beamwidths, whose mouth is at the antenna's height. */
export function boardHorn({ polarization, z }: FeedBody, beamwidth: Vec2, frequency: number): FeedBody {
  const throat = [0, 1].map((axis) => (axis === polarization ? GUIDE.narrow : GUIDE.broad));
  const mouth = throat.map((least, axis) => Math.max(least, sideFor(beamwidth[axis], axis === polarization)));
  // It is long enough to keep the phase across its mouth within an eighth of a turn.
  const length = Math.max(1, ...mouth.map((side, axis) => side * (side - throat[axis])));
  const mm = (waves: number): number => significant(waves * wavelength(frequency), 4);
  const [guide, aperture] = [throat, mouth].map(([x, y]): Vec2 => [mm(x / 2), mm(y / 2)]);
  return { round: false, polarization, guide, aperture, length: mm(length), wall: mm(GUIDE.wall), z };
}
