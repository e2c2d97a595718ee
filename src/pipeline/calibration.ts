import type { CalibrationFit } from '../cells/calibrate.ts';
import { badInput, type Warning } from '../core/errors.ts';
import type { Host } from '../core/host.ts';
import { readInput } from '../core/host.ts';
import { counted, sigFigs } from '../core/units.ts';
import type { Coupon } from '../design/calibration.ts';
import type { Design } from '../design/design.ts';
import { MATERIALS, type Material } from '../design/material.ts';

const MAX_TABLE_BYTES = 2 ** 20;
/** Prints have been reported up to 35% under nominal. A fit beyond this factor is more likely another material's. */
const FAR_FROM_LISTED = 1.55;

async function readCoupons({ calibration, cell, frequency }: Design, host: Host): Promise<Coupon[]> {
  if (calibration?.coupons && calibration.file === undefined) return calibration.coupons;
  if (calibration?.file === undefined || calibration.coupons)
    throw badInput('calibration needs either a file or a list of coupons. Give one.');
  const { decodeCouponTable } = await import('../formats/tables/coupons.ts');
  const known = { cell: cell.type, frequency, ...(cell.pitch !== 'auto' && { pitch: cell.pitch }) };
  return decodeCouponTable(await readInput(host, calibration.file, MAX_TABLE_BYTES), calibration.file, known);
}

/** The design with its material and over-cure fitted to its coupons. It then holds the measurements, not their file. */
export async function applyCalibration(
  design: Design,
  host: Host,
): Promise<{ design: Design; fit?: CalibrationFit; warnings: Warning[] }> {
  if (!design.calibration) return { design, warnings: [] };
  if ((design.cell.materials?.length ?? 1) > 1) {
    throw badInput(
      'calibration fits one material, and the design lists several. Calibrate each alone, and list the fitted values.',
    );
  }
  const coupons = await readCoupons(design, host);
  const { fit, warnings } = (await import('../cells/calibrate.ts')).fitCoupons(coupons, design.process.overCure);
  const listed = MATERIALS.find(({ name }) => name === design.material.name);
  if (listed && Math.abs(Math.log(fit.permittivity / listed.permittivity)) > Math.log(FAR_FROM_LISTED)) {
    warnings.push({
      code: 'calibration-material',
      message: `The coupons fit a permittivity of ${sigFigs(fit.permittivity)}, which was used, but ${listed.name} is listed at ${listed.permittivity}.`,
      remedy: 'Check that they were printed in this material.',
    });
  }
  const frequencies = coupons.map(({ frequency }) => frequency);
  const material: Material = {
    name: design.material.name,
    permittivity: fit.permittivity,
    lossTangent: fit.lossTangent ?? design.material.lossTangent,
    measuredAt: [Math.min(...frequencies), Math.max(...frequencies)],
    grade: 'user',
    source: `a fit to ${counted(coupons.length, 'measured coupon')}`,
  };
  const cell = { ...design.cell, ...(design.cell.materials && { materials: [material] }) };
  const process = { ...design.process, overCure: fit.wallOffset };
  return { design: { ...design, material, process, cell, calibration: { coupons } }, fit, warnings };
}
