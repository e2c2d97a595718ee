// A feed's pattern between and beyond the cuts that a file has, and its phase centre.
import { type Vec3, vec3 } from '../../core/geometry.ts';
import { dot, monotoneCubic, solveLinear } from '../../core/numeric.ts';
import { decimals } from '../../core/units.ts';
import type { HalfCut } from '../../formats/patterns/half-cuts.ts';
import type { Mirrors } from '../body.ts';
import type { FeedPattern } from './pattern.ts';

const RADIANS = Math.PI / 180;
/** Steps from the axis to 90°, and once round it. */
const [THETAS, PHIS] = [360, 120];
/** Past the last angle the field falls evenly to nothing, over this many degrees. */
const FADE = 30;
/** The phase centre is that of the main lobe, down to this share of the peak's field, and to this angle at most. */
const LOBE = { level: 10 ** -0.5, theta: 60 };
/** Fields that differ by less than this share, rms, move a gain by under 0.03 dB. */
const MIRROR_TOLERANCE = 0.003;

/** The cuts at other φ, such as their mirror images, by rising φ. Of two at one φ, the first stays. */
function moved(cuts: readonly HalfCut[], ...moves: ((phi: number) => number)[]): HalfCut[] {
  const all = moves.flatMap((move) => cuts.map((cut) => ({ ...cut, phi: decimals(move(cut.phi) + 360, 3) % 360 })));
  return [...new Map(all.reverse().map((cut) => [cut.phi, cut])).values()].sort((a, b) => a.phi - b.phi);
}

/** Turned about the axis from x towards y, by an angle in degrees. */
export const turned = (cuts: readonly HalfCut[], angle: number): HalfCut[] => moved(cuts, (phi) => phi + angle);

/** A side of the xz or yz plane on which the file has nothing mirrors the other. */
export function completed(cuts: readonly HalfCut[]): HalfCut[] {
  const oneSided = (part: (angle: number) => number): boolean =>
    [1, -1].some((sign) => cuts.every(({ phi }) => sign * part(phi * RADIANS) < 1e-6));
  const same = (phi: number): number => phi;
  const inX = moved(cuts, same, oneSided(Math.cos) ? (phi) => 180 - phi : same);
  return moved(inX, same, oneSided(Math.sin) ? (phi) => -phi : same);
}

/** The widest angle between neighbouring cuts. */
export const widestGap = (cuts: readonly HalfCut[]): number => Math.max(...gapsOf(cuts));
const gapsOf = (cuts: readonly HalfCut[]): number[] =>
  cuts.map(({ phi }, at) => (cuts[at + 1]?.phi ?? cuts[0].phi + 360) - phi);

const direction = (theta: number, phi: number): Vec3 => [
  Math.sin(theta * RADIANS) * Math.cos(phi * RADIANS),
  Math.sin(theta * RADIANS) * Math.sin(phi * RADIANS),
  Math.cos(theta * RADIANS) - 1,
];

/** Without its jumps of a whole turn. With `onward`, each step is expected to be like the last. */
function unwrapped(phases: readonly number[], onward = false): number[] {
  const smooth = [...phases];
  for (let at = 1; at < smooth.length; at++) {
    const expected = smooth[at - 1] + (onward && at > 1 ? smooth[at - 1] - smooth[at - 2] : 0);
    smooth[at] -= 2 * Math.PI * Math.round((smooth[at] - expected) / (2 * Math.PI));
  }
  return smooth;
}

/**
 * The point, in mm, about which the main lobe's phase is flattest: least squares, weighted by field and solid angle.
 * A source at c has the phase −k·c·r̂.
 */
export function phaseCentre(cuts: readonly HalfCut[], wavenumber: number): Vec3 {
  const floor = LOBE.level * Math.max(...cuts.map(({ sizes }) => sizes.reduce((a, b) => Math.max(a, b))));
  // The normal equations in x, y, z and a constant phase, each with its right-hand side.
  const rows = [0, 1, 2, 3].map(() => [0, 0, 0, 0, 0]);
  for (const { phi, thetas, sizes, phases } of cuts) {
    const end = thetas.findIndex(
      (theta, at) => at > 1 && (theta > LOBE.theta || (sizes[at] < floor && sizes[at] < sizes[at - 1])),
    );
    for (const [at, phase] of unwrapped(phases.slice(0, end < 0 ? undefined : end), true).entries()) {
      const step = thetas[Math.max(at, 1)] - thetas[Math.max(at, 1) - 1];
      const weight = sizes[at] * step * Math.sin(Math.max(thetas[at], step / 8) * RADIANS);
      const terms = [...direction(thetas[at], phi), 1, -phase / wavenumber];
      for (const [i, row] of rows.entries()) for (let j = 0; j < 5; j++) row[j] += weight * terms[i] * terms[j];
    }
  }
  // One plane says nothing of the offset across it, which this keeps at 0.
  for (const axis of [0, 1]) rows[axis][axis] += 1e-9 * rows[3][3];
  const found = solveLinear(rows);
  return vec3((axis) => found[axis][0] || 0);
}

/** With the phases taken about a point, given as its position times the wavenumber. */
export const centred = (cuts: readonly HalfCut[], point: Vec3): HalfCut[] =>
  cuts.map((cut) => ({
    ...cut,
    phases: cut.phases.map((phase, at) => phase + dot(point, direction(cut.thetas[at], cut.phi))),
  }));

/** How much each cut counts at one φ. A few even cuts are joined by a Fourier series, which is exact for a round feed. */
function ringWeights(cuts: readonly HalfCut[], phi: number): [cut: number, weight: number][] {
  const [count, gaps] = [cuts.length, gapsOf(cuts)];
  if (count <= 36 && gaps.every((gap) => Math.abs(gap - gaps[0]) < 0.01)) {
    return cuts.map((cut, at) => {
      const half = ((phi - cut.phi) * RADIANS) / 2;
      const kernel = Math.sin(count * half) / (count * (count % 2 === 0 ? Math.tan(half) : Math.sin(half)));
      return [at, Math.abs(Math.sin(half)) < 1e-9 ? 1 : kernel];
    });
  }
  const before = (cuts.findLastIndex((cut) => cut.phi <= phi) + count) % count;
  const share = ((phi - cuts[before].phi + 360) % 360) / gaps[before];
  return [
    [before, 1 - share],
    [(before + 1) % count, share],
  ];
}

/** The forward half as `[theta][phi]`, real and imaginary parts interleaved, whose square is the directivity. */
export type PatternTable = Float64Array;

export function patternTable(cuts: readonly HalfCut[]): PatternTable {
  const step = 90 / THETAS;
  const middles = Float64Array.from({ length: 2 * THETAS }, (_, at) => (at + 0.5) * step);
  const rays = cuts.map((cut) => {
    const { thetas } = cut;
    // A sample from beyond the axis gives the curve its slope there.
    const opposite = cuts.find(({ phi }) => Math.abs(Math.abs(phi - cut.phi) - 180) < 0.01) ?? cut;
    const beyond = opposite.thetas[0] > 0 ? 0 : 1;
    const curve = (of: (cut: HalfCut) => number[]): ((theta: number) => number) =>
      monotoneCubic([-opposite.thetas[beyond], ...thetas], [of(opposite)[beyond], ...of(cut)]);
    const [size, total] = [curve(({ sizes }) => sizes), curve(({ totals }) => totals)];
    const phase = curve(({ phases }) => unwrapped([0, ...phases]).slice(1));
    const fade = (theta: number): number => Math.max(0, Math.min(1, 1 - (theta - thetas[thetas.length - 1]) / FADE));
    const ray = new Float64Array(2 * (THETAS + 1));
    for (let i = 0; i <= THETAS; i++) {
      const [magnitude, angle] = [fade(i * step) * size(i * step), phase(i * step)];
      ray[2 * i] = magnitude * Math.cos(angle);
      ray[2 * i + 1] = magnitude * Math.sin(angle);
    }
    return { ray, totals: middles.map((theta) => fade(theta) * total(theta)) };
  });
  const table = new Float64Array(2 * (THETAS + 1) * PHIS);
  const solidAngles = middles.map((theta) => (Math.sin(theta * RADIANS) * step * RADIANS) / (2 * PHIS));
  // The power is that of the joined pattern. The mean of the cuts' own would count a field that is not in it.
  let power = 0;
  for (let j = 0; j < PHIS; j++) {
    const joined = new Float64Array(middles.length);
    for (const [cut, weight] of ringWeights(cuts, (360 * j) / PHIS)) {
      const { ray, totals } = rays[cut];
      for (let at = 0; at < ray.length; at++) table[2 * ((at >> 1) * PHIS + j) + (at & 1)] += weight * ray[at];
      for (let at = 0; at < totals.length; at++) joined[at] += weight * totals[at];
    }
    for (let at = 0; at < joined.length; at++) power += solidAngles[at] * joined[at] ** 2;
  }
  const scale = 1 / Math.sqrt(power);
  return table.map((value) => scale * value);
}

export function mirrorsOf(table: PatternTable): Mirrors {
  return [PHIS / 2, 0].map((about) => {
    let [odd, all] = [0, 0];
    for (let at = 0; at < table.length; at++) {
      const [i, j] = [Math.floor(at / 2 / PHIS), (at >> 1) % PHIS];
      const image = table[2 * (i * PHIS + ((about - j + PHIS) % PHIS)) + (at & 1)];
      odd += (i * (table[at] - image) ** 2) / 4;
      all += i * table[at] ** 2;
    }
    return odd <= MIRROR_TOLERANCE ** 2 * all;
  }) as Mirrors;
}

export function tabulated(table: PatternTable, mirrors: Mirrors): FeedPattern {
  return {
    mirrors,
    field(u, v, out) {
      const along = Math.min(
        THETAS - 1e-9,
        (Math.asin(Math.min(1, Math.sqrt(u * u + v * v))) / (Math.PI / 2)) * THETAS,
      );
      const around = (Math.atan2(v, u) / (2 * Math.PI) + 1) * PHIS;
      const [i, j] = [Math.floor(along), Math.floor(around)];
      const [s, t] = [along - i, around - j];
      for (let part = 0; part < 2; part++) {
        const [here, next] = [2 * (i * PHIS + (j % PHIS)) + part, 2 * (i * PHIS + ((j + 1) % PHIS)) + part];
        const near = table[here] + t * (table[next] - table[here]);
        const far = table[here + 2 * PHIS] + t * (table[next + 2 * PHIS] - table[here + 2 * PHIS]);
        out[part] = near + s * (far - near);
      }
    },
  };
}
