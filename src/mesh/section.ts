// Level cuts through a closed mesh.
import type { Vec2 } from '../core/geometry.ts';
import type { Mesh } from '../core/mesh.ts';

/** The edges of a cut, in no order. Seen from above, each has the solid on its left. */
export interface Section {
  count: number;
  /** x0, y0, x1, y1 of each. */
  ends: Float64Array;
  /** For each of those two ends, the mesh's edge that it lies on: its vertex under the cut, then the one over it. */
  edges: Uint32Array;
}

/** Cuts the given triangles, or all of them, at a height. A vertex at that very height counts as over it. */
export function sectionAt({ positions, indices }: Mesh, z: number, triangles?: ArrayLike<number>): Section {
  const under = (vertex: number): boolean => positions[3 * vertex + 2] < z;
  const chosen = triangles ?? crossing(indices, under);
  const [ends, edges] = [new Float64Array(4 * chosen.length), new Uint32Array(4 * chosen.length)];
  const cutSide = (at: number, low: number, high: number): void => {
    const share = (z - positions[3 * low + 2]) / (positions[3 * high + 2] - positions[3 * low + 2]);
    ends[at] = positions[3 * low] + share * (positions[3 * high] - positions[3 * low]);
    ends[at + 1] = positions[3 * low + 1] + share * (positions[3 * high + 1] - positions[3 * low + 1]);
    edges[at] = low;
    edges[at + 1] = high;
  };
  let count = 0;
  for (let n = 0; n < chosen.length; n++) {
    const first = 3 * chosen[n];
    const a = indices[first];
    const b = indices[first + 1];
    const c = indices[first + 2];
    const underA = positions[3 * a + 2] < z;
    const underB = positions[3 * b + 2] < z;
    const underC = positions[3 * c + 2] < z;
    if (underA === underB && underB === underC) continue;
    // The cut runs from the side that falls through it to the side that rises.
    const at = 4 * count++;
    if (underB && !underA) cutSide(at, b, a);
    else if (underC && !underB) cutSide(at, c, b);
    else cutSide(at, a, c);
    if (underA && !underB) cutSide(at + 2, a, b);
    else if (underB && !underC) cutSide(at + 2, b, c);
    else cutSide(at + 2, c, a);
  }
  return { count, ends, edges };
}

function crossing(indices: Uint32Array, under: (vertex: number) => boolean): number[] {
  const found: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const side = under(indices[at]);
    if (side !== under(indices[at + 1]) || side !== under(indices[at + 2])) found.push(at / 3);
  }
  return found;
}

/** Square pixels in rows along x. */
export interface PixelFrame {
  origin: Vec2;
  pixel: number;
  width: number;
  height: number;
}

/** Visits each run of pixels whose centres are in the solid, as a range of indices into the picture. */
export function forEachRun(
  { count, ends }: Section,
  { origin, pixel, width, height }: PixelFrame,
  visit: (start: number, end: number) => void,
): void {
  // A crossing is twice its pixel's column, plus one where the solid ends.
  const rows: number[][] = [];
  for (let at = 0; at < 4 * count; at += 4) {
    const [from, to] = [(ends[at + 1] - origin[1]) / pixel - 0.5, (ends[at + 3] - origin[1]) / pixel - 0.5];
    const last = Math.min(height, Math.ceil(Math.max(from, to)));
    for (let row = Math.max(0, Math.ceil(Math.min(from, to))); row < last; row++) {
      const x = ends[at] + ((row - from) / (to - from)) * (ends[at + 2] - ends[at]);
      rows[row] ??= [];
      rows[row].push(2 * Math.min(width, Math.max(0, Math.round((x - origin[0]) / pixel))) + Number(to > from));
    }
  }
  rows.forEach((crossings, row) => {
    let [depth, start] = [0, 0];
    for (const code of crossings.sort((a, b) => a - b)) {
      if (depth === 0) start = code >> 1;
      depth += code & 1 ? -1 : 1;
      if (depth === 0 && code & 1) visit(row * width + start, row * width + (code >> 1));
    }
  });
}
