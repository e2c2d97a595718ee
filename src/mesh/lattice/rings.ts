// Square rings and cubes, of which struts and cube-rods are drawn.
import type { Surface } from './surface.ts';

/** A ring is four vertices, counter-clockwise seen from the + end of its axis: their offsets from a first vertex, four bits each. */
export type Ring = number;
export const OWN: Ring = 0x3210;
/** A cube's corner (x, y, z), each 0 or 1, is its vertex x + 2y + 4z. Its face on the + side is 2^axis further on. */
export const LOW_FACES: readonly Ring[] = [0x4620, 0x1540, 0x2310];

const cornerOf = (ring: Ring, corner: number): number => (ring >> (4 * corner)) & 15;

/** Returns its first vertex. */
export function cubeAt(surface: Surface, x: number, y: number, z: number, half: number): number {
  const first = surface.addVertices(8);
  const { positions } = surface;
  for (let corner = 0, at = 3 * first; corner < 8; corner++, at += 3) {
    positions[at] = corner & 1 ? x + half : x - half;
    positions[at + 1] = corner & 2 ? y + half : y - half;
    positions[at + 2] = corner & 4 ? z + half : z - half;
  }
  return first;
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
  const first = surface.claim(24);
  const { indices } = surface;
  for (let corner = 0, at = first; corner < 4; corner++, at += 6) {
    const next = (corner + 1) & 3;
    indices[at] = indices[at + 3] = from + cornerOf(low, corner);
    indices[at + 1] = from + cornerOf(low, next);
    indices[at + 2] = indices[at + 4] = to + cornerOf(high, next);
    indices[at + 5] = to + cornerOf(high, corner);
  }
}

/** Closes a ring that looks towards the − end of its axis. */
export function capBelow(surface: Surface, first: number, ring: Ring): void {
  surface.quad(
    first + cornerOf(ring, 3),
    first + cornerOf(ring, 2),
    first + cornerOf(ring, 1),
    first + cornerOf(ring, 0),
  );
}

/** Closes a bar with a ring of its own, at its − end or its + end. */
export function endBar(surface: Surface, end: number, plus: boolean, from: number, ring: Ring): void {
  if (plus) {
    tube(surface, from, ring, end, OWN);
    surface.quad(end, end + 1, end + 2, end + 3);
  } else {
    tube(surface, end, OWN, from, ring);
    capBelow(surface, end, OWN);
  }
}
