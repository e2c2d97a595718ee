// Marching cubes over the samples of a cell's function.
import { type Vec3, vec3 } from '../../../core/geometry.ts';
import type { Mesh } from '../../../core/mesh.ts';
import { measure } from '../../measure.ts';
import { cubeCases, type Patch } from '../cube-cases.ts';
import { Surface } from '../surface.ts';
import { crossingAt, levelAt, type SampledBlock, type Sampling } from './samples.ts';
import type { Trimmed } from './trim.ts';

/** The rim of a cut face is pushed this many samples outwards: nearly to the face, which is half a sample away. */
const RIM_SHIFT = 0.45;

let cases: Patch[][] | undefined;

/** `sizes` are the level t times the pitch. Cut corners may leave loose crumbs, which the caller must drop. */
export function march(block: SampledBlock, triangles?: number, trim?: Trimmed): Mesh {
  const { origin, step, shape, samples, fieldAt } = block;
  cases ??= cubeCases();
  const surface = new Surface(triangles);
  const counts = vec3((axis) => shape[axis] * samples);
  const sampleAt = (a: number, b: number, c: number): number => (c * counts[1] + b) * counts[0] + a;
  const isSolid = (a: number, b: number, c: number): number =>
    trim ? trim.solid[sampleAt(a, b, c)] : Number(levelAt(block, a, b, c) > fieldAt(2 * a, 2 * b, 2 * c));

  /** The way, −1 or 1, in which an edge lies against an open face that is square to `across`. Otherwise 0. */
  const rimSide = (from: Vec3, axis: number, across: number): number => {
    const within = from[across] % samples;
    if (within > 0 && within < samples - 1) return 0;
    const side = within === 0 ? -1 : 1;
    // Off the bed, a rim that was pushed down could hang under an underside that was raised.
    if (trim && across === 2 && side < 0 && origin[2] + (from[2] * step[2]) / samples > step[2] / 2) return 0;
    const isAir = (along: number, out: number): boolean => {
      const at = (n: number): number => from[n] + (n === axis ? along : n === across ? out : 0);
      return Number.isNaN(levelAt(block, at(0), at(1), at(2)));
    };
    return isAir(0, side) && isAir(1, side) && !isAir(0, 0) && !isAir(1, 0) ? side : 0;
  };
  const vertexOn = (from: Vec3, axis: number): number => {
    const raised = axis === 2 ? trim?.raised.get(sampleAt(from[0], from[1], from[2] + 1)) : undefined;
    // Beside a sample that was trimmed away the function itself has no surface, so the cut is made halfway.
    const along = raised ?? crossingAt(block, from[0], from[1], from[2], axis) ?? 0.5;
    const place = (n: number): number =>
      origin[n] + ((from[n] + (n === axis ? along : rimSide(from, axis, n) * RIM_SHIFT) + 0.5) * step[n]) / samples;
    return surface.vertex(place(0), place(1), place(2));
  };

  // Two planes of samples at a time, each with a border of air: sample (b, c) is at (b + 1)·width + c + 1.
  const width = counts[2] + 2;
  const plane = (a: number) => {
    const solid = new Uint8Array((counts[1] + 2) * width);
    for (let b = 0; b < counts[1] && a >= 0 && a < counts[0]; b++) {
      for (let c = 0; c < counts[2]; c++) solid[(b + 1) * width + c + 1] = isSolid(a, b, c);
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
        const corners = pair(at) | (pair(at + width) << 2) | (pair(at + 1) << 4) | (pair(at + width + 1) << 6);
        for (const patch of cases[corners]) {
          const loop = patch.edges.map((edge) => {
            const x = (edge / 3) & 1;
            const y = (edge / 6) & 1;
            const z = (edge / 12) & 1;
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

/** The fill of an endless lattice as it is meshed at level t. Facets make it differ from the true surface's. */
export function meshedFill(sampling: Sampling, level: number): number {
  // Of blocks one or two cells each way, the alternating sum of volumes cancels faces, edges and corners.
  let fill = 0;
  for (let block = 0; block < 8; block++) {
    const shape = vec3((axis) => 1 + ((block >> axis) & 1));
    const sizes = new Float32Array(shape[0] * shape[1] * shape[2]).fill(level);
    fill +=
      (-1) ** (shape[0] + shape[1] + shape[2]) *
      measure(march({ ...sampling, origin: [0, 0, 0], step: [1, 1, 1], shape, sizes })).volume;
  }
  return fill;
}
