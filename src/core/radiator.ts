/** Real and imaginary parts. Time goes as e^(−iωt). */
export type Complex = [real: number, imaginary: number];

/** The far field in one direction of a feed polarised along y, on any scale: co-polar by Ludwig's third definition. */
export type Radiator = (theta: number, phi: number) => { co: Complex; crossPower: number };

export const polar = (size: number, degrees: number): Complex => [
  size * Math.cos((degrees * Math.PI) / 180),
  size * Math.sin((degrees * Math.PI) / 180),
];

/** A two-port's S-parameters at a frequency in GHz. Here time goes as e^(+jωt), as in an analyser. */
export interface NetworkPoint {
  frequency: number;
  s11: Complex;
  s21: Complex;
  s12: Complex;
}
