import type { Grade } from './material.ts';

/** A standard rectangular waveguide. Its sides are inside the metal. */
export interface Guide {
  name: string;
  description: string;
  grade: Grade;
  width: number;
  height: number;
  /** Typical, not sourced. */
  wall: number;
  band: [number, number];
  flange: string;
}

function guide(name: string, width: number, height: number, band: Guide['band'], flange: string, wall = 1.016): Guide {
  const description = `${width} × ${height} mm, ${band[0]} to ${band[1]} GHz, on a ${flange} flange`;
  return { name, description, grade: 'quoted', width, height, wall, band, flange };
}

export const GUIDES: readonly Guide[] = [
  guide('WR-90', 22.86, 10.16, [8.2, 12.4], 'UG-39', 1.27),
  guide('WR-62', 15.799, 7.899, [12.4, 18], 'UG-419'),
  guide('WR-42', 10.668, 4.318, [18, 26.5], 'UG-595'),
  guide('WR-28', 7.112, 3.556, [26.5, 40], 'UG-599'),
  guide('WR-22', 5.69, 2.845, [33, 50], 'UG-383'),
  guide('WR-19', 4.775, 2.388, [40, 60], 'UG-383'),
  guide('WR-15', 3.759, 1.88, [50, 75], 'UG-385'),
  guide('WR-12', 3.099, 1.549, [60, 90], 'UG-387'),
  guide('WR-10', 2.54, 1.27, [75, 110], 'UG-387'),
];

export const guideNamed = (name: string | undefined): Guide | undefined => GUIDES.find((each) => each.name === name);

/** Of the guides whose band holds a frequency, the one that has it nearest its middle. */
export function guideFor(frequency: number): Guide | undefined {
  const offCentre = ({ band }: Guide): number => Math.abs(Math.log(frequency ** 2 / (band[0] * band[1])));
  const holding = GUIDES.filter(({ band }) => band[0] <= frequency && frequency <= band[1]);
  return holding.sort((a, b) => offCentre(a) - offCentre(b))[0];
}

/** The first zero of J₁′. A circular guide's TE11 mode is cut off at a wavelength of π·diameter over this. */
export const TE11_ROOT = 1.841184;
