// Yee's grid. Lengths are in mm and c = 1, so a time is a length, and time goes as e^(−iωt).

import type { Box, Vec2 } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';
import { type Mirrors, reach } from '../body.ts';
import { ABSORBER, COURANT } from './slots.ts';

/** Ex, Ey, Ez, Hx, Hy, Hz. E lies on the edge that leaves a node along its axis, and H on the face across it. */
export type Component = number;
export const MAGNETIC = 3;

/** What spares part of the grid. A half turn about the axis is all that a flange's two dowel pins leave. */
export interface Symmetry {
  mirrors: Mirrors;
  halfTurn: boolean;
}

export const BOTH_MIRRORS: Symmetry = { mirrors: [true, true], halfTurn: false };

/** `origin` is the first node. Under a symmetry it lies on the axis. The outer cells are the absorber. */
export interface YeeGrid extends GridFrame, Symmetry {
  /** The axis of the source's electric field, which decides what a mirror does to each component. */
  polarization: 0 | 1;
}

/** From the surface that gives the far field to the absorber, in cells. */
export const CLEARANCE = 2;

/** Whether the grid starts at the axis along x, y or z. */
export const isHalved = ({ mirrors, halfTurn }: Symmetry, axis: number): boolean =>
  mirrors[axis] === true || (halfTurn && axis === 0);

/** The grid whose inner surface holds a box, with nodes on the axis and a plane of them at `z`. */
export function gridAround(box: Box, step: number, z: number, settings: Omit<YeeGrid, keyof GridFrame>): YeeGrid {
  const cells = (length: number): number => Math.ceil(length / step - 1e-6) + CLEARANCE + ABSORBER;
  const even = (axis: number): boolean => settings.mirrors[axis] || settings.halfTurn;
  const [x, y] = [0, 1].map((axis) => cells(even(axis) ? reach(box, axis) : box.max[axis]));
  const start = (axis: number): number =>
    isHalved(settings, axis) ? 0 : -cells(even(axis) ? reach(box, axis) : -box.min[axis]);
  const first = [start(0), start(1), -cells(z - box.min[2])];
  return {
    origin: [first[0] * step, first[1] * step, z + first[2] * step],
    step: [step, step, step],
    shape: [x - first[0], y - first[1], 4 * Math.ceil((cells(box.max[2] - z) - first[2]) / 4)],
    ...settings,
  };
}

/** The cells of a grid, with the absorber's layers counted twice, since they take twice the work. */
export const weighedCells = (grid: YeeGrid): number =>
  grid.shape.reduce((cells, count, axis) => cells * (count + (isHalved(grid, axis) ? 1 : 2) * ABSORBER), 1);

/** Whether a component lies midway between the nodes along an axis. */
const isBetween = (component: Component, axis: number): boolean => (component % 3 === axis) === component < MAGNETIC;

export const placeOf = ({ origin, step }: GridFrame, component: Component, axis: number, node: number): number =>
  origin[axis] + (node + (isBetween(component, axis) ? 0.5 : 0)) * step[axis];

export const nearestNode = ({ origin, step }: GridFrame, axis: number, place: number): number =>
  Math.round((place - origin[axis]) / step[axis]);

/** The signs of x and y in each copy of the grid that makes up the whole. */
export function imagesOf({ mirrors, halfTurn }: Symmetry): Vec2[] {
  const signs = (axis: number): number[] => (isHalved({ mirrors, halfTurn }, axis) ? [1, -1] : [1]);
  return signs(0).flatMap((x) => (halfTurn ? [x] : signs(1)).map((y): Vec2 => [x, y]));
}

/** The share of a point's cell that is its own: one on a plane of symmetry is counted in two images. */
export const ownShare = (grid: Symmetry, x: number, y: number): number =>
  (x === 0 && isHalved(grid, 0) ? 0.5 : 1) * (y === 0 && isHalved(grid, 1) ? 0.5 : 1);

// A grid's waves run slow. These two undo that along its axes.

/** How far, in radians, the grid's wave in air turns in one time step, when it has this wavenumber. */
export const turnPerStep = (wavenumber: number, step: number): number =>
  2 * Math.asin(COURANT * Math.sin((wavenumber * step) / 2));

/** The permittivity at which the grid's wave has the wavelength of a true one. */
export function gridPermittivity(permittivity: number, wavenumber: number, step: number): number {
  const half = (wavenumber * step) / 2;
  return (Math.sin(Math.min(Math.PI / 2, Math.sqrt(permittivity) * half)) / Math.sin(half)) ** 2;
}

/** How that grows with the true permittivity. It scales ε″ too. */
export function gridPermittivitySlope(permittivity: number, wavenumber: number, step: number): number {
  const half = (wavenumber * step) / 2;
  const index = Math.sqrt(permittivity);
  return (half * Math.sin(Math.min(Math.PI, 2 * index * half))) / (2 * index * Math.sin(half) ** 2);
}
