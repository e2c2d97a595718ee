// Uniform blocks, sized for a measurement.

import type { Warning } from '../core/errors.ts';
import type { Vec3 } from '../core/geometry.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import { decimals, significant, wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Guide } from '../design/guides.ts';
import type { CouponRow } from '../formats/tables/coupons.ts';

export interface CouponSize {
  /** The guide that the blocks slide into. Without one they are for a free-space bench. */
  guide?: Guide;
  /** In mm: the side of a free-space block, and the length along the beam. */
  width?: number;
  thickness?: number;
}

/** A focused beam's waist is about two wavelengths, and a sample should be three waists wide. */
const BENCH_WAVELENGTHS = 6;

/** The room for a block, in mm. In a guide it is a pixel under size, and at least one guide-width long so that it sits square. */
export function couponRoom({ frequency, process }: Design, { guide, width, thickness }: CouponSize): Vec3 {
  const wave = wavelength(frequency);
  if (guide)
    return [guide.width - process.pixel, guide.height - process.pixel, thickness ?? Math.max(wave, guide.width)];
  const side =
    width ??
    Math.min(
      BENCH_WAVELENGTHS * wave,
      (0.6 * Math.min(...(process.buildVolume ?? [Infinity]).slice(0, 2))) / process.firingScale[0],
    );
  return [side, side, thickness ?? wave];
}

export interface CouponBlock {
  drawn: Pick<CouponRow, 'pitch' | 'size' | 'fill' | 'thickness' | 'sheetShare'>;
  body: Mesh;
  /** Where its tag starts, and the tag's neck. */
  root: [number, number];
  neck: Vec3;
  setting?: number;
  warnings: Warning[];
}

export const rounded = (value: number): number => significant(decimals(value, 6), 5);

/** A block, its number tag, and the two as one part. */
export interface TaggedBlock {
  block: CouponBlock;
  tag: Mesh[];
  whole: Part;
}
