// The permittivity of a non-magnetic slab, from the wave that passes it in a guide's TE10 mode or in free space.
// S21 = T (1 − Γ²) / (1 − Γ²T²) is solved by Newton's method, which unlike Nicolson and Ross's closed form stays
// sound where the slab is a whole number of half waves thick. Time goes as e^(+jωt) here, as in an analyser.
import { badFile, type Warning, warningOf } from '../core/errors.ts';
import type { Complex, NetworkPoint } from '../core/radiator.ts';
import { sigFigs, significant, wavelength, wavenumberAt } from '../core/units.ts';

export interface Slab {
  thickness: number;
  /** Between the analyser's reference planes. */
  holder: number;
  /** The guide's broad side. Infinity in free space. */
  width: number;
}

const plus = ([a, b]: Complex, [c, d]: Complex, times = 1): Complex => [a + times * c, b + times * d];
const product = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const ratio = (top: Complex, [c, d]: Complex): Complex => product(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const size = (value: Complex): number => Math.hypot(...value);
/** e^(−j·phase). */
const delay = ([a, b]: Complex): Complex => [Math.exp(b) * Math.cos(a), -Math.exp(b) * Math.sin(a)];
const ONE: Complex = [1, 0];

/** The permittivity is the median over the points within this share of the frequency. */
const WINDOW = 0.02;
/** Branches are tried up to this factor from the expected permittivity. */
const FURTHEST = 3;
/** A slab whose S-parameters are off by more than this, rms, is not the one that was described. */
const POOR_FIT = 0.08;

/** In free space, at cut-off, and along the empty guide. */
function wavenumbers({ width }: Slab, frequency: number): { free: number; cutOff: number; empty: number } {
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
function solvePoint(slab: Slab, point: NetworkPoint, start: Complex): Complex | undefined {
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

/** How far a permittivity is from explaining these points, rms. S11's phase depends on where the slab sits, so only its size counts. */
function misfit(slab: Slab, points: readonly NetworkPoint[], permittivity: Complex): number {
  const squares = points.map((point) => {
    const { empty } = wavenumbers(slab, point.frequency);
    const [s11, s21] = scattering(slab, empty, wavenumberIn(slab, point.frequency, permittivity));
    // A bench that measures only transmission leaves S11 at 0.
    const reflected = size(point.s11) < 1e-6 ? 0 : size(s11) - size(point.s11);
    return reflected ** 2 + size(plus(s21, transmission(point), -1)) ** 2;
  });
  return Math.sqrt(squares.reduce((a, b) => a + b) / points.length);
}

const median = (values: number[]): number =>
  (values.sort((a, b) => a - b)[values.length >> 1] + values[(values.length - 1) >> 1]) / 2;

/** `name` is how the measurement is called in a sentence. */
export function slabPermittivity(
  points: readonly NetworkPoint[],
  slab: Slab,
  { frequency, expected, name }: { frequency: number; expected: number; name: string },
): { permittivity: number; lossTangent: number; warnings: Warning[] } {
  const [low, high] = [points[0].frequency, points[points.length - 1].frequency];
  if (frequency < low * (1 - WINDOW) || frequency > high * (1 + WINDOW))
    throw badFile(
      `${name} runs from ${sigFigs(low, 6)} to ${sigFigs(high, 6)} GHz, but its row is for ${frequency} GHz. Change the row's frequency.`,
    );
  const off = (point: NetworkPoint): number => Math.abs(point.frequency / frequency - 1);
  const nearest = points.reduce((a, b) => (off(b) < off(a) ? b : a));
  if (!(wavenumbers(slab, nearest.frequency).empty > 0))
    throw badFile(`${name}: its guide carries nothing at ${frequency} GHz. Correct the row's fixture.`);
  /** Some hundred points within a share of the frequency. */
  const within = (share: number): NetworkPoint[] => {
    const near = points.filter(
      (point) => point === nearest || (off(point) <= share && wavenumbers(slab, point.frequency).empty > 0),
    );
    return near.filter((_, at) => at % Math.ceil(near.length / 200) === 0);
  };

  // One branch for each whole turn of phase in the slab. Starts a quarter turn apart find them all.
  const quarter = wavelength(frequency) / (4 * slab.thickness);
  const starts = Array.from({ length: 33 }, (_, at) => Math.max(1, Math.sqrt(expected) + (at - 16) * quarter) ** 2);
  const distance = ([real]: Complex): number => Math.abs(Math.log(real / expected));
  const wide = within(5 * WINDOW);
  const branches = starts
    .map((start) => solvePoint(slab, nearest, [start, 0]))
    .filter((root): root is Complex => root !== undefined && root[0] > 0.98 && distance(root) < Math.log(FURTHEST))
    .sort((a, b) => distance(a) - distance(b))
    .map((root) => ({ root, error: misfit(slab, wide, root) }));
  const check =
    "Check the row's thickness, fixture and holder, and that the analyser was calibrated at the holder's ends.";
  if (branches.length === 0)
    throw badFile(`${name} fits no permittivity near the expected ${sigFigs(expected)}. ${check}`);
  // The expected value picks the branch, unless the sweep plainly contradicts it and bears another out.
  const best = branches.reduce((a, b) => (b.error < a.error ? b : a));
  const { root, error } =
    best.error < Math.min(POOR_FIT, branches[0].error / 4) && branches[0].error > 0.01 ? best : branches[0];

  const solved = [root, ...within(WINDOW).map((point) => solvePoint(slab, point, root))].filter(
    (each) => each !== undefined,
  );
  const permittivity = significant(Math.max(1, median(solved.map(([real]) => real))), 5);
  const lossTangent = median(solved.map(([real, imaginary]) => -imaginary / real));
  const warnings: Warning[] = [];
  if (error > POOR_FIT || root !== branches[0].root) {
    warnings.push({
      ...warningOf('calibration-sweep', 'calibration.file'),
      message:
        error > POOR_FIT
          ? `${name} gives a permittivity of ${sigFigs(permittivity)}, but its S-parameters are ${sigFigs(error, 2)} RMS from such a slab's.`
          : `${name} was read as a permittivity of ${sigFigs(permittivity)}, which fits its sweep, though ${sigFigs(branches[0].root[0])} is nearer the expected ${sigFigs(expected)}.`,
      remedy: check,
    });
  }
  return { permittivity, lossTangent: significant(Math.max(0, Math.min(1, lossTangent)), 3), warnings };
}
