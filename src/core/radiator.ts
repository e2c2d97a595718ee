/** Real and imaginary parts. Time goes as e^(−iωt). */
export type Complex = [real: number, imaginary: number];

/** The far field in one direction of a feed polarised along y, on any scale: co-polar by Ludwig's third definition. */
export type Radiator = (theta: number, phi: number) => { co: Complex; crossPower: number };
