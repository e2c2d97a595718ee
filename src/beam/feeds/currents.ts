// The far field of sheets of current around a feed polarised along y. A sheet covers the quarter where x and y are
// positive, and stands for its three mirror images too.
import type { Complex, Radiator } from '../../core/radiator.ts';

export interface Sheet {
  magnetic: boolean;
  /** The current's direction: 0, 1 or 2 for x, y or z. */
  axis: number;
  /** The places of its samples along x, y and z. */
  points: number[][];
  /** Current times area at each sample, in C order, real and imaginary parts interleaved. */
  moments: Float64Array;
}

/** Whether a component changes sign with x, and with y. Electric first, then magnetic. */
const ODD = [
  [
    [true, true],
    [false, false],
    [false, true],
  ],
  [
    [false, false],
    [true, true],
    [true, false],
  ],
];

/** A sample and its mirror image along one axis, as seen from afar. Where they are opposite, a factor −i is left out. */
function pairs(places: readonly number[], wave: number, odd: boolean): Float64Array {
  const factors = new Float64Array(places.length);
  for (let at = 0; at < factors.length; at++)
    factors[at] = odd ? Math.sin(wave * places[at]) : Math.cos(wave * places[at]);
  return factors;
}

/** Σ xs[i] · ys[j] · values[first + (i · ny + j) · stride]. */
function weigh(values: Float64Array, first: number, stride: number, xs: Float64Array, ys: Float64Array): number {
  let sum = 0;
  for (let i = 0, at = first; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++, at += stride) sum += xs[i] * ys[j] * values[at];
  }
  return sum;
}

function radiated({ magnetic, axis, points, moments }: Sheet, wave: readonly number[]): Complex {
  const odd = ODD[Number(magnetic)][axis];
  const xs = pairs(points[0], wave[0], odd[0]);
  const ys = pairs(points[1], wave[1], odd[1]);
  const turn = (Math.PI / 2) * (Number(odd[0]) + Number(odd[1]));
  const depth = points[2].length;
  let real = 0;
  let imaginary = 0;
  for (let k = 0; k < depth; k++) {
    const layerReal = weigh(moments, 2 * k, 2 * depth, xs, ys);
    const layerImaginary = weigh(moments, 2 * k + 1, 2 * depth, xs, ys);
    const cos = Math.cos(wave[2] * points[2][k] + turn);
    const sin = Math.sin(wave[2] * points[2][k] + turn);
    real += layerReal * cos + layerImaginary * sin;
    imaginary += layerImaginary * cos - layerReal * sin;
  }
  return [real, imaginary];
}

export function sheetRadiator(sheets: readonly Sheet[], wavenumber: number): Radiator {
  return (theta, phi) => {
    const [sinTheta, cosTheta, sinPhi, cosPhi] = [Math.sin(theta), Math.cos(theta), Math.sin(phi), Math.cos(phi)];
    const wave = [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta].map((cosine) => wavenumber * cosine);
    const thetaUnit = [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta];
    const phiUnit = [-sinPhi, cosPhi, 0];
    const co: Complex = [0, 0];
    const cross: Complex = [0, 0];
    for (const sheet of sheets) {
      const sum = radiated(sheet, wave);
      const alongTheta = sheet.magnetic ? phiUnit[sheet.axis] : thetaUnit[sheet.axis];
      const alongPhi = sheet.magnetic ? -thetaUnit[sheet.axis] : phiUnit[sheet.axis];
      for (let part = 0; part < 2; part++) {
        co[part] += sum[part] * (alongTheta * sinPhi + alongPhi * cosPhi);
        cross[part] += sum[part] * (alongTheta * cosPhi - alongPhi * sinPhi);
      }
    }
    return { co, crossPower: cross[0] ** 2 + cross[1] ** 2 };
  };
}
