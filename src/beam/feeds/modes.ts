import type { Vec2 } from '../../core/geometry.ts';
import { wavelength } from '../../core/units.ts';
import type { FeedBody } from '../../design/feed-body.ts';
import { TE11_ROOT } from '../../design/guides.ts';

/** The wavenumber below which the first mode, TE11 or TE10, does not travel in a section with these half-sizes. */
export function cutoffWavenumber({ round, polarization }: FeedBody, half: Vec2): number {
  return (round ? TE11_ROOT : Math.PI / 2) / half[1 - polarization];
}

/** Of the guide, in GHz. A board has none. */
export const cutoffFrequency = (flare: FeedBody): number =>
  flare.board ? 0 : (cutoffWavenumber(flare, flare.guide) * wavelength(1)) / (2 * Math.PI);

/** By its series, for arguments up to the TE11 root. */
function bessel(order: 0 | 2, argument: number): number {
  const quarter = (argument * argument) / 4;
  let [term, sum] = [order === 0 ? 1 : quarter / 2, 0];
  for (let m = 1; m <= 8; m++) {
    sum += term;
    term *= -quarter / (m * (m + order));
  }
  return sum;
}

/** The electric field of the first mode, TE11 or TE10, at x and y given as shares of the half-sizes. Zero outside. */
export function modeField(round: boolean, u: number, v: number): Vec2 {
  const radius = round ? Math.hypot(u, v) : Math.max(Math.abs(u), Math.abs(v));
  if (radius > 1) return [0, 0];
  if (!round) return [0, Math.cos((Math.PI / 2) * u)];
  const [j0, j2, twice] = [bessel(0, TE11_ROOT * radius), bessel(2, TE11_ROOT * radius), 2 * Math.atan2(v, u)];
  return [j2 * Math.sin(twice), j0 - j2 * Math.cos(twice)];
}
