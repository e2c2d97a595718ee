// Uniform blocks of lattice, sized for a measurement.
import { layerHeightOf, skinOf } from '../cells/family.ts';
import { bestPitch, printableRatios, type RatioRange } from '../cells/printable.ts';
import { unprintable } from '../core/errors.ts';
import type { Vec3 } from '../core/geometry.ts';
import type { GridFrame } from '../core/grid.ts';
import { brief, significant, wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Guide } from '../design/guides.ts';
import { latticeOf } from './choose-lattice.ts';
import { requireCellCount } from './print-pose.ts';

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

/**
 * The grid of one block, and the printable sizes on it. In a guide the pitch is changed to fill the narrow side
 * exactly, because a gap there spoils a measurement; beside the side walls there is hardly any field.
 */
export function couponFrame(design: Design, size: CouponSize): { frame: GridFrame; ratios: RatioRange } {
  const lattice = latticeOf(design);
  const skin = skinOf(lattice.family, design.process);
  const room = couponRoom(design, size);
  const [across, up] = [room[0] - 2 * skin, room[1] - 2 * skin];
  const wanted = design.cell.pitch === 'auto' ? bestPitch(lattice) : design.cell.pitch;
  const rows = wanted === undefined ? [] : [Math.round(up / wanted), Math.ceil(up / wanted), Math.floor(up / wanted)];
  const pitches = size.guide ? rows.filter((count) => count > 0).map((count) => significant(up / count, 5)) : [wanted];
  for (const pitch of pitches) {
    const ratios = pitch === undefined ? undefined : printableRatios(lattice, pitch);
    if (pitch === undefined || ratios === undefined) continue;
    const step: Vec3 = [pitch, pitch, layerHeightOf(lattice.family, pitch, design.process)];
    const cellsIn = (length: number): number => Math.max(1, Math.floor(length / pitch + 1e-3));
    const shape: Vec3 = [cellsIn(across), cellsIn(up), Math.max(2, Math.round(room[2] / step[2]))];
    const frame: GridFrame = { origin: [(-shape[0] * pitch) / 2, (-shape[1] * pitch) / 2, 0], step, shape };
    requireCellCount(frame);
    return { frame, ratios };
  }
  const where = size.guide ? ` that fills the ${brief(size.guide.height)} mm side of ${size.guide.name}` : '';
  throw unprintable(
    `${design.process.name} can print no ${design.cell.type} cell for ${design.frequency} GHz at a pitch${where || ` of ${design.cell.pitch}`}. ` +
      `Use ${size.guide ? '--fixture free-space, or ' : 'another pitch, or '}a finer process.`,
  );
}
