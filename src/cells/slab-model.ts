// The S-parameters of a non-magnetic slab, in a guide's TE10 mode or a TEM wave.
// S21 = T (1 − Γ²) / (1 − Γ²T²) is solved by Newton's method, which unlike Nicolson and Ross's closed form stays
// sound where the slab is a whole number of half waves thick. Time goes as e^(+jωt) here, as in an analyser.
import type { Complex, NetworkPoint } from '../core/radiator.ts';
import { wavelength, wavenumberAt } from '../core/units.ts';

export interface Slab {
  thickness: number;
  /** Between the analyser's reference planes. */
  holder: number;
  /** The guide's broad side. Infinity in free space and in a coaxial line, whose waves are TEM. */
  width: number;
}

const plus = ([a, b]: Complex, [c, d]: Complex, times = 1): Complex => [a + times * c, b + times * d];
const product = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const ratio = (top: Complex, [c, d]: Complex): Complex => product(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const size = (value: Complex): number => Math.hypot(...value);
/** e^(−j·phase). */
const delay = ([a, b]: Complex): Complex => [Math.exp(b) * Math.cos(a), -Math.exp(b) * Math.sin(a)];
const ONE: Complex = [1, 0];

/** In free space, at cut-off, and along the empty guide. */
export function wavenumbers({ width }: Slab, frequency: number): { free: number; cutOff: number; empty: number } {
  const [free, cutOff] = [wavenumberAt(frequency), Math.PI / width];
  return { free, cutOff, empty: Math.sqrt(free * free - cutOff * cutOff) };
}

/** S11 at the slab's face, and S21 between the reference planes, for a wavenumber `inside` it. */
function scattering(slab: Slab, empty: number, inside: Complex): [s11: Complex, s21: Complex] {
  const face = ratio(plus([empty, 0], inside, -1), plus([empty, 0], inside));
  const across = delay(product(inside, [slab.thickness, 0]));
  const echoes = plus(ONE, product(product(face, across), product(face, across)), -1);
  const air = delay([empty * (slab.holder - slab.thickness), 0]);
  return [
    ratio(product(face, plus(ONE, product(across, across), -1)), echoes),
    ratio(product(product(across, air), plus(ONE, product(face, face), -1)), echoes),
  ];
}

function wavenumberIn(slab: Slab, frequency: number, [real, imaginary]: Complex): Complex {
  const { free, cutOff } = wavenumbers(slab, frequency);
  const squared: Complex = [real * free * free - cutOff * cutOff, imaginary * free * free];
  const root = Math.sqrt((size(squared) + squared[0]) / 2);
  return [root, squared[1] / (2 * root)];
}

/** An analyser with one receiver leaves the other way at 0. */
const transmission = ({ s21, s12 }: NetworkPoint): Complex =>
  size(s12) < size(s21) / 2 ? s21 : size(s21) < size(s12) / 2 ? s12 : product(plus(s21, s12), [0.5, 0]);

/** The solution nearest to a start, if there is one. */
export function solvePoint(slab: Slab, point: NetworkPoint, start: Complex): Complex | undefined {
  const { free, cutOff, empty } = wavenumbers(slab, point.frequency);
  const passed = (inside: Complex): Complex => scattering(slab, empty, inside)[1];
  const [wanted, nudge] = [transmission(point), 1e-6 / slab.thickness];
  let inside = wavenumberIn(slab, point.frequency, start);
  for (let round = 0; round < 40; round++) {
    const now = passed(inside);
    const step = ratio(plus(wanted, now, -1), ratio(plus(passed(plus(inside, [nudge, 0])), now, -1), [nudge, 0]));
    // No step turns the phase by more than half a radian, which keeps to one branch.
    inside = plus(inside, step, Math.min(1, 0.5 / (size(step) * slab.thickness)));
    if (size(step) * slab.thickness < 1e-9)
      return ratio(plus(product(inside, inside), [cutOff * cutOff, 0]), [free * free, 0]);
  }
  return undefined;
}

/** How far a permittivity is from explaining a point. S11's phase depends on where the slab sits, so only its size counts. */
export function residuals(slab: Slab, point: NetworkPoint, permittivity: Complex): number[] {
  const { empty } = wavenumbers(slab, point.frequency);
  const [s11, s21] = scattering(slab, empty, wavenumberIn(slab, point.frequency, permittivity));
  // A bench that measures only transmission leaves S11 at 0.
  return [size(point.s11) < 1e-6 ? 0 : size(s11) - size(point.s11), ...plus(s21, transmission(point), -1)];
}

/** A slab whose S-parameters are off by more than this, RMS, is not the one that was described. */
export const POOR_FIT = 0.08;

/** The RMS of the residuals, by point. */
export const misfit = (slab: Slab, points: readonly NetworkPoint[], permittivity: Complex): number =>
  Math.hypot(...points.flatMap((point) => residuals(slab, point, permittivity))) / Math.sqrt(points.length);

/** Branches are tried up to this factor from the expected permittivity. */
const FURTHEST = 3;

/** The solutions at one point, from the nearest to the expected. There is one for each whole turn of phase in the slab. */
export function branchesAt(slab: Slab, point: NetworkPoint, expected: number): Complex[] {
  // Starts a quarter turn apart find them all.
  const quarter = wavelength(point.frequency) / (4 * slab.thickness);
  const starts = Array.from({ length: 33 }, (_, at) => Math.max(1, Math.sqrt(expected) + (at - 16) * quarter) ** 2);
  const distance = ([real]: Complex): number => Math.abs(Math.log(real / expected));
  return starts
    .map((start) => solvePoint(slab, point, [start, 0]))
    .filter((root): root is Complex => root !== undefined && root[0] > 0.98 && distance(root) < Math.log(FURTHEST))
    .sort((a, b) => distance(a) - distance(b))
    .filter((root, at, roots) => at === 0 || Math.abs(root[0] - roots[at - 1][0]) > 1e-6);
}
