// Fits the solid's permittivity and the printer's over-cure to measured coupons, by least squares.
import { badInput, type Warning } from '../core/errors.ts';
import { clamp } from '../core/geometry.ts';
import { brief, significant, wavelength } from '../core/units.ts';
import type { Coupon } from '../design/calibration.ts';
import { CELL_SHAPES, LATTICES } from './families.ts';
import { type CellLookup, cellLookup, MAX_SOLID } from './table.ts';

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

/** The coupon's size over its pitch, once every surface has grown. */
function grownRatio({ cell, size, pitch }: Drawn, offset: number): number {
  return cell === 'infill' ? (size + 2 * offset) / pitch : LATTICES[cell].grow(size / pitch, offset / pitch);
}

const scaleOf = ({ pitch, frequency }: Drawn): number => pitch / wavelength(frequency);

/** Each coupon's lookup in a solid whose loss tangent is 1. */
function lookupsFor(coupons: readonly Drawn[], permittivity: number): CellLookup[] {
  const types = [...new Set(coupons.map(({ cell }) => cell))];
  const lookups = types.map((type) => cellLookup(CELL_SHAPES[type].table, { permittivity, lossTangent: 1 }));
  return coupons.map(({ cell }) => lookups[types.indexOf(cell)]);
}

/** What a measurement would give. A pin coupon's base sheet adds its own path. */
export function modelled(coupons: readonly Drawn[], permittivity: number, offset: number): number[] {
  return lookupsFor(coupons, permittivity).map((lookup, n) => {
    const { sheetShare = 0 } = coupons[n];
    const lattice = lookup.permittivity(grownRatio(coupons[n], offset), scaleOf(coupons[n]));
    return ((1 - sheetShare) * Math.sqrt(lattice) + sheetShare * Math.sqrt(permittivity)) ** 2;
  });
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, n) => sum + value * b[n], 0);

/** Gauss–Newton on relative errors, from a start that does not depend on the design. */
function solve(coupons: readonly Coupon[], fixedOffset: number | undefined): [permittivity: number, offset: number] {
  const finest = Math.min(...coupons.map(({ pitch }) => pitch));
  const errors = (solid: number, grown: number): number[] =>
    modelled(coupons, solid, grown).map((value, n) => value / coupons[n].permittivity - 1);
  let permittivity = Math.min(MAX_SOLID, 1.2 * Math.max(...coupons.map((coupon) => coupon.permittivity)));
  let offset = fixedOffset ?? 0;
  for (let round = 0; round < 40; round++) {
    const now = errors(permittivity, offset);
    const bySolid = errors(permittivity - 1e-4, offset).map((value, n) => (now[n] - value) / 1e-4);
    const byOffset = errors(permittivity, offset + 1e-5 * finest).map((value, n) => (value - now[n]) / (1e-5 * finest));
    const [ss, so, oo, se, oe] = [
      dot(bySolid, bySolid),
      dot(bySolid, byOffset),
      dot(byOffset, byOffset),
      dot(bySolid, now),
      dot(byOffset, now),
    ];
    const determinant = ss * oo - so * so;
    const both = fixedOffset === undefined && determinant > 0;
    permittivity = clamp(
      permittivity - clamp((both ? (oo * se - so * oe) / determinant : se / ss) || 0, -1, 1),
      1.02,
      MAX_SOLID,
    );
    if (both)
      offset = clamp(
        offset - clamp((ss * oe - so * se) / determinant, -0.02 * finest, 0.02 * finest),
        -0.25 * finest,
        0.25 * finest,
      );
  }
  return [significant(permittivity, 5), Math.round(offset * 1e5) / 1e5 + 0];
}

/** With coupons of only one size the two cannot be told apart, and the offset stays at `knownOffset`. */
export function fitCoupons(
  coupons: readonly Coupon[],
  knownOffset: number,
): { fit: CalibrationFit; warnings: Warning[] } {
  const oneSize = new Set(coupons.map(({ cell, size, pitch }) => `${cell} ${size} ${pitch}`)).size === 1;
  const [permittivity, wallOffset] = solve(coupons, oneSize ? knownOffset : undefined);
  const lookups = lookupsFor(coupons, permittivity);
  for (const [n, coupon] of coupons.entries()) {
    const [low, high] = lookups[n].ratios(scaleOf(coupon)) ?? [1, 0];
    if (low <= coupon.size / coupon.pitch && coupon.size / coupon.pitch <= high) continue;
    throw badInput(
      `Coupon "${coupon.label}" (${coupon.cell}, size ${coupon.size} mm, pitch ${coupon.pitch} mm, ${coupon.frequency} GHz) is outside ` +
        "the cell table's range, or too near its stop band. Check those values, or leave it out.",
    );
  }
  const residuals = modelled(coupons, permittivity, wallOffset).map((value, n) => {
    const { label, permittivity: measured } = coupons[n];
    return { label, measured, fitted: significant(value, 5), residual: Math.round((measured - value) * 1e4) / 1e4 + 0 };
  });
  const rms = (values: number[]): number => Math.sqrt(dot(values, values) / values.length);

  // A cell's ε″ is proportional to the solid's loss tangent.
  const perTangent = coupons.map((coupon, n) => {
    const { sheetShare = 0 } = coupon;
    const lattice = lookups[n].loss(grownRatio(coupon, wallOffset), scaleOf(coupon));
    return coupon.lossTangent === undefined ? 0 : (1 - sheetShare) * lattice + sheetShare * permittivity;
  });
  const measuredLoss = coupons.map((coupon) => (coupon.lossTangent ?? 0) * coupon.permittivity);
  const lossTangent =
    dot(perTangent, perTangent) > 0
      ? Math.min(1, significant(dot(perTangent, measuredLoss) / dot(perTangent, perTangent), 3))
      : null;

  const warnings: Warning[] = [];
  if (oneSize) {
    warnings.push({
      code: 'calibration-one-size',
      message: `The coupons have only one size, so the wall offset was left at ${wallOffset} mm and the permittivity alone was fitted.`,
      remedy: 'Measure a sparse and a dense coupon at least.',
    });
  }
  const misfit = rms(residuals.map(({ residual, measured }) => residual / measured));
  if (misfit > POOR_FIT) {
    const worst = residuals.reduce((a, b) => (Math.abs(b.residual) > Math.abs(a.residual) ? b : a));
    warnings.push({
      code: 'calibration-poor-fit',
      message: `The coupons are ${brief(100 * misfit, 2)}% RMS off the best fit. The worst, "${worst.label}", measured ${worst.measured} against ${worst.fitted}.`,
      remedy: 'Check it for trapped resin, an air gap in the fixture or a typing error.',
    });
  }
  const rmsResidual = significant(rms(residuals.map(({ residual }) => residual)), 3);
  return { fit: { permittivity, wallOffset, lossTangent, rmsResidual, residuals }, warnings };
}
