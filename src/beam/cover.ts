// A flat cover: as a block for the full-wave solvers, and as a boundless slab in closed form for the BPM.

import { type Box, boxAround, clamp, type Vec2, type Vec3 } from '../core/geometry.ts';
import { type GridFrame, voxelCount } from '../core/grid.ts';
import type { Complex } from '../core/radiator.ts';
import { wavelength, wavenumberAt } from '../core/units.ts';
import type { Cover } from '../design/cover.ts';
import { boardOf } from '../design/feed.ts';
import type { PlacedFeed } from '../design/feed-body.ts';
import { type Body, reach } from './body.ts';
import { over, times } from './complex.ts';
import { powerOf } from './sheets.ts';

export type Wall = Pick<Cover, 'material' | 'thickness'>;

/**
 * Airy's sums for a slab: the field that it reflects, at its near face, and the one that it passes, against air's.
 * `cosine` is that of the angle from its normal. A wave is transverse-electric unless `magnetic`.
 */
export function slabWaves(
  { material, thickness }: Wall,
  frequency: number,
  cosine = 1,
  magnetic = false,
): { r: Complex; t: Complex } {
  const permittivity: Complex = [material.permittivity, material.permittivity * material.lossTangent];
  const squared = permittivity[0] - 1 + cosine * cosine;
  const real = Math.sqrt((Math.hypot(squared, permittivity[1]) + squared) / 2);
  const inside: Complex = [real, permittivity[1] / (2 * real)];
  const admittance = magnetic ? over(inside, permittivity) : inside;
  const face = over([cosine - admittance[0], -admittance[1]], [cosine + admittance[0], admittance[1]]);
  const depth = wavenumberAt(frequency) * thickness;
  const wave = (passes: number, less = 0): Complex => {
    const [size, phase] = [Math.exp(-passes * depth * inside[1]), depth * (passes * inside[0] - less)];
    return [size * Math.cos(phase), size * Math.sin(phase)];
  };
  const oneLess = ([a, b]: Complex): Complex => [1 - a, -b];
  const echoes = oneLess(times(times(face, face), wave(2)));
  return {
    r: over(times(face, oneLess(wave(2))), echoes),
    t: over(times(oneLess(times(face, face)), wave(1, cosine)), echoes),
  };
}

/** A cover as a feed sees it. `normal` is in the feed's frame, and is its axis unless the feed is turned. */
export interface FacedCover extends Cover {
  normal?: Vec3;
}

/** The share of the co-polar far field that passes, in the direction with these x and y cosines. */
export function passedBy(cover: FacedCover, frequency: number, polarization: 0 | 1): (u: number, v: number) => number {
  const normal = cover.normal ?? [0, 0, 1];
  return (u, v) => {
    const way = [u, v, Math.sqrt(Math.max(0, 1 - u * u - v * v))];
    // At the horizon a boundless wall passes nothing, which no real one does.
    const cosine = clamp(way[0] * normal[0] + way[1] * normal[1] + way[2] * normal[2], 0.05, 1);
    const [x, y] = [0, 1].map((axis) => (way[axis] - cosine * normal[axis]) ** 2);
    const inPlane = x + y > 0 ? [x, y][polarization] / (x + y) : 0;
    const [electric, magnetic] = [false, true].map((kind) => slabWaves(cover, frequency, cosine, kind).t);
    return Math.sqrt(
      powerOf([0, 1].map((part) => electric[part] + inPlane * (magnetic[part] - electric[part])) as Complex),
    );
  };
}

/** In wavelengths, the most by which the block passes the lens's rim. */
const MOST_OVERHANG = 2;

/** The part of the wall that is drawn and solved. It spans the board, and the lens with the beam that spreads from it. */
export function coverBox({ feed, frequency }: PlacedFeed, { distance, thickness }: Cover, lens: Box): Box {
  const lambda = wavelength(frequency);
  const overhang = Math.min(MOST_OVERHANG * lambda, lambda / 2 + distance);
  const [x, y] = [0, 1].map((axis) => reach(lens, axis) + overhang);
  const [near, far] = [lens.max[2] + distance, lens.max[2] + distance + thickness];
  const { min, max } = boardOf(feed)?.outline ?? { min: [0, 0] as Vec2, max: [0, 0] as Vec2 };
  return boxAround([
    { min: [-x, -y, near], max: [x, y, far] },
    { min: [...min, near], max: [...max, far] },
  ]);
}

export function blockBody(bounds: Box, { permittivity, lossTangent }: Cover['material']): Body {
  const shares = ({ origin, step, shape }: GridFrame, axis: number): number[] =>
    Array.from({ length: shape[axis] }, (_, at) => {
      const [low, high] = [bounds.min, bounds.max].map((corner) => (corner[axis] - origin[axis]) / step[axis] - at);
      return clamp(high, 0, 1) - clamp(low, 0, 1);
    });
  return {
    bounds,
    average(frame) {
      const [values, loss] = [new Float32Array(voxelCount(frame)).fill(1), new Float32Array(voxelCount(frame))];
      const [xs, ys, zs] = [0, 1, 2].map((axis) => shares(frame, axis));
      const layers = [...zs.keys()].filter((k) => zs[k] > 0);
      for (let column = 0; column < xs.length * ys.length; column++) {
        const area = xs[Math.floor(column / ys.length)] * ys[column % ys.length];
        for (const k of layers) {
          values[column * zs.length + k] += area * zs[k] * (permittivity - 1);
          loss[column * zs.length + k] = area * zs[k] * permittivity * lossTangent;
        }
      }
      return { permittivity: { ...frame, values }, loss: { ...frame, values: loss } };
    },
  };
}
