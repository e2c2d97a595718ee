import { overLimit } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import type { Hardware } from '../../core/hardware.ts';
import type { Host } from '../../core/host.ts';
import type { Radiator } from '../../core/radiator.ts';
import { sigFigs, wavelength, wavenumberAt } from '../../core/units.ts';
import type { FeedBody } from '../../design/feed-body.ts';
import { type Body, reach } from '../body.ts';
import { engineFor, layOutAntenna, runAntenna } from '../full-wave/antenna.ts';
import { BOTH_MIRRORS } from '../full-wave/grid.ts';
import { radiatorOf } from '../sheets.ts';
import { apertureRadiator } from './aperture.ts';
import { cutoffFrequency } from './modes.ts';
import { type FeedPattern, tabulate } from './pattern.ts';
import { cosinePowers } from './widths.ts';

export interface FeedModel {
  /** The axis of the electric field: 0 for x, 1 for y. */
  polarization: 0 | 1;
  /** It radiates nothing up to this frequency. */
  cutoff: number;
  /** Left out, it is its own mirror image in x and in y. */
  mirrors?: [x: boolean, y: boolean];
  /** Asking again returns the same object. */
  at(frequency: number): FeedPattern;
}

/** What stands around a feed. It must have both mirror planes. */
export interface Surroundings {
  hardware: readonly Hardware[];
  hub?: Body;
}

/**
 * The ways to solve a feed, from the best: cells to a wavelength, and the most cells times steps. A feed too large for
 * the last has a mouth large enough for the aperture integral.
 */
const GRIDS = [
  { withHub: true, fineness: 16, cost: 300e6 },
  { withHub: true, fineness: 12, cost: 600e6 },
  { withHub: false, fineness: 16, cost: 300e6 },
];
/** One pulse covers frequencies this far, as a share, from its centre. */
const PULSE_BAND = 0.2;

/** In wavelengths. No feed of a lens comes near it. */
const MAX_MOUTH = 60;

/**
 * An open guide radiates from the currents on its rim, its wall and its flange as well as from its mouth: the aperture
 * integral misses 1.3 dB of a bare 3.18 mm guide's directivity. So a feed is solved in full where that is quick.
 */
async function radiators(
  flare: FeedBody,
  { hardware, hub }: Surroundings,
  frequency: number,
  frequencies: number[],
  host: Host,
): Promise<(() => Radiator)[]> {
  for (const { withHub, fineness, cost } of GRIDS.filter((grid) => hub || !grid.withHub)) {
    const [step, body] = [wavelength(frequency) / fineness, withHub ? hub : undefined];
    const bounds = body?.bounds;
    const layout = layOutAntenna({ frequency, frequencies, step, flare, hardware, bounds, symmetry: BOTH_MIRRORS });
    if (layout.cost > cost) continue;
    const { radiated } = await runAntenna(await engineFor(layout, body, host), layout);
    return radiated.map(
      ({ field }) =>
        () =>
          radiatorOf(field(), flare.polarization),
    );
  }
  const alongY =
    flare.polarization === 1
      ? flare
      : {
          ...flare,
          polarization: 1 as const,
          guide: flare.guide.toReversed() as Vec2,
          aperture: flare.aperture.toReversed() as Vec2,
        };
  return frequencies.map((at) => () => apertureRadiator(alongY, wavenumberAt(at)));
}

/** A guide or horn, at the working frequency and the others listed. */
export async function metalFeedModel(
  flare: FeedBody,
  around: Surroundings,
  [working, ...others]: number[],
  host: Host,
): Promise<FeedModel> {
  const cutoff = cutoffFrequency(flare);
  const frequencies = [...new Set([working, ...others.filter((frequency) => frequency > cutoff)])];
  const mouth = (2 * Math.max(...flare.aperture)) / wavelength(working);
  if (mouth > MAX_MOUTH) {
    const message = `The feed's aperture is ${sigFigs(mouth)} wavelengths across at ${working} GHz, over the limit of ${MAX_MOUTH}. Check its sizes, which are in mm.`;
    throw overLimit(message, 'feed');
  }
  const near = frequencies.filter((frequency) => Math.abs(frequency / working - 1) <= PULSE_BAND);
  const solved = new Map<number, () => Radiator>();
  for (const group of [near, ...frequencies.filter((frequency) => !near.includes(frequency)).map((far) => [far])]) {
    for (const [at, radiator] of (await radiators(flare, around, group[0], group, host)).entries())
      solved.set(group[at], radiator);
  }
  // A flange is lit only weakly, so the fine ripple from its rim counts for less than a mouth of that size would.
  const { hardware, hub } = around;
  const rims = [...hardware.flatMap(({ outer }) => outer), hub ? 1.5 * reach(hub.bounds, 0) : 0];
  const size = Math.max(2 * Math.max(...flare.aperture), ...rims);
  const patterns = new Map<number, FeedPattern>();
  const tabulated = (frequency: number): FeedPattern => {
    const radiator = solved.get(frequency);
    if (!radiator) throw new Error(`The feed was not solved at ${frequency} GHz.`);
    // The pattern turns with the feed's size, and its phase with the mouth's distance from the origin.
    const thetas = 2 * Math.ceil(6 + 5 * Math.min(MAX_MOUTH, (size + Math.abs(flare.z)) / wavelength(frequency)));
    const phis =
      flare.round && hardware.length === 0 ? 2 : Math.min(24, Math.ceil((3 * size) / wavelength(frequency) + 1));
    return tabulate(radiator(), { thetas, phis }, flare.polarization);
  };
  const at = (frequency: number): FeedPattern => {
    const pattern = patterns.get(frequency) ?? tabulated(frequency);
    patterns.set(frequency, pattern);
    return pattern;
  };
  return { polarization: flare.polarization, cutoff, at };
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

/** A feed known by its half-power widths in the xz and yz planes: a power of the cosine, which turns from one to the other. */
export function widthsFeedModel(widths: Vec2, polarization: 'x' | 'y'): FeedModel {
  const [xz, yz] = cosinePowers(widths);
  // A radiator is given as if it were polarised along y.
  const [across, along] = polarization === 'y' ? [xz, yz] : [yz, xz];
  const radiator: Radiator = (theta, phi) => cosineRadiator(across + (along - across) * Math.sin(phi) ** 2)(theta, phi);
  const axis = polarization === 'x' ? 0 : 1;
  const pattern = tabulate(radiator, { thetas: 360, phis: 12 }, axis);
  return { polarization: axis, cutoff: 0, at: () => pattern };
}
