// From a sweep at the file's own angles and components to the co-polar field along rays from the axis.

import { badFile } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { decimals, RADIAN, sigFigs } from '../../core/units.ts';
import type { Components, Sample, Sweep } from './sweep.ts';

/** The field from the axis outwards at one φ, against that on the axis. Angles are in degrees. */
export interface HalfCut {
  phi: number;
  /** Rising. */
  thetas: number[];
  /** Of the co-polar field. The phases are in radians, wrapped, with time as e^(−iωt). */
  sizes: number[];
  phases: number[];
  /** Of the whole field. */
  totals: number[];
}

export interface SampledPattern {
  /** By rising φ, from 0 to under 360. Only those that the file has. */
  cuts: HalfCut[];
  /** The share of the power on the axis whose field lies along x, if the file tells. */
  alongX?: number;
  /** Where it is strongest, and by how many dB over the axis. */
  peak: { theta: number; overAxisDb: number };
}

/** A pattern that ends sooner leaves most of the feed's power unknown. It is also what angles in radians look like. */
const LEAST_REACH = 30;

const power = ([a, b, c, d]: Components): number => a * a + b * b + c * c + d * d;
/** The inner product of a field with the conjugate of another. */
const along = ([a, b, c, d]: Components, [p, q, r, s]: Components): [number, number] => [
  a * p + b * q + c * r + d * s,
  b * p - a * q + d * r - c * s,
];

/** From θ and φ components to x and y ones, which are the same from whichever side the axis is met. */
function toLudwig([a, b, c, d]: Components, phi: number): Components {
  const [cos, sin] = [Math.cos(phi * RADIAN), Math.sin(phi * RADIAN)];
  return [a * cos - c * sin, b * cos - d * sin, a * sin + c * cos, b * sin + d * cos];
}

/** The right-handed unit vector is (first − j·second) / √2. */
const fromCircular = ([a, b, c, d]: Components): Components => [a + c, b + d, b - d, c - a];

function converter({ basis, phased }: Sweep, axial: readonly Sample[]): (sample: Sample) => Components {
  if (basis === 'spherical')
    return phased ? ({ field, phi }) => toLudwig(field, phi) : ({ field }) => [Math.sqrt(power(field)), 0, 0, 0];
  if (basis !== 'circular' || !phased) return ({ field }) => field;
  // GRASP builds circular components on x and y, others on θ and φ. The right choice gives one field on the axis.
  const choices = [
    ({ field }: Sample): Components => fromCircular(field),
    ({ field, phi }: Sample): Components => toLudwig(fromCircular(field), phi),
  ];
  const [fixed, turning] = choices.map((convert) =>
    axial.reduce((sum, sample) => sum + along(convert(sample), convert(axial[0]))[0], 0),
  );
  return choices[turning > 1.001 * fixed ? 1 : 0];
}

function shareAlongX({ basis, phased }: Sweep, axial: readonly Sample[], axis: Components): number | undefined {
  if (basis === 'unnamed' || (basis === 'circular' && !phased)) return undefined;
  if (basis !== 'spherical' || phased) return (axis[0] ** 2 + axis[1] ** 2) / power(axis);
  // On the axis, |Eθ|² − |Eφ|² goes as cos 2φ for a field along x.
  let [sum, weight] = [0, 0];
  for (const { field, phi } of axial) {
    sum += (field[0] ** 2 - field[2] ** 2) * Math.cos(2 * phi * RADIAN);
    weight += power(field) * Math.cos(2 * phi * RADIAN) ** 2;
  }
  return weight > 0.1 * power(axis) ? Math.max(0, Math.min(1, (1 + sum / weight) / 2)) : undefined;
}

const offAxis = ({ theta }: Sample): number => decimals(theta - 360 * Math.round(theta / 360), 4);
const aroundAxis = (phi: number): number => decimals(((phi % 360) + 360) % 360, 3) % 360;

/** The samples by φ and then θ, with those at negative θ on the opposite ray. */
function raysOf(samples: readonly Sample[], source: string): Map<number, Map<number, Sample>> {
  const rays = new Map<number, Map<number, Sample>>();
  for (const sample of samples) {
    const { theta, phi, field, line } = sample;
    const stray = [theta, phi].find((angle) => !(Math.abs(angle) <= 360.001));
    if (stray !== undefined)
      throw badFile(`${source}, line ${line}: the angle is ${stray}°, but must be from −360° to 360°.`);
    if (!(power(field) < 1e100)) throw badFile(`${source}, line ${line}: the field is beyond all reason. Correct it.`);
    const off = offAxis(sample);
    const turn = aroundAxis(off < 0 ? phi + 180 : phi);
    const ray = rays.get(turn) ?? new Map<number, Sample>();
    const known = ray.get(Math.abs(off));
    if (
      known?.theta === theta &&
      known.phi === phi &&
      Math.abs(power(known.field) - power(field)) > 1e-6 * power(field)
    )
      throw badFile(
        `${source}, line ${line}: ${theta}° comes twice, with different levels. Keep one case in the file, or give each its frequency and phi in columns.`,
      );
    if (!known) rays.set(turn, ray.set(Math.abs(off), sample));
  }
  // The poles lie on every ray, and make none by themselves.
  for (const [turn, ray] of rays)
    if (rays.size > 1 && [...ray.keys()].every((off) => off % 180 === 0)) rays.delete(turn);
  return rays;
}

export const peakPower = ({ samples }: Sweep): number =>
  samples.reduce((most, { field }) => Math.max(most, power(field)), 0);

/** The xz and yz cuts as [angle, power of the whole field], by rising angle. One that the file lacks has only the axis. */
export function principalCuts({ samples }: Sweep, source: string): Vec2[][] {
  const rays = raysOf(samples, source);
  const axial = samples.filter((sample) => offAxis(sample) === 0);
  return [0, 90].map((phi) => {
    const side = (turn: number, sign: number): Vec2[] =>
      [...(rays.get(turn) ?? [])].map(([off, { field }]) => [sign * off || 0, power(field)]);
    // The axis lies on every cut, though the file may give it only once.
    const pole = axial.find((sample) => aroundAxis(sample.phi) % 180 === phi) ?? axial.at(0);
    const axis: Vec2[] = pole ? [[0, power(pole.field)]] : [];
    return [...new Map([...side(phi + 180, -1), ...side(phi, 1), ...axis])].sort(([a], [b]) => a - b);
  });
}

function checkReach(thetas: readonly number[], name: string): void {
  if (thetas.length < 4) throw badFile(`${name} has ${thetas.length} angles, but needs at least 4.`);
  const last = thetas[thetas.length - 1];
  if (thetas[0] <= 5 && last >= LEAST_REACH) return;
  throw badFile(
    `${name} runs from ${sigFigs(thetas[0])}° to ${sigFigs(last)}° off the axis, but must run from 0° to at least ${LEAST_REACH}°.${last < 6.3 ? ' If its angles are in radians, head their column "theta (rad)".' : ''}`,
  );
}

/** The co-polar field is the part that is polarised as the field on the axis is. `source` names the file in errors. */
export function samplePattern(sweep: Sweep, source: string): SampledPattern {
  const rays = [...raysOf(sweep.samples, source)].sort(([a], [b]) => a - b);
  const nearest = sweep.samples.reduce((least, sample) => Math.min(least, Math.abs(offAxis(sample))), 180);
  const axial = sweep.samples.filter((sample) => Math.abs(offAxis(sample)) === nearest);
  const convert = converter(sweep, axial);
  const strongest = (samples: readonly Sample[]): Sample =>
    samples.reduce((a, b) => (power(b.field) > power(a.field) ? b : a));
  const [centre, top] = [strongest(axial), strongest(sweep.samples)];
  const axis = convert(centre);
  const peak = { theta: Math.abs(offAxis(top)), overAxisDb: 10 * Math.log10(power(top.field) / power(centre.field)) };
  if (power(top.field) === 0) throw badFile(`${source} has no field in any direction. Export it again.`);
  if (rays.length === 0) throw badFile(`${source} has only the axis. Export angles from 0° to 90° at least.`);

  const cuts = rays.map(([phi, ray]): HalfCut => {
    const name = rays.length > 1 ? `${source} at phi = ${phi}°` : source;
    const pole = axial.find((sample) => aroundAxis(2 * sample.phi) === aroundAxis(2 * phi)) ?? centre;
    if (nearest === 0 && !ray.has(0)) ray.set(0, pole);
    const thetas = [...ray.keys()].sort((a, b) => a - b);
    checkReach(thetas, name);
    const samples = thetas.map((theta) => ray.get(theta) as Sample);
    const fields = samples.map(convert);
    const co = fields.map((field) => along(field, axis));
    const highest = strongest(samples);
    if (!(power(highest.field) <= 10 * power(samples[0].field)))
      throw badFile(
        `${name} peaks at ${sigFigs(Math.abs(offAxis(highest)))}°, over 10 dB above its level on the axis. Measure angles from the feed's axis: in a solver, export the far field in a frame whose z lies along it.`,
      );
    const unit = Math.hypot(...co[0]);
    if (!(unit > (sweep.basis === 'unnamed' ? 0 : 0.5 * power(axis))))
      throw badFile(
        `${name} has another field on the axis than the other cuts, so a component is missing. Export both components, or the total.`,
      );
    const phases = co.map(([real, imaginary]) => Math.atan2(co[0][1], co[0][0]) - Math.atan2(imaginary, real));
    // At negative θ some programs give the components of the opposite ray, which are reversed.
    const reversed =
      offAxis(samples[1]) < 0 && sweep.basis !== 'unnamed' && Math.cos(phases[1]) < -0.8 && thetas[1] <= 15;
    return {
      phi,
      thetas,
      sizes: co.map((value) => Math.hypot(...value) / unit),
      phases: phases.map((phase, at) => (sweep.phased ? phase + (reversed && at > 0 ? Math.PI : 0) : 0)),
      totals: fields.map((field) => Math.sqrt(power(field) * power(axis)) / unit),
    };
  });
  return { cuts, alongX: shareAlongX(sweep, axial, axis), peak };
}
