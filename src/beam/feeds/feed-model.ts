import { badInput } from '../../core/errors.ts';
import type { Radiator } from '../../core/radiator.ts';
import { sigFigs, wavelength } from '../../core/units.ts';
import type { MetalFeed } from '../../design/feed.ts';
import { fullWaveCost, PULSE_BAND, solveFullWave } from '../full-wave/feed.ts';
import { apertureRadiator } from './aperture.ts';
import { cutoffFrequency, type Flare, flareOf } from './metal.ts';
import { type FeedPattern, tabulate } from './pattern.ts';

export interface FeedModel {
  /** The axis of the electric field: 0 for x, 1 for y. */
  polarization: 0 | 1;
  /** It radiates nothing up to this frequency. */
  cutoff: number;
  /** Asking again returns the same object. */
  at(frequency: number): FeedPattern;
}

/** Cells times steps: about half a second. A larger feed has a mouth large enough for the aperture integral. */
const MAX_FULL_WAVE_COST = 30e6;

/** In wavelengths. No feed of a lens comes near it. */
const MAX_MOUTH = 60;

function remembered<Value>(make: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

export function metalFeedModel(feed: MetalFeed, working: number): FeedModel {
  const { polarization } = flareOf(feed);
  const flare: Flare = flareOf({ ...feed, polarization: 'y' });
  const solved = remembered((centre) => solveFullWave(flare, wavelength(centre)));
  const at = remembered((frequency) => {
    const lambda = wavelength(frequency);
    const mouth = (2 * Math.max(...flare.aperture)) / lambda;
    if (mouth > MAX_MOUTH) {
      throw badInput(
        `The feed's mouth is ${sigFigs(mouth)} wavelengths across at ${frequency} GHz, over the limit of ${MAX_MOUTH}. Check its sizes, which are in mm.`,
      );
    }
    const centre = Math.abs(frequency / working - 1) <= PULSE_BAND ? working : frequency;
    const small = fullWaveCost(flare, wavelength(centre)) <= MAX_FULL_WAVE_COST;
    const wavenumber = (2 * Math.PI) / lambda;
    const radiator = small ? solved(centre)(wavenumber) : apertureRadiator(flare, wavenumber);
    // The pattern turns with the mouth's size, and its phase with the mouth's distance from the origin.
    const thetas = 2 * Math.ceil(6 + 5 * Math.min(MAX_MOUTH, mouth + Math.abs(flare.z) / lambda));
    return tabulate(radiator, { thetas, phis: flare.round ? 2 : Math.min(24, Math.ceil(3 * mouth + 1)) }, polarization);
  });
  return { polarization, cutoff: cutoffFrequency(flare), at };
}

/** A feed that is known by its two principal planes, and has that pattern at every frequency. */
export function fixedFeedModel(radiator: Radiator, polarization: 'x' | 'y'): FeedModel {
  const axis = polarization === 'x' ? 0 : 1;
  const pattern = tabulate(radiator, { thetas: 360, phis: 2 }, axis);
  return { polarization: axis, cutoff: 0, at: () => pattern };
}

/** Its directivity is 2 (2q + 1). */
export function cosineRadiator(q: number): Radiator {
  // At 90° the field is taken as halfway down its step, which keeps the integral right for q = 0.
  const edge = q === 0 ? Math.SQRT1_2 : 0;
  return (theta) => {
    const cosine = Math.cos(theta);
    return { co: [Math.abs(cosine) < 1e-9 ? edge : cosine > 0 ? cosine ** q : 0, 0], crossPower: 0 };
  };
}
