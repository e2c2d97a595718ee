import type { BeamFigures } from '../beam/beam.ts';

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The figures that `predict` and `simulate` share, as a label and a value each. */
export function beamRows(beam: BeamFigures & { apertureEfficiency: number }): string[][] {
  return [
    ['  Directivity', `${beam.directivityDbi.toFixed(1)} dBi`],
    ['  Gain', `${beam.gainDbi.toFixed(1)} dBi`],
    ['  Beamwidth', `${beam.beamwidthXzDeg.toFixed(1)}° (xz) × ${beam.beamwidthYzDeg.toFixed(1)}° (yz)`],
    ['  Side lobes', beam.sideLobeDb === null ? 'none' : `${beam.sideLobeDb.toFixed(1)} dB`],
    ['  Aperture efficiency', percent(beam.apertureEfficiency)],
  ];
}

export function addedLine(feed: BeamFigures, withLens: BeamFigures): string {
  const added = withLens.gainDbi - feed.gainDbi;
  return `${feed.gainDbi.toFixed(1)} dBi, so on the axis the lens ${added < 0 ? 'costs' : 'adds'} ${Math.abs(added).toFixed(1)} dB`;
}
