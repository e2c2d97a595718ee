// A horn's phase centre by the aperture-phase method. The aperture carries the guide's mode, with the quadratic phase
// of a wave from the flare's apex. Near the axis its far field has the curvature of a point source that lies
// −k·Im⟨x²⟩ behind the aperture, where ⟨x²⟩ is the second moment of that complex field. It holds for flares of up to
// about 20° a side, and path errors at the rim of up to about 0.4 λ.
import { clamp } from '../core/geometry.ts';
import { wavelength } from '../core/units.ts';
import { TE11_ROOT } from './guides.ts';

/** One plane of a horn: its inside size at each end, and the distance between them. */
export interface Flare {
  throat: number;
  aperture: number;
  length: number;
}

const PANELS = 400;

/** `weight` is the field at u, which runs from 0 on the axis to 1 at the rim. `share` turns ⟨u²⟩ into one plane's. */
function depth(flare: Flare, frequency: number, weight: (u: number) => number, share: number): number {
  if (flare.aperture <= flare.throat) return 0;
  const k = (2 * Math.PI) / wavelength(frequency);
  const apex = (flare.length * flare.aperture) / (flare.aperture - flare.throat);
  const rimSquared = (flare.aperture / 2) ** 2;
  let [re, im, momentRe, momentIm] = [0, 0, 0, 0];
  for (let panel = 0; panel < PANELS; panel++) {
    const u = (panel + 0.5) / PANELS;
    const phase = (-k * rimSquared * u * u) / (2 * apex);
    const [real, imaginary] = [weight(u) * Math.cos(phase), weight(u) * Math.sin(phase)];
    re += real;
    im += imaginary;
    momentRe += real * u * u;
    momentIm += imaginary * u * u;
  }
  const moment = (momentIm * re - momentRe * im) / (re * re + im * im);
  // Past the method's range the moment swings widely, while a real horn's centre settles at its apex.
  const pathError = rimSquared / (2 * apex * wavelength(frequency));
  return pathError > 0.6 ? apex : clamp(-k * rimSquared * share * moment, 0, apex);
}

/** The mean of the two principal planes: the field is a cosine across the broad side, and uniform across the other. */
export function pyramidalPhaseCentre(broad: Flare, narrow: Flare, frequency: number): number {
  const hPlane = depth(broad, frequency, (u) => Math.cos((Math.PI * u) / 2), 1);
  return (hPlane + depth(narrow, frequency, () => 1, 1)) / 2;
}

/** The mean of the two principal planes, in which only the J₀ part of the TE11 field remains. */
export function conicalPhaseCentre(flare: Flare, frequency: number): number {
  const besselJ0 = (x: number): number => 1 - x ** 2 / 4 + x ** 4 / 64 - x ** 6 / 2304 + x ** 8 / 147_456;
  return depth(flare, frequency, (u) => u * besselJ0(TE11_ROOT * u), 1 / 2);
}
