// From what a full-wave solver measures to a beam's figures.

import type { Vec2 } from '../../core/geometry.ts';
import type { BeamDetail, FullWaveBeam, SimulatedBandPoint } from '../beam.ts';
import {
  cutAngles,
  cutFigures,
  cutsThrough,
  decibels,
  hundredths,
  PATTERN_PHIS,
  patternThetas,
  polarAngles,
  roundCuts,
} from '../figures.ts';
import { normalizePlane } from '../one-way/detail.ts';
import { apertureEfficiency } from '../outline.ts';

export interface Angles {
  cut: number[];
  theta: number[];
  phi: number[];
}

/** As θ and φ in radians: where the gain is taken, and the two cuts through there. */
export function sightsOf({ cut }: Angles, towards?: Vec2): { peak: Vec2; xz: Vec2[]; yz: Vec2[] } {
  const [xz, yz] = cutsThrough(cut, towards).map(polarAngles);
  return { peak: xz[cut.indexOf(0)], xz, yz };
}

/** In degrees, for a lens this many wavelengths across. */
export const anglesFor = (wavelengths: number): Angles => ({
  cut: cutAngles(wavelengths),
  theta: [...patternThetas(wavelengths), ...Array.from({ length: 18 }, (_, at) => 95 + 5 * at)],
  phi: PATTERN_PHIS,
});

/** Cells between the samples of a field's picture. */
export const fieldStride = (size: number, lambda: number, resolution: number): number =>
  Math.max(1, Math.round(Math.max(lambda / 8, size / 160) * resolution));

/** Directivities are ratios. `efficiency` is radiated over accepted power, and `reflection` is |S11|. */
export interface Measured extends Pick<FullWaveBeam, 'solver' | 'converged'> {
  band: { directivity: number; efficiency: number; reflection: number; sideLobeDb?: number | null }[];
  cuts: { xz: number[]; yz: number[] };
  pattern: number[][];
  field: BeamDetail['field'];
}

interface Asked {
  frequency: number;
  band: number[];
  angles: Angles;
  resolution: number;
  /** Of the lens's shadow lit evenly and in phase. */
  uniformGain: number;
}

export function fullWaveBeam(measured: Measured, asked: Asked): FullWaveBeam {
  const { angles } = asked;
  const band = measured.band.map(({ directivity, efficiency, reflection, ...lobes }, at): SimulatedBandPoint => {
    // Without loss the two powers agree to a fraction of a percent, on either side.
    const gain = directivity * Math.min(1, efficiency);
    return {
      frequency: asked.band[at],
      directivityDbi: hundredths(decibels(directivity)),
      gainDbi: hundredths(decibels(gain)),
      realizedGainDbi: hundredths(decibels(gain * (1 - reflection ** 2))),
      feedReflectionDb: hundredths(decibels(reflection ** 2)),
      ...lobes,
    };
  });
  const { frequency: _, ...working } = band[asked.band.indexOf(asked.frequency)];
  const cuts = { angleDeg: angles.cut, xzDbi: measured.cuts.xz.map(decibels), yzDbi: measured.cuts.yz.map(decibels) };
  const dbi = measured.pattern.map((ring) => ring.map((value) => hundredths(decibels(value))));
  return {
    resolution: asked.resolution,
    solver: measured.solver,
    converged: measured.converged,
    ...working,
    ...cutFigures(cuts),
    apertureEfficiency: apertureEfficiency(working.gainDbi, asked.uniformGain),
    band,
    cuts: roundCuts(cuts),
    detail: {
      pattern: { thetaDeg: angles.theta, phiDeg: angles.phi, dbi },
      field: { xz: normalizePlane(measured.field.xz), yz: normalizePlane(measured.field.yz) },
    },
  };
}
