// Standard waveguide flanges. Positions are in the flange's own frame, whose x lies along the guide's broad wall.

import type { Vec2 } from '../core/geometry.ts';
import { decimals } from '../core/units.ts';
import type { Grade } from './material.ts';

export interface Flange {
  name: string;
  description: string;
  grade: Grade;
  source: string;
  /** A round outline has a width equal to its height. */
  outline: { round: boolean; width: number; height: number };
  /** Typical, not sourced. It sets only the length of the screws. */
  thickness: number;
  holes: Vec2[];
  holeDiameter: number;
  /** Where flanges of one pattern are drilled in two sizes, the smaller, which the screws must pass. */
  smallestHole?: number;
  /** The thread that its holes are tapped for. Plain holes take a nut. */
  thread?: '4-40';
  /** `proud` is how far the pins stand above the face. */
  dowels?: { holes: Vec2[]; diameter: number; proud: number };
  boss?: { diameter: number; height: number };
}

/** Points spread evenly round a circle, the first at `angle` degrees from the x axis. */
export function boltCircle(diameter: number, count: number, angle: number): Vec2[] {
  const place = (share: number): number => decimals((share * diameter) / 2, 6);
  return Array.from({ length: count }, (_, index): Vec2 => {
    const turn = (angle / 180 + (2 * index) / count) * Math.PI;
    return [place(Math.cos(turn)), place(Math.sin(turn))];
  });
}

const QUOTED = { grade: 'quoted', source: 'two public CAD generators' } as const;

function square(name: string, side: number, holeDiameter: number, [x, y]: Vec2, thickness: number): Flange {
  return {
    name,
    description: `Square, ${side} mm, with four ⌀${holeDiameter} holes at (±${x}, ±${y})`,
    ...QUOTED,
    outline: { round: false, width: side, height: side },
    thickness,
    holes: [
      [x, y],
      [-x, y],
      [-x, -y],
      [x, -y],
    ],
    holeDiameter,
  };
}

/** The larger holes are those of the IEC flange with the same pattern. The UG flange's own are for inch screws. */
const alsoDrilled = (flange: Flange, smallestHole: number): Flange => ({
  ...flange,
  description: `${flange.description}, or ⌀${smallestHole} on the UG kind`,
  source: `${flange.source}; the smaller holes after Spinner TD-00077`,
  smallestHole,
});

function round(name: string, diameter: number, circle: number, boss: number): Flange {
  return {
    name,
    description: `Round, ⌀${diameter} mm, with four 4-40 screws and four dowel holes on a ${circle} circle`,
    grade: QUOTED.grade,
    source: `${QUOTED.source}; the boss and the height of the pins have no source`,
    outline: { round: true, width: diameter, height: diameter },
    thickness: 4,
    holes: boltCircle(circle, 4, 0),
    holeDiameter: 2.85,
    thread: '4-40',
    dowels: { holes: boltCircle(circle, 4, 45), diameter: 1.65, proud: 4 },
    boss: { diameter: boss, height: 0.8 },
  };
}

const SPINNER = { source: "a public transcription of Spinner's TD-00077" };

export const FLANGES: readonly Flange[] = [
  {
    ...square('CPR-137', 68.26, 5.03, [27.79, 7.94], 6.35),
    // Its other four holes lie too near the guide for a round opening.
    description: 'Oblong, 68.26 × 49.21 mm, held by the four ⌀5.03 holes at its ends, at (±27.79, ±7.94)',
    outline: { round: false, width: 68.26, height: 49.21 },
    ...SPINNER,
  },
  { ...square('UG-51', 47.63, 4.29, [17.17, 18.72], 6.35), ...SPINNER },
  { ...square('UBR120', 38.1, 3.66, [13.21, 14.25], 4.1), ...SPINNER },
  { ...square('UBR180', 30.1, 4, [10.29, 11.25], 4.1), ...SPINNER },
  { ...square('UBR260', 22.1, 3, [7.5, 7.9], 4.1), ...SPINNER },
  square('UG-39', 41.4, 4.3, [15.49, 16.26], 5),
  alsoDrilled(square('UG-419', 33.3, 4.1, [12.63, 12.14], 5), 3.66),
  alsoDrilled(square('UG-595', 22.41, 3.1, [8.13, 8.51], 4), 2.95),
  square('UG-599', 19.05, 3, [6.35, 6.73], 4),
  round('UG-383', 28.55, 23.81, 12.7),
  round('UG-385', 19.05, 14.29, 9.5),
  round('UG-387', 19.05, 14.29, 9.5),
];
