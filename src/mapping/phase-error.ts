import type { PlacedCells } from '../core/cells.ts';
import type { Grid } from '../core/grid.ts';
import { moveGrid } from '../core/pose.ts';
import { wavelength } from '../core/units.ts';

export interface PhaseError {
  /** In degrees, built minus target, for each column along the beam: one layer in the design frame, NaN outside the lens. */
  map: Grid;
  rmsDeg: number;
  maxDeg: number;
}

/** How far each column's path, ∫(n − 1) dz along the beam, is from its target's. */
export function phaseError(cells: PlacedCells, frequency: number): PhaseError {
  const excess = new Float32Array(cells.built.length);
  for (let cell = 0; cell < excess.length; cell++) {
    excess[cell] = cells.inside[cell] ? Math.sqrt(cells.built[cell]) - Math.sqrt(cells.target[cell]) : Number.NaN;
  }
  const { origin, step, shape, values } = moveGrid(cells.pose, { ...cells, values: excess });
  const degreesPerCell = (360 * step[2]) / wavelength(frequency);
  const errors = new Float32Array(shape[0] * shape[1]).fill(Number.NaN);
  let [columns, squares, maxDeg] = [0, 0, 0];
  for (let column = 0; column < errors.length; column++) {
    let sum: number | undefined;
    for (let cell = column * shape[2]; cell < (column + 1) * shape[2]; cell++) {
      if (!Number.isNaN(values[cell])) sum = (sum ?? 0) + values[cell] * degreesPerCell;
    }
    if (sum === undefined) continue;
    errors[column] = sum;
    columns++;
    squares += sum * sum;
    maxDeg = Math.max(maxDeg, Math.abs(sum));
  }
  const map: Grid = {
    origin,
    step: [step[0], step[1], step[2] * shape[2]],
    shape: [shape[0], shape[1], 1],
    values: errors,
  };
  return { map, rmsDeg: Math.sqrt(squares / columns), maxDeg };
}
