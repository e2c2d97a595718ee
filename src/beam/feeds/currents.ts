// The far field of sheets of current around a feed polarised along y. A sheet covers the quarter where x and y are
// positive, and stands for its three mirror images too.
import type { Complex, Radiator } from './pattern.ts';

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

function radiated({ magnetic, axis, points, moments }: Sheet, wave: readonly number[]): Complex {
  const odd = ODD[Number(magnetic)][axis];
  const [xs, ys] = [0, 1].map((side) => points[side].map((at) => (odd[side] ? Math.sin : Math.cos)(wave[side] * at)));
  const depth = points[2].length;
  let real = 0;
  let imaginary = 0;
  for (let k = 0; k < depth; k++) {
    let layerReal = 0;
    let layerImaginary = 0;
    for (let i = 0; i < xs.length; i++) {
      for (let j = 0; j < ys.length; j++) {
        const at = 2 * ((i * ys.length + j) * depth + k);
        layerReal += xs[i] * ys[j] * moments[at];
        layerImaginary += xs[i] * ys[j] * moments[at + 1];
      }
    }
    // Each odd pair of images brings a factor of −i.
    const phase = wave[2] * points[2][k] + (Math.PI / 2) * (Number(odd[0]) + Number(odd[1]));
    real += layerReal * Math.cos(phase) + layerImaginary * Math.sin(phase);
    imaginary += layerImaginary * Math.cos(phase) - layerReal * Math.sin(phase);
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
