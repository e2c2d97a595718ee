// The field in the mouth of a guide or horn polarised along y, over the quarter where x and y are positive.
import type { Radiator } from '../../core/radiator.ts';
import type { FeedBody } from '../../design/feed-body.ts';
import { BOTH_MIRRORS, imagesOf } from '../full-wave/grid.ts';
import { farFieldOf, radiatorOf, type Sheet } from '../sheets.ts';
import { cutoffWavenumber, modeField } from './modes.ts';

/**
 * The textbook aperture integral: the first mode, lagging towards the rim as a wave from the flare's apex does. It
 * leaves out the currents on the metal, so it needs a mouth a few wavelengths across.
 */
export function apertureRadiator(flare: FeedBody, wavenumber: number): Radiator {
  const { round, guide, aperture, length } = flare;
  const [xs, ys] = aperture.map((half) => {
    const count = Math.max(24, Math.ceil((wavenumber * half) / 2));
    return Array.from({ length: count }, (_, at) => ((at + 0.5) * half) / count);
  });
  const field = [0, 1].map(() => new Float64Array(2 * xs.length * ys.length));
  for (const [i, x] of xs.entries()) {
    for (const [j, y] of ys.entries()) {
      const [slopeX, slopeY] = [x, y].map((at, axis) =>
        length > 0 ? (at / length) * (1 - guide[axis] / aperture[axis]) : 0,
      );
      const lag = (wavenumber * (slopeX * x + slopeY * y)) / (1 + Math.hypot(1, slopeX, slopeY));
      for (const [axis, size] of modeField(round, x / aperture[0], y / aperture[1]).entries()) {
        field[axis].set([size * Math.cos(lag), size * Math.sin(lag)], 2 * (i * ys.length + j));
      }
    }
  }
  const admittance = Math.sqrt(1 - (cutoffWavenumber(flare, aperture) / wavenumber) ** 2);
  const sheet = (magnetic: boolean, axis: number, from: number, factor: number): Sheet => {
    return { magnetic, axis, points: [xs, ys, [flare.z]], moments: field[from].map((value) => factor * value) };
  };
  // J = z × H and M = E × z.
  const sheets = [
    sheet(false, 0, 0, -admittance),
    sheet(false, 1, 1, -admittance),
    sheet(true, 0, 1, 1),
    sheet(true, 1, 0, -1),
  ];
  return radiatorOf(farFieldOf(sheets, { wavenumber, images: imagesOf(BOTH_MIRRORS), polarization: 1 }), 1);
}
