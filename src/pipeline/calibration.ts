import type { CalibrationFit } from '../cells/calibrate.ts';
import { blame, conflict, missing, type Warning, warningOf } from '../core/errors.ts';
import { type Host, readBytes, readInput, withInput } from '../core/host.ts';
import { counted, sigFigs } from '../core/units.ts';
import type { Coupon } from '../design/calibration.ts';
import { solidCouponPitch } from '../design/calibration.ts';
import type { Design } from '../design/design.ts';
import { MATERIALS, type Material } from '../design/material.ts';
import type { SweptCoupon } from '../formats/tables/coupons.ts';
import { decodeOrGuess, encodingWarnings } from '../formats/text.ts';
import { MAX_TOUCHSTONE_BYTES, readTouchstone } from '../formats/touchstone/read.ts';

const MAX_TABLE_BYTES = 2 ** 20;
/** Prints have been reported up to 35% under nominal. A fit beyond this factor is more likely another material's. */
const FAR_FROM_LISTED = 1.55;

async function readCoupons(design: Design, host: Host): Promise<{ coupons: Coupon[]; warnings: Warning[] }> {
  const { calibration, cell, frequency } = design;
  if (calibration?.coupons && calibration.file === undefined) return { coupons: calibration.coupons, warnings: [] };
  if (calibration?.file === undefined || calibration.coupons)
    throw missing('calibration.file', 'calibration needs either a file or a list of coupons. Give one.');
  const { file } = calibration;
  const { decodeCouponTable } = await import('../formats/tables/coupons.ts');
  const pitch = cell.type === 'solid' ? solidCouponPitch(frequency) : cell.pitch;
  const known = { cell: cell.type, frequency, ...(pitch !== 'auto' && { pitch }) };
  // Of an analyser's file named by mistake, which may be large, the start is enough to say so.
  const bytes = /\.s\dp$/i.test(file)
    ? await withInput(host, file, Infinity, (opened) => readBytes(opened, MAX_TABLE_BYTES))
    : await readInput(host, file, MAX_TABLE_BYTES);
  const { coupons: rows, warnings } = decodeCouponTable(bytes, file, known);
  warnings.push(
    ...encodingWarnings(
      file,
      decodeOrGuess(bytes).guessed,
      rows.map(({ label }) => label),
    ),
  );
  const coupons: Coupon[] = [];
  for (const row of rows) coupons.push('file' in row ? await fromSweep(row, file, design, host, warnings) : row);
  return { coupons, warnings };
}

/** A row's file lies beside its table. A loss that the row gives itself is kept. */
async function fromSweep(
  row: SweptCoupon,
  table: string,
  design: Design,
  host: Host,
  warnings: Warning[],
): Promise<Coupon> {
  const [{ expectedOf }, { slabPermittivity }] = await Promise.all([
    import('../cells/calibrate.ts'),
    import('../cells/slab.ts'),
  ]);
  const { file, slab, expected = expectedOf(row, design), ...drawn } = row;
  const path = /^(?:[a-z]:)?[\\/]/i.test(file) ? file : table.replace(/[^\\/]*$/, () => file.replaceAll('\\', '/'));
  const points = readTouchstone(await readInput(host, path, MAX_TOUCHSTONE_BYTES), file);
  const { warnings: doubts, ...found } = slabPermittivity(points, slab, {
    frequency: row.frequency,
    expected,
    name: file,
  });
  warnings.push(...doubts);
  return { ...drawn, ...found, lossTangent: drawn.lossTangent ?? found.lossTangent };
}

/** The design with its material and over-cure fitted to its coupons. It then holds the measurements, not their file. */
export async function applyCalibration(
  design: Design,
  host: Host,
): Promise<{ design: Design; fit?: CalibrationFit; warnings: Warning[] }> {
  if (!design.calibration) return { design, warnings: [] };
  if ((design.cell.materials?.length ?? 1) > 1) {
    throw conflict(
      'calibration',
      'calibration fits one material, and the design lists several. Calibrate each alone, and list the fitted values.',
    );
  }
  const { coupons, warnings: reading } = await readCoupons(design, host).catch(blame('calibration.file'));
  const { fit, warnings } = (await import('../cells/calibrate.ts')).fitCoupons(coupons, design);
  const listed = MATERIALS.find(({ name }) => name === design.material.name);
  if (listed && Math.abs(Math.log(fit.permittivity / listed.permittivity)) > Math.log(FAR_FROM_LISTED)) {
    warnings.push({
      ...warningOf('calibration-material', 'material'),
      message: `The coupons fit a permittivity of ${sigFigs(fit.permittivity)}, which was used, but ${listed.name} is listed at ${listed.permittivity}.`,
      remedy: 'Check that they were printed in this material.',
    });
  }
  const frequencies = coupons.map(({ frequency }) => frequency);
  const material: Material = {
    ...design.material,
    permittivity: fit.permittivity,
    lossTangent: fit.lossTangent ?? design.material.lossTangent,
    measuredAt: [Math.min(...frequencies), Math.max(...frequencies)],
    grade: 'user',
    source: `a fit to ${counted(coupons.length, 'measured coupon')}`,
  };
  const cell = { ...design.cell, ...(design.cell.materials && { materials: [material] }) };
  const process = { ...design.process, overCure: fit.wallOffset };
  return {
    design: { ...design, material, process, cell, calibration: { coupons } },
    fit,
    warnings: [...reading, ...warnings],
  };
}
