// Square rings and cubes, of which struts and cube-rods are drawn.
import type { Surface } from './surface.ts';

/** A ring is four vertices, counter-clockwise seen from the + end of its axis, given as offsets from a first vertex. */
export type Ring = readonly [number, number, number, number];
export const OWN: Ring = [0, 1, 2, 3];
/** A cube's corner (x, y, z), each 0 or 1, is its vertex x + 2y + 4z. Its face on the + side is 2^axis further on. */
export const LOW_FACES: readonly Ring[] = [
  [0, 2, 6, 4],
  [0, 4, 5, 1],
  [0, 1, 3, 2],
];

/** Returns its first vertex. */
export function cubeAt(surface: Surface, x: number, y: number, z: number, half: number): number {
  let last = 0;
  for (let corner = 0; corner < 8; corner++)
    last = surface.vertex(
      corner & 1 ? x + half : x - half,
      corner & 2 ? y + half : y - half,
      corner & 4 ? z + half : z - half,
    );
  return last - 7;
}

/** A ring across `axis`, `out` along it from a point. Returns its first vertex. */
export function ringAt(
  surface: Surface,
  x: number,
  y: number,
  z: number,
  half: number,
  axis: number,
  out: number,
): number {
  let last = 0;
  for (let corner = 0; corner < 4; corner++) {
    const u = corner === 1 || corner === 2 ? half : -half;
    const v = corner >= 2 ? half : -half;
    if (axis === 0) last = surface.vertex(x + out, y + u, z + v);
    else last = axis === 1 ? surface.vertex(x + v, y + out, z + u) : surface.vertex(x + u, y + v, z + out);
  }
  return last - 3;
}

/** From one ring to the next along their axis. */
export function tube(surface: Surface, from: number, low: Ring, to: number, high: Ring): void {
  for (let corner = 0; corner < 4; corner++) {
    const next = (corner + 1) & 3;
    surface.quad(from + low[corner], from + low[next], to + high[next], to + high[corner]);
  }
}

/** Closes a bar with a ring of its own, at its − end or its + end. */
export function endBar(surface: Surface, end: number, plus: boolean, from: number, ring: Ring): void {
  if (plus) {
    tube(surface, from, ring, end, OWN);
    surface.quad(end, end + 1, end + 2, end + 3);
  } else {
    tube(surface, end, OWN, from, ring);
    surface.quad(end + 3, end + 2, end + 1, end);
  }
}
