// A slab's permittivity and loss, from a network analyser's sweep.
import { badFile, noteOf, type Warning, warningOf } from '../core/errors.ts';
import type { NetworkPoint } from '../core/radiator.ts';
import { sigFigs, significant } from '../core/units.ts';
import { fittedHolder } from './slab-holder.ts';
import { branchesAt, misfit, POOR_FIT, type Slab, solvePoint, wavenumbers } from './slab-model.ts';

/** The permittivity is the median over the points within this share of the frequency. */
const WINDOW = 0.02;

const median = (values: number[]): number =>
  (values.sort((a, b) => a - b)[values.length >> 1] + values[(values.length - 1) >> 1]) / 2;

/** `name` is how the measurement is called in a sentence. */
export function slabPermittivity(
  points: readonly NetworkPoint[],
  stated: Slab,
  { frequency, expected, name }: { frequency: number; expected: number; name: string },
): { permittivity: number; lossTangent: number; holder?: number; warnings: Warning[] } {
  const [low, high] = [points[0].frequency, points[points.length - 1].frequency];
  if (frequency < low * (1 - WINDOW) || frequency > high * (1 + WINDOW))
    throw badFile(
      `${name} runs from ${sigFigs(low, 6)} to ${sigFigs(high, 6)} GHz, but its row is for ${frequency} GHz. Change the row's frequency.`,
    );
  const off = (point: NetworkPoint): number => Math.abs(point.frequency / frequency - 1);
  const nearest = points.reduce((a, b) => (off(b) < off(a) ? b : a));
  if (!(wavenumbers(stated, nearest.frequency).empty > 0))
    throw badFile(`${name}: its waveguide is below cut-off at ${frequency} GHz. Correct the row's fixture.`);
  /** Some hundred points within a share of the frequency. */
  const within = (share: number): NetworkPoint[] => {
    const near = points.filter(
      (point) => point === nearest || (off(point) <= share && wavenumbers(stated, point.frequency).empty > 0),
    );
    return near.filter((_, at) => at % Math.ceil(near.length / 200) === 0);
  };

  const holder = fittedHolder(stated, within(10 * WINDOW), nearest, expected);
  const slab = { ...stated, holder: holder ?? stated.holder };
  const wide = within(5 * WINDOW);
  const branches = branchesAt(slab, nearest, expected).map((root) => ({ root, error: misfit(slab, wide, root) }));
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
  if (holder !== undefined) {
    warnings.push({
      ...noteOf('calibration-holder', 'calibration.file'),
      message: `${name} fits a holder of ${holder} mm, which is ${sigFigs(Math.abs(holder - stated.holder), 2)} mm ${holder < stated.holder ? 'shorter' : 'longer'} than its row's ${stated.holder} mm. The fitted length was used, and gives a permittivity of ${sigFigs(permittivity)}.`,
      remedy: "If the holder's length is certain, check the coupon's thickness and the analyser's calibration.",
    });
  }
  return {
    permittivity,
    lossTangent: significant(Math.max(0, Math.min(1, lossTangent)), 3),
    ...(holder !== undefined && { holder }),
    warnings,
  };
}
