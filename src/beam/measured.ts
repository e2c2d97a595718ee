// The figures of a measured pattern, beside those of a predicted beam.

import type { Vec2 } from '../core/geometry.ts';
import { extent, solveLinear } from '../core/numeric.ts';
import type { Lobes, Tolerance } from './beam.ts';
import { decibels, hundredths, mainLobe } from './figures.ts';

/** A cut as [angle, level] by rising angle, in degrees and dB. One that is `mirrored` was measured on one side only. */
export interface MeasuredCut {
  points: Vec2[];
  mirrored: boolean;
}

export interface Difference {
  name: 'gain' | 'beamwidthXz' | 'beamwidthYz' | 'sideLobe' | 'pointingXz' | 'pointingYz' | 's11';
  /** Each is null where its pattern does not have the figure. The difference is measured minus predicted. */
  measured: number | null;
  predicted: number | null;
  difference: number | null;
  /** The lowest and highest change that one error of printing makes, and whether the difference lies between them. */
  printingRange: Vec2 | null;
  withinRange: boolean | null;
}

/** In dB or degrees. The figures are shown to a tenth, so a smaller excess over a range is not held against it. */
const RESOLUTION = 0.1;
/** The reach of the smoothing to each side, in beamwidths. A parabola follows a side lobe's top this far within 0.05 dB. */
const SMOOTHING = 1 / 6;

export function differenceOf(
  name: Difference['name'],
  found: number | undefined,
  expected: number | undefined,
  changes: readonly number[] = [],
): Difference {
  const [measured, predicted] = [found, expected].map((value) =>
    value !== undefined && Number.isFinite(value) ? hundredths(value) : null,
  );
  const difference = measured === null || predicted === null ? null : hundredths(measured - predicted);
  const printingRange = changes.length > 0 ? extent(changes, [0]) : null;
  const withinRange =
    printingRange && difference !== null
      ? difference >= printingRange[0] - RESOLUTION && difference <= printingRange[1] + RESOLUTION
      : null;
  return { name, measured, predicted, difference, printingRange, withinRange };
}

/**
 * A Savitzky–Golay filter of second order on the field's size, for uneven steps. Without it, the noise of a finely
 * stepped cut would raise the peak, and each ripple on the main lobe's flank would count as a side lobe.
 */
function smoothed(points: readonly Vec2[], reach: number): Vec2[] {
  const peak = extent(points.map(([, level]) => level))[1];
  const sizes = points.map(([angle, level]): Vec2 => [angle, 10 ** ((level - peak) / 20)]);
  return points.map(([angle, level]) => {
    const near = sizes.filter(([other]) => Math.abs(other - angle) <= reach);
    if (near.length < 5) return [angle, level];
    const moment = (power: number, weighted = false): number =>
      near.reduce((sum, [other, size]) => sum + ((other - angle) / reach) ** power * (weighted ? size : 1), 0);
    const [[fitted]] = solveLinear(
      [0, 1, 2].map((row) => [0, 1, 2].map((at) => moment(row + at)).concat(moment(row, true))),
    );
    return [angle, peak + decibels(Math.max(0, fitted) ** 2)];
  });
}

interface CutFigures {
  peak: number;
  sideLobe: number;
  /** Only where the cut falls to half power on both sides. */
  width?: number;
  middle?: number;
}

function figuresOf(points: readonly Vec2[]): CutFigures {
  const [angles, levels] = [0, 1].map((part) => points.map((point) => point[part]));
  const { width, middle, sideLobe } = mainLobe(angles, levels);
  const peak = Math.max(...levels);
  const top = levels.indexOf(peak);
  const closed = [levels.slice(0, top), levels.slice(top)].every((side) => Math.min(...side) < peak - decibels(2));
  return { peak, sideLobe, ...(closed && { width, middle }) };
}

/**
 * `cuts` are the xz and yz cuts, at the angles of the beam's own. `lossDb` takes the beam's directivity to what their
 * levels are, and is left out if they have no reference. Peak is compared with peak, so that an error of pointing does
 * not count as one of gain. Side lobes are compared over the angles that were measured.
 */
export function comparePattern(
  cuts: readonly (MeasuredCut | undefined)[],
  beam: Lobes,
  tolerance: readonly Tolerance[],
  lossDb?: number,
): Difference[] {
  const planes = [beam.cuts.xzDbi, beam.cuts.yzDbi].map((levels, plane) => {
    const whole = beam.cuts.angleDeg.map((angle, at): Vec2 => [angle, levels[at]]);
    const [predicted, cut] = [figuresOf(whole), cuts[plane]];
    if (!cut) return { predicted };
    const [from, to] = extent(cut.points.map(([angle]) => angle));
    const seen = whole.filter(([angle]) => angle >= from && angle <= to);
    const measured = figuresOf(smoothed(cut.points, SMOOTHING * (figuresOf(cut.points).width ?? 0)));
    return {
      predicted: { ...predicted, sideLobe: seen.length > 0 ? figuresOf(seen).sideLobe : -Infinity },
      measured: { ...measured, ...(cut.mirrored && { middle: undefined }) },
    };
  });
  const highest = (side: 'measured' | 'predicted', key: 'peak' | 'sideLobe'): number =>
    Math.max(...planes.flatMap((plane) => (plane.measured ? (plane[side]?.[key] ?? []) : [])));
  const changes = (key: Exclude<keyof Tolerance, 'change'>): number[] => tolerance.flatMap((each) => each[key] ?? []);
  const [xz, yz] = planes;
  return [
    differenceOf(
      'gain',
      lossDb === undefined ? undefined : highest('measured', 'peak'),
      highest('predicted', 'peak') - (lossDb ?? beam.directivityDbi - beam.gainDbi),
      changes('gainDb'),
    ),
    differenceOf('beamwidthXz', xz.measured?.width, xz.predicted.width, changes('beamwidthXzDeg')),
    differenceOf('beamwidthYz', yz.measured?.width, yz.predicted.width, changes('beamwidthYzDeg')),
    differenceOf('sideLobe', highest('measured', 'sideLobe'), highest('predicted', 'sideLobe'), changes('sideLobeDb')),
    differenceOf('pointingXz', xz.measured?.middle, xz.predicted.middle, changes('pointingXzDeg')),
    differenceOf('pointingYz', yz.measured?.middle, yz.predicted.middle, changes('pointingYzDeg')),
  ];
}
