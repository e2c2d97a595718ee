// A cube in each cell, with a rod from the middle of each face to its neighbour's, or to the cell's face.
import { forEachVoxel } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import { cellCount, type LatticeBlock } from './block.ts';
import { cubeAt, endBar, LOW_FACES, OWN, type Ring, ringAt, tube } from './rings.ts';
import { Surface } from './surface.ts';

/** In pitches: a cube that is no further than this over its rods is drawn as their crossing. */
export const LEAST_LEDGE = 0.002;

/** `rod` is the rods' width in mm. */
export function meshCubeRods(block: LatticeBlock, rod: number): Mesh {
  const { shape, sizes } = block;
  const pitch = block.step[0];
  const surface = new Surface(80 * cellCount(block));
  const strides = [shape[1] * shape[2], shape[2], 1];
  /** For each cell and axis, the first vertex of the ring from which its rod leaves on the + side. */
  const leaves = new Int32Array(3 * sizes.length);
  const isPlain = (cell: number): boolean => sizes[cell] < rod + LEAST_LEDGE * pitch;
  const ringOf = (cell: number, axis: number): Ring => (isPlain(cell) ? LOW_FACES[axis] : OWN);

  forEachVoxel(block, (cell, x, y, z) => {
    if (Number.isNaN(sizes[cell])) return;
    const half = (isPlain(cell) ? rod : sizes[cell]) / 2;
    const cube = cubeAt(surface, x, y, z, half);
    for (let axis = 0; axis < 3; axis++) {
      const rodAt = (out: number): number => ringAt(surface, x, y, z, rod / 2, axis, out);
      let [low, high] = [cube, cube + (1 << axis)];
      if (!isPlain(cell)) {
        [low, high] = [rodAt(-half), rodAt(half)];
        tube(surface, low, OWN, cube, LOW_FACES[axis]);
        tube(surface, cube + (1 << axis), LOW_FACES[axis], high, OWN);
      }
      leaves[3 * cell + axis] = high;
      const [place, other, ring] = [
        Math.floor(cell / strides[axis]) % shape[axis],
        cell - strides[axis],
        ringOf(cell, axis),
      ];
      if (place === 0 || Number.isNaN(sizes[other])) endBar(surface, rodAt(-pitch / 2), false, low, ring);
      else tube(surface, leaves[3 * other + axis], ringOf(other, axis), low, ring);
      if (place === shape[axis] - 1 || Number.isNaN(sizes[cell + strides[axis]]))
        endBar(surface, rodAt(pitch / 2), true, high, ring);
    }
  });
  return surface.finish();
}
