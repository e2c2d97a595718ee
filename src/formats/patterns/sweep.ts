// What every reader of a pattern hands over: the file's numbers, at its own angles.
import { overLimit, type Warning } from '../../core/errors.ts';
import { grouped } from '../../core/units.ts';

/**
 * The two components of a field. `spherical`: θ and φ. `ludwig`: along x and y, by Ludwig's third definition.
 * `circular`: right and left. `unnamed`: two that the file gives no direction, or a level and 0.
 */
export type Basis = 'spherical' | 'ludwig' | 'circular' | 'unnamed';

/** The real and imaginary parts of both components. Time goes as e^(+jωt), as in every solver and analyser. */
export type Components = [number, number, number, number];

export interface Sample {
  /** In degrees. θ may be negative, or over 180. */
  theta: number;
  phi: number;
  field: Components;
  line: number;
}

/** How a file's levels stand to those of an isotropic antenna. */
export interface Reference {
  /** `unstated`: they would be gain by the custom of the layout, but the file does not say so. */
  quantity: 'gain' | 'directivity' | 'unstated';
  /** The sum of the components' squares that stands for 0 dBi. */
  isotropic: number;
}

/** |r·E|² of an isotropic antenna that takes one watt, in peak volts squared: η₀ / 2π. */
export const ISOTROPIC_WATT = 376.730313 / (2 * Math.PI);

/** The gain of a half-wave dipole, which is 0 dBd. */
export const DIPOLE_DBI = 2.15;

/** The far field at one frequency. */
export interface Sweep {
  /** In GHz, if the file says. */
  frequency?: number;
  basis: Basis;
  /** Without phase, the components are magnitudes. */
  phased: boolean;
  samples: Sample[];
  /** Left out where the levels are relative. */
  reference?: Reference;
}

export interface PatternFile {
  sweeps: Sweep[];
  /** A plain table of levels and phases, which is no solver's and so has no origin of a solver's choosing. */
  plain?: boolean;
  warnings?: Warning[];
}

export const PATTERN_LIMITS = { bytes: 128 * 2 ** 20, samples: 2_000_000, sweeps: 2000 } as const;

export function checkCounts(source: string, samples: number, sweeps = 1): void {
  if (samples <= PATTERN_LIMITS.samples && sweeps <= PATTERN_LIMITS.sweeps) return;
  throw overLimit(
    `${source} is over the limit of ${grouped(PATTERN_LIMITS.samples)} lines or samples, at ${grouped(PATTERN_LIMITS.sweeps)} frequencies. Export fewer frequencies, or steps of 2° to 5°.`,
  );
}
