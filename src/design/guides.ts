import { foldName } from '../core/suggest.ts';
import type { Grade } from './material.ts';

/** A standard rectangular waveguide. Its sides are inside the metal. */
export interface Guide {
  name: string;
  description: string;
  grade: Grade;
  source: string;
  width: number;
  height: number;
  /** Typical, not sourced. */
  wall: number;
  band: [number, number];
  /** `clamp` where the sizes of its flange are not known here. */
  flange: string;
}

type Row = [name: string, width: number, height: number, band: Guide['band'], flange: string, wall?: number];

const guides = (grade: Grade, source: string, rows: Row[]): Guide[] =>
  rows.map(([name, width, height, band, flange, wall = 1.016]) => {
    const description = `${width} × ${height} mm, ${band[0]} to ${band[1]} GHz, ${flange === 'clamp' ? 'held by a clamp' : `on a ${flange} flange`}`;
    return { name, description, grade, source, width, height, wall, band, flange };
  });

/** Between them they cover 8.2 to 110 GHz, where they are the ones that most benches have. */
const COMMON = guides('quoted', 'two public CAD generators', [
  ['WR-90', 22.86, 10.16, [8.2, 12.4], 'UG-39', 1.27],
  ['WR-62', 15.799, 7.899, [12.4, 18], 'UG-419'],
  ['WR-42', 10.668, 4.318, [18, 26.5], 'UG-595'],
  ['WR-28', 7.112, 3.556, [26.5, 40], 'UG-599'],
  ['WR-22', 5.69, 2.845, [33, 50], 'UG-383'],
  ['WR-19', 4.775, 2.388, [40, 60], 'UG-383'],
  ['WR-15', 3.759, 1.88, [50, 75], 'UG-385'],
  ['WR-12', 3.099, 1.549, [60, 90], 'UG-387'],
  ['WR-10', 2.54, 1.27, [75, 110], 'UG-387'],
]);

/** Under 5.85 GHz. */
const LARGE = guides('typical', 'none', [
  ['WR-430', 109.22, 54.61, [1.7, 2.6], 'clamp', 2.032],
  ['WR-340', 86.36, 43.18, [2.2, 3.3], 'clamp', 2.032],
  ['WR-284', 72.136, 34.036, [2.6, 3.95], 'clamp', 2.032],
  ['WR-229', 58.166, 29.083, [3.3, 4.9], 'clamp', 1.626],
  ['WR-187', 47.549, 22.149, [3.95, 5.85], 'clamp', 1.626],
  ['WR-159', 40.386, 20.193, [4.9, 7.05], 'clamp', 1.626],
]);

export const GUIDES: readonly Guide[] = [
  ...COMMON,
  ...LARGE,
  ...guides('quoted', "public tables of the EIA's sizes", [
    ['WR-137', 34.849, 15.799, [5.85, 8.2], 'CPR-137', 1.626],
    ['WR-112', 28.499, 12.624, [7.05, 10], 'UG-51', 1.626],
    ['WR-75', 19.05, 9.525, [10, 15], 'UBR120', 1.27],
    ['WR-51', 12.954, 6.477, [15, 22], 'UBR180'],
  ]),
  ...guides('typical', 'none', [
    ['WR-34', 8.636, 4.318, [22, 33], 'UBR260'],
    ['WR-8', 2.032, 1.016, [90, 140], 'UG-387', 0.762],
    ['WR-6', 1.651, 0.826, [110, 170], 'UG-387', 0.762],
    ['WR-5', 1.295, 0.648, [140, 220], 'UG-387', 0.762],
    ['WR-4', 1.092, 0.546, [170, 260], 'UG-387', 0.762],
    ['WR-3', 0.864, 0.432, [220, 330], 'UG-387', 0.762],
  ]),
].sort((a, b) => b.width - a.width);

/** Makers also name the small guides by their width in hundredths of an inch, unrounded. */
const OTHER_NAMES = new Map(
  Object.entries({ 'wr8.0': 'WR-8', 'wr6.5': 'WR-6', wr7: 'WR-6', 'wr5.1': 'WR-5', 'wr4.3': 'WR-4', 'wr3.4': 'WR-3' }),
);

/** By any of its names, in any letter case. */
export function guideNamed(typed = ''): Guide | undefined {
  const folded = foldName(typed).replace(/^wr0/, 'wr');
  return GUIDES.find(({ name }) => foldName(name) === folded || name === OTHER_NAMES.get(folded));
}

/**
 * Of the guides whose band holds a frequency, a common one first, then one with a known flange, and of those the one that
 * has it nearest its middle.
 */
export function guideFor(frequency: number): Guide | undefined {
  const offCentre = ({ band }: Guide): number => Math.abs(Math.log(frequency ** 2 / (band[0] * band[1])));
  const holding = (among: readonly Guide[]): Guide | undefined =>
    among
      .filter(({ band }) => band[0] <= frequency && frequency <= band[1])
      .sort((a, b) => offCentre(a) - offCentre(b))[0];
  return holding(COMMON) ?? holding(GUIDES.filter((guide) => !LARGE.includes(guide))) ?? holding(LARGE);
}

/** The first zero of J₁′. A circular guide's TE11 mode is cut off at a wavelength of π·diameter over this. */
export const TE11_ROOT = 1.841184;
