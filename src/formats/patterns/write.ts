// A far field for other programs: HFSS's .ffd, and a table.
import type { Complex } from '../../core/radiator.ts';
import { significant } from '../../core/units.ts';
import { ISOTROPIC_WATT } from './sweep.ts';

/** Eθ and Eφ in a direction, in radians. Time goes as e^(−iωt), and the sum of their squares is the gain. */
export type FarField = (theta: number, phi: number) => [theta: Complex, phi: Complex];

/** In degrees. Each is rounded so that a whole number of them goes round. */
interface Steps {
  theta: number;
  phi: number;
}

const USUAL_STEPS: Steps = { theta: 1, phi: 5 };
/** HFSS gives r·E in peak volts for one watt: √(η₀ / 2π) where the gain is 1. */
const VOLTS = Math.sqrt(ISOTROPIC_WATT);

const CSV_MARK = '# Lenswright far field 1';

const countsOf = (steps: Steps): number[] => [Math.round(180 / steps.theta), Math.round(360 / steps.phi)];

/** The lines of each ring of θ. `line` gets the parts of r·E in the files' own sign of time, e^(+jωt). */
function* rings(
  field: FarField,
  steps: Steps,
  line: (parts: string[], angles: number[], gain: number) => string,
): Iterable<string> {
  const [thetas, phis] = countsOf(steps);
  for (let i = 0; i <= thetas; i++) {
    yield Array.from({ length: phis + 1 }, (_, j) => {
      const [[a, b], [c, d]] = field((Math.PI * i) / thetas, (2 * Math.PI * j) / phis);
      const parts = [a, -b, c, -d].map((part) => (VOLTS * part).toExponential(6));
      return `${line(parts, [(180 * i) / thetas, (360 * j) / phis], a * a + b * b + c * c + d * d)}\n`;
    }).join('');
  }
}

/** The whole sphere, at a frequency in GHz. */
export function* encodeFfd(frequency: number, field: FarField, steps = USUAL_STEPS): Iterable<string> {
  const [thetas, phis] = countsOf(steps);
  yield `0 180 ${thetas + 1}\n0 360 ${phis + 1}\nFrequencies 1\nFrequency ${significant(frequency * 1e9, 12).toExponential()}\n`;
  yield* rings(field, steps, (parts) => parts.join(' '));
}

/** The same, under the headings of an HFSS report. */
export function* encodeFarFieldCsv(frequency: number, field: FarField, steps = USUAL_STEPS): Iterable<string> {
  yield `${CSV_MARK}\nFreq [GHz],Theta [deg],Phi [deg],Gain [dBi],re(rETheta) [V],im(rETheta) [V],re(rEPhi) [V],im(rEPhi) [V]\n`;
  yield* rings(field, steps, (parts, angles, gain) =>
    [
      frequency,
      ...angles.map((angle) => significant(angle, 9)),
      Math.max(-200, 10 * Math.log10(gain)).toFixed(3),
      ...parts,
    ].join(','),
  );
}
