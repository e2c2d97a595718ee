import type { PlacedCells } from '../../core/cells.ts';
import { vec3 } from '../../core/geometry.ts';
import { movePoint, type Pose } from '../../core/pose.ts';
import { decimals } from '../../core/units.ts';

export const CELLS_HEADER = 'x,y,z,target,built,size,fill\n';

const text = (value: number): string => String(decimals(value, 5));

/** One row for each cell inside the outline, at its centre, which `pose` moves. */
export function* encodeCellsCsv(cells: PlacedCells, pose: Pose): Iterable<string> {
  const { origin, step, shape, inside, target, built, size, fill } = cells;
  // The pose only swaps and shifts axes, so each of a cell's indices gives one coordinate.
  const coordinates = [0, 1, 2].map((axis) =>
    Array.from({ length: shape[pose.axes[axis]] }, (_, place) =>
      text(
        movePoint(
          pose,
          vec3((n) => origin[n] + (place + 0.5) * step[n]),
        )[axis],
      ),
    ),
  );
  const place = [0, 0, 0];
  const at = (axis: number): string => coordinates[axis][place[pose.axes[axis]]];
  yield CELLS_HEADER;
  let cell = 0;
  for (place[0] = 0; place[0] < shape[0]; place[0]++) {
    let rows = '';
    for (place[1] = 0; place[1] < shape[1]; place[1]++) {
      for (place[2] = 0; place[2] < shape[2]; place[2]++, cell++) {
        if (inside[cell])
          rows += `${at(0)},${at(1)},${at(2)},${text(target[cell])},${text(built[cell])},${text(size[cell])},${text(fill[cell])}\n`;
      }
    }
    yield rows;
  }
}
