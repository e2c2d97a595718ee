import type { Flange } from '../design/flanges.ts';

/** A socket-head screw and its nut. */
export interface Screw {
  size: string;
  diameter: number;
  /** The hole in which it cuts its own thread in plastic. */
  pilot: number;
  head: { diameter: number; height: number };
  nutHeight: number;
}

/** A line of the shopping list. */
export interface ScrewUse {
  size: string;
  count: number;
  /** Under the head, in mm. */
  length: number;
  /** Whether each takes a nut. */
  nuts: boolean;
  use: string;
}

const screw = (size: string, diameter: number, pilot: number, head: number, nutHeight: number): Screw => ({
  size,
  diameter,
  pilot,
  head: { diameter: head, height: diameter },
  nutHeight,
});

const METRIC = [
  screw('M1.6', 1.6, 1.35, 3, 1.3),
  screw('M2', 2, 1.7, 3.8, 1.6),
  screw('M2.5', 2.5, 2.15, 4.5, 2),
  screw('M3', 3, 2.6, 5.5, 2.4),
  screw('M4', 4, 3.5, 7, 3.2),
  screw('M5', 5, 4.4, 8.5, 4.7),
  screw('M6', 6, 5.2, 10, 5.2),
  screw('M8', 8, 7, 13, 6.8),
];
const FOUR_FORTY = screw('4-40', 2.845, 2.4, 4.65, 2.4);

/** The largest metric screw that is no thicker than `diameter`. */
export const metricScrew = (diameter: number): Screw =>
  METRIC.findLast((each) => each.diameter <= diameter + 1e-9) ?? METRIC[0];

export const flangeScrew = (flange: Flange): Screw =>
  flange.thread ? FOUR_FORTY : metricScrew((flange.smallestHole ?? flange.holeDiameter) - 0.1);

const METRIC_LENGTHS = [3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50];
/** 3/16 to 1 inch. */
const INCH_LENGTHS = [4.76, 6.35, 7.94, 9.53, 12.7, 15.88, 19.05, 25.4];

/** The shortest stock length that is at least `least`. */
export function stockLength({ size }: Screw, least: number): number {
  const lengths = size.startsWith('M') ? METRIC_LENGTHS : INCH_LENGTHS;
  return lengths.find((length) => length >= least) ?? 10 * Math.ceil(least / 10);
}

/** Screws that pass through `grip` mm of parts and a nut. */
export function bolts(bolt: Screw, count: number, grip: number, use: string): ScrewUse {
  return { size: bolt.size, count, length: stockLength(bolt, grip + bolt.nutHeight), nuts: true, use };
}
