import { decimals, significant, wavelength } from '../core/units.ts';
import { type CellContext, infillOf } from './families.ts';
import type { CellShape } from './family.ts';
import { latticeOf, printableRatios } from './printable.ts';
import { type CellLookup, cellLookup } from './table.ts';

export interface CurvePoint {
  /** In mm. */
  size: number;
  fill: number;
  /** For a wave along z. */
  permittivity: number;
  lossTangent: number;
  /** The static value for a field along z, and its ratio to the static value for a field across z. */
  axialPermittivity: number;
  anisotropy: number;
  /** Within the process's limits, and clear of the stop band. */
  printable: boolean;
}

/** One cell at one pitch. Its ratios are size over pitch. */
export interface CellCurve {
  shape: CellShape;
  lookup: CellLookup;
  /** Pitch over free-space wavelength. */
  scale: number;
  /** The lowest and highest ratio in the table at this frequency; undefined if the pitch is past the stop band. */
  known?: [number, number];
  /** The lowest and highest printable ratio. */
  printable?: [number, number];
  at(ratio: number): CurvePoint;
}

/** A ratio this near the end of a range is in it: sizes are typed to a few digits. */
export const RATIO_TOLERANCE = 1e-6;

export function cellCurve(design: CellContext, pitch: number): CellCurve {
  const lattice = design.cell.type === 'infill' ? undefined : latticeOf(design, pitch);
  const shape = lattice?.family ?? infillOf(design);
  const lookup = lattice?.lookup ?? cellLookup(shape.table, design.material);
  const scale = pitch / wavelength(design.frequency);
  // Infill lines can be anything from one bead wide to solid.
  const ratios = lattice ? printableRatios(lattice) : [Math.min(1, design.process.minWall / pitch), 1];
  const printable: CellCurve['printable'] = ratios && [Math.min(...ratios), Math.max(...ratios)];
  const at = (ratio: number): CurvePoint => {
    const permittivity = lookup.permittivity(ratio, scale);
    const tidy = (value: number): number => significant(decimals(value, 9), 6);
    return {
      size: tidy(ratio * pitch),
      fill: tidy(shape.fill(ratio)),
      permittivity: tidy(permittivity),
      lossTangent: significant(tidy(lookup.loss(ratio, scale) / permittivity), 4),
      axialPermittivity: tidy(lookup.axial(ratio)),
      anisotropy: significant(lookup.axial(ratio) / lookup.permittivity(ratio, 0), 4),
      printable:
        printable !== undefined && ratio > printable[0] - RATIO_TOLERANCE && ratio < printable[1] + RATIO_TOLERANCE,
    };
  };
  return { shape, lookup, scale, known: lookup.ratios(scale), printable, at };
}

/** The whole curve by rising size, in about `steps` steps, with the ends of the printable range among its points. */
export function sampleCurve({ known, printable = [0, 0], at }: CellCurve, steps: number): CurvePoint[] {
  if (!known) return [];
  const [low, high] = known;
  const ends = printable.filter((ratio) => ratio > low && ratio < high);
  const even = Array.from({ length: steps + 1 }, (_, step) => low + ((high - low) * step) / steps);
  const ratios = [...ends, ...even.filter((ratio) => ends.every((end) => Math.abs(end - ratio) > 1e-4))];
  return [...new Set(ratios)].sort((a, b) => a - b).map(at);
}
