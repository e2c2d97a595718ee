// Where a contour grazes the outline it cuts off a sliver, which no nozzle could fill.
import { type Mesh, meshBounds } from '../../../core/mesh.ts';
import { wallArea } from '../../../mesh/facets.ts';
import { measure } from '../../../mesh/measure.ts';
import type { InfillRules } from '../rules.ts';
import { type Band, bandSolids } from './slice-band.ts';
import type { Tetrahedra } from './tetrahedra.ts';

/** In mm. A contour keeps this far from every point of the body, so that no triangle collapses in float32. */
export const CLEARANCE = 0.01;

/** Narrower on average than half the narrowest zone, for tips and corners bring the average down; or under a layer high. */
export function isSliver(solid: Mesh, { narrowest, layer }: InfillRules): boolean {
  const { min, max } = meshBounds(solid);
  return (2 * measure(solid).volume) / wallArea(solid) < narrowest / 2 || max[2] - min[2] < 0.99 * layer;
}

/** The solids of each band, once every sliver that has one neighbour has joined it. Changes the body's field. */
export function solidsWithoutSlivers(body: Tetrahedra, bands: readonly Band[], rules: InfillRules): Mesh[][] {
  const solids = bands.map((band) => bandSolids(body, band));
  // Slivers lie inside one another, and each round takes the innermost.
  for (let round = 0; round < bands.length; round++) {
    const changed = bands.filter(
      ({ low, high }, at) =>
        solids[at].filter((solid) => isSliver(solid, rules) && dissolve(solid, body, low, high)).length > 0,
    );
    if (changed.length === 0) break;
    for (const [at, band] of bands.entries()) solids[at] = bandSolids(body, band);
  }
  return solids;
}

/**
 * Moves the field so that a sliver between two limits joins its neighbour. Returns false, and changes nothing, unless
 * it has exactly one.
 */
function dissolve({ positions }: Mesh, { points, values, slabs }: Tetrahedra, low: number, high: number): boolean {
  const corners = new Set<string>();
  for (let at = 0; at < positions.length; at += 3)
    corners.add(`${positions[at]} ${positions[at + 1]} ${positions[at + 2]}`);
  const { min, max } = meshBounds({ positions, indices: new Uint32Array() });
  const inBand = (point: number): boolean => values[point] > low && values[point] < high;
  const own = points.map(
    (position, point) =>
      inBand(point) &&
      position.every((value, axis) => value > min[axis] - CLEARANCE && value < max[axis] + CLEARANCE) &&
      corners.has(position.map(Math.fround).join(' ')),
  );
  const around: number[] = [];
  for (const slab of slabs) {
    for (let at = 0; at < slab.length; at += 4) {
      if (own[slab[at]] || own[slab[at + 1]] || own[slab[at + 2]] || own[slab[at + 3]])
        around.push(...slab.slice(at, at + 4));
    }
  }
  const [under, over] = [around.some((point) => values[point] < low), around.some((point) => values[point] > high)];
  if (under === over) return false;
  for (const point of around.filter(inBand)) values[point] = under ? low - CLEARANCE : high + CLEARANCE;
  return true;
}
