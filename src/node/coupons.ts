import type { Design } from '../design/design.ts';
import { type CouponOptions, type CouponReport, couponOutput } from '../pipeline/coupons.ts';
import { nodeHost } from './host.ts';
import { writeOutputFolder } from './output-folder.ts';

/** Writes a design's coupons, and returns coupons.json. */
export async function writeCoupons(design: Design, options: CouponOptions & { output: string }): Promise<CouponReport> {
  return writeOutputFolder(options.output, await couponOutput(design, nodeHost, options), options.onProgress);
}
