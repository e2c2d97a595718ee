// A cube at each cell's centre, joined to each neighbour by a square tube. Where there is no neighbour, the bar still
// runs to the cell's face, so that every cell holds its whole fill.
//
//    ┌───┐──────╴┌──┐        ┌─────┐───┐
//    │   │ taper │  │        │     │   └────┌─┐
//    └───┘──────╴└──┘        │     │   ┌────└─┘
//                            └─────┘───┘ step
import { forEachVoxel } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import type { LatticeBlock } from './block.ts';
import type { Trim } from './hanging.ts';
import { Surface } from './surface.ts';

/**
 * Bars that differ by up to this share of the pitch are joined by one taper, which takes a third of the triangles of a
 * step and moves under 0.005 of a cell's volume across the face. Larger differences get the exact step.
 */
export const MAX_TAPER = 0.065;

/** In pitches: a trimmed cell's ring stands this far inside its face, because it need not nest with its neighbour's. */
const SET_IN = 0.01;

/** A ring is four vertices, counter-clockwise seen from the + end of its axis, given as offsets from a first vertex. */
type Ring = readonly [number, number, number, number];
const OWN: Ring = [0, 1, 2, 3];
/** A cube's corner (x, y, z), each 0 or 1, is its vertex x + 2y + 4z. Its face on the + side is 2^axis further on. */
const LOW_FACES: readonly Ring[] = [
  [0, 2, 6, 4],
  [0, 4, 5, 1],
  [0, 1, 3, 2],
];

export function meshStruts(block: LatticeBlock, triangles: number, trims: ReadonlyMap<number, Trim> = new Map()): Mesh {
  const { shape, sizes } = block;
  const pitch = block.step[0];
  const surface = new Surface(triangles);
  const cubeOf = new Int32Array(sizes.length);
  const strides = [shape[1] * shape[2], shape[2], 1];

  const tube = (from: number, low: Ring, to: number, high: Ring): void => {
    for (let corner = 0; corner < 4; corner++) {
      const next = (corner + 1) & 3;
      surface.quad(from + low[corner], from + low[next], to + high[next], to + high[corner]);
    }
  };
  /** A cell's bars: their width, and how far their middle is above the cell's. */
  const barsOf = (cell: number): [size: number, lift: number] => {
    const trim = trims.get(cell);
    return trim ? [trim.size, trim.size / 2 - trim.drop] : [sizes[cell], 0];
  };
  /** The ring of a cell's bar along `axis`, `out` from the point (x, y, z). */
  const faceRing = (cell: number, x: number, y: number, z: number, axis: number, out: number): number => {
    const [size, lift] = barsOf(cell);
    let last = 0;
    for (let corner = 0; corner < 4; corner++) {
      const u = corner === 1 || corner === 2 ? size / 2 : -size / 2;
      const v = corner >= 2 ? size / 2 : -size / 2;
      if (axis === 0) last = surface.vertex(x + out, y + u, z + lift + v);
      else last = axis === 1 ? surface.vertex(x + v, y + out, z + lift + u) : surface.vertex(x + u, y + v, z + out);
    }
    return last - 3;
  };

  forEachVoxel(block, (cell, x, y, z) => {
    if (Number.isNaN(sizes[cell])) return;
    const [size, lift] = barsOf(cell);
    const half = size / 2;
    const cube = surface.vertex(x - half, y - half, z + lift - half);
    for (let corner = 1; corner < 8; corner++) {
      surface.vertex(
        corner & 1 ? x + half : x - half,
        corner & 2 ? y + half : y - half,
        corner & 4 ? z + lift + half : z + lift - half,
      );
    }
    cubeOf[cell] = cube;
    const trimmed = trims.has(cell);
    for (let axis = 0; axis < 3; axis++) {
      const face = LOW_FACES[axis];
      const place = Math.floor(cell / strides[axis]) % shape[axis];
      const other = cell - strides[axis];
      const before = place > 0 ? sizes[other] : Number.NaN;
      if (trimmed && axis === 2) {
        surface.quad(cube + face[3], cube + face[2], cube + face[1], cube + face[0]);
      } else if (Number.isNaN(before)) {
        const end = faceRing(cell, x, y, z, axis, -pitch / 2);
        tube(end, OWN, cube, face);
        surface.quad(end + 3, end + 2, end + 1, end);
      } else if (!trimmed && !trims.has(other) && Math.abs(before - size) <= MAX_TAPER * pitch) {
        tube(cubeOf[other] + (1 << axis), face, cube, face);
      } else {
        const theirs = faceRing(other, x, y, z, axis, -pitch / 2 - (trims.has(other) ? SET_IN * pitch : 0));
        const ours = faceRing(cell, x, y, z, axis, -pitch / 2 + (trimmed ? SET_IN * pitch : 0));
        tube(cubeOf[other] + (1 << axis), face, theirs, OWN);
        tube(theirs, OWN, ours, OWN);
        tube(ours, OWN, cube, face);
      }
      if (place === shape[axis] - 1 || Number.isNaN(sizes[cell + strides[axis]])) {
        const end = faceRing(cell, x, y, z, axis, pitch / 2);
        tube(cube + (1 << axis), face, end, OWN);
        surface.quad(end, end + 1, end + 2, end + 3);
      }
    }
  });
  return surface.finish();
}
