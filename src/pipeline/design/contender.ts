// A lens that a search has found, in a few figures and as a row of the table.

import type { BeamFigures } from '../../beam/beam.ts';
import { hundredths } from '../../beam/figures.ts';
import { sigFigs, significant } from '../../core/units.ts';
import type { CellType } from '../../design/cell.ts';
import type { Design } from '../../design/design.ts';
import { isSolid, isZoned } from '../../design/lens.ts';
import type { Standing } from './formula/standing.ts';
import type { Verdict } from './verdict.ts';

export interface Contender {
  lens: Design['lens']['type'];
  cell: CellType;
  /** Whether it is solid, with an anti-reflection layer. */
  matched: boolean;
  diameter: number;
  /** From the feed's mouth to the lens's far face. */
  depth: number;
  /** With its mount. */
  massGrams: number;
  beam: BeamFigures;
  /** The least gain over the aim's band, under the errors of printing and the material's published spread. */
  worstGainDbi: number;
  met: boolean;
  /** Whether it meets the aim in that worst case too. */
  robust: boolean;
  /** The codes of the warnings that printing it would get. */
  warnings: string[];
  /** What makes the design into this lens. */
  settings: Pick<Design, 'lens' | 'cell'>;
}

type Figures = Pick<Standing, 'beam' | 'mass' | 'worstGain' | 'met' | 'robust' | 'flaws'>;

export function contenderOf(
  { design: { lens, cell }, envelope }: Pick<Verdict, 'design' | 'envelope'>,
  figures: Figures,
): Contender {
  const { directivityDbi, gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb } = figures.beam;
  return {
    lens: lens.type,
    cell: cell.type,
    matched: isSolid(lens) && lens.matching === 'auto',
    diameter: significant(envelope.diameter, 4),
    depth: significant(envelope.depth, 4),
    massGrams: significant(figures.mass, 3),
    beam: { directivityDbi, gainDbi: hundredths(gainDbi), beamwidthXzDeg, beamwidthYzDeg, sideLobeDb },
    worstGainDbi: hundredths(figures.worstGain),
    met: figures.met,
    robust: figures.met && figures.robust,
    warnings: figures.flaws,
    settings: { lens, cell },
  };
}

export function kindName({ lens, cell, matched, settings }: Contender): string {
  return `${lens === 'grid' ? 'free-form' : isZoned(settings.lens) ? `zoned ${lens}` : lens}, ${cell !== 'solid' ? cell : matched ? 'matched' : 'bare'}`;
}

export const TABLE_HEADINGS = [
  'Lens',
  'Diameter',
  'Depth',
  'Mass',
  'Gain',
  'HPBW, xz × yz',
  'Side-lobe level',
  'Worst gain',
  'Aim',
];

export function tableRow(contender: Contender): string[] {
  const { diameter, depth, massGrams, beam, worstGainDbi, met, robust, warnings } = contender;
  const verdict = robust ? 'met, even with printing errors' : met ? 'met' : 'missed';
  return [
    kindName(contender),
    `${sigFigs(diameter)} mm`,
    `${sigFigs(depth)} mm`,
    `${massGrams} g`,
    `${beam.gainDbi.toFixed(1)} dBi`,
    `${beam.beamwidthXzDeg.toFixed(1)}° × ${beam.beamwidthYzDeg.toFixed(1)}°`,
    beam.sideLobeDb === null ? 'none' : `${beam.sideLobeDb.toFixed(1)} dB`,
    `${worstGainDbi.toFixed(1)} dBi`,
    [verdict, ...warnings.map((code) => `warning ${code}`)].join('; '),
  ];
}
