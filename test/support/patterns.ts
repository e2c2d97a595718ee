// One feed that has no mirror plane, written as each program would write it.
import { wavelength } from '../../src/core/units.ts';
import { range } from './grids.ts';

const RADIANS = Math.PI / 180;
/** Its phase centre, in mm. */
export const CENTRE = [2, -1.5, -25];

/** The root of its directivity. Over the front half, the mean of cos⁴θ (1 + a·u + b·v)² is 1/5 + (a² + b²)/35. */
export const lopsidedLevel = (u: number, v: number) =>
  ((1 - u * u - v * v) * (1 + 0.5 * u - 0.3 * v)) / Math.sqrt((1 / 5 + 0.34 / 35) / 2);

/** Its field along x by Ludwig's third definition, with time as e^(+jωt). */
function coPolar(theta: number, phi: number) {
  const [u, v, w] = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
  const size = w > 0 ? lopsidedLevel(u, v) : 0;
  const phase = ((2 * Math.PI) / wavelength(28)) * (CENTRE[0] * u + CENTRE[1] * v + CENTRE[2] * w);
  return [size * Math.cos(phase), size * Math.sin(phase)];
}

/** Eθ and Eφ with time as e^(−iωt), at angles in radians. */
export function lopsidedField(theta: number, phi: number) {
  const [a, b] = coPolar(theta, phi);
  return [Math.cos(phi), -Math.sin(phi)].map((share) => [share * a, -share * b]) as never;
}

const co = (theta: number, phi: number) => coPolar(theta * RADIANS, phi * RADIANS);
const spherical = (theta: number, phi: number) =>
  [Math.cos(phi * RADIANS), -Math.sin(phi * RADIANS)].flatMap((share) => co(theta, phi).map((part) => share * part));
const fixed = (parts: number[]) => parts.map((part) => part.toExponential(5));
const db = (parts: number[]) => Math.max(-200, 20 * Math.log10(Math.hypot(...parts))).toFixed(3);
const degrees = ([a, b]: number[]) => (Math.atan2(b, a) / RADIANS).toFixed(2);
const polar = ([a, b, c, d]: number[]) => [db([a, b]), degrees([a, b]), db([c, d]), degrees([c, d])];
/** (first ± j·second) / √2. */
const circular = ([a, b, c, d]: number[]) => [a - d, b + c, a + d, b - c].map((part) => part / Math.SQRT2);

const [THETAS, WHOLE, PHIS, HALF] = [range(37, 0, 5), range(73, -180, 5), range(13, 0, 30), range(6, 0, 30)];
const lines = (outer: number[], inner: number[], row: (outer: number, inner: number) => unknown[], gap = ' ') =>
  outer.flatMap((a) => inner.map((b) => `${row(a, b).join(gap)}\n`)).join('');
const cst = (first: string, second: string) =>
  `Theta [deg.]  Phi   [deg.]  Abs(E   )[dB(V/m)]  Abs(${first})[dB(V/m)]  Phase(${first})[deg.]  Abs(${second})[dB(V/m)]  Phase(${second})[deg.]  Ax.Ratio[dB    ]\n${'-'.repeat(99)}\n`;
const cuts = (kind: number, field: typeof spherical) =>
  HALF.map(
    (phi) => `Field data in cuts\n-180 5 73 ${phi} ${kind} 1 2\n${lines([phi], WHOLE, (p, t) => fixed(field(t, p)))}`,
  ).join('');
const feko = (hertz: string, field: typeof spherical) =>
  `#Frequency: ${hertz}\n#No. of Theta Samples: 37\n#No. of Phi Samples: 13\n#  "Theta"  "Phi"  "Re(Etheta)"  "Im(Etheta)"  "Re(Ephi)"  "Im(Ephi)"  "Gain(Total)"\n${lines(PHIS, THETAS, (p, t) => [t, p, ...fixed(field(t, p)), db(co(t, p))])}\n`;

export const LAYOUTS = {
  ffd: () => `0 180 37\n-180 180 13\n${lines(THETAS, range(13, -180, 30), (t, p) => fixed(spherical(t, p)))}`,
  ffs: () =>
    `// Version\n3.0\nFarfield\n1\n0 0 0\n0 0 1\n1 0 0\n1\n1\n1\n2.8e10\n// counts\n13 37\n${lines(PHIS, THETAS, (p, t) => [p, t, ...fixed(spherical(t, p))])}`,
  'CST ASCII': () =>
    cst('Theta', 'Phi  ') + lines(PHIS, THETAS, (p, t) => [t, p, db(co(t, p)), ...polar(spherical(t, p)), 40]),
  'CST ASCII from −180°, with the components of the opposite ray': () =>
    cst('Theta', 'Phi  ') +
    lines(range(6, -90, 30), WHOLE, (p, t) => [
      t,
      p,
      db(co(t, p)),
      ...polar(t < 0 ? spherical(-t, p + 180) : spherical(t, p)),
      40,
    ]),
  'CST Copol': () =>
    cst('Cross', 'Copol') + lines(PHIS, THETAS, (p, t) => [t, p, db(co(t, p)), ...polar([0, 0, ...co(t, p)]), 40]),
  'CST Right and Left': () =>
    cst('Right', 'Left ') +
    lines(PHIS, THETAS, (p, t) => [t, p, db(co(t, p)), ...polar(circular(spherical(t, p))), 40]),
  'CST linear levels': () =>
    `Theta [deg.]  Phi   [deg.]  Abs(Grlz)[      ]   Abs(Theta)[      ]  Abs(Phi  )[      ]\n${lines(
      PHIS,
      THETAS,
      (p, t) => {
        const [a, b, c, d] = spherical(t, p).map((part) => part * part);
        return [t, p, ...fixed([a + b + c + d, a + b, c + d])];
      },
    )}`,
  'a long HFSS report in mixed units': () =>
    `"Phi [deg]","Freq [GHz]","Theta [deg]","re(rETheta) [mV]","im(rETheta) [V]","mag(rEPhi) [V]","ang_rad(rEPhi) [rad]"\n${lines(
      PHIS,
      THETAS,
      (p, t) => {
        const [a, b, c, d] = spherical(t, p);
        return [p, 28, t, 1000 * a, b, Math.hypot(c, d), Math.atan2(d, c)];
      },
      ',',
    )}`,
  'a wide HFSS report of total levels': () =>
    `"Theta [deg]",${HALF.map((p) => `"dB(RealizedGainTotal) [] - Freq='28GHz' Phi='${p}deg' w='3mm'"`)}\n${lines([0], WHOLE, (_, t) => [t, ...HALF.map((p) => db(co(t, p)))], ',')}`,
  'a matrix of total levels': () =>
    `theta\\phi;${PHIS.join(';')}\n${lines([0], THETAS, (_, t) => [t, ...PHIS.map((p) => db(co(t, p)))], ';')}`,
  'a turntable of totals': () =>
    `Frequency (MHz),Angle,Roll,S21 (dB),Phase (deg)\n${lines(HALF, range(72, 0, 5), (p, t) => [28000, t, p, db(co(t, p)), degrees(co(t, p))], ',')}`,
  ffe: () =>
    `##File Type: Far field\n** A comment\n${feko('2.0E+10', (t, p) => spherical(t, p + 90))}${feko('2.8E+10', spherical)}`,
  'GRASP θ and φ': () => cuts(1, spherical),
  'GRASP circular components': () => cuts(2, (t, p) => circular([...co(t, p), 0, 0])),
  'GRASP circular feed': () => cuts(2, (t, p) => [...co(t, p), 0, 0]),
  'GRASP co and cross': () => cuts(3, (t, p) => [...co(t, p), 0, 0]),
  'GRASP cones': () =>
    THETAS.map((theta) => `\n0 30 13 ${theta} 1 2 2\n${lines([theta], PHIS, (t, p) => fixed(spherical(t, p)))}`).join(
      '',
    ),
};
