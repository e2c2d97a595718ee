import { type AimReport, describeCheck, describeMargin } from '../beam/aim.ts';
import type { BeamFigures } from '../beam/beam.ts';
import { beamwidthsText, type EPlane } from '../beam/planes.ts';
import type { Crossover, SteeredBeam } from '../beam/several/beams.ts';
import type { Vec2 } from '../core/geometry.ts';
import { columns } from './output.ts';

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The figures that `predict` and `simulate` share, as a label and a value each. */
export function beamRows(beam: BeamFigures & { apertureEfficiency: number }, ePlane: EPlane): string[][] {
  return [
    ['  Directivity', `${beam.directivityDbi.toFixed(1)} dBi`],
    ['  Gain', `${beam.gainDbi.toFixed(1)} dBi`],
    ['  Half-power beamwidth (HPBW)', beamwidthsText(beam, ePlane)],
    ['  Side-lobe level', beam.sideLobeDb === null ? 'none' : `${beam.sideLobeDb.toFixed(1)} dB`],
    ['  Aperture efficiency', percent(beam.apertureEfficiency)],
  ];
}

export function addedLine(feed: BeamFigures, withLens: BeamFigures): string {
  const added = withLens.gainDbi - feed.gainDbi;
  return `${feed.gainDbi.toFixed(1)} dBi, so on the axis the lens ${added < 0 ? 'costs' : 'adds'} ${Math.abs(added).toFixed(1)} dB`;
}

export function describeAim(aim: AimReport, band?: Vec2, ePlane?: EPlane): string[] {
  const { met, beam, checks } = aim;
  const by = beam ? ` by the ${beam} beam` : '';
  return [
    `The aim is ${met ? 'met' : 'MISSED'}${by}${band ? `, taking the worst gain and side-lobe level from ${band.join(' to ')} GHz` : ''}:`,
    columns(
      [['', 'Aim', 'Predicted', ''], ...checks.map((check) => describeCheck(check, ePlane))].map(
        ([label, ...cells]) => [`  ${label}`, ...cells],
      ),
    ),
    ...[describeMargin(aim) ?? []].flat(),
  ];
}

export function beamLine(beam: BeamFigures, ePlane: EPlane): string {
  const { gainDbi, directivityDbi, sideLobeDb } = beam;
  const lobes = sideLobeDb === null ? 'no side lobe' : `side-lobe level ${sideLobeDb.toFixed(1)} dB`;
  return `gain ${gainDbi.toFixed(1)} dBi, directivity ${directivityDbi.toFixed(1)} dBi, HPBW ${beamwidthsText(beam, ePlane)}, ${lobes}`;
}

export function describeSteered({
  beams,
  crossovers = [],
}: {
  beams?: SteeredBeam[];
  crossovers?: Crossover[];
}): string[] {
  if (!beams) return [];
  const rows = beams.map((beam, at) => [
    `  ${at + 1}`,
    `at ${beam.peakDeg.map((angle) => `${angle.toFixed(1)}°`).join(', ')}`,
    `${beam.gainDbi.toFixed(1)} dBi`,
    `HPBW ${beam.beamwidthXzDeg.toFixed(1)}° × ${beam.beamwidthYzDeg.toFixed(1)}°`,
    `scan loss ${beam.scanLossDb.toFixed(1)} dB`,
    ...crossovers.flatMap(({ between, levelDb }) =>
      between[0] === at ? `crossover with beam ${between[1] + 1} at ${levelDb.toFixed(1)} dB` : [],
    ),
  ]);
  return ['The beam of each feed, by the BPM, with angles in xz and then yz:', columns(rows)];
}
