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
  const a = from + (low & 15);
  const b = from + ((low >> 4) & 15);
  const c = from + ((low >> 8) & 15);
  const d = from + (low >> 12);
  const e = to + (high & 15);
  const f = to + ((high >> 4) & 15);
  const g = to + ((high >> 8) & 15);
  const h = to + (high >> 12);
  const at = surface.claim(24);
  const { indices } = surface;
  // The quads abfe, bcgf, cdhg and daeh, each as two triangles.
  indices[at] = indices[at + 3] = indices[at + 19] = a;
  indices[at + 1] = indices[at + 6] = indices[at + 9] = b;
  indices[at + 7] = indices[at + 12] = indices[at + 15] = c;
  indices[at + 13] = indices[at + 18] = indices[at + 21] = d;
  indices[at + 5] = indices[at + 20] = indices[at + 22] = e;
  indices[at + 2] = indices[at + 4] = indices[at + 11] = f;
  indices[at + 8] = indices[at + 10] = indices[at + 17] = g;
  indices[at + 14] = indices[at + 16] = indices[at + 23] = h;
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
