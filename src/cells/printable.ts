import { solveRising } from '../core/numeric.ts';
import { significant, wavelength } from '../core/units.ts';
import type { Process } from '../design/process.ts';
import { type CellContext, familyOf } from './families.ts';
import { type LatticeFamily, wallLimit } from './family.ts';
import { type CellLookup, cellLookup, reachOf, SAFE_WAVENUMBER } from './table.ts';

/** A cell family at one pitch, in one material, on one printer, at one frequency. */
export interface Lattice {
  family: LatticeFamily;
  lookup: CellLookup;
  process: Process;
  frequency: number;
  pitch: number;
}

export function latticeOf(design: CellContext, pitch: number): Lattice {
  const family = familyOf(design, pitch);
  const { process, frequency } = design;
  return { family, lookup: cellLookup(family.table, design.material), process, frequency, pitch };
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
    solveRising((ratio) => way * family.wall(ratio) * pitch, way * wall - (family.rods ? ROUNDING : 0), low, high),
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
export function printableRatios({ family, lookup, process, frequency, pitch }: Lattice): RatioRange | undefined {
  const makeable = makeableRatios(family, process, pitch);
  const safe = lookup.ratios(pitch / wavelength(frequency), SAFE_WAVENUMBER);
  if (!makeable || !safe) return undefined;
  const [low, high] = [Math.max(safe[0], Math.min(...makeable)), Math.min(safe[1], Math.max(...makeable))];
  if (low >= high) return undefined;
  return family.structure === 'holes' ? [high, low] : [low, high];
}

/** The lowest and highest permittivity that can be printed at this pitch. */
export function printableRange(lattice: Lattice): [number, number] | undefined {
  const scale = lattice.pitch / wavelength(lattice.frequency);
  const ratios = printableRatios(lattice);
  return ratios && [lattice.lookup.permittivity(ratios[0], scale), lattice.lookup.permittivity(ratios[1], scale)];
}

/** The printable range in refractive index; 0 where there is none. */
export function indexSpan(lattice: Lattice): number {
  const range = printableRange(lattice);
  return range ? Math.sqrt(range[1]) - Math.sqrt(range[0]) : 0;
}

/** The printer's pixel on the finished part. */
export const pixelOf = (process: Process): number => process.pixel / process.firingScale[0];

/** An automatic pitch keeps the estimated part of a permittivity under this share of its static value. */
export const MAX_ESTIMATED = 0.025;

/** How far over its static value a printable cell's permittivity is, at the most, where that rise is only an estimate. */
export function estimatedShare(lattice: Lattice): number {
  const { family, lookup, pitch, frequency } = lattice;
  const range = family.table.estimated && printableRatios(lattice);
  if (!range) return 0;
  const ratios = [0, 0.25, 0.5, 0.75, 1].map((share) => range[0] + share * (range[1] - range[0]));
  const rise = (ratio: number): number =>
    lookup.permittivity(ratio, pitch / wavelength(frequency)) / lookup.permittivity(ratio, 0);
  return Math.max(...ratios.map(rise)) - 1;
}

/**
 * The pitch up to `coarsest` with the widest printable range, or undefined if none has any. It is a whole number of
 * pixels, so that the printer draws equal cells alike.
 */
export function bestPitch(design: CellContext, coarsest = Infinity): number | undefined {
  const pixel = pixelOf(design.process);
  const usual = MAX_PITCH_IN_WAVELENGTHS * wavelength(design.frequency);
  const most = Math.floor(Math.min(coarsest, usual * reachOf(familyOf(design, usual).table), 200) / pixel + 1e-9);
  let [best, widest]: [number | undefined, number] = [undefined, 0];
  for (let pixels = most; pixels > 0; pixels = Math.min(pixels - 1, Math.floor(0.98 * pixels))) {
    const lattice = latticeOf(design, significant(pixels * pixel, 6));
    const makeable = makeableRatios(lattice.family, design.process, lattice.pitch);
    if (!makeable) break;
    if (estimatedShare(lattice) > MAX_ESTIMATED) continue;
    const span = indexSpan(lattice);
    if (span > widest) [best, widest] = [lattice.pitch, span];
    // Once the printer is the only limit, a finer pitch just narrows the range.
    if (printableRatios(lattice)?.[1] === makeable[1] && span < 0.95 * widest) break;
  }
  return best;
}

/** The design's own pitch, or else the best. */
export const pitchOf = (design: CellContext): number | undefined =>
  design.cell.pitch === 'auto' ? bestPitch(design) : design.cell.pitch;
