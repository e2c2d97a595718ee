// Uniform blocks of lattice.

import { familyOf } from '../../cells/families.ts';
import { layerHeightOf, skinOf } from '../../cells/family.ts';
import { latticeOf, pitchOf, printableRatios, type RatioRange } from '../../cells/printable.ts';
import { emptyCells } from '../../core/cells.ts';
import { beyondPrinter } from '../../core/errors.ts';
import type { Vec3 } from '../../core/geometry.ts';
import { type GridFrame, gridBounds } from '../../core/grid.ts';
import { translation } from '../../core/pose.ts';
import { sigFigs, significant } from '../../core/units.ts';
import type { Design } from '../../design/design.ts';
import { judgeSize } from '../../mesh/lattice/estimate.ts';
import { meshLattice } from '../../mesh/lattice/mesh-lattice.ts';
import { type CouponBlock, type CouponSize, couponRoom, rounded } from '../coupon.ts';
import { requireCellCount } from '../print-pose.ts';

/**
 * The grid of one block, and the printable sizes on it. In a guide the pitch is changed to fill the narrow side
 * exactly, because a gap there spoils a measurement; beside the side walls there is hardly any field.
 */
function couponFrame(design: Design, size: CouponSize): { frame: GridFrame; ratios: RatioRange } {
  const wanted = pitchOf(design);
  const skin = wanted === undefined ? 0 : skinOf(familyOf(design, wanted), design.process);
  const room = couponRoom(design, size);
  const [across, up] = [room[0] - 2 * skin, room[1] - 2 * skin];
  const rows = wanted === undefined ? [] : [Math.round(up / wanted), Math.ceil(up / wanted), Math.floor(up / wanted)];
  // A user's table holds for its own pitch alone.
  const pitches =
    size.guide && !design.cell.table
      ? rows.filter((count) => count > 0).map((count) => significant(up / count, 5))
      : [wanted];
  for (const pitch of pitches) {
    const ratios = pitch === undefined ? undefined : printableRatios(latticeOf(design, pitch));
    if (pitch === undefined || ratios === undefined) continue;
    const step: Vec3 = [pitch, pitch, layerHeightOf(familyOf(design, pitch), pitch, design.process)];
    const cellsIn = (length: number): number => Math.max(1, Math.floor(length / pitch + 1e-3));
    const shape: Vec3 = [cellsIn(across), cellsIn(up), Math.max(2, Math.round(room[2] / step[2]))];
    const frame: GridFrame = { origin: [(-shape[0] * pitch) / 2, (-shape[1] * pitch) / 2, 0], step, shape };
    requireCellCount(frame);
    return { frame, ratios };
  }
  const where = size.guide ? ` that fills the ${sigFigs(size.guide.height)} mm side of ${size.guide.name}` : '';
  throw beyondPrinter(
    'process',
    `${design.process.name} can print no ${design.cell.type} cell for ${design.frequency} GHz at a pitch${where || ` of ${design.cell.pitch}`}. ` +
      `Use ${size.guide ? 'the free-space fixture, or ' : 'another pitch, or '}a finer process.`,
  );
}

export function latticeBlock(design: Design, size: CouponSize, share: number): CouponBlock {
  const { frame, ratios } = couponFrame(design, size);
  const [pitch, , layer] = frame.step;
  const family = familyOf(design, pitch);
  const { structure, fill } = family;
  const drawnSize = rounded((ratios[0] + share * (ratios[1] - ratios[0])) * pitch);
  const cells = emptyCells(frame, translation([0, 0, 0]));
  cells.fill.fill(1);
  cells.size.fill(drawnSize);
  const warnings = judgeSize(family, cells);
  const { max } = gridBounds(frame);
  // Between two rows a neck is clear of every hole and pin. A network needs one that is wide and deep enough to meet it.
  const network = structure === 'network';
  const width = network ? Math.min(2, frame.shape[1]) * pitch * 0.9 : pitch;
  return {
    drawn: {
      pitch,
      size: drawnSize,
      fill: rounded(fill(drawnSize / pitch)),
      thickness: rounded(max[2]),
      ...(structure === 'pins' && { sheetShare: rounded(layer / max[2]) }),
    },
    body: meshLattice(family, { ...frame, sizes: cells.size }, design.process),
    root: [max[0] - (network ? 0.3 * pitch : 0), 0],
    neck: [2 * pitch, width, network ? 0.8 * pitch : Math.min(layer, 2 * design.process.minWall)],
    warnings,
  };
}
