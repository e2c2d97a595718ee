import { modelled } from '../cells/calibrate.ts';
import type { OutputFile } from '../core/bytes.ts';
import { badInput, type Warning } from '../core/errors.ts';
import { boxSize, type Vec3, vec3 } from '../core/geometry.ts';
import { type Mesh, meshBounds } from '../core/mesh.ts';
import { moveMesh, translation } from '../core/pose.ts';
import type { Progress } from '../core/progress.ts';
import type { Design } from '../design/design.ts';
import { type CouponRow, encodeCouponTable } from '../formats/coupon-table.ts';
import { prusaModel } from '../formats/slicer-layouts.ts';
import type { SlicerObject } from '../formats/slicer-settings.ts';
import { encodeStl } from '../formats/stl.ts';
import { encodeThreeMf } from '../formats/three-mf.ts';
import { layOutBed } from '../formats/three-mf-bed.ts';
import type { CouponSize } from '../mapping/coupon-frame.ts';
import { fuse } from '../mesh/fuse.ts';
import { numberTag } from '../mesh/label.ts';
import type { FileRecord, Report } from '../report/report.ts';
import { bedWarnings } from './bed-fit.ts';
import { isSigned } from './build-files.ts';
import { type Block, infillBlock, latticeBlock, rounded } from './coupon-blocks.ts';
import { nodeDeflater } from './deflate.ts';
import { checkLens } from './lens-solids.ts';
import { GENERATOR } from './make-report.ts';
import { writeOutputFolder } from './output-folder.ts';
import { designMetadata, printFile } from './print-file.ts';

export interface CouponOptions extends CouponSize {
  output: string;
  count?: number;
  onProgress?: Progress;
}

/** coupons.json. */
export interface CouponReport {
  version: 1;
  generator: Report['generator'];
  /** A guide's name, or `free-space`. */
  fixture: string;
  /** `block` is its size in mm, without the tag. `setting` is an infill coupon's density in percent. */
  coupons: (CouponRow & { file: string; block: Vec3; setting?: number })[];
  warnings: Warning[];
  files: FileRecord[];
}

const MAX_COUNT = 20;

/** Each block with its density set, and its tag as an ordinary solid. */
async function infillFile(design: Design, blocks: Block[], tags: Mesh[][], whole: Mesh[]): Promise<OutputFile> {
  const offsets = layOutBed(whole.map(meshBounds), design.process.buildVolume);
  const objects = blocks.map(async ({ body, setting = 100 }, n): Promise<SlicerObject> => {
    const placed = (mesh: Mesh): Mesh => moveMesh(translation(offsets[n]), mesh);
    const lines = { density: setting, extruder: 1, lineWidth: design.process.minWall };
    const tag = { name: 'tag', mesh: placed(await fuse(tags[n][0], tags[n].slice(1))) };
    return {
      name: `coupon-${n + 1}`,
      layer: design.process.layer,
      volumes: [{ name: 'block', mesh: placed(body), lines }, tag],
    };
  });
  const model = prusaModel(await Promise.all(objects), designMetadata(design));
  return { name: 'coupons.3mf', contents: () => encodeThreeMf(model, nodeDeflater) };
}

/** Writes numbered uniform blocks across the printable range, and a table for their measurements. */
export async function writeCoupons(given: Design, options: CouponOptions): Promise<CouponReport> {
  const { count = 5, guide, onProgress } = options;
  if (!Number.isInteger(count) || count < 2 || count > MAX_COUNT)
    throw badInput(`The count is ${count}, but must be a whole number from 2 to ${MAX_COUNT}.`);
  for (const key of ['width', 'thickness'] as const) {
    const value = options[key] ?? 1;
    if (!(value > 0 && value <= 1000))
      throw badInput(`The ${key} is ${value} mm, but must be above 0 and at most 1000.`);
  }
  if (guide && options.width !== undefined) throw badInput(`${guide.name} sets the blocks' width. Leave --width out.`);
  if (guide && (given.frequency < guide.band[0] || given.frequency > guide.band[1])) {
    throw badInput(
      `${guide.name} works from ${guide.band.join(' to ')} GHz, not at ${given.frequency} GHz. Choose another from "lenswright list feeds", or set --frequency.`,
    );
  }
  // The coupons are there to find the over-cure, so they are drawn without any allowance for it.
  const design = { ...given, process: { ...given.process, overCure: 0 } };
  const { cell, frequency, material, process } = design;
  const blocks = Array.from({ length: count }, (_, n) =>
    (cell.type === 'infill' ? infillBlock : latticeBlock)(design, options, n / (count - 1)),
  );
  const tags = blocks.map(({ root, neck }, n) =>
    numberTag(n + 1, root, neck, Math.max(0.5, 2 * process.minWall, process.minGap)),
  );
  const parts = [];
  for (const [n, { body }] of blocks.entries()) {
    onProgress?.('Meshing', n / count);
    parts.push(
      checkLens({ name: `coupon-${n + 1}`, mesh: await fuse(body, tags[n]), pose: translation([0, 0, 0]) }, design),
    );
  }

  const coupons = blocks.map(({ drawn, body, setting }, n) => {
    const row = { label: String(n + 1), cell: cell.type, ...drawn, frequency };
    const block = vec3((axis) => rounded(boxSize(meshBounds(body))[axis]));
    return {
      ...row,
      expected: rounded(modelled([row], material.permittivity, 0)[0]),
      file: `coupon-${n + 1}.stl`,
      block,
      ...(setting && { setting }),
    };
  });
  const printed = parts.map((part) => ({ ...part, mesh: part.printed }));
  const files = [
    ...printed.map(({ name, mesh }) => ({ name: `${name}.stl`, contents: () => encodeStl(mesh) })),
    cell.type === 'infill'
      ? await infillFile(
          design,
          blocks,
          tags,
          printed.map(({ mesh }) => mesh),
        )
      : { ...printFile(printed, design), name: 'coupons.3mf' },
    { name: 'coupons.csv', contents: () => encodeCouponTable(coupons) },
  ];
  const warnings = [...blocks[0].warnings, ...bedWarnings(parts).slice(0, 1)];
  const manifest = (written: FileRecord[]): CouponReport => ({
    version: 1,
    generator: GENERATOR,
    fixture: guide?.name ?? 'free-space',
    coupons,
    warnings,
    files: written,
  });
  return writeOutputFolder(
    options.output,
    { files, manifestName: 'coupons.json', manifest, names: /^coupon-\d+\.stl$/, isOurs: isSigned },
    onProgress,
  );
}
