import type { CoverCost } from '../beam/beam.ts';
import type { BeamReport } from '../report/beams.ts';
import { addedLine, beamLine } from './beam-rows.ts';

/** Says where the rows come from, and spells out their abbreviations. */
export const describeMethods = ({ assembled }: BeamReport): string =>
  `The beams are computed by ${assembled ? 'the built-in FDTD solver and ' : ''}the beam-propagation method (BPM), not measured. HPBW is the half-power beamwidth.`;

/** The best figure first. */
export function solvedRows({ assembled, built, builtOn, ideal, feed, radar, cover, ePlane }: BeamReport): string[][] {
  return [
    ...(assembled ? [['Beam, assembled', `${beamLine(assembled, ePlane)} (FDTD)`]] : []),
    ['Beam, built', `${beamLine(built, ePlane)} (BPM, ${builtOn === 'bare' ? 'bare feed' : 'feed on its flange'})`],
    ['Beam, ideal', `${beamLine(ideal, ePlane)} (BPM, bare feed)`],
    ['Feed alone', addedLine(feed, assembled ?? built)],
    ...(radar
      ? [
          [
            'Radar',
            `the lens adds ${radar.twoWayAddedDb.toFixed(1)} dB of two-way gain, which gives ${radar.rangeFactor.toFixed(1)} times the range (BPM)`,
          ],
          [
            'Spacing',
            `${radar.spacing} mm from board to lens; the echo between them helps the gain most at ${radar.peakSpacing} mm`,
          ],
        ]
      : []),
    ...(cover ? [['Radome', coverLine(cover)]] : []),
  ];
}

const coverLine = ({ costDb, bestThickness, bestDistance }: CoverCost): string =>
  `${costDb < 0 ? 'adds' : 'costs'} ${Math.abs(costDb).toFixed(1)} dB one way over the band; the nearest optimum is ${bestThickness} mm for cover.thickness, and ${bestDistance} mm for cover.distance`;
