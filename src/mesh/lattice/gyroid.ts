// Marching cubes over 8 samples to a pitch. Each sample lies inside one cell and takes that cell's level, and a sample
// in no cell is air, which closes the surface on the cells' faces.
import { clamp, type Vec3, vec3 } from '../../core/geometry.ts';
import type { Mesh } from '../../core/mesh.ts';
import { measure } from '../measure.ts';
import type { LatticeBlock } from './block.ts';
import { cubeCases, type Patch } from './cube-cases.ts';
import { Surface } from './surface.ts';

const SAMPLES = 8;
/** A vertex keeps this share of an edge from either end, so that no triangle collapses. */
const END_MARGIN = 0.02;
/** The rim of a cut face is pushed this many samples outwards: nearly to the face, which is half a sample away. */
const RIM_SHIFT = 0.45;

/** In radians. Without it a quarter of the samples sit on t = 0, and the meshed fill jumps there. */
const PHASE = 0.1;

let cases: Patch[][] | undefined;
const [SINES, COSINES] = [Math.sin, Math.cos].map((wave) =>
  Float64Array.from({ length: 2 * SAMPLES }, (_, half) => wave(PHASE + (Math.PI * half) / SAMPLES)),
);

/** The gyroid function, at a place given in half samples. */
function gyroidAt(x: number, y: number, z: number): number {
  const [a, b, c] = [x % (2 * SAMPLES), y % (2 * SAMPLES), z % (2 * SAMPLES)];
  return SINES[a] * COSINES[b] + SINES[b] * COSINES[c] + SINES[c] * COSINES[a];
}

/** The root between 0 and 1 of the parabola through three values at 0, ½ and 1, whose ends differ in sign. */
function crossing(start: number, middle: number, end: number): number {
  const [curve, slope] = [2 * (start + end) - 4 * middle, 4 * middle - 3 * start - end];
  const root = Math.sqrt(Math.max(0, slope * slope - 4 * curve * start));
  return clamp((2 * start) / (-slope + (start > 0 ? root : -root)) || 0, END_MARGIN, 1 - END_MARGIN);
}

/** `sizes` are the level t times the pitch. Cut corners may leave loose crumbs, which the caller must drop. */
export function meshGyroid({ origin, step, shape, sizes }: LatticeBlock, triangles?: number): Mesh {
  cases ??= cubeCases();
  const surface = new Surface(triangles);
  const counts = vec3((axis) => shape[axis] * SAMPLES);
  const levelAt = (a: number, b: number, c: number): number => {
    if (a < 0 || b < 0 || c < 0 || a >= counts[0] || b >= counts[1] || c >= counts[2]) return Number.NaN;
    return (
      sizes[(Math.floor(a / SAMPLES) * shape[1] + Math.floor(b / SAMPLES)) * shape[2] + Math.floor(c / SAMPLES)] /
      step[0]
    );
  };

  const vertexOn = (from: Vec3, axis: number): number => {
    const to: Vec3 = [...from];
    to[axis]++;
    const [start, end] = [levelAt(...from), levelAt(...to)];
    const place: Vec3 = [...from];
    if (Number.isNaN(start + end)) place[axis] += 0.5;
    else {
      const along = (p: Vec3, q: Vec3): number => gyroidAt(p[0] + q[0], p[1] + q[1], p[2] + q[2]);
      place[axis] += crossing(start - along(from, from), (start + end) / 2 - along(from, to), end - along(to, to));
      for (let across = 0; across < 3; across++) {
        const within = from[across] % SAMPLES;
        if (across === axis || (within > 0 && within < SAMPLES - 1)) continue;
        const side = within === 0 ? -1 : 1;
        const open = (sample: Vec3): boolean =>
          Number.isNaN(levelAt(...vec3((n) => sample[n] + (n === across ? side : 0))));
        if (open(from) && open(to)) place[across] += side * RIM_SHIFT;
      }
    }
    return surface.vertex(...vec3((n) => origin[n] + ((place[n] + 0.5) * step[n]) / SAMPLES));
  };

  // Two planes of samples at a time, each with a border of air: sample (b, c) is at (b + 1)·width + c + 1.
  const width = counts[2] + 2;
  const plane = (a: number) => {
    const solid = new Uint8Array((counts[1] + 2) * width);
    for (let b = 0; b < counts[1]; b++) {
      for (let c = 0; c < counts[2]; c++)
        solid[(b + 1) * width + c + 1] = Number(levelAt(a, b, c) > gyroidAt(2 * a, 2 * b, 2 * c));
    }
    return { solid, vertices: new Int32Array(3 * solid.length).fill(-1) };
  };
  let near = plane(-1);
  for (let a = -1; a < counts[0]; a++) {
    const planes = [near, plane(a + 1)];
    const [low, high] = [planes[0].solid, planes[1].solid];
    const pair = (at: number): number => low[at] | (high[at] << 1);
    for (let b = -1; b < counts[1]; b++) {
      for (let c = -1, at = (b + 1) * width; c < counts[2]; c++, at++) {
        for (const patch of cases[
          pair(at) | (pair(at + width) << 2) | (pair(at + 1) << 4) | (pair(at + width + 1) << 6)
        ]) {
          const loop = patch.edges.map((edge) => {
            const corner = Math.floor(edge / 3);
            const [x, y, z] = [corner & 1, (corner >> 1) & 1, corner >> 2];
            const slot = 3 * (at + y * width + z) + (edge % 3);
            const { vertices } = planes[x];
            if (vertices[slot] < 0) vertices[slot] = vertexOn([a + x, b + y, c + z], edge % 3);
            return vertices[slot];
          });
          drawPatch(surface, loop, patch.fans);
        }
      }
    }
    near = planes[1];
  }
  return surface.finish();
}

function drawPatch(surface: Surface, loop: readonly number[], fans: boolean): void {
  if (fans) {
    for (let n = 2; n < loop.length; n++) surface.triangle(loop[0], loop[n - 1], loop[n]);
    return;
  }
  const middle = surface.vertex(
    ...vec3((axis) => loop.reduce((sum, vertex) => sum + surface.coordinate(vertex, axis), 0) / loop.length),
  );
  for (const [n, vertex] of loop.entries()) surface.triangle(middle, vertex, loop[(n + 1) % loop.length]);
}

/** The fill of an endless gyroid as it is meshed at level t. Facets make it differ from the true surface's. */
export function meshedGyroidFill(level: number): number {
  // Of blocks one or two cells each way, the alternating sum of volumes cancels faces, edges and corners.
  let fill = 0;
  for (let block = 0; block < 8; block++) {
    const shape = vec3((axis) => 1 + ((block >> axis) & 1));
    const sizes = new Float32Array(shape[0] * shape[1] * shape[2]).fill(level);
    fill +=
      (-1) ** (shape[0] + shape[1] + shape[2]) *
      measure(meshGyroid({ origin: [0, 0, 0], step: [1, 1, 1], shape, sizes })).volume;
  }
  return fill;
}
