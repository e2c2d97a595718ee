// A horn's phase centre by the aperture-phase method. The aperture carries the guide's mode, with the quadratic phase
// of a wave from the flare's apex. Near the axis its far field has the curvature of a point source that lies
// −k·Im⟨x²⟩ behind the aperture, where ⟨x²⟩ is the second moment of that complex field. It holds for flares of up to
// about 20° a side, and path errors at the rim of up to about 0.4 λ.
import { wavelength } from '../core/units.ts';
import { TE11_ROOT } from './guides.ts';

/** One plane of a horn: its inside size at each end, and the distance between them. */
export interface Flare {
  throat: number;
  aperture: number;
  length: number;
}

const PANELS = 200;
/** In wavelengths: beyond this path error the beam splits on its axis, and the estimate moves no farther. */
const LARGEST_ERROR = 1;

/** The field at u, which runs from 0 on the axis to 1 at the rim. */
type Taper = (u: number) => number;

/** The phase centre's depth over the apex's, for a path error of `error` wavelengths at the rim. */
function depthShare(error: number, taper: Taper): number {
  let [re, im, momentRe, momentIm] = [0, 0, 0, 0];
  for (let panel = 0; panel < PANELS; panel++) {
    const u = (panel + 0.5) / PANELS;
    const phase = -2 * Math.PI * error * u * u;
    const [real, imaginary] = [taper(u) * Math.cos(phase), taper(u) * Math.sin(phase)];
    re += real;
    im += imaginary;
    momentRe += real * u * u;
    momentIm += imaginary * u * u;
  }
  return (-4 * Math.PI * error * (momentIm * re - momentRe * im)) / (re * re + im * im);
}

/** `planes` is how many planes share the moment: 2 for a round aperture. */
function depth({ throat, aperture, length }: Flare, frequency: number, taper: Taper, planes: number): number {
  if (aperture <= throat) return 0;
  const apex = (length * aperture) / (aperture - throat);
  const error = Math.min(LARGEST_ERROR, aperture ** 2 / (8 * apex * wavelength(frequency)));
  // Past its range the moment swings about, while a real horn's centre only moves on towards the apex.
  const shares = Array.from({ length: 32 }, (_, step) => depthShare((error * (step + 1)) / 32, taper) / planes);
  return apex * Math.min(1, Math.max(...shares));
}

/** The mean of the two principal planes: the field is a cosine across the broad side, and uniform across the other. */
export function pyramidalPhaseCentre(broad: Flare, narrow: Flare, frequency: number): number {
  const hPlane = depth(broad, frequency, (u) => Math.cos((Math.PI * u) / 2), 1);
  return (hPlane + depth(narrow, frequency, () => 1, 1)) / 2;
}

/** The mean of the two principal planes, in which only the J₀ part of the TE11 field remains. */
export function conicalPhaseCentre(flare: Flare, frequency: number): number {
  const besselJ0 = (x: number): number => 1 - x ** 2 / 4 + x ** 4 / 64 - x ** 6 / 2304 + x ** 8 / 147_456;
  return depth(flare, frequency, (u) => u * besselJ0(TE11_ROOT * u), 2);
}
