// Fits the solid's permittivity and the printer's over-cure to measured coupons, by least squares.

import { badValue, missing, noteOf, type Warning, warningOf } from '../core/errors.ts';
import { clamp } from '../core/geometry.ts';
import { memoized } from '../core/memo.ts';
import { dot } from '../core/numeric.ts';
import { decimals, sigFigs, significant, wavelength } from '../core/units.ts';
import type { Coupon } from '../design/calibration.ts';
import { type CellContext, familyOf, infillOf } from './families.ts';
import { type CellLookup, type CellTable, cellLookup, MAX_SOLID } from './table.ts';

export interface CalibrationFit {
  permittivity: number;
  /** How far every surface grew in printing, in mm. */
  wallOffset: number;
  /** Null if no coupon's loss was measured. */
  lossTangent: number | null;
  /** Of the permittivities, measured minus fitted. */
  rmsResidual: number;
  residuals: { label: string; measured: number; fitted: number; residual: number }[];
}

type Drawn = Omit<Coupon, 'permittivity'>;

/** A fit whose coupons are off by more than this share, RMS, is doubtful: the tables are good to half of it. */
const POOR_FIT = 0.03;
/** The offset is sought within this share of the pitch, either way. */
const MAX_OFFSET = 0.2;

/** A coupon, with its cell once every surface has grown by an offset in mm. */
type Shaped<Row extends Drawn> = Row & { grown(offset: number): { table: CellTable; ratio: number } };

/** The design says what a coupon's row does not: the rods' width, or the formula. */
function shaped<Row extends Drawn>(coupons: readonly Row[], design: CellContext): Shaped<Row>[] {
  const kinds = new Map<string, (size: number, offset: number) => { table: CellTable; ratio: number }>();
  const kindOf = ({ cell: type, pitch, label }: Drawn) => {
    if (type === 'custom' && design.cell.formula === undefined)
      throw missing(
        'cell.formula',
        `Coupon "${label}" is of custom cells. Give the formula that it was made with, as cell.formula.`,
      );
    const own = {
      ...design,
      cell: { ...design.cell, type, table: type === design.cell.type ? design.cell.table : undefined },
    };
    if (type === 'infill')
      return (size: number, offset: number) => ({ table: infillOf(own).table, ratio: (size + 2 * offset) / pitch });
    const family = familyOf(own, pitch);
    let last = { offset: 0, family };
    return (size: number, offset: number) => {
      if (offset !== last.offset) last = { offset, family: family.rods?.grown(offset / pitch) ?? family };
      return {
        table: last.family.table,
        ratio: size === 0 && type === 'solid' ? 0 : family.grow(size / pitch, offset / pitch),
      };
    };
  };
  return coupons.map((coupon) => {
    const key = `${coupon.cell} ${coupon.pitch}`;
    const kind = kinds.get(key) ?? kindOf(coupon);
    kinds.set(key, kind);
    return { ...coupon, grown: (offset) => kind(coupon.size, offset) };
  });
}

const scaleOf = ({ pitch, frequency }: Drawn): number => pitch / wavelength(frequency);

/** Each coupon's lookup in a solid whose loss tangent is 1, and its ratio there. */
function lookupsFor(
  coupons: readonly Shaped<Drawn>[],
  permittivity: number,
  offset: number,
): { lookup: CellLookup; ratio: number }[] {
  const lookupOf = memoized((table: CellTable) => cellLookup(table, { permittivity, lossTangent: 1 }));
  return coupons.map(({ grown }) => {
    const { table, ratio } = grown(offset);
    return { lookup: lookupOf(table), ratio };
  });
}

/** What a measurement would give. A pin coupon's base sheet adds its own path. */
function modelled(coupons: readonly Shaped<Drawn>[], permittivity: number, offset: number): number[] {
  return lookupsFor(coupons, permittivity, offset).map(({ lookup, ratio }, n) => {
    const { sheetShare = 0 } = coupons[n];
    const lattice = lookup.permittivity(ratio, scaleOf(coupons[n]));
    return ((1 - sheetShare) * Math.sqrt(lattice) + sheetShare * Math.sqrt(permittivity)) ** 2;
  });
}

/** What a coupon would measure in the design's material, with its over-cure. */
export const expectedOf = (coupon: Drawn, design: CellContext): number =>
  modelled(shaped([coupon], design), design.material.permittivity, design.process.overCure)[0];

/** The best permittivity at one offset, by Gauss–Newton on relative errors, and the sum of their squares. */
function solveSolid(coupons: readonly Shaped<Coupon>[], offset: number): { permittivity: number; misfit: number } {
  const errors = (solid: number): number[] =>
    modelled(coupons, solid, offset).map((value, n) => value / coupons[n].permittivity - 1);
  // The start does not depend on the design, so a calibrated design fits to the same values again.
  let permittivity = clamp(1.2 * Math.max(...coupons.map((coupon) => coupon.permittivity)), 1.02, MAX_SOLID);
  for (let round = 0; round < 6; round++) {
    const now = errors(permittivity);
    const slopes = errors(permittivity - 1e-4).map((value, n) => (now[n] - value) / 1e-4);
    permittivity = clamp(permittivity - (dot(slopes, now) / dot(slopes, slopes) || 0), 1.02, MAX_SOLID);
  }
  const left = errors(permittivity);
  return { permittivity, misfit: dot(left, left) };
}

/** The two trade off along a shallow valley with more than one dip, so the offset is scanned, ever more finely. */
function solveOffset(coupons: readonly Shaped<Coupon>[]): number {
  let [best, step] = [0, (MAX_OFFSET * Math.min(...coupons.map(({ pitch }) => pitch))) / 12];
  for (let reach = 12; step > 2e-6; reach = 2, step /= 3) {
    const offsets = Array.from({ length: 2 * reach + 1 }, (_, n) => best + (n - reach) * step);
    const misfits = offsets.map((offset) => solveSolid(coupons, offset).misfit);
    best = offsets[misfits.indexOf(Math.min(...misfits))];
  }
  return decimals(best, 5);
}

/** With coupons of only one size the two cannot be told apart, and the offset stays the design's. */
export function fitCoupons(rows: readonly Coupon[], design: CellContext): { fit: CalibrationFit; warnings: Warning[] } {
  const coupons = shaped(rows, design);
  const oneSize = new Set(coupons.map(({ cell, size, pitch }) => `${cell} ${size} ${pitch}`)).size === 1;
  const wallOffset = oneSize ? design.process.overCure : solveOffset(coupons);
  const permittivity = significant(solveSolid(coupons, wallOffset).permittivity, 5);
  const [drawn, grown] = [0, wallOffset].map((offset) => lookupsFor(coupons, permittivity, offset));
  for (const [n, coupon] of coupons.entries()) {
    const [low, high] = drawn[n].lookup.ratios(scaleOf(coupon)) ?? [1, 0];
    if (low - 1e-4 <= drawn[n].ratio && drawn[n].ratio <= high) continue;
    throw badValue(
      'calibration',
      `Coupon "${coupon.label}" (${coupon.cell}, size ${coupon.size} mm, pitch ${coupon.pitch} mm, ${coupon.frequency} GHz) is outside ` +
        "the cell table's range, or too near its stop band. Check those values, or leave it out.",
    );
  }
  const residuals = modelled(coupons, permittivity, wallOffset).map((value, n) => {
    const { label, permittivity: measured } = coupons[n];
    return { label, measured, fitted: significant(value, 5), residual: decimals(measured - value, 4) };
  });
  const rms = (values: number[]): number => Math.sqrt(dot(values, values) / values.length);

  // A cell's ε″ is proportional to the solid's loss tangent.
  const perTangent = coupons.map((coupon, n) => {
    const { sheetShare = 0 } = coupon;
    const lattice = grown[n].lookup.loss(grown[n].ratio, scaleOf(coupon));
    return coupon.lossTangent === undefined ? 0 : (1 - sheetShare) * lattice + sheetShare * permittivity;
  });
  const measuredLoss = coupons.map((coupon) => (coupon.lossTangent ?? 0) * coupon.permittivity);
  const lossTangent =
    dot(perTangent, perTangent) > 0
      ? Math.min(1, significant(dot(perTangent, measuredLoss) / dot(perTangent, perTangent), 3))
      : null;

  const warnings: Warning[] = [];
  if (oneSize && coupons[0].cell !== 'solid') {
    warnings.push({
      ...noteOf('calibration-one-size', 'calibration.file'),
      message: `The coupons have only one size, so the over-cure was left at ${wallOffset} mm and the permittivity alone was fitted.`,
      remedy: 'Measure a sparse and a dense coupon at least.',
    });
  }
  const misfit = rms(residuals.map(({ residual, measured }) => residual / measured));
  if (misfit > POOR_FIT) {
    const worst = residuals.reduce((a, b) => (Math.abs(b.residual) > Math.abs(a.residual) ? b : a));
    warnings.push({
      ...warningOf('calibration-poor-fit', 'calibration.file'),
      message: `The coupons are ${sigFigs(100 * misfit, 2)}% RMS off the best fit. The worst, "${worst.label}", measured ${worst.measured} against ${worst.fitted}.`,
      remedy: 'Check it for trapped resin, an air gap in the fixture or a typing error.',
    });
  }
  const rmsResidual = significant(rms(residuals.map(({ residual }) => residual)), 3);
  return { fit: { permittivity, wallOffset, lossTangent, rmsResidual, residuals }, warnings };
}
