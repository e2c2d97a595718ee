// The measurement in report.json, and the words for its figures.

import type { Difference } from '../beam/measured.ts';
import { type EPlane, type PrincipalPlane, planeLabel } from '../beam/planes.ts';
import type { Vec2 } from '../core/geometry.ts';

export interface MeasuredReport {
  /** The predicted beam that it is compared with: the best that the build has. */
  beam: 'assembled' | 'built';
  /** Of the pattern that is compared, in GHz, and what its levels are. Null without a pattern. */
  frequency: number | null;
  levels: 'gain' | 'directivity' | 'relative' | null;
  /** Each is measured minus predicted, or null where either lacks the figure. */
  gainDifferenceDb: number | null;
  beamwidthXzDifferenceDeg: number | null;
  beamwidthYzDifferenceDeg: number | null;
  sideLobeDifferenceDb: number | null;
  pointingXzDifferenceDeg: number | null;
  pointingYzDifferenceDeg: number | null;
  s11DifferenceDb: number | null;
  /** The same, each with its two figures and the range that errors of printing would explain. */
  figures: Difference[];
  /** As [angle, dBi], and empty for a plane that was not measured. Relative levels peak at the predicted directivity. */
  cuts: { xz: Vec2[]; yz: Vec2[] };
  /** As [GHz, peak gain in dBi] and [GHz, |S11| in dB]. */
  gainOverFrequency: Vec2[];
  s11: Vec2[];
}

const WORDS: Record<Difference['name'], [label: string, unit: string, change: string, plane?: PrincipalPlane]> = {
  gain: ['Peak gain', ' dBi', ' dB'],
  beamwidthXz: ['HPBW', '°', '°', 'xz'],
  beamwidthYz: ['HPBW', '°', '°', 'yz'],
  sideLobe: ['Side-lobe level', ' dB', ' dB'],
  pointingXz: ['Pointing', '°', '°', 'xz'],
  pointingYz: ['Pointing', '°', '°', 'yz'],
  s11: ['S11', ' dB', ' dB'],
};

/** A figure's label, its unit, and the unit of its difference. */
export function wordsFor({ name }: Difference, { levels }: MeasuredReport, ePlane?: EPlane): string[] {
  const [word, unit, change, plane] = WORDS[name];
  const label = name === 'gain' && levels === 'directivity' ? 'Peak directivity' : word;
  return [plane ? `${label} (${planeLabel(plane, ePlane)})` : label, unit, change];
}
