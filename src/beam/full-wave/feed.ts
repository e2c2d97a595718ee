// The feed on the grid: its metal, the source in its guide, and the port that measures what it accepts.

import { type Box, boxAround, clamp, type Vec3, vec3 } from '../../core/geometry.ts';
import type { Hardware } from '../../core/hardware.ts';
import type { Complex } from '../../core/radiator.ts';
import { type FeedBody, inBore } from '../../design/feed-body.ts';
import type { Mirrors } from '../body.ts';
import { boardMetal } from '../feeds/board-source.ts';
import { modeField } from '../feeds/modes.ts';
import { powerOf } from '../sheets.ts';
import type { Metal } from './conformal.ts';
import type { Excitation, Patch } from './engine.ts';
import { nearestNode, ownShare, type Symmetry, type YeeGrid } from './grid.ts';
import { facePairs, overPatch, type Pair, type Phasors, powerThrough, probesOf } from './huygens.ts';

/** In mm. A node on a face of the metal is in it. */
const TOUCH = 1e-6;
/** In cells. A thinner wall would leak between the nodes, where it curves or slopes. */
const THINNEST_WALL = 1.5;

/** The z of the source, and of the port's three planes. They keep from the throat and from each other until higher modes have died away. */
export function guidePlanes({ z, length }: FeedBody, lambda: number, step: number): { source: number; port: number[] } {
  const snap = (distance: number): number => Math.ceil(distance / step - 1e-6) * step;
  const port = [2, 1, 0].map((at) => z - snap(length + lambda / 2) - at * snap(lambda / 8));
  return { source: port[0] - snap(lambda / 2), port };
}

const wallOn = ({ wall }: FeedBody, step: number): number => Math.max(wall, THINNEST_WALL * step);

/** The hardware, and any board, which is always in the model. */
export const platesOf = (flare: FeedBody, hardware: readonly Hardware[]): readonly Hardware[] =>
  flare.board ? [boardMetal(flare, flare.board), ...hardware] : hardware;

/** The box around the feed's mouth and its hardware. A guide runs on backwards from it. */
export function metalBounds(flare: FeedBody, hardware: readonly Hardware[], step: number): Box {
  if (flare.board) {
    return boxAround(
      platesOf(flare, hardware).map(({ centre: [x, y], outer, z }) => ({
        min: [x - outer[0], y - outer[1], z[0]],
        max: [x + outer[0], y + outer[1], z[1]],
      })),
    );
  }
  const [x, y] = [0, 1].map((axis) =>
    Math.max(
      flare.aperture[axis] + wallOn(flare, step),
      ...hardware.map(({ centre, outer }) => Math.abs(centre[axis]) + outer[axis]),
    ),
  );
  const heights = [flare.z, ...hardware.flatMap(({ z }) => z)];
  return { min: [-x, -y, Math.min(...heights)], max: [x, y, Math.max(...heights)] };
}

export function feedMetal(flare: FeedBody, hardware: readonly Hardware[], step: number): Metal {
  const { min, max } = metalBounds(flare, hardware, step);
  const wall = wallOn(flare, step);
  const [plates, guided] = [platesOf(flare, hardware), !flare.board];
  return {
    bounds: { min: [min[0], min[1], guided ? -Infinity : min[2]], max },
    contains(x, y, z) {
      if (guided && inBore(flare, x, y, z, wall + TOUCH)) return z < flare.z + TOUCH && !inBore(flare, x, y, z, -TOUCH);
      for (const { round, centre, outer, z: ends } of plates) {
        if (z < ends[0] - TOUCH || z > ends[1] + TOUCH) continue;
        const u = (x - centre[0]) / (outer[0] + TOUCH);
        const v = (y - centre[1]) / (outer[1] + TOUCH);
        if ((round ? u * u + v * v : Math.max(u * u, v * v)) < 1) return true;
      }
      return false;
    },
  };
}

/** What the hardware leaves of a dielectric's mirror planes. */
export function symmetryWith(hardware: readonly Hardware[], [x, y]: Mirrors): Symmetry {
  const keeps = (signX: number, signY: number): boolean =>
    hardware.every(({ kind, centre }) =>
      hardware.some(
        (other) =>
          other.kind === kind &&
          Math.hypot(other.centre[0] - signX * centre[0], other.centre[1] - signY * centre[1]) < 1e-3,
      ),
    );
  const mirrors: Mirrors = [x && keeps(-1, 1), y && keeps(1, -1)];
  return { mirrors, halfTurn: x && y && !mirrors[0] && !mirrors[1] && keeps(-1, -1) };
}

export interface Port {
  /** Those that the sources' weights are for, given the pulse. */
  waveforms(pulse: Float32Array): Float32Array[];
  /** Sheets of current: in a guide, its first mode. */
  sources: Excitation['sources'];
  probes: Patch[];
  /** Around a source whose power changes with what stands before it. A guide's forward wave does not. */
  sourceBox?: Pair[];
  outsideGuide?(x: number, y: number): boolean;
  /** The power that the antenna accepts, and |S11|. */
  measure(phasors: Phasors): { power: number; reflection: number };
}

export function portOn(grid: YeeGrid, flare: FeedBody, lambda: number): Port {
  const step = grid.step[0];
  const { round, guide, polarization } = flare;
  const planes = guidePlanes(flare, lambda, step);
  const halfWall = wallOn(flare, step) / 2;
  const inGuide = (x: number, y: number): boolean => inBore(flare, x, y, -Infinity, halfWall);
  const across = (z: number): Pair[] => {
    const corner = (sign: number): Vec3 =>
      vec3((axis) => Math.max(0, nearestNode(grid, axis, axis === 2 ? z : sign * (guide[axis] + 1.5 * step))));
    return facePairs(grid, { min: corner(-1), max: corner(1) }, 2, 1, inGuide);
  };
  const modeOn = (patch: Patch, share: (x: number, y: number) => number): Float64Array =>
    overPatch(grid, patch, (x, y) => {
      const [u, v] = polarization === 1 ? [x / guide[0], y / guide[1]] : [y / guide[1], x / guide[0]];
      return share(x, y) * modeField(round, u, v)[Number(patch.component === polarization)];
    });
  const ports = planes.port.map(across);
  const voltage = (pairs: Pair[], phasors: Phasors): Complex => {
    const sum: Complex = [0, 0];
    for (const { e } of pairs) {
      const mode = modeOn(e, (x, y) => ownShare(grid, x, y));
      for (const [at, value] of phasors(e).entries()) sum[at & 1] += mode[at >> 1] * value;
    }
    return sum;
  };
  return {
    waveforms: (pulse) => [pulse],
    sources: across(planes.source).map(({ e }) => ({ patch: e, weights: modeOn(e, () => 1) })),
    probes: ports.flatMap(probesOf),
    outsideGuide: (x, y) => !inGuide(x, y),
    measure: (phasors) => ({
      power: powerThrough(grid, ports[1], phasors),
      reflection: reflectionOf(ports.map((pairs) => voltage(pairs, phasors))),
    }),
  };
}

/** Splits a standing wave in two, from three even samples. The guide's wavelength is found too, since the grid shifts it. */
function reflectionOf([before, middle, after]: Complex[]): number {
  const cosine = clamp(
    ((before[0] + after[0]) * middle[0] + (before[1] + after[1]) * middle[1]) / (2 * powerOf(middle)),
    -0.9999,
    0.9999,
  );
  const scale = 2 * Math.sqrt(1 - cosine * cosine);
  const [real, imaginary] = [(after[1] - before[1]) / scale, (before[0] - after[0]) / scale];
  return Math.hypot(middle[0] - real, middle[1] - imaginary) / Math.hypot(middle[0] + real, middle[1] + imaginary);
}

/** The kinds of hardware that have these mirror planes. */
export const hardwareWith = (hardware: readonly Hardware[], mirrors: Mirrors): Hardware[] =>
  hardware.filter(({ kind }) =>
    symmetryWith(
      hardware.filter((other) => other.kind === kind),
      mirrors,
    ).mirrors.every((kept, axis) => kept === mirrors[axis]),
  );
