// The dielectric on the grid.

import { type Box, vec3 } from '../../core/geometry.ts';
import type { GridFrame } from '../../core/grid.ts';
import type { Progress } from '../../core/progress.ts';
import { wavenumberAt } from '../../core/units.ts';
import type { Body } from '../body.ts';
import type { Engine } from './engine.ts';
import { gridPermittivity, gridPermittivitySlope, nearestNode, turnPerStep, type YeeGrid } from './grid.ts';
import { yeePermittivity } from './tensor.ts';

/** The part of a grid that holds a box, with a rim of air. */
export function frameWithin(grid: YeeGrid, { min, max }: Box): GridFrame {
  const first = vec3((axis) => Math.max(0, nearestNode(grid, axis, min[axis]) - 2));
  const last = vec3((axis) => Math.min(grid.shape[axis], nearestNode(grid, axis, max[axis]) + 2));
  const shape = vec3((axis) => Math.max(1, last[axis] - first[axis]));
  return { origin: vec3((axis) => grid.origin[axis] + first[axis] * grid.step[axis]), step: grid.step, shape };
}

/** Sets what one component of E meets over a frame of the grid's nodes. Loss is a conductivity, right at `frequency`. */
export function layMedium(
  engine: Engine,
  frame: GridFrame,
  axis: number,
  permittivity: Float32Array,
  loss: Float32Array,
  frequency: number,
): void {
  const [wavenumber, step] = [wavenumberAt(frequency), frame.step[0]];
  const perLoss = 2 * Math.tan(turnPerStep(wavenumber, step) / 2);
  const [i0, j0, k0] = vec3((other) => nearestNode(engine.grid, other, frame.origin[other]));
  const [nx, ny, nz] = frame.shape;
  // Neighbours are often alike, and sines are slow.
  let [last, slowed, slope] = [1, 1, 1];
  for (let i = 0, voxel = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      for (let k = 0; k < nz; k++, voxel++) {
        if (permittivity[voxel] === 1) continue;
        if (permittivity[voxel] !== last) {
          last = permittivity[voxel];
          slowed = gridPermittivity(last, wavenumber, step);
          slope = gridPermittivitySlope(last, wavenumber, step);
        }
        engine.setElectric(axis, i0 + i, j0 + j, k0 + k, slowed, perLoss * slope * loss[voxel]);
      }
    }
  }
}

export function layBody(engine: Engine, body: Body, frequency: number, onProgress?: Progress): void {
  const frame = frameWithin(engine.grid, body.bounds);
  for (const axis of [0, 1, 2]) {
    onProgress?.('Laying the lens on the grid', axis / 3);
    const { permittivity, loss } = yeePermittivity(body, frame, axis);
    layMedium(engine, frame, axis, permittivity.values, loss.values, frequency);
  }
}
