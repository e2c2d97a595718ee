// What stands in for a radar chip's antenna in the full-wave solvers: a Huygens source. It is a small sheet of electric
// and magnetic currents at the antenna's height, J = z × H and M = E × z, where E and H are the fields of the cosine
// pattern that has the stated beamwidths. By the equivalence principle it sends that pattern forwards and nothing
// backwards, at any height above the board. Waves that return pass through it, and meet the board as a plane of metal.

import { clamp, type Vec2 } from '../../core/geometry.ts';
import type { Hardware } from '../../core/hardware.ts';
import { range } from '../../core/numeric.ts';
import type { Board } from '../../design/board.ts';
import type { FeedBody } from '../../design/feed-body.ts';
import { cosinePowers } from './widths.ts';

/**
 * The sheet's half-side in wavelengths, for a field that falls as cos^q θ. A narrow beam is a Gaussian one, which is
 * held to four standard deviations. A very wide one is cut off sharply at the horizon, which takes currents far out.
 */
const halfSide = (q: number): number => Math.max((4 * Math.sqrt(q)) / (2 * Math.PI), clamp(1.6 / q, 1.25, 3));
/** The currents fall to nothing over this share of each half-side. */
const TAPER = 0.4;

/** The board as a block of metal. */
export function boardMetal({ z }: FeedBody, { outline: { min, max }, height, thickness }: Board): Hardware {
  return {
    kind: 'board',
    round: false,
    centre: [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2],
    outer: [(max[0] - min[0]) / 2, (max[1] - min[1]) / 2],
    z: [z - height - thickness, z - height],
  };
}

/** One component of one of the two currents, at the points where a Yee grid has the field that it drives. */
export interface CurrentSheet {
  magnetic: boolean;
  axis: number;
  xs: number[];
  ys: number[];
  z: number;
  /** As `[x][y]`, real and imaginary parts interleaved, on any scale. */
  values: number[];
}

export interface BoardSource {
  /** The sheet's half-sides, in whole cells, and the plane of nodes that holds its electric current. */
  reach: Vec2;
  z: number;
  sheets(): CurrentSheet[];
}

/** For a grid that has nodes on the axis and in the board's face. */
export function boardSource(body: FeedBody, { height }: Board, lambda: number, step: number): BoardSource {
  if (!body.beamwidth) throw new Error("The beamwidths of the board's pattern have not been read.");
  const wavenumber = (2 * Math.PI) / lambda;
  const powers = cosinePowers(body.beamwidth);
  const cells = powers.map((power) => Math.ceil((halfSide(power) * lambda) / step));
  const reach: Vec2 = [cells[0] * step, cells[1] * step];
  const plane = Math.floor(height / step + 1e-6) * step - height;
  const sheet = (magnetic: boolean, axis: number): CurrentSheet => {
    const [xs, ys] = cells.map((count, along) => {
      const between = Number((along === axis) !== magnetic);
      return range(-count, count + 1 - between).map((node) => (node + between / 2) * step);
    });
    // The magnetic current lies half a cell above the electric one, and each is made from the field at the other's place.
    const [own, other] = magnetic ? [plane + step / 2, plane] : [plane, plane + step / 2];
    const co = (axis === body.polarization) !== magnetic;
    const values = waveSum(powers, wavenumber, { xs, ys, z: other }, co ? 1 - axis : undefined);
    // Mx = Ey and My = −Ex. The main part of J opposes E, and the cross part of H has the other sign from that of E.
    const sign = magnetic ? (axis === 0 ? 1 : -1) : co ? -1 : 1;
    for (const [i, x] of xs.entries()) {
      for (const [j, y] of ys.entries()) {
        const weight = sign * taper(x / reach[0]) * taper(y / reach[1]);
        values[2 * (i * ys.length + j)] *= weight;
        values[2 * (i * ys.length + j) + 1] *= weight;
      }
    }
    return { magnetic, axis, xs, ys, z: body.z + own, values };
  };
  return {
    reach,
    z: body.z + plane,
    sheets: () => [false, true].flatMap((magnetic) => [0, 1].map((axis) => sheet(magnetic, axis))),
  };
}

/** Tukey's window. */
const taper = (share: number): number => Math.sin((Math.PI / 2) * Math.min(1, (1 - Math.abs(share)) / TAPER)) ** 2;

/**
 * A field of the pattern on a plane, as Weyl's sum of plane waves over one quadrant, with Ludwig's third definition of
 * polarisation. It is the main component of E or H, which lies along `axis`; or with no axis, the cross one of E.
 */
function waveSum(
  powers: Vec2,
  wavenumber: number,
  { xs, ys, z }: Pick<CurrentSheet, 'xs' | 'ys' | 'z'>,
  axis?: number,
): number[] {
  const values = new Array<number>(2 * xs.length * ys.length).fill(0);
  const steps = 16 + Math.ceil(wavenumber * Math.hypot(xs[0], ys[0]));
  const angles = range(0, steps).map((at) => ((at + 0.5) * Math.PI) / 2 / steps);
  const wave = axis === undefined ? Math.sin : Math.cos;
  for (const alpha of angles) {
    const u = Math.sin(alpha);
    const line = new Float64Array(2 * ys.length);
    for (const beta of angles) {
      const [v, w] = [Math.cos(alpha) * Math.sin(beta), Math.cos(alpha) * Math.cos(beta)];
      const level = w ** ((powers[0] * u * u + powers[1] * v * v) / (u * u + v * v));
      const share = axis === undefined ? (u * v) / (1 + w) : 1 - [u, v][axis] ** 2 / (1 + w);
      const size = (level * share * Math.cos(alpha)) / steps;
      const [real, imaginary] = [size * Math.cos(wavenumber * w * z), size * Math.sin(wavenumber * w * z)];
      for (let j = 0; j < ys.length; j++) {
        const across = wave(wavenumber * v * ys[j]);
        line[2 * j] += real * across;
        line[2 * j + 1] += imaginary * across;
      }
    }
    for (const [i, x] of xs.entries()) {
      const across = wave(wavenumber * u * x);
      for (let at = 0; at < line.length; at++) values[i * line.length + at] += across * line[at];
    }
  }
  return values;
}
