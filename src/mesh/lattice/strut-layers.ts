// What the layer check would find in a lattice of struts, worked out from its cells at next to no cost.
import type { Vec3 } from '../../core/geometry.ts';
import { forEachVoxel } from '../../core/grid.ts';
import { barEnd, type LatticeBlock } from './block.ts';
import type { Hanging } from './hanging.ts';

/** Areas are in mm². */
export interface CellLayers {
  /** The lower end of each bar that starts in mid-air. */
  islands: { at: Vec3; area: number }[];
  bedArea: number;
  largestArea: number;
}

/** It holds where the printer can reach out by `FARTHEST_REACH`. Nothing but a post then hangs, and every opening drains. */
export function strutLayers(block: LatticeBlock, { posts }: Hanging): CellLayers {
  const { sizes, shape, step } = block;
  const [upright, level] = [new Float64Array(shape[2]), new Float64Array(shape[2])];
  const [isPost, islands] = [new Set(posts), [] as CellLayers['islands']];
  forEachVoxel(block, (cell, x, y, z) => {
    const size = sizes[cell];
    if (Number.isNaN(size)) return;
    upright[cell % shape[2]] += size * size;
    level[cell % shape[2]] += size * (2 * step[0] - size);
    if (Number.isNaN(sizes[cell - 1]) && isPost.has(cell))
      islands.push({ at: [x, y, z + barEnd(block, x, y, z, 2, -1)], area: size * size });
  });
  return {
    islands,
    bedArea: upright.find((area) => area > 0) ?? 0,
    largestArea: level.reduce((a, b) => Math.max(a, b)),
  };
}
