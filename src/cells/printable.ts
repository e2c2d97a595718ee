import { solveRising } from '../core/numeric.ts';
import { significant, wavelength } from '../core/units.ts';
import type { Process } from '../design/process.ts';
import { type LatticeFamily, wallLimit } from './family.ts';
import { type CellLookup, SAFE_WAVENUMBER } from './table.ts';

/** A cell family, in one material, on one printer, at one frequency. */
export interface Lattice {
  family: LatticeFamily;
  lookup: CellLookup;
  process: Process;
  frequency: number;
}

/** The ratios of the sparsest and the densest cell. For holes the sparsest has the larger ratio. */
export type RatioRange = [sparse: number, dense: number];

/** A wall or gap may be this far under its limit, in mm, by rounding alone. */
export const ROUNDING = 1e-6;

/** Above about a quarter wavelength the lattice starts to scatter like a grating. */
export const MAX_PITCH_IN_WAVELENGTHS = 0.26;

/** The cells whose walls and gaps the printer can make at this pitch; undefined if there are none. */
export function makeableRatios(family: LatticeFamily, process: Process, pitch: number): RatioRange | undefined {
  const [low, high] = family.drawable;
  const way = family.structure === 'holes' ? -1 : 1;
  const [wall, gap] = [wallLimit(family, process), process.minGap];
  const sparse = significant(
    solveRising((ratio) => way * family.wall(ratio) * pitch, way * wall, low, high),
    10,
  );
  const dense = significant(
    solveRising((ratio) => -way * family.gap(ratio) * pitch, -way * gap, low, high),
    10,
  );
  const fits = family.wall(sparse) * pitch > wall - ROUNDING && family.gap(dense) * pitch > gap - ROUNDING;
  return fits && way * sparse < way * dense ? [sparse, dense] : undefined;
}

/** The makeable cells that also stay clear of the stop band. */
export function printableRatios(
  { family, lookup, process, frequency }: Lattice,
  pitch: number,
): RatioRange | undefined {
  const makeable = makeableRatios(family, process, pitch);
  const safe = lookup.ratios(pitch / wavelength(frequency), SAFE_WAVENUMBER);
  if (!makeable || !safe) return undefined;
  const [low, high] = [Math.max(safe[0], Math.min(...makeable)), Math.min(safe[1], Math.max(...makeable))];
  if (low >= high) return undefined;
  return family.structure === 'holes' ? [high, low] : [low, high];
}

/** The lowest and highest permittivity that can be printed at this pitch. */
export function printableRange(lattice: Lattice, pitch: number): [number, number] | undefined {
  const scale = pitch / wavelength(lattice.frequency);
  const ratios = printableRatios(lattice, pitch);
  return ratios && [lattice.lookup.permittivity(ratios[0], scale), lattice.lookup.permittivity(ratios[1], scale)];
}

/** The printable range in refractive index; 0 where there is none. */
export function indexSpan(lattice: Lattice, pitch: number): number {
  const range = printableRange(lattice, pitch);
  return range ? Math.sqrt(range[1]) - Math.sqrt(range[0]) : 0;
}

/** The printer's pixel on the finished part. */
export const pixelOf = (process: Process): number => process.pixel / process.firingScale[0];

/**
 * The pitch up to `coarsest` with the widest printable range, or undefined if none has any. It is a whole number of
 * pixels, so that the printer draws equal cells alike.
 */
export function bestPitch(lattice: Lattice, coarsest = Infinity): number | undefined {
  const pixel = pixelOf(lattice.process);
  const most = Math.floor(
    Math.min(coarsest, MAX_PITCH_IN_WAVELENGTHS * wavelength(lattice.frequency), 200) / pixel + 1e-9,
  );
  let [best, widest]: [number | undefined, number] = [undefined, 0];
  for (let pixels = most; pixels > 0; pixels = Math.min(pixels - 1, Math.floor(0.98 * pixels))) {
    const pitch = significant(pixels * pixel, 6);
    if (!makeableRatios(lattice.family, lattice.process, pitch)) break;
    const span = indexSpan(lattice, pitch);
    if (span > widest) [best, widest] = [pitch, span];
  }
  return best;
}
