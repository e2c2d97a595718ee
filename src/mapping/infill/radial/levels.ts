import { partition, type Run } from '../partition.ts';
import type { InfillRules } from '../rules.ts';

/** A ring or a shell of one index. */
export interface RadialLevel {
  inner: number;
  outer: number;
  index: number;
}

/** A lens whose index depends only on the distance from an axis or a centre. */
export interface RadialLens {
  radius: number;
  /** Within the printable range. */
  index(radius: number): number;
  /** `disc`: the wave runs along the axis, through this thickness. Otherwise it runs along chords. */
  shape: { type: 'disc'; thickness: number } | { type: 'cylinder' | 'sphere' };
}

const BINS = 160;

/** The rings or shells, from the middle outwards, that keep nearest to the index and are wide enough to print. */
export function radialLevels(lens: RadialLens, rules: InfillRules): RadialLevel[] {
  const width = lens.radius / BINS;
  const power = lens.shape.type === 'sphere' ? 2 : 1;
  const bins = Array.from({ length: BINS }, (_, bin) => ({
    index: lens.index((bin + 0.5) * width),
    weight: (bin + 0.5) ** power,
  }));
  const errors = (runs: Run[]): number[] =>
    runs.flatMap(({ from, to, index }) => bins.slice(from, to).map((bin) => index - bin.index));
  const runs = partition(bins, {
    levels: rules.levels,
    allowed: ({ from, to, index }) =>
      (to - from) * width >= rules.leastWidth(index) &&
      // A shell's radius changes from layer to layer, which evens its fill out.
      (lens.shape.type === 'sphere' || rules.holdsFill(from * width, to * width, index)),
    phaseError: (runs) => (360 * rmsPathError(lens, errors(runs))) / rules.wavelength,
  });
  return runs.map(({ from, to, index }) => ({
    inner: lens.radius * (from / BINS),
    outer: lens.radius * (to / BINS),
    index,
  }));
}

/** Over the aperture, for straight rays, from each bin's error of index. */
function rmsPathError({ radius, shape }: RadialLens, errors: number[]): number {
  const chord = (offset: number, bin: number): number => 2 * Math.sqrt(Math.max(0, bin * bin - offset * offset));
  const alongChord = (offset: number): number =>
    (errors.reduce((sum, error, bin) => sum + error * (chord(offset, bin + 1) - chord(offset, bin)), 0) * radius) /
    BINS;
  let [squares, weights] = [0, 0];
  for (const [bin, error] of errors.entries()) {
    const weight = shape.type === 'cylinder' ? 1 : bin + 0.5;
    squares += weight * (shape.type === 'disc' ? error * shape.thickness : alongChord(bin + 0.5)) ** 2;
    weights += weight;
  }
  return Math.sqrt(squares / weights);
}
