import { expectedOf } from '../cells/calibrate.ts';
import { type FileRecord, isSigned, type Output } from '../core/bytes.ts';
import { badOption, type Warning } from '../core/errors.ts';
import { GENERATOR } from '../core/generator.ts';
import { boxSize, type Vec3, vec3 } from '../core/geometry.ts';
import type { Host } from '../core/host.ts';
import { meshBounds } from '../core/mesh.ts';
import { translation } from '../core/pose.ts';
import type { Progress } from '../core/progress.ts';
import type { Design } from '../design/design.ts';
import { guideFor } from '../design/guides.ts';
import { encodeStl } from '../formats/stl/write.ts';
import { type CouponRow, encodeCouponTable } from '../formats/tables/coupons.ts';
import { encodeThreeMf } from '../formats/three-mf/write.ts';
import { type CouponSize, rounded } from '../mapping/coupon.ts';
import { fabricOf } from '../mapping/fabric-of.ts';
import { fuse } from '../mesh/fuse.ts';
import { numberTag } from '../mesh/label.ts';
import type { Report } from '../report/report.ts';
import { bedWarnings } from './build/bed-fit.ts';
import { asPrinted, checkLens, type PrintedPart } from './build/solids.ts';

export interface CouponOptions extends CouponSize {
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

/** Numbered uniform blocks across the printable range, and a table for their measurements. */
export async function couponOutput(given: Design, host: Host, options: CouponOptions): Promise<Output<CouponReport>> {
  const { count = 5, guide, onProgress } = options;
  if (!Number.isInteger(count) || count < 2 || count > MAX_COUNT)
    throw badOption('count', `The count is ${count}, but must be a whole number from 2 to ${MAX_COUNT}.`);
  for (const key of ['width', 'thickness'] as const) {
    const value = options[key] ?? 1;
    if (!(value > 0 && value <= 1000))
      throw badOption(key, `The ${key} is ${value} mm, but must be above 0 and at most 1000.`);
  }
  if (guide && options.width !== undefined)
    throw badOption('width', `${guide.name} sets the blocks' width. Give no width.`);
  if (guide && (given.frequency < guide.band[0] || given.frequency > guide.band[1])) {
    const message = `${guide.name} works from ${guide.band.join(' to ')} GHz, not at ${given.frequency} GHz. Choose ${guideFor(given.frequency)?.name ?? 'free-space'} as the fixture, or change the frequency.`;
    throw badOption('fixture', message);
  }
  // The coupons are there to find the over-cure, so they are drawn without any allowance for it.
  const design = { ...given, process: { ...given.process, overCure: 0 } };
  const { cell, frequency, process } = design;
  const fabric = await fabricOf(design);
  const blocks = Array.from({ length: count }, (_, n) => fabric.couponBlock(design, options, n / (count - 1)));
  const tags = blocks.map(({ root, neck }, n) =>
    numberTag(n + 1, root, neck, Math.max(0.5, 2 * process.minWall, process.minGap)),
  );
  const parts: PrintedPart[] = [];
  for (const [n, { body }] of blocks.entries()) {
    onProgress?.('Meshing', n / count);
    parts.push(
      await checkLens(
        { name: `coupon-${n + 1}`, role: 'coupon', mesh: await fuse(body, tags[n]), pose: translation([0, 0, 0]) },
        design,
      ),
    );
  }

  const coupons = blocks.map(({ drawn, body, setting }, n) => {
    const row = { label: String(n + 1), cell: cell.type, ...drawn, frequency };
    const block = vec3((axis) => rounded(boxSize(meshBounds(body))[axis]));
    return {
      ...row,
      expected: rounded(expectedOf(row, design)),
      file: `coupon-${n + 1}.stl`,
      block,
      ...(setting && { setting }),
    };
  });
  const printed = parts.map(asPrinted);
  const model = await fabric.couponModel(
    design,
    printed.map((whole, n) => ({ block: blocks[n], tag: tags[n], whole })),
  );
  const fixture = guide?.name ?? 'free-space';
  const files = [
    ...printed.map(({ name, mesh }) => ({ name: `${name}.stl`, contents: () => encodeStl(mesh) })),
    { name: 'coupons.3mf', contents: () => encodeThreeMf(model, host.compression) },
    { name: 'coupons.csv', contents: () => encodeCouponTable(coupons, fixture) },
  ];
  const warnings = [...blocks[0].warnings, ...bedWarnings(parts).slice(0, 1)];
  const manifest = (written: FileRecord[]): CouponReport => ({
    version: 1,
    generator: GENERATOR,
    fixture,
    coupons,
    warnings,
    files: written,
  });
  return { files, manifestName: 'coupons.json', manifest, names: /^coupon-\d+\.stl$/, isOurs: isSigned };
}
