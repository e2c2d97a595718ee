import { type Mesh, meshBounds } from '../../core/mesh.ts';
import { moveMesh, translation } from '../../core/pose.ts';
import type { Design } from '../../design/design.ts';
import { layOutBed } from '../../formats/three-mf/bed.ts';
import { designMetadata } from '../../formats/three-mf/print-file.ts';
import { prusaModel } from '../../formats/three-mf/slicer-layouts.ts';
import type { SlicerObject } from '../../formats/three-mf/slicer-settings.ts';
import type { Model } from '../../formats/three-mf/write.ts';
import { fuse } from '../../mesh/fuse.ts';
import { boxMesh } from '../../mesh/label.ts';
import { type CouponBlock, type CouponSize, couponRoom, rounded, type TaggedBlock } from '../coupon.ts';
import { infillRules } from './rules.ts';
import { beadSpacing, slicerSetting } from './slicer-setting.ts';

export function infillBlock(design: Design, size: CouponSize, share: number): CouponBlock {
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

/** Each block with its density set, and its tag as an ordinary solid. */
export async function infillCouponModel(design: Design, coupons: readonly TaggedBlock[]): Promise<Model> {
  const offsets = layOutBed(
    coupons.map(({ whole }) => meshBounds(whole.mesh)),
    design.process.buildVolume,
  );
  const objects = coupons.map(async ({ block: { body, setting = 100 }, tag, whole }, n): Promise<SlicerObject> => {
    const placed = (mesh: Mesh): Mesh => moveMesh(translation(offsets[n]), mesh);
    const lines = { density: setting, extruder: 1, lineWidth: design.process.minWall };
    return {
      name: whole.name,
      layer: design.process.layer,
      volumes: [
        { name: 'block', mesh: placed(body), lines },
        { name: 'tag', mesh: placed(await fuse(tag[0], tag.slice(1))) },
      ],
    };
  });
  return prusaModel(await Promise.all(objects), designMetadata(design));
}
