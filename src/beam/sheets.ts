// The far field of sheets of current. Each sheet's spectrum is tabulated once, and then interpolated for any direction.
import type { Vec2 } from '../core/geometry.ts';
import type { Complex, Radiator } from '../core/radiator.ts';
import { type Matrix, product, transposed } from './complex.ts';

/** The points of a current on a plane across x, y or z. */
export interface SheetPoints {
  magnetic: boolean;
  /** The current's direction: 0, 1 or 2 for x, y or z. */
  axis: number;
  /** The places along x, y and z. One of the three has a single place. */
  points: number[][];
}

export interface Sheet extends SheetPoints {
  /** Current times area at each point, in C order, real and imaginary parts interleaved. */
  moments: Float64Array;
}

export interface FarFieldSettings {
  wavenumber: number;
  /** The signs of x and y in each copy of the sheets. */
  images: readonly Vec2[];
  /** The axis of the co-polar field, which each copy keeps. */
  polarization: 0 | 1;
}

/** Steps of a table to half a fringe. With six points to an interpolation, that is right to 0.1%. */
const OVERSAMPLING = 4;
const TAPS = 6;
const TAP_SCALES = [-1 / 120, 1 / 24, -1 / 12, 1 / 12, -1 / 24, 1 / 120];

/** One side of a sheet. */
interface Side {
  axis: number;
  centre: number;
  /** The table's points run from −`half` to `half`, and are 1 / `density` apart in direction cosine. */
  half: number;
  density: number;
  /** e^(−i k cosine x), by the table's point and then the sheet's. */
  waves: Matrix;
}

function sideOf(places: readonly number[], axis: number, wavenumber: number, density: number): Side {
  const centre = (places[0] + places[places.length - 1]) / 2;
  const half = Math.ceil(density) + TAPS / 2;
  const values = new Float64Array(2 * (2 * half + 1) * places.length);
  for (const [point, place] of places.entries()) {
    const turn = (-wavenumber * (place - centre)) / density;
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    let real = Math.cos(half * turn);
    let imaginary = -Math.sin(half * turn);
    for (let at = 2 * point; at < values.length; at += 2 * places.length) {
      values[at] = real;
      values[at + 1] = imaginary;
      real = real * cos - imaginary * sin;
      imaginary = values[at] * sin + imaginary * cos;
    }
  }
  return { axis, centre, half, density, waves: { rows: 2 * half + 1, columns: places.length, values } };
}

/** Lagrange's weights. Returns the first of their points. */
function taps({ half, density }: Side, cosine: number, weights: Float64Array): number {
  const place = cosine * density + half;
  const first = Math.floor(place) - TAPS / 2 + 1;
  // Each is a product over the other points: those before it, and then those after.
  for (let tap = 0, before = 1; tap < TAPS; before *= place - first - tap++) weights[tap] = TAP_SCALES[tap] * before;
  for (let tap = TAPS - 1, after = 1; tap >= 0; after *= place - first - tap--) weights[tap] *= after;
  return first;
}

interface Plane extends SheetPoints {
  normal: number;
  sides: Side[];
}

/** All the sides along one axis have one density, so that they share their weights. */
function planesOf(sheets: readonly SheetPoints[], wavenumber: number): Plane[] {
  const densities = [0, 1, 2].map((axis) => {
    const longest = Math.max(...sheets.map(({ points }) => points[axis][points[axis].length - 1] - points[axis][0]));
    return Math.max(1, (OVERSAMPLING * wavenumber * longest) / (2 * Math.PI));
  });
  return sheets.map(({ magnetic, axis, points }) => {
    const normal = points.findIndex((places) => places.length === 1);
    const sides = [0, 1, 2].flatMap((other) =>
      other === normal ? [] : sideOf(points[other], other, wavenumber, densities[other]),
    );
    return { magnetic, axis, points, normal, sides };
  });
}

/** How one sheet, in one of its copies, is seen from a direction. Its arrays are used again for the next. */
interface View {
  /** Where the first of its points is in the sheet's table, and the length of a row there. */
  first: number;
  row: number;
  across: Float64Array;
  along: Float64Array;
  cos: number;
  sin: number;
  /** Its share in each polarisation, by Ludwig's third definition. */
  co: number;
  cross: number;
}

function viewer(planes: readonly Plane[], { wavenumber, images, polarization }: FarFieldSettings) {
  const weights = [0, 1, 2].map(() => new Float64Array(TAPS));
  const typical = [0, 1, 2].map((axis) => planes.flatMap(({ sides }) => sides).find((side) => side.axis === axis));
  const view: View = {
    first: 0,
    row: 0,
    across: weights[0],
    along: weights[1],
    cos: 0,
    sin: 0,
    co: 0,
    cross: 0,
  };
  return (theta: number, phi: number, visit: (sheet: number, view: View) => void): void => {
    const [sine, w] = [Math.sin(theta), Math.cos(theta)];
    for (const [signX, signY] of images) {
      const [c, s] = [signX * Math.cos(phi), signY * Math.sin(phi)];
      const cosines = [sine * c, sine * s, w];
      const x = [w * c * c + s * s, (w - 1) * c * s, -sine * c];
      const y = [x[1], w * s * s + c * c, -sine * s];
      const firsts = typical.map((side, axis) => (side ? taps(side, cosines[axis], weights[axis]) : 0));
      for (let sheet = 0; sheet < planes.length; sheet++) {
        const { magnetic, axis, normal, points, sides } = planes[sheet];
        const a = sides[0];
        const b = sides[1];
        view.row = 2 * b.waves.rows;
        view.first = firsts[a.axis] * view.row + 2 * firsts[b.axis];
        view.across = weights[a.axis];
        view.along = weights[b.axis];
        const phase =
          -wavenumber * (cosines[a.axis] * a.centre + cosines[b.axis] * b.centre + cosines[normal] * points[normal][0]);
        view.cos = Math.cos(phase);
        view.sin = Math.sin(phase);
        const alongX = magnetic ? y[axis] : x[axis];
        const alongY = magnetic ? -x[axis] : y[axis];
        view.co = polarization === 0 ? alongX : alongY;
        view.cross = signX * signY * (polarization === 0 ? alongY : alongX);
        visit(sheet, view);
      }
    }
  };
}

/**
 * A sheet's table. Most frequencies of a band are seen from one direction only, so at first only the columns for that are
 * filled in.
 */
function spectrumOf([a, b]: readonly Side[], moments: Float64Array): (view: View) => Float64Array {
  const [rows, columns, length] = [a.waves.rows, b.waves.rows, b.waves.columns];
  const table = new Float64Array(2 * rows * columns);
  const sheet = { rows: a.waves.columns, columns: length, values: moments };
  let [from, to] = [0, 0];
  return ({ first }) => {
    const column = (first / 2) % columns;
    if (column >= from && column + TAPS <= to) return table;
    [from, to] = to === 0 ? [column, column + TAPS] : [0, columns];
    const waves = { rows: to - from, columns: length, values: b.waves.values.subarray(2 * from * length) };
    const { values } = product(a.waves, product(waves, sheet));
    for (let row = 0; row < rows; row++)
      table.set(values.subarray(2 * row * waves.rows, 2 * (row + 1) * waves.rows), 2 * (row * columns + from));
    return table;
  };
}

/** Angles are in radians. The field is on the scale of the moments. */
export type FarField = (theta: number, phi: number) => { co: Complex; cross: Complex };

export function farFieldOf(sheets: readonly Sheet[], settings: FarFieldSettings): FarField {
  const planes = planesOf(sheets, settings.wavenumber);
  const tables = planes.map(({ sides }, sheet) => spectrumOf(sides, sheets[sheet].moments));
  const see = viewer(planes, settings);
  return (theta, phi) => {
    const [co, cross]: Complex[] = [
      [0, 0],
      [0, 0],
    ];
    see(theta, phi, (sheet, view) => {
      const table = tables[sheet](view);
      const { across, along, first, row } = view;
      let real = 0;
      let imaginary = 0;
      for (let i = 0; i < TAPS; i++) {
        let rowReal = 0;
        let rowImaginary = 0;
        for (let j = 0, at = first + i * row; j < TAPS; j++, at += 2) {
          rowReal += along[j] * table[at];
          rowImaginary += along[j] * table[at + 1];
        }
        real += across[i] * rowReal;
        imaginary += across[i] * rowImaginary;
      }
      const turnedReal = real * view.cos - imaginary * view.sin;
      const turnedImaginary = real * view.sin + imaginary * view.cos;
      co[0] += view.co * turnedReal;
      co[1] += view.co * turnedImaginary;
      cross[0] += view.cross * turnedReal;
      cross[1] += view.cross * turnedImaginary;
    });
    return { co, cross };
  };
}

export const powerOf = ([real, imaginary]: Complex): number => real * real + imaginary * imaginary;

/** A feed's far field as if it were polarised along y. */
export function radiatorOf(field: FarField, polarization: 0 | 1): Radiator {
  return (theta, phi) => {
    const { co, cross } = field(theta, polarization === 1 ? phi : Math.PI / 2 - phi);
    return { co, crossPower: powerOf(cross) };
  };
}

export const directivityOf = ({ co, cross }: ReturnType<FarField>): number => powerOf(co) + powerOf(cross);

/** The transpose of `farFieldOf`: for each sheet, how Σ weight · co over some directions grows with each of its moments. */
export function momentSlopes(
  sheets: readonly SheetPoints[],
  settings: FarFieldSettings,
  directions: readonly Vec2[],
  weights: Float64Array,
): Float64Array[] {
  const planes = planesOf(sheets, settings.wavenumber);
  const tables = planes.map(({ sides: [a, b] }) => ({
    rows: a.waves.rows,
    columns: b.waves.rows,
    values: new Float64Array(2 * a.waves.rows * b.waves.rows),
  }));
  const see = viewer(planes, settings);
  for (const [direction, [theta, phi]] of directions.entries()) {
    const [weightReal, weightImaginary] = weights.subarray(2 * direction);
    if (weightReal === 0 && weightImaginary === 0) continue;
    see(theta, phi, (sheet, view) => {
      const table = tables[sheet].values;
      const real = view.co * (weightReal * view.cos - weightImaginary * view.sin);
      const imaginary = view.co * (weightReal * view.sin + weightImaginary * view.cos);
      for (let i = 0; i < TAPS; i++) {
        for (let j = 0, at = view.first + i * view.row; j < TAPS; j++, at += 2) {
          table[at] += view.across[i] * view.along[j] * real;
          table[at + 1] += view.across[i] * view.along[j] * imaginary;
        }
      }
    });
  }
  return planes.map(
    ({ sides: [a, b] }, sheet) => product(transposed(a.waves), product(transposed(b.waves), tables[sheet])).values,
  );
}
