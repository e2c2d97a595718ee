import type { Vec2 } from '../core/geometry.ts';

/** How far points, given as x and y at every `stride`, reach along each of `count` directions, evenly spread from +x. */
export function reaches(points: ArrayLike<number>, stride: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, n) => {
    const [dx, dy] = direction(n, count);
    let most = -Infinity;
    for (let at = 0; at < points.length; at += stride) most = Math.max(most, points[at] * dx + points[at + 1] * dy);
    return most;
  });
}

export const direction = (n: number, count: number): Vec2 => [
  Math.cos((2 * Math.PI * n) / count),
  Math.sin((2 * Math.PI * n) / count),
];
