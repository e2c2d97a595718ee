// What the solvers say of a beam. All of it is plain JSON, in the design frame.

import type { Vec2 } from '../core/geometry.ts';

export interface BeamFigures {
  /** On the axis, against all the power that is radiated, whether the lens passed, missed or reflected it. */
  directivityDbi: number;
  /** On the axis, against the power that the feed gives: after reflection and dielectric loss. */
  gainDbi: number;
  /** The full width between the half-power points of the main lobe. */
  beamwidthXzDeg: number;
  beamwidthYzDeg: number;
  /** The highest side lobe of the two cuts against the cut's peak: negative. Null if neither has one. */
  sideLobeDb: number | null;
}

/** Directivity in the two principal planes. */
export interface Cuts {
  /** From the axis, rising from −90 through 0 to 90. The steps may be finer near the axis. */
  angleDeg: number[];
  xzDbi: number[];
  yzDbi: number[];
}

/** The two cuts alone, and their figures. */
export type Lobes = BeamFigures & { cuts: Cuts };

/** Every direction whose x cosine is among `us` and whose y cosine is among `vs`. */
export interface Directions {
  us: readonly number[];
  vs: readonly number[];
}

export interface SpacingCurve {
  /** From the board's face to the lens, as the mount holds it, and at the nearest peak. */
  spacing: number;
  peakSpacing: number;
  /** What the echo adds to the one-way gain there, averaged over the band. */
  echoDb: number;
  /** The same as [spacing, dB], over a wavelength. */
  curve: Vec2[];
}

/** What a cover takes from the gain on the axis, in dB, one way and averaged over the band. */
export interface CoverCost {
  /** In all, as it is placed; and by the wall's own reflection and loss, without the echo that comes forward again. */
  costDb: number;
  wallDb: number;
  /** The nearest thickness at which the wall takes least, in mm, and what it then takes. */
  bestThickness: number;
  bestThicknessWallDb: number;
  /** The nearest distance at which this wall costs least, in mm, and that cost. */
  bestDistance: number;
  bestDistanceCostDb: number;
}

export interface BandPoint {
  frequency: number;
  directivityDbi: number;
  gainDbi: number;
  /** The share of the power that meets the lens which it turns back, in any direction: negative. */
  reflectionDb: number;
  /** Only where the design's aim holds the side lobes over a band. */
  sideLobeDb?: number | null;
}

/** A predicted beam. */
export interface Beam extends BeamFigures {
  /** The gain over that of a uniformly lit aperture with the lens's outline, as a ratio. */
  apertureEfficiency: number;
  /** The share of the feed's power that passes beside the lens. It still shapes the beam. */
  spillover: number;
  /** What each takes from the power that meets the lens: positive. */
  losses: { reflectionDb: number; dielectricDb: number };
  cuts: Cuts;
  /** Rising, over `design.band`, with the working frequency among them. */
  band: BandPoint[];
}

/** Directivity all round the axis. */
export interface Pattern {
  /** From the axis, rising from 0: to 90 from the BPM, to 180 from a full-wave solver. The steps may be uneven. */
  thetaDeg: number[];
  /** From x towards y, in even steps from 0 to 360, both included. */
  phiDeg: number[];
  /** `dbi[theta][phi]`. */
  dbi: number[][];
}

/** The co-polar field on a plane through the axis, scaled so that its largest magnitude is 1. Time goes as e^(−iωt). */
export interface FieldPlane {
  /** Of the first sample, in mm: across the axis (x or y), and z. */
  origin: [number, number];
  step: [number, number];
  /** `real[z][across]`. */
  real: number[][];
  imaginary: number[][];
}

/** The bulky part of a beam, for pictures. */
export interface BeamDetail {
  pattern: Pattern;
  field: { xz: FieldPlane; yz: FieldPlane };
}

/** Of each beam of a build. */
export interface BeamDetails {
  ideal: BeamDetail;
  built: BeamDetail;
  assembled?: BeamDetail;
}

/** How far the as-built beam moves under one error of printing: changed minus nominal. */
export interface Tolerance {
  change: string;
  gainDb: number;
  beamwidthXzDeg: number;
  beamwidthYzDeg: number;
  /** Null unless both beams have a side lobe. */
  sideLobeDb: number | null;
  /** Of the middle of the main lobe. */
  pointingXzDeg: number;
  pointingYzDeg: number;
}

/** `ideal`: the profile. `built`: each cell as its permittivity. `lattice`: the solid that is printed. */
export const MODELS = ['ideal', 'built', 'lattice'] as const;
export type Model = (typeof MODELS)[number];

/** Which model of a design was solved. */
export interface Variant {
  model: Model;
  /** Whether the printed mount was in the model, and whether the feed's metal flange was. */
  mount: boolean;
  flange: boolean;
  /** Whether all that the design has was in it, the flange's screws and pins too. */
  assembled?: boolean;
}

/** In dB: the floor of every level. */
export const NO_REFLECTION = -100;

export interface SimulatedBandPoint {
  frequency: number;
  directivityDbi: number;
  gainDbi: number;
  /** The gain after the feed's mismatch too. */
  realizedGainDbi: number;
  /** |S11| in the feed's guide: negative. A board's source has no guide, and has `NO_REFLECTION`. */
  feedReflectionDb: number;
  /** Only from the built-in solver, where the design's aim holds the side lobes over a band. */
  sideLobeDb?: number | null;
}

/** A beam from a full-wave solver. */
export interface FullWaveBeam extends BeamFigures, Omit<SimulatedBandPoint, 'frequency' | 'sideLobeDb'> {
  /** Cells per mm. */
  resolution: number;
  /** Such as "Meep 1.25.0" or "Lenswright 0.1.0". */
  solver: string;
  /** False if the fields were still ringing when the run reached its time limit. */
  converged: boolean;
  apertureEfficiency: number;
  cuts: Cuts;
  band: SimulatedBandPoint[];
  detail: BeamDetail;
}

/** What `simulate` saves. */
export interface Simulation extends FullWaveBeam, Variant {
  version: 1;
  /** The SHA-256 of what it depends on in the resolved design. */
  designHash: string;
}

/**
 * The antenna as it is assembled, from the built-in full-wave solver. That cannot tell the lens's reflection from the
 * feed's, so `reflectionDb` is what both send back down the guide. `spillover` is the BPM's.
 */
export interface AssembledBeam extends Beam, Omit<FullWaveBeam, 'band' | 'detail'> {
  model: Model;
  band: (BandPoint & SimulatedBandPoint)[];
}
