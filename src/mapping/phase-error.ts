import type { Grid } from '../core/grid.ts';
import { moveGrid } from '../core/pose.ts';
import { wavelength } from '../core/units.ts';
import type { LensBody } from './lens-body.ts';

export interface PhaseError {
  /** In degrees, built minus target, for each column along the beam: one layer in the design frame, NaN outside the lens. */
  map: Grid;
  rmsDeg: number;
  maxDeg: number;
}

function meansAlongY(errors: Float32Array, height: number, reach: number): Float32Array {
  return errors.map((own, column) => {
    if (reach === 0 || Number.isNaN(own)) return own;
    const place = column % height;
    const near = errors
      .subarray(column - Math.min(reach, place), column + Math.min(reach + 1, height - place))
      .filter((error) => !Number.isNaN(error));
    return near.reduce((sum, error) => sum + error, 0) / near.length;
  });
}

/** How far each column's path, ∫(n − 1) dz along the beam, is from its target's. */
export function phaseError({ cells, form }: LensBody, frequency: number): PhaseError {
  const excess = new Float32Array(cells.built.length);
  for (let cell = 0; cell < excess.length; cell++) {
    excess[cell] = cells.inside[cell] ? Math.sqrt(cells.built[cell]) - Math.sqrt(cells.target[cell]) : Number.NaN;
  }
  const { origin, step, shape, values } = moveGrid(cells.pose, { ...cells, values: excess });
  const degreesPerCell = (360 * step[2]) / wavelength(frequency);
  const errors = new Float32Array(shape[0] * shape[1]).fill(Number.NaN);
  for (let column = 0; column < errors.length; column++) {
    let sum: number | undefined;
    for (let cell = column * shape[2]; cell < (column + 1) * shape[2]; cell++) {
      if (!Number.isNaN(values[cell])) sum = (sum ?? 0) + values[cell] * degreesPerCell;
    }
    if (sum !== undefined) errors[column] = sum;
  }
  // A cylinder's pins may end at different heights, but on its way through the wave mixes a Fresnel zone of them.
  const zone = form === 'cylinder' ? Math.sqrt(wavelength(frequency) * step[2] * shape[2]) : 0;
  errors.set(meansAlongY(errors, shape[1], Math.floor(zone / 2 / step[1])));
  const found = errors.filter((error) => !Number.isNaN(error));
  const rmsDeg = Math.sqrt(found.reduce((sum, error) => sum + error * error, 0) / found.length);
  const maxDeg = found.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
  const map: Grid = {
    origin,
    step: [step[0], step[1], step[2] * shape[2]],
    shape: [shape[0], shape[1], 1],
    values: errors,
  };
  return { map, rmsDeg, maxDeg };
}
