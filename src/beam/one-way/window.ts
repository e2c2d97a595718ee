// The grid that the predictor marches through.
//
//     mirror or wall                                              wall
//     |<──────── lens ────────>|<── clear ──>|<──── absorber ────>|
import type { Box } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';
import { reach, type Survey } from '../body.ts';
import { fastCount } from './dct.ts';

export interface WindowAxis {
  /** Whether the window starts at the axis. */
  mirrored: boolean;
  step: number;
  /** The middle of each sample. */
  places: Float64Array;
  /** The lens lies in `lensCount` samples from `lensFirst`. */
  lensFirst: number;
  lensCount: number;
  /** The absorber's rate of decay at each sample, per mm along z. */
  damping: Float64Array;
}

export interface Window {
  x: WindowAxis;
  y: WindowAxis;
  /** The part of the window that holds the lens, in layers along z. */
  lens: GridFrame;
}

/** How fine a window is, as samples to a wavelength: across in air, and along z in the densest part of the lens. */
export interface Fineness {
  across: number;
  along: number;
}

// In wavelengths. Both also grow with the lens. Tripling them moves no directivity of the tests by 0.02 dB.
const CLEAR = 0.75;
const ABSORBER = 2.5;
/** The absorber's greatest rate of decay, times its depth. */
const ABSORPTION = 12;

function axisPlan(
  radius: number,
  mirrored: boolean,
  lambda: number,
  across: number,
): { count: number; step: number; clear: number } {
  const clear = 1.05 * radius + CLEAR * lambda;
  const least = clear + 0.1 * radius + ABSORBER * lambda;
  const count = fastCount((least * across) / lambda);
  // The rim falls between two samples.
  const step = radius / Math.max(1, Math.floor((radius * count) / least));
  return { count: mirrored ? count : 2 * count, step: Math.max(least / count, Math.min(step, lambda / across)), clear };
}

function windowAxis(radius: number, mirrored: boolean, lambda: number, across: number): WindowAxis {
  const { count, step, clear } = axisPlan(radius, mirrored, lambda, across);
  const half = mirrored ? count : count / 2;
  const places = Float64Array.from({ length: count }, (_, at) => (at + 0.5 + half - count) * step);
  const depth = half * step - clear;
  const damping = places.map((at) => (ABSORPTION / depth) * (Math.max(0, Math.abs(at) - clear) / depth) ** 3);
  // One sample of air beyond the rim, where the rim's own effect on the field reaches.
  const inLens = Math.ceil(radius / step - 1e-9) + 1;
  return {
    mirrored,
    step,
    places,
    damping,
    lensFirst: mirrored ? 0 : half - inLens,
    lensCount: mirrored ? inLens : 2 * inLens,
  };
}

function layerCount({ min, max }: Box, { densest }: Survey, lambda: number, { along }: Fineness): number {
  return Math.max(1, Math.ceil(((max[2] - min[2]) * along * Math.sqrt(densest)) / lambda));
}

/** The samples of a window times its layers, to which a prediction's time is proportional. It takes no memory. */
export function windowCost(bounds: Box, survey: Survey, lambda: number, fineness: Fineness): number {
  const [x, y] = [0, 1].map(
    (axis) => axisPlan(reach(bounds, axis), survey.mirrors[axis], lambda, fineness.across).count,
  );
  return x * y * layerCount(bounds, survey, lambda, fineness);
}

export function openWindow(bounds: Box, survey: Survey, lambda: number, fineness: Fineness): Window {
  const [x, y] = [0, 1].map((axis) => windowAxis(reach(bounds, axis), survey.mirrors[axis], lambda, fineness.across));
  const layers = layerCount(bounds, survey, lambda, fineness);
  const edge = ({ places, lensFirst, step }: WindowAxis): number => places[lensFirst] - step / 2;
  return {
    x,
    y,
    lens: {
      origin: [edge(x), edge(y), bounds.min[2]],
      step: [x.step, y.step, (bounds.max[2] - bounds.min[2]) / layers],
      shape: [x.lensCount, y.lensCount, layers],
    },
  };
}

/** The area that one sample stands for, its mirror images included. */
export const sampleArea = ({ x, y }: Window): number => x.step * y.step * (x.mirrored ? 2 : 1) * (y.mirrored ? 2 : 1);
