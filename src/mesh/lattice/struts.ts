// A cube at each cell's centre, joined to each neighbour by a square tube. Where there is no neighbour, the bar still
// runs to the cell's face, so that every cell holds its whole fill.
//
//    ┌───┐──────╴┌──┐        ┌─────┐───┐
//    │   │ taper │  │        │     │   └────┌─┐
//    └───┘──────╴└──┘        │     │   ┌────└─┘
//                            └─────┘───┘ step
import { forEachVoxel } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import { barEnd, type LatticeBlock } from './block.ts';
import type { Trim } from './hanging.ts';
import { capBelow, cubeAt, endBar, LOW_FACES, OWN, ringAt, tube } from './rings.ts';
import { Surface } from './surface.ts';

/**
 * Bars that differ by up to this share of the pitch are joined by one taper, which takes a third of the triangles of a
 * step and moves under 0.005 of a cell's volume across the face. Larger differences get the exact step.
 */
export const MAX_TAPER = 0.065;

/** In pitches: a trimmed cell's ring stands this far inside its face, because it need not nest with its neighbour's. */
const SET_IN = 0.01;

export function meshStruts(block: LatticeBlock, triangles: number, trims: ReadonlyMap<number, Trim> = new Map()): Mesh {
  const { shape, sizes } = block;
  const pitch = block.step[0];
  const surface = new Surface(triangles);
  const cubeOf = new Int32Array(sizes.length);
  const strides = [shape[1] * shape[2], shape[2], 1];

  // Looking a cell up among the trims is slow, and few are there.
  const isTrimmed = new Uint8Array(sizes.length);
  for (const cell of trims.keys()) isTrimmed[cell] = 1;
  const halfOf = (cell: number): number => (isTrimmed[cell] ? (trims.get(cell)?.size ?? 0) : sizes[cell]) / 2;
  /** How far the middle of a cell's level bars is above the cell's. */
  const liftOf = (cell: number): number => (isTrimmed[cell] ? halfOf(cell) - (trims.get(cell)?.drop ?? 0) : 0);
  /** The ring of a cell's bar along `axis`, `out` from the point (x, y, z). */
  const faceRing = (cell: number, x: number, y: number, z: number, axis: number, out: number): number =>
    ringAt(surface, x, y, axis === 2 ? z : z + liftOf(cell), halfOf(cell), axis, out);

  forEachVoxel(block, (cell, x, y, z) => {
    const size = sizes[cell];
    if (Number.isNaN(size)) return;
    const cube = cubeAt(surface, x, y, z + liftOf(cell), halfOf(cell));
    cubeOf[cell] = cube;
    const trimmed = isTrimmed[cell] === 1;
    for (let axis = 0; axis < 3; axis++) {
      const face = LOW_FACES[axis];
      const place = Math.floor(cell / strides[axis]) % shape[axis];
      const other = cell - strides[axis];
      const before = place > 0 ? sizes[other] : Number.NaN;
      if (trimmed && axis === 2) {
        capBelow(surface, cube, face);
      } else if (Number.isNaN(before)) {
        endBar(surface, faceRing(cell, x, y, z, axis, barEnd(block, x, y, z, axis, -1)), false, cube, face);
      } else if (!trimmed && !isTrimmed[other] && Math.abs(before - size) <= MAX_TAPER * pitch) {
        tube(surface, cubeOf[other] + (1 << axis), face, cube, face);
      } else {
        const theirs = faceRing(other, x, y, z, axis, -pitch / 2 - (isTrimmed[other] ? SET_IN * pitch : 0));
        const ours = faceRing(cell, x, y, z, axis, -pitch / 2 + (trimmed ? SET_IN * pitch : 0));
        tube(surface, cubeOf[other] + (1 << axis), face, theirs, OWN);
        tube(surface, theirs, OWN, ours, OWN);
        tube(surface, ours, OWN, cube, face);
      }
      if (place === shape[axis] - 1 || Number.isNaN(sizes[cell + strides[axis]]))
        endBar(surface, faceRing(cell, x, y, z, axis, barEnd(block, x, y, z, axis, 1)), true, cube + (1 << axis), face);
    }
  });
  return surface.finish();
}
