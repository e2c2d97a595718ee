import { badValue } from '../core/errors.ts';
import { monotoneCubic, solveRising } from '../core/numeric.ts';
import type { Material } from '../design/material.ts';

/** A file of cells/tables, as scripts/make-tables.ts writes it. */
export interface SolvedTable {
  /** Size over pitch. */
  ratios: number[];
  solids: number[];
  /** Bloch wavenumbers along z, in units of 2π/pitch. The stop band is at 0.5, unless the cell repeats within a pitch. */
  wavenumbers: number[];
  /** By ratio, solid and wavenumber, for a field across z. */
  permittivity: number[][][];
  /** By ratio and solid: the static value for a field along z. */
  axial: number[][];
}

export interface CellTable extends SolvedTable {
  /** The ratios at which the cell is all air and all solid, where it can be. Those values are exact. */
  airAt?: number;
  solidAt?: number;
  /** Whether only its static values were solved for, and the rest estimated. */
  estimated?: boolean;
}

/**
 * One cell family in one material. `ratio` is size over pitch, and `scale` is pitch over free-space wavelength.
 * Nothing is extrapolated: callers keep within `ratios(scale)`.
 */
export interface CellLookup {
  /** The lowest and highest ratio that the table holds with a Bloch wavenumber up to `limit` times its reach; undefined if none. */
  ratios(scale: number, limit?: number): [number, number] | undefined;
  permittivity(ratio: number, scale: number): number;
  atWavenumber(ratio: number, wavenumber: number): number;
  /** ε″ = ε_s · tan δ · ∂ε/∂ε_s. */
  loss(ratio: number, scale: number): number;
  /** The static permittivity for a field along z. */
  axial(ratio: number): number;
  axialLoss(ratio: number): number;
  /** The inverse of `permittivity`. A value out of reach gives the nearer end of `ratios(scale)`. */
  ratioFor(permittivity: number, scale: number): number;
}

/** The last wavenumber of a table, over its `reachOf`. */
export const MAX_WAVENUMBER = 0.42;
/** Beyond this a cell is near its stop band: it reflects more, and changes quickly with frequency. */
export const SAFE_WAVENUMBER = 0.4;
/** The last solid permittivity of every table. */
export const MAX_SOLID = 13;
/** The solids and wavenumbers at which a table is made. The first wavenumber stands for the static limit. */
export const SOLIDS = [1.5, 2, 3, 4, 5.5, 7.5, 10, MAX_SOLID];
export const WAVENUMBERS = [0.01, 0.18, 0.28, 0.36, MAX_WAVENUMBER];

/** How much coarser than others a cell may be. It is 1 unless the cell repeats within a pitch, as the diamond does. */
export const reachOf = ({ wavenumbers }: SolvedTable): number => wavenumbers[wavenumbers.length - 1] / MAX_WAVENUMBER;

/** Each round gains about a digit. */
const FIXED_POINT_ROUNDS = 10;

function curveOverRatio(table: CellTable, solid: number, value: (r: number) => number): (ratio: number) => number {
  const points = table.ratios.map((ratio, r) => [ratio, value(r)]);
  if (table.airAt !== undefined) points.push([table.airAt, 1]);
  if (table.solidAt !== undefined) points.push([table.solidAt, solid]);
  points.sort((a, b) => a[0] - b[0]);
  return monotoneCubic(
    points.map(([ratio]) => ratio),
    points.map(([, found]) => found),
  );
}

/** The table at one solid permittivity: a curve over ratio for each wavenumber, and one for the axial value. */
function curvesAt(table: CellTable, solid: number) {
  const overRatio = (row: (ratio: number) => number[]): ((ratio: number) => number) =>
    curveOverRatio(table, solid, (r) => monotoneCubic([1, ...table.solids], [1, ...row(r)])(solid));
  const across = table.wavenumbers.map((_, k) => overRatio((r) => table.permittivity[r].map((row) => row[k])));
  const squares = table.wavenumbers.map((k) => k * k);
  const overSquaredWavenumber = (ratio: number): ((squared: number) => number) =>
    monotoneCubic(
      squares,
      across.map((curve) => curve(ratio)),
    );
  return {
    axial: overRatio((r) => table.axial[r]),
    atWavenumber: (ratio: number, k: number): number => overSquaredWavenumber(ratio)(k * k),
    /** The wavenumber is scale · √ε, so ε is found as a fixed point. */
    permittivity(ratio: number, scale: number): number {
      const band = overSquaredWavenumber(ratio);
      let value = band(0);
      for (let round = 0; round < FIXED_POINT_ROUNDS; round++) value = band(scale * scale * value);
      return value;
    },
  };
}

export function cellLookup(table: CellTable, material: Pick<Material, 'permittivity' | 'lossTangent'>): CellLookup {
  const solid = material.permittivity;
  if (solid > MAX_SOLID) {
    throw badValue(
      'material.permittivity',
      `The material's permittivity is ${solid}, outside the range of the cell tables, 1 to ${MAX_SOLID}. ` +
        'Choose a material within it: the tables are never extrapolated.',
    );
  }
  const curves = curvesAt(table, solid);
  const slightlyLess = solid - 0.001 * (solid - 1);
  let nearby: typeof curves | undefined;
  const lossOf = (value: (from: typeof curves) => number): number => {
    nearby ??= curvesAt(table, slightlyLess);
    return (solid * material.lossTangent * (value(curves) - value(nearby))) / (solid - slightlyLess);
  };

  const all = [...table.ratios, table.airAt ?? table.ratios[0], table.solidAt ?? table.ratios[0]];
  const [first, last] = [Math.min(...all), Math.max(...all)];
  const way = Math.sign(curves.axial(last) - curves.axial(first));
  const ratios: CellLookup['ratios'] = (scale, usual = MAX_WAVENUMBER) => {
    const limit = usual * reachOf(table);
    const densest = (limit / scale) ** 2;
    const [sparse, dense] = way > 0 ? [first, last] : [last, first];
    if (curves.atWavenumber(sparse, limit) > densest) return undefined;
    if (curves.atWavenumber(dense, limit) <= densest) return [first, last];
    const edge = solveRising((ratio) => way * curves.atWavenumber(ratio, limit), way * densest, first, last);
    return way > 0 ? [first, edge] : [edge, last];
  };
  return {
    ratios,
    permittivity: curves.permittivity,
    atWavenumber: curves.atWavenumber,
    loss: (ratio, scale) => lossOf((from) => from.permittivity(ratio, scale)),
    axial: curves.axial,
    axialLoss: (ratio) => lossOf((from) => from.axial(ratio)),
    ratioFor(permittivity, scale) {
      const k = Math.min(MAX_WAVENUMBER * reachOf(table), scale * Math.sqrt(permittivity));
      const band = (ratio: number): number => way * curves.atWavenumber(ratio, k);
      return solveRising(band, way * permittivity, ...(ratios(scale) ?? [first, last]));
    },
  };
}

/** A table at other ratios. `value` gives each entry; its `k` is an index into the wavenumbers, or `axial`. */
export function tabulate(
  axes: Pick<SolvedTable, 'ratios' | 'solids' | 'wavenumbers'>,
  value: (solid: number, k: number | 'axial') => (ratio: number) => number,
): SolvedTable {
  const { ratios, solids, wavenumbers } = axes;
  const across = solids.map((_, solid) => wavenumbers.map((_, k) => value(solid, k)));
  const along = solids.map((_, solid) => value(solid, 'axial'));
  return {
    ratios,
    solids,
    wavenumbers,
    permittivity: ratios.map((ratio) => across.map((curves) => curves.map((curve) => curve(ratio)))),
    axial: ratios.map((ratio) => along.map((curve) => curve(ratio))),
  };
}

/** One entry of a table, as `tabulate` counts them, over its ratios. */
export const entryCurve = (table: CellTable, solid: number, k: number | 'axial'): ((ratio: number) => number) =>
  curveOverRatio(table, table.solids[solid], (r) =>
    k === 'axial' ? table.axial[r][solid] : table.permittivity[r][solid][k],
  );
