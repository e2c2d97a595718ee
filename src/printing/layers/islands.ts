import type { Vec2 } from '../../core/geometry.ts';
import type { Layer, Loop } from './layer.ts';

export interface Island {
  piece: number;
  area: number;
  /** A point well inside it. */
  at: Vec2;
}

/** The pieces of a layer that overlap nothing in the layer below. */
export function findIslands(layer: Layer, below: Layer): Island[] {
  const held = new Set<number>();
  const loose = (): number[] => [...layer.loops.keys()].filter((n) => !held.has(layer.pieces.root(n)));
  for (const [n, loop] of layer.loops.entries()) {
    const piece = layer.pieces.root(n);
    if (!held.has(piece) && layer.someEdge(loop, (edge) => below.pieceAlong(layer, edge) >= 0)) held.add(piece);
  }
  if (loose().length === 0) return [];
  // A piece whose whole edge is in the air may still cover something smaller, as a cap does its stem.
  for (const [n, loop] of below.loops.entries()) {
    if (below.specks.has(below.pieces.root(n))) continue;
    below.someEdge(loop, (edge) => {
      const piece = layer.pieceAlong(below, edge);
      held.add(piece);
      return piece >= 0;
    });
  }
  const loopsOf = new Map<number, Loop[]>();
  for (const n of loose()) {
    const piece = layer.pieces.root(n);
    if (!loopsOf.get(piece)?.push(layer.loops[n])) loopsOf.set(piece, [layer.loops[n]]);
  }
  return [...loopsOf].map(([piece, loops]) => {
    const sum = (of: (loop: Loop) => number): number => loops.reduce((total, loop) => total + of(loop), 0);
    const area = sum((loop) => loop.area);
    const centre: Vec2 = [sum(({ moment }) => moment[0]) / area, sum(({ moment }) => moment[1]) / area];
    const covered = area > 0 && layer.pieceAt(...centre) === piece;
    return { piece, area, at: covered ? centre : acrossLongestEdge(layer, loops[0]) };
  });
}

/** Halfway across a piece from the middle of its longest edge. */
function acrossLongestEdge(layer: Layer, loop: Loop): Vec2 {
  let longest = layer.inside(loop.edge);
  layer.someEdge(loop, (edge) => {
    if (layer.inside(edge).length > longest.length) longest = layer.inside(edge);
    return false;
  });
  const { dx, dy, length } = longest;
  const [x, y] = [longest.x + (dx * length) / 2, longest.y + (dy * length) / 2];
  const width = layer.cast(x, y, -dy, dx);
  return width === Infinity ? [x, y] : [x - (dy * width) / 2, y + (dx * width) / 2];
}
