import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fitCoupons } from '../../src/cells/calibrate.ts';
import { cellLookup } from '../../src/cells/table.ts';
import { guideNamed } from '../../src/design/guides.ts';
import { checkFile } from '../../src/node/check.ts';
import { writeCoupons } from '../../src/node/coupons.ts';
import { loadDesign } from '../../src/node/load-design.ts';
import { built } from '../support/built.ts';
import { cellOverrides, designWith, familyNamed, LATTICE_TYPES, shapeNamed } from '../support/cells.ts';
import { scratchFolders } from '../support/cli.ts';
import { byDepth, deepTest } from '../support/depth.ts';

const folder = scratchFolders();
const TRUTH = { permittivity: 2.43, lossTangent: 0.017, offset: 0.021 };

/** What a block would measure if it were printed in the true material, with the true offset. */
function measured({ cell, size, pitch, frequency, sheetShare = 0 }) {
  const ratio = ['gyroid', 'diamond', 'custom'].includes(cell)
    ? familyNamed(cell).grow(size / pitch, TRUTH.offset / pitch)
    : (size + (cell.endsWith('hole') ? -2 : 2) * TRUTH.offset) / pitch;
  const [lookup, scale] = [
    cellLookup(shapeNamed(cell, cell === 'cube-rod' ? { rod: 0.25 + 2 * TRUTH.offset } : {}, pitch).table, TRUTH),
    (pitch * frequency) / 299.792458,
  ];
  const value =
    ((1 - sheetShare) * Math.sqrt(lookup.permittivity(ratio, scale)) + sheetShare * Math.sqrt(TRUTH.permittivity)) ** 2;
  return [value.toFixed(4), (lookup.loss(ratio, scale) / value).toFixed(5)];
}

async function filledIn(preset, overrides, options) {
  const output = folder();
  const report = await writeCoupons(await loadDesign(preset, overrides), { output, count: 3, ...options });
  const table = join(output, 'coupons.csv');
  const lines = readFileSync(table, 'utf8').trim().split('\n');
  writeFileSync(
    table,
    lines.map((line, n) => (n === 0 ? line : line.replace(/,,$/, `,${measured(report.coupons[n - 1])}`))).join('\n'),
  );
  return { output, report, table };
}

test.each(byDepth(['strut', 'hole', 'infill'], [...LATTICE_TYPES, 'infill']))(
  '%s coupons are sound, and give a known permittivity and offset back',
  async (type) => {
    const preset = type === 'infill' ? 'flat-15-fdm' : 'fan-77';
    const overrides = {
      ...cellOverrides(type),
      feed: 'none',
      'lens.diameter': type === 'infill' ? 60 : 6,
      ...(type !== 'infill' && { 'lens.fanPath': 1 }),
    };
    const { output, table } = await filledIn(preset, overrides, { width: type === 'infill' ? 30 : 4, thickness: 3 });
    expect((await checkFile(join(output, 'coupons.3mf'))).sound).toBe(true);
    const { report } = await built(folder(), preset, { ...overrides, calibration: table }, []);
    // The table holds four decimals.
    expect(report.design.material.permittivity).toBeCloseTo(TRUTH.permittivity, 2);
    expect(report.design.process.overCure).toBeCloseTo(TRUTH.offset, 3);
    expect(report.calibration.rmsResidual).toBeLessThan(2e-4);
    if (type !== 'pin') expect(report.design.material.lossTangent).toBeCloseTo(TRUTH.lossTangent, 3);
    expect((await built(folder(), report.design, {}, [])).report).toEqual(report);
  },
);

test.each([
  ['strut', 'WR-28', 28],
  ['square-hole', 'WR-12', 77],
  ['pin', 'WR-90', 10],
])('%s coupons fill the narrow side of %s', async (type, name, frequency) => {
  const guide = guideNamed(name);
  const { report } = await filledIn('fan-77', { 'cell.type': type, frequency, feed: 'none' }, { guide });
  const [width, height] = report.coupons[0].block;
  expect(height).toBeCloseTo(guide.height - 0.05, 2);
  expect(width).toBeLessThan(guide.width);
});

test('a table that has been filled in is never overwritten', async () => {
  const { output, table } = await filledIn('fan-77', {}, { width: 3 });
  const before = readFileSync(table, 'utf8');
  await expect(writeCoupons(await loadDesign('fan-77'), { output, width: 3 })).rejects.toThrow(
    /coupons\.csv has been changed/,
  );
  expect(readFileSync(table, 'utf8')).toBe(before);
});

deepTest("a spreadsheet's way of saving the table changes nothing, and a blank or mistyped one is named", async () => {
  const { table } = await filledIn('fan-77', {}, { width: 3 });
  const fitTable = async () =>
    (await built(folder(), 'fan-77', { feed: 'none', calibration: table }, [])).report.calibration;
  const [clean, text] = [await fitTable(), readFileSync(table, 'utf8')];
  writeFileSync(
    table,
    Buffer.from(
      `\ufeffBatch 7\r\n\r\n${text.replaceAll(',', ';').replaceAll('.', ',').replace('permittivity', 'Dk').replaceAll('\n', '\r\n')}`,
      'utf16le',
    ),
  );
  expect(await fitTable()).toEqual(clean);
  writeFileSync(table, text.replace(/,[\d.]+,[\d.]+$/gm, ',,'));
  await expect(fitTable()).rejects.toThrow(/no measurement yet/);
  writeFileSync(table, text.replace(/,[\d.]+,[\d.]+$/, ',0.4,'));
  await expect(fitTable()).rejects.toThrow(/line 4: permittivity is 0\.4/);
});

test('one size fits the permittivity alone, and a stray coupon is named', () => {
  const coupon = (label, size, permittivity) => ({
    label,
    cell: 'strut',
    pitch: 1,
    frequency: 0.01,
    size,
    permittivity,
  });
  const one = fitCoupons([coupon('a', 0.5, 1.7562)], designWith('strut'));
  // MPB gives 1.7562 for this cell in a solid of 2.8.
  expect([one.fit.permittivity, one.fit.wallOffset, one.warnings[0].code]).toEqual([
    expect.closeTo(2.8, 1),
    0,
    'calibration-one-size',
  ]);
  const stray = fitCoupons(
    [coupon('a', 0.25, 1.21), coupon('b', 0.5, 2.2), coupon('c', 0.75, 2.44), coupon('d', 0.5, 1.76)],
    designWith('strut'),
  );
  expect(stray.warnings[0].message).toMatch(/The worst, "b"/);
});
