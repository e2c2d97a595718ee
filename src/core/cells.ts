import type { Box } from './geometry.ts';
import { boundsWhere, type GridFrame, gridBounds, voxelCount } from './grid.ts';
import { moveBox, type Pose } from './pose.ts';

/** A lens as cells on a grid, in the print frame, so that a column rises from the bed. Every array covers the grid. */
export interface PlacedCells extends GridFrame {
  /** Takes the print frame to the design frame. */
  pose: Pose;
  /** 1 for a cell inside the lens's outline, empty or not. */
  inside: Uint8Array;
  /** The permittivity that the fit asks of the cell. */
  target: Float32Array;
  /** The permittivity that its geometry gives: 1 where it is empty. */
  built: Float32Array;
  /** The imaginary part ε″ of `built`. */
  loss: Float32Array;
  /** The family's size in mm: 0 where the cell is empty. */
  size: Float32Array;
  /** The share of the cell that is plastic: 0 where it is empty. */
  fill: Float32Array;
}

export function emptyCells(frame: GridFrame, pose: Pose): PlacedCells {
  const { origin, step, shape } = frame;
  const count = voxelCount(frame);
  const floats = (value: number): Float32Array => new Float32Array(count).fill(value);
  const arrays = { target: floats(1), built: floats(1), loss: floats(0), size: floats(0), fill: floats(0) };
  return { origin, step, shape, pose, inside: new Uint8Array(count), ...arrays };
}

/** The box around the cells with plastic in them, in the design frame. */
export function filledBounds(cells: PlacedCells): Box {
  const { fill } = cells;
  return moveBox(cells.pose, boundsWhere(cells, (cell) => fill[cell] > 0) ?? gridBounds(cells));
}

export function filledCount({ fill }: PlacedCells): number {
  let count = 0;
  for (let cell = 0; cell < fill.length; cell++) if (fill[cell] > 0) count++;
  return count;
}
