// Reads the files that a design names under `measured`.

import { tunedSweeps } from '../../beam/feeds/file-feed.ts';
import { decibels, hundredths } from '../../beam/figures.ts';
import type { MeasuredCut } from '../../beam/measured.ts';
import { badFile, blame, type Warning } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { type Host, readInput } from '../../core/host.ts';
import { significant } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { baseName } from '../../formats/file-kind.ts';
import { peakPower, principalCuts } from '../../formats/patterns/half-cuts.ts';
import { readPattern } from '../../formats/patterns/read.ts';
import { PATTERN_LIMITS, type Reference, type Sweep } from '../../formats/patterns/sweep.ts';
import { MAX_TOUCHSTONE_BYTES, readReflection } from '../../formats/touchstone/read.ts';

export interface MeasuredPattern {
  name: string;
  /** Of the pattern nearest to the working frequency, whose xz and yz cuts these are. */
  frequency: number;
  cuts: (MeasuredCut | undefined)[];
  /** What the file says that its levels are. They are in dB, against its own reference if it has one. */
  quantity?: Reference['quantity'];
  /** [GHz, peak level] for each of the file's patterns. */
  peaks: Vec2[];
  warnings: Warning[];
}

export interface Measurement {
  pattern?: MeasuredPattern;
  /** [GHz, dB]. */
  s11?: Vec2[];
}

/** In degrees. Closer samples add nothing to a plot or a figure, and would swell the report. */
const FINEST_STEP = 0.05;
const LEAST_ANGLES = 4;

function cutOf(levels: readonly Vec2[]): MeasuredCut | undefined {
  const points: Vec2[] = [];
  for (const [angle, level] of levels)
    if (Math.abs(angle) <= 90 && angle - (points.at(-1)?.[0] ?? -Infinity) > 0.99 * FINEST_STEP)
      points.push([angle, level]);
  if (points.length < LEAST_ANGLES) return undefined;
  const mirrored = points[0][0] === 0 || points[points.length - 1][0] === 0;
  const images = mirrored ? points.flatMap(([angle, level]): Vec2[] => (angle === 0 ? [] : [[-angle, level]])) : [];
  return { points: [...points, ...images].sort(([a], [b]) => a - b), mirrored };
}

async function readMeasuredPattern(file: string, design: Design, host: Host): Promise<MeasuredPattern> {
  const { frequency, feed, measured } = design;
  const name = baseName(file);
  const polarization = (feed !== 'none' && feed.polarization) || 'y';
  const read = readPattern(await readInput(host, file, PATTERN_LIMITS.bytes), name, { frequency, polarization });
  const warnings = (read.warnings ?? []).map((warning) => ({ ...warning, path: 'measured.file' }));
  const listed = { path: 'measured.frequencies', frequencies: measured?.frequencies };
  const sweeps = tunedSweeps(read.sweeps, listed, name, { frequency, band: [frequency, frequency] }, warnings);
  const main = sweeps.reduce((a, b) => (Math.abs(b.frequency - frequency) < Math.abs(a.frequency - frequency) ? b : a));
  const top = peakPower(main);
  if (top === 0) throw badFile(`${name} has no field in any direction. Export it again.`);
  // A receiver's levels may lie far below the floor that `decibels` has for a gain.
  const level = ({ reference }: Sweep, power: number): number =>
    decibels(power / top) + 10 * Math.log10(top / (reference?.isotropic ?? 1));
  const cuts = principalCuts(main, name).map((cut) => cutOf(cut.map(([angle, power]) => [angle, level(main, power)])));
  if (!cuts.some(Boolean))
    throw badFile(
      `${name} has no cut of ${LEAST_ANGLES} or more angles in the xz or yz plane. Give a cut at phi = 0° or 90°, with the antenna's axis at theta = 0°.`,
    );
  const peaks = sweeps.map((sweep): Vec2 => [sweep.frequency, level(sweep, peakPower(sweep))]);
  return { name, frequency: main.frequency, cuts, quantity: main.reference?.quantity, peaks, warnings };
}

async function readS11(file: string, host: Host): Promise<Vec2[]> {
  const points = readReflection(await readInput(host, file, MAX_TOUCHSTONE_BYTES), baseName(file));
  return points.map(({ frequency, s11 }) => [significant(frequency, 9), hundredths(decibels(Math.hypot(...s11) ** 2))]);
}

export async function readMeasurement(design: Design, host: Host): Promise<Measurement | undefined> {
  const { file, s11 } = design.measured ?? {};
  if (file === undefined && s11 === undefined) return undefined;
  return {
    pattern: file === undefined ? file : await readMeasuredPattern(file, design, host).catch(blame('measured.file')),
    s11: s11 === undefined ? s11 : await readS11(s11, host).catch(blame('measured.s11')),
  };
}
