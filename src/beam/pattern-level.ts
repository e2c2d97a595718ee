import type { Pattern } from './beam.ts';

function between(angles: number[], angle: number): [first: number, share: number] {
  const below = angles.findLastIndex((sample) => sample <= angle);
  const first = Math.min(angles.length - 2, below);
  return [first, (angle - angles[first]) / (angles[first + 1] - angles[first])];
}

/** In dBi, linear between a pattern's samples. Angles are in degrees, and there is no field beyond its last θ. */
export function patternLevel({ thetaDeg, phiDeg, dbi }: Pattern, theta: number, phi: number): number {
  const [[ring, outward], [spoke, onward]] = [between(thetaDeg, theta), between(phiDeg, phi)];
  const along = (row: number[]): number => row[spoke] + onward * (row[spoke + 1] - row[spoke]);
  return outward > 1 + 1e-6 ? -Infinity : along(dbi[ring]) + outward * (along(dbi[ring + 1]) - along(dbi[ring]));
}
