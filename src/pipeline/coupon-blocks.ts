import { LATTICES, type LatticeType } from '../cells/families.ts';
import { emptyCells } from '../core/cells.ts';
import type { Warning } from '../core/errors.ts';
import type { Vec3 } from '../core/geometry.ts';
import { gridBounds } from '../core/grid.ts';
import type { Mesh } from '../core/mesh.ts';
import { translation } from '../core/pose.ts';
import { decimals, significant } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { CouponRow } from '../formats/coupon-table.ts';
import { type CouponSize, couponFrame, couponRoom } from '../mapping/coupon-frame.ts';
import { infillRules } from '../mapping/infill/rules.ts';
import { beadSpacing, slicerSetting } from '../mapping/infill/slicer-setting.ts';
import { judgeSize } from '../mesh/estimate.ts';
import { boxMesh } from '../mesh/label.ts';
import { meshLattice } from '../mesh/mesh-lattice.ts';

export interface Block {
  drawn: Pick<CouponRow, 'pitch' | 'size' | 'fill' | 'thickness' | 'sheetShare'>;
  body: Mesh;
  /** Where its tag starts, and the tag's neck. */
  root: [number, number];
  neck: Vec3;
  setting?: number;
  warnings: Warning[];
}

export const rounded = (value: number): number => significant(decimals(value, 6), 5);

/** `share` runs from 0 for the sparsest printable cell to 1 for the densest. */
export function latticeBlock(design: Design, size: CouponSize, share: number): Block {
  const type = design.cell.type as LatticeType;
  const { structure, fill } = LATTICES[type];
  const { frame, ratios } = couponFrame(design, size);
  const [pitch, , layer] = frame.step;
  const drawnSize = rounded((ratios[0] + share * (ratios[1] - ratios[0])) * pitch);
  const cells = emptyCells(frame, translation([0, 0, 0]));
  cells.fill.fill(1);
  const warnings = judgeSize(type, cells);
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
    body: meshLattice(type, { ...frame, sizes: cells.size.fill(drawnSize) }, design.process),
    root: [max[0] - (network ? 0.3 * pitch : 0), 0],
    neck: [2 * pitch, width, network ? 0.8 * pitch : Math.min(layer, 2 * design.process.minWall)],
    warnings,
  };
}

export function infillBlock(design: Design, size: CouponSize, share: number): Block {
  const { process } = design;
  const [width, height, length] = couponRoom(design, size);
  const thickness = rounded(Math.max(2, Math.round(length / process.layer)) * process.layer);
  const body = boxMesh([-width / 2, -height / 2, 0], [width / 2, height / 2, thickness]);
  const rules = infillRules(design, 'disc');
  const [sparse, dense] = rules.range.map((index) => rules.density(index).fill);
  const fill = rounded(sparse + share * (dense - sparse));
  const line = rounded(beadSpacing(process));
  return {
    drawn: { pitch: rounded(line / fill), size: line, fill, thickness },
    body,
    root: [width / 2 - process.minWall, 0],
    neck: [6 * process.minWall, Math.min(height, 8 * process.minWall), 3 * process.layer],
    setting: slicerSetting({ name: 'block', mesh: body, piece: 0, density: { ...rules.solid, fill } }, process),
    warnings: [],
  };
}
