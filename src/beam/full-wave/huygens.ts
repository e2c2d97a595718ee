// The closed surface that gives the far field, in Yee's form: J = n × H on the edges that lie in a face, from the H half
// a cell outside, and M = E × n at that H. The power through it is exactly that which the grid conserves.

import { type Box, vec3 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';
import { type FarField, farFieldOf, type Sheet, type SheetPoints } from '../sheets.ts';
import { type Patch, patchSize } from './engine.ts';
import { CLEARANCE, imagesOf, isHalved, MAGNETIC, ownShare, placeOf, type YeeGrid } from './grid.ts';
import { ABSORBER } from './slots.ts';

/** One component of E on a face, and the H that crosses it. */
export interface Pair {
  e: Patch;
  h: Patch;
  /** At each point: its area, signed so that E H* times it is power outwards. */
  areas: Float64Array;
}

const pointsOf = (grid: YeeGrid, { component, nodes }: Patch): number[][] =>
  nodes.map((line, axis) => line.map((node) => placeOf(grid, component, axis, node)));

/** A value for each point of a patch, in its order. */
export function overPatch(
  grid: YeeGrid,
  patch: Patch,
  value: (x: number, y: number, z: number) => number,
): Float64Array {
  const values = new Float64Array(patchSize(patch));
  const [xs, ys, zs] = pointsOf(grid, patch);
  let at = 0;
  for (const x of xs) for (const y of ys) for (const z of zs) values[at++] = value(x, y, z);
  return values;
}

/** The two pairs on one face of a box of nodes. `counts` leaves points out. */
export function facePairs(
  grid: YeeGrid,
  box: Box,
  normal: number,
  outward: 1 | -1,
  counts?: (x: number, y: number) => boolean,
): Pair[] {
  const line = (outward > 0 ? box.max : box.min)[normal];
  return [1, 2].map((turn) => {
    const [eAxis, hAxis] = [(normal + turn) % 3, (normal + 3 - turn) % 3];
    const nodes = [0, 1, 2].map((axis) =>
      axis === normal ? [line] : range(box.min[axis], box.max[axis] + Number(axis !== eAxis)),
    ) as Patch['nodes'];
    const e = { component: eAxis, nodes };
    const h = {
      component: MAGNETIC + hAxis,
      nodes: nodes.with(normal, [outward > 0 ? line : line - 1]) as Patch['nodes'],
    };
    const area = (turn === 1 ? outward : -outward) * grid.step[0] ** 2;
    return { e, h, areas: overPatch(grid, e, (x, y) => (counts?.(x, y) === false ? 0 : area * ownShare(grid, x, y))) };
  });
}

/** The nodes of the surface. */
export function innerBox(grid: YeeGrid): Box {
  const margin = ABSORBER + CLEARANCE;
  return { min: vec3((axis) => (isHalved(grid, axis) ? 0 : margin)), max: vec3((axis) => grid.shape[axis] - margin) };
}

/** A guide may pass through the back, where `outsideGuide` leaves out its inside. */
export function surfacePairs(
  grid: YeeGrid,
  outsideGuide?: (x: number, y: number) => boolean,
  box = innerBox(grid),
): Pair[] {
  return [0, 1, 2].flatMap((normal) => [
    ...facePairs(grid, box, normal, 1),
    ...(isHalved(grid, normal) ? [] : facePairs(grid, box, normal, -1, normal === 2 ? outsideGuide : undefined)),
  ]);
}

export const probesOf = (pairs: readonly Pair[]): Patch[] => pairs.flatMap(({ e, h }) => [e, h]);

/** A patch's phasors at one frequency. */
export type Phasors = (patch: Patch) => Float64Array;

/** Through the whole surface, its images included. */
export function powerThrough(grid: YeeGrid, pairs: readonly Pair[], phasors: Phasors): number {
  let power = 0;
  for (const pair of pairs) {
    const [e, h] = [phasors(pair.e), phasors(pair.h)];
    for (let at = 0; at < e.length; at++) power += pair.areas[at >> 1] * e[at] * h[at];
  }
  return power * imagesOf(grid).length;
}

/** Each of a pair's two currents, with the patch whose field makes it. */
export const currentsOf = (grid: YeeGrid, { e, h }: Pair): (SheetPoints & { from: Patch })[] => [
  { magnetic: false, axis: e.component, points: pointsOf(grid, e), from: h },
  { magnetic: true, axis: h.component - MAGNETIC, points: pointsOf(grid, h), from: e },
];

/**
 * What takes a field times its area to a moment whose far field, squared, is the directivity. The half cell between J
 * and M weakens both that square and the power by a cosine, the first twice.
 */
export const momentScale = (grid: YeeGrid, wavenumber: number, power: number): number =>
  wavenumber / Math.sqrt(4 * Math.PI * power * Math.cos((wavenumber * grid.step[0]) / 2));

/** Its square is the gain against `power`. */
export function farFieldThrough(
  grid: YeeGrid,
  pairs: readonly Pair[],
  phasors: Phasors,
  wavenumber: number,
  power: number,
): FarField {
  const scale = momentScale(grid, wavenumber, power);
  const sheets = pairs.flatMap((pair) =>
    currentsOf(grid, pair).map(({ from, ...sheet }): Sheet => {
      const moments = phasors(from);
      for (let at = 0; at < moments.length; at++) moments[at] *= scale * pair.areas[at >> 1];
      return { ...sheet, moments };
    }),
  );
  return farFieldOf(sheets, { wavenumber, images: imagesOf(grid), polarization: grid.polarization });
}
