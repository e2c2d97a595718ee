// What no lens can do.

import { WIDTH_TOLERANCE } from '../../beam/aim.ts';
import { decibels } from '../../beam/figures.ts';
import { wavelength } from '../../core/units.ts';
import type { Aim } from '../../design/aim.ts';
import { leastGain } from '../../design/aim.ts';
import type { Design } from '../../design/design.ts';

/** An evenly lit round aperture's half-power width, in degrees, times its diameter in wavelengths. */
export const NARROWEST = 59;
/** The directivity of an evenly lit ellipse, times its two widths in degrees. */
const GAIN_TIMES_WIDTHS = Math.PI ** 2 * NARROWEST ** 2;

/** The diameter that the aim's gain needs at an aperture efficiency, or that its narrower width needs. */
export function leastDiameter(aim: Aim, lambda: number, efficiency: number): number {
  const [gain, { beamwidth, tilt = [0, 0] }] = [leastGain(aim), aim];
  const forGain = gain === undefined ? 0 : Math.sqrt(10 ** (gain / 10) / efficiency) / Math.PI;
  const forWidth = beamwidth ? NARROWEST / Math.min(...beamwidth) : 0;
  return (lambda * Math.max(forGain, forWidth)) / Math.cos((Math.hypot(...tilt) * Math.PI) / 180);
}

/** The least distance from the feed's mouth to a lens. So near, the lens catches nearly all of the feed's power. */
export const nearestGap = (design: Design, diameter: number): number =>
  Math.max(1.25 * wavelength(design.frequency), 0.19 * diameter);

/** Why an aim is past the limits of any aperture, if it is. `bound` says what sets the aim's largest diameter. */
export function impossibility(aim: Aim, lambda: number, bound: string): string | undefined {
  const [gain, { beamwidth, maxDiameter = Infinity }] = [leastGain(aim), aim];
  const across = maxDiameter / lambda;
  const even = 20 * Math.log10(Math.PI * across);
  const narrowed = beamwidth?.map((width) => width * (1 - WIDTH_TOLERANCE)) ?? [];
  // All of the power, spread evenly over the half-power ellipse, would give this.
  const inLobe = decibels(((aim.flatTop ? 1.5 : 1.1) * GAIN_TIMES_WIDTHS) / (narrowed[0] * narrowed[1]));
  if (gain !== undefined && gain > even)
    return `${bound} ${maxDiameter} mm. With uniform illumination, that gives ${even.toFixed(1)} dBi at most. ${gain} dBi needs about ${Math.ceil(leastDiameter({ gain }, lambda, 0.55))} mm.`;
  if (beamwidth && Math.min(...beamwidth) * (1 + WIDTH_TOLERANCE) < (0.85 * NARROWEST) / across)
    return `${bound} ${maxDiameter} mm. With uniform illumination, that gives an HPBW of ${(NARROWEST / across).toFixed(1)}°. ${Math.min(...beamwidth)}° needs about ${Math.ceil(leastDiameter({ beamwidth }, lambda, 1))} mm.`;
  if (gain !== undefined && beamwidth && gain > inLobe)
    return `A beam of ${beamwidth.join('° × ')}° has ${inLobe.toFixed(1)} dBi at most, however it is made.`;
  return undefined;
}
