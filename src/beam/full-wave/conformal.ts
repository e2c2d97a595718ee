// Perfect metal, by Dey and Mittra's method: an edge or face that the metal cuts keeps the part of it that is in air.
// E then stands for the voltage along its edge. Whole cells would make a pin or a guide's wall half a cell too thin.
import { type Box, clamp, vec3 } from '../../core/geometry.ts';
import { forEachVoxel } from '../../core/grid.ts';
import type { Engine } from './engine.ts';
import { MAGNETIC, nearestNode } from './grid.ts';

const BISECTIONS = 7;
/** A shorter stub of an edge counts as metal. */
const LEAST_OPEN = 0.01;

export interface Metal {
  bounds: Box;
  contains(x: number, y: number, z: number): boolean;
}

/** Call after the dielectric is set. */
export function layMetal(engine: Engine, { bounds, contains }: Metal): void {
  const { grid } = engine;
  const { origin, step } = grid;
  const low = vec3((axis) => clamp(nearestNode(grid, axis, bounds.min[axis]) - 2, 0, grid.shape[axis]));
  const high = vec3((axis) => clamp(nearestNode(grid, axis, bounds.max[axis]) + 2, 0, grid.shape[axis]));
  const shape = vec3((axis) => high[axis] - low[axis] + 1);
  const strides = [shape[1] * shape[2], shape[2], 1];
  const inside = new Uint8Array(shape[0] * strides[0]);
  const first = vec3((axis) => origin[axis] + low[axis] * step[axis]);
  forEachVoxel({ origin: vec3((axis) => first[axis] - step[axis] / 2), step, shape }, (node, x, y, z) => {
    inside[node] = Number(contains(x, y, z));
  });

  const cut = new Map<number, number>();
  /** The share of the edge from a node along an axis that is in air. */
  const open = (node: number, axis: number): number => {
    if (inside[node] === inside[node + strides[axis]]) return 1 - inside[node];
    const known = cut.get(3 * node + axis);
    if (known !== undefined) return known;
    const point = vec3((other) => first[other] + (Math.floor(node / strides[other]) % shape[other]) * step[other]);
    const start = point[axis];
    let share = 0.5;
    for (let round = 2; round <= BISECTIONS + 1; round++) {
      point[axis] = start + share * step[axis];
      share += (Number(contains(...point)) === inside[node] ? 1 : -1) / 2 ** round;
    }
    const length = inside[node] ? 1 - share : share;
    const kept = length < LEAST_OPEN ? 0 : length > 1 - LEAST_OPEN ? 1 : length;
    cut.set(3 * node + axis, kept);
    return kept;
  };

  /** Whether a node and the three beside it across z are all in air. */
  const isClear = (node: number): boolean =>
    (inside[node] | inside[node + strides[0]] | inside[node + strides[1]] | inside[node + strides[0] + strides[1]]) ===
    0;

  for (let i = 0; i < shape[0] - 1; i++) {
    for (let j = 0; j < shape[1] - 1; j++) {
      for (let k = 0, node = i * strides[0] + j * strides[1]; k < shape[2] - 1; k++, node++) {
        if (isClear(node) && isClear(node + 1)) continue;
        for (let axis = 0; axis < 3; axis++) {
          const p = (axis + 1) % 3;
          const q = (axis + 2) % 3;
          const edge = open(node, axis);
          if (edge < 1) engine.scale(axis, low[0] + i, low[1] + j, low[2] + k, edge);
          const corners =
            inside[node] +
            inside[node + strides[p]] +
            inside[node + strides[q]] +
            inside[node + strides[p] + strides[q]];
          if (corners % 4 === 0) continue;
          const loop = [node, node + strides[p], node + strides[p] + strides[q], node + strides[q]];
          const edges = [open(loop[0], p), open(loop[1], q), open(loop[3], p), open(loop[0], q)];
          const area = openArea(
            loop.map((corner) => inside[corner]),
            edges,
          );
          if (area > 0 && area !== 1) engine.scale(MAGNETIC + axis, low[0] + i, low[1] + j, low[2] + k, 1 / area);
        }
      }
    }
  }
}

/**
 * The share of a face that is in air. Edge n runs from corner n to the next. A sliver would need a shorter time step,
 * so no face is given less than the mean of its edges.
 */
function openArea(inside: readonly number[], edges: readonly number[]): number {
  const count = inside[0] + inside[1] + inside[2] + inside[3];
  const mean = (edges[0] + edges[1] + edges[2] + edges[3]) / 4;
  const corner = (at: number, share: (length: number) => number): number =>
    (share(edges[at]) * share(edges[(at + 3) % 4])) / 2;
  let area = 1;
  if (count === 3) area = corner(inside.indexOf(0), (length) => length);
  else if (count === 2 && inside[0] !== inside[2]) area = 2 * mean - 0.5;
  else for (const [at, metal] of inside.entries()) if (metal) area -= corner(at, (length) => 1 - length);
  return Math.max(area, mean);
}
