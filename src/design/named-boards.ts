// Radar boards that a design may name. Every figure is quoted from its source, or is listed as assumed.

import type { Vec2 } from '../core/geometry.ts';
import { foldName } from '../core/suggest.ts';
import type { BoardKeys } from './board.ts';

type Keys = BoardKeys & { beamwidth: Vec2; polarization: 'x' | 'y' };

export interface NamedBoard {
  name: string;
  description: string;
  /** In GHz. The band is the licence-free one that such a radar works in, and is not from the source. */
  frequency: number;
  band: Vec2;
  /** As a design would give them under `feed`. */
  keys: Keys;
  grade: 'quoted';
  source: string;
  /** The keys for which the source gave no figure. Their values here, or their defaults, are guesses. */
  assumed: (keyof Keys)[];
}

const ACCONEER = { frequency: 60.5, band: [57, 64] as Vec2, grade: 'quoted' } as const;

/** These modules share one pattern. The wide plane is taken as xz, and the board as thick as the module is deep. */
const module24 = (name: string, maker: string, size: Vec2, depth: number, knownField = false): NamedBoard => ({
  name: name.toLowerCase(),
  description: `${maker}${name} module`,
  frequency: 24.125,
  band: [24, 24.25],
  keys: { beamwidth: [80, 34], polarization: 'x', size, thickness: depth },
  grade: 'quoted',
  source: 'its datasheet',
  assumed: [...(knownField ? [] : ['polarization' as const]), 'antenna', 'height', 'holes'],
});

export const BOARDS: readonly NamedBoard[] = [
  {
    name: 'xm125',
    description: "SparkFun XM125 breakout, with Acconeer's A121",
    ...ACCONEER,
    keys: {
      beamwidth: [53, 65],
      polarization: 'x',
      size: [25.4, 50.8],
      thickness: 1.6,
      antenna: [12.7, 16.3],
      height: 1.85,
      holes: [2.54, 48.26].flatMap((y) => [2.54, 22.86].map((x): Vec2 => [x, y])),
      holeDiameter: 3.3,
    },
    source:
      "SparkFun's board file; Acconeer's datasheets for the height, the polarisation (from a drawing) and the beamwidths (simulated, ±20%)",
    assumed: [],
  },
  {
    name: 'xm112',
    description: 'Acconeer XM112, with the A111',
    ...ACCONEER,
    keys: { beamwidth: [55, 80], polarization: 'x' },
    source: "Acconeer's manual and lens guide, which give 55° in the E plane",
    assumed: ['size', 'thickness', 'antenna', 'height', 'holes'],
  },
  module24('K-LD2', 'RFbeam ', [25, 25], 6, true),
  module24('K-LC1a', 'RFbeam ', [25, 25], 6),
  module24('K-LC5', 'RFbeam ', [25, 25], 6),
  module24('K-LD7', 'RFbeam ', [38, 25], 13.5),
  module24('CDM324', '', [25, 25], 6.5),
];

export const BOARD_NAMES = BOARDS.map(({ name }) => name);

export const boardNamed = (typed: unknown): NamedBoard | undefined =>
  typeof typed === 'string' ? BOARDS.find(({ name }) => foldName(name) === foldName(typed)) : undefined;
