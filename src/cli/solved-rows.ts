import type { CoverCost } from '../beam/beam.ts';
import type { BeamReport } from '../report/beams.ts';
import { addedLine, beamLine } from './beam-rows.ts';

/** The best figure first. */
export function solvedRows({ assembled, built, builtOn, ideal, feed, radar, cover }: BeamReport): string[][] {
  return [
    ...(assembled ? [['Beam, assembled', `${beamLine(assembled)} (full wave)`]] : []),
    ['Beam, built', `${beamLine(built)} (fast model, ${builtOn === 'bare' ? 'bare feed' : 'feed on its flange'})`],
    ['Beam, ideal', `${beamLine(ideal)} (fast model, bare feed)`],
    ['Feed alone', addedLine(feed, assembled ?? built)],
    ...(radar
      ? [
          [
            'Radar',
            `the lens adds ${radar.twoWayAddedDb.toFixed(1)} dB two-way, for ${radar.rangeFactor.toFixed(1)} times the range`,
          ],
          ['Spacing', `${radar.spacing} mm from board to lens; its echo peaks at ${radar.peakSpacing} mm`],
        ]
      : []),
    ...(cover ? [['Cover', coverLine(cover)]] : []),
  ];
}

const coverLine = ({ costDb, bestThickness, bestDistance }: CoverCost): string =>
  `${costDb < 0 ? 'adds' : 'costs'} ${Math.abs(costDb).toFixed(1)} dB one way over the band; the nearest best thickness is ${bestThickness} mm, and distance ${bestDistance} mm`;
