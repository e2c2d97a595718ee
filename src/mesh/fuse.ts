import { concat } from '../core/arrays.ts';
import { boxesMeet, type Vec2, vec3 } from '../core/geometry.ts';
import { concatMeshes, type Mesh, meshBounds, nextCorner, triangleCount } from '../core/mesh.ts';
import { invertPose, moveMesh, type Pose } from '../core/pose.ts';
import { fromManifold, loadManifold, toManifold } from './manifold.ts';
import { measure } from './measure.ts';
import { splitShells } from './shells.ts';
import { removeSlivers } from './slivers.ts';
import { meshTopology } from './topology.ts';
import { compact, weld } from './weld.ts';

/** In mm: how far the slab reaches beyond the fittings, so that they never touch the cones that close it. */
const SLAB_MARGIN = 0.01;

/**
 * Unites a lattice with its flange or tabs. A boolean over a whole lattice is far too slow, so only the slab of
 * triangles level with the fittings goes through Manifold. Its cut rims are closed by cones, whose tips lie beyond
 * everything else; afterwards the cones are dropped and the rest of the lattice is sewn back on.
 */
export const fuse = (lattice: Mesh, fittings: readonly Mesh[]): Promise<Mesh> => inSlab('union', lattice, fittings);

/** In triangles: a smaller solid goes through Manifold whole. */
const MOST_CUT_WHOLE = 100_000;

/** A solid that is thin along its `axis`. */
export interface Tool {
  mesh: Mesh;
  axis: number;
}

/** The shells of a solid of any size, less some tools. That of a void has a negative volume. */
export async function cutApart(solid: Mesh, given: readonly Tool[]): Promise<Mesh[]> {
  if (triangleCount(solid) > MOST_CUT_WHOLE) return cutInTurn(solid, given);
  return splitShells(
    await subtract(
      solid,
      toolsNear(solid, given).map(({ mesh }) => mesh),
    ),
  );
}

function toolsNear(solid: Mesh, tools: readonly Tool[]): Tool[] {
  const bounds = meshBounds(solid);
  return tools.filter(({ mesh }) => boxesMeet(meshBounds(mesh), bounds));
}

/** Each cut parts the solid, so that the later ones pass over only what lies near them. */
async function cutInTurn(solid: Mesh, tools: readonly Tool[]): Promise<Mesh[]> {
  const [first, ...later] = toolsNear(solid, tools);
  if (!first) return splitShells(solid);
  const toZ: Pose = { axes: vec3((to) => (to + first.axis + 1) % 3), signs: [1, 1, 1], offset: [0, 0, 0] };
  const rest = moveMesh(invertPose(toZ), await inSlab('difference', moveMesh(toZ, solid), [moveMesh(toZ, first.mesh)]));
  const shells = splitShells(rest);
  if (later.length === 0) return shells;
  // A void must be cut together with the solid around it.
  const apart = shells.every((shell) => measure(shell).volume > 0) ? shells : [rest];
  const pieces: Mesh[] = [];
  for (const shell of apart) pieces.push(...(await cutInTurn(shell, later)));
  return pieces;
}

type Operation = 'union' | 'difference';

async function inSlab(operation: Operation, lattice: Mesh, fittings: readonly Mesh[]): Promise<Mesh> {
  if (fittings.length === 0) return lattice;
  const reach = meshBounds(concatMeshes(fittings));
  const { mesh, sewn } = await between(
    operation,
    lattice,
    fittings,
    reach.min[2] - SLAB_MARGIN,
    reach.max[2] + SLAB_MARGIN,
  );
  if (sewn) return mesh;
  // Tidying has taken a tiny edge out of a rim, as it can on a contour's outline. The whole solid has no rim.
  const whole = meshBounds(concatMeshes([lattice, ...fittings]));
  return (await between(operation, lattice, fittings, whole.min[2] - 1, whole.max[2] + 1)).mesh;
}

/** A small solid less some others. With none it comes back as it is. */
export async function subtract(solid: Mesh, tools: readonly Mesh[]): Promise<Mesh> {
  if (tools.length === 0) return solid;
  const wasm = await loadManifold();
  const solids = [solid, ...tools].map((mesh) => toManifold(wasm, mesh));
  const rest = wasm.Manifold.difference(solids);
  const untouched = Math.abs(rest.volume() / solids[0].volume() - 1) < 1e-7;
  const result = untouched ? solid : removeSlivers(fromManifold(rest));
  for (const each of [...solids, rest]) each.delete();
  return result;
}

/** `sewn` is false if the slab's rim came back changed. */
async function between(
  operation: Operation,
  lattice: Mesh,
  fittings: readonly Mesh[],
  low: number,
  high: number,
): Promise<{ mesh: Mesh; sewn: boolean }> {
  const bounds = meshBounds(lattice);
  const [bottom, top] = [Math.min(low, bounds.min[2]) - 1, Math.max(high, bounds.max[2]) + 1];
  const [slab, rest] = splitBySlab(lattice, low, high);
  if (operation === 'difference' && triangleCount(slab) === 0) return { mesh: lattice, sewn: true };
  const patch = compact(slab);
  const closed = closeRims(
    patch,
    (z) => z <= low || z >= high,
    (z) => (z >= high ? top : bottom),
  );
  // The cones lie wholly outside the slab, so the same split takes them off again.
  return onPatch(operation, { patch, closed, rest }, fittings, (result) => splitBySlab(result, low, high));
}

/**
 * Works on one `patch` of a solid, and sews the `rest` back on. `closed` is the patch and then the triangles that close it, which
 * `reopen` splits off again. `sewn` is false if the patch's rim came back changed.
 */
export async function onPatch(
  operation: Operation,
  { patch, closed, rest }: Record<'patch' | 'closed' | 'rest', Mesh>,
  fittings: readonly Mesh[],
  reopen: (result: Mesh) => [Mesh, Mesh],
): Promise<{ mesh: Mesh; sewn: boolean }> {
  const wasm = await loadManifold();
  // Each closing triangle is a face of its own, or Manifold would merge flat neighbours and drop the rim's vertices.
  const faceID = new Uint32Array(closed.indices.length / 3).map((_, triangle) =>
    Math.max(0, triangle + 1 - triangleCount(patch)),
  );
  const solids = [toManifold(wasm, closed, faceID), ...fittings.map((fitting) => toManifold(wasm, fitting))];
  const united = wasm.Manifold[operation](solids);
  const result = fromManifold(united);
  for (const solid of [...solids, united]) solid.delete();

  const [open, closure] = reopen(result);
  const onRim = new Uint8Array(result.positions.length / 3);
  for (const vertex of closure.indices) onRim[vertex] = 1;
  const mended = removeSlivers(open, (vertex) => onRim[vertex] === 1);
  const sewn = meshTopology(mended).openEdges === meshTopology(patch).openEdges;
  return { mesh: weld(concatMeshes([mended, compact(rest)])), sewn };
}

/** The triangles that reach in between two heights, and the rest. */
export function splitBySlab(mesh: Mesh, low: number, high: number): [Mesh, Mesh] {
  const { positions } = mesh;
  return splitTriangles(mesh, (a, b, c) => {
    const first = positions[a + 2];
    const second = positions[b + 2];
    const third = positions[c + 2];
    return (first < high || second < high || third < high) && (first > low || second > low || third > low);
  });
}

/** The triangles that pass a test of their corners' places in `positions`, and the rest. Both keep all the vertices. */
export function splitTriangles(
  { positions, indices }: Mesh,
  passes: (a: number, b: number, c: number) => boolean,
): [Mesh, Mesh] {
  const sorted = new Uint32Array(indices.length);
  let front = 0;
  let back = indices.length;
  for (let at = 0; at < indices.length; at += 3) {
    const reaches = passes(3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]);
    if (!reaches) back -= 3;
    for (let corner = 0; corner < 3; corner++) sorted[(reaches ? front : back) + corner] = indices[at + corner];
    if (reaches) front += 3;
  }
  return [
    { positions, indices: sorted.subarray(0, front) },
    { positions, indices: sorted.subarray(front) },
  ];
}

/** The edges that have one triangle, in its direction, among those whose ends are at heights that pass a test. */
export function openEdges({ positions, indices }: Mesh, beyond: (z: number) => boolean): Vec2[] {
  const count = positions.length / 3;
  const open = new Set<number>();
  for (let h = 0; h < indices.length; h++) {
    const from = indices[h];
    const to = indices[nextCorner(h)];
    if (!beyond(positions[3 * from + 2]) || !beyond(positions[3 * to + 2])) continue;
    if (!open.delete(to * count + from)) open.add(from * count + to);
  }
  return Array.from(open, (edge) => [Math.floor(edge / count), edge % count]);
}

/** Closes each loop of open edges with a cone, whose triangles follow the mesh's own. Open edges lie `beyond` the slab. */
export function closeRims(mesh: Mesh, beyond: (z: number) => boolean, tipHeight: (rimHeight: number) => number): Mesh {
  const { positions, indices } = mesh;
  const count = positions.length / 3;
  const onward = new Map<number, number[]>();
  for (const [from, to] of openEdges(mesh, beyond)) if (!onward.get(from)?.push(to)) onward.set(from, [to]);

  const tips: number[] = [];
  const cones: number[] = [];
  const addCone = (loop: number[]): void => {
    const tip = count + tips.length / 3;
    const mean = (axis: number): number =>
      loop.reduce((sum, vertex) => sum + positions[3 * vertex + axis], 0) / loop.length;
    tips.push(mean(0), mean(1), tipHeight(mean(2)));
    for (const [at, vertex] of loop.entries()) cones.push(loop[(at + 1) % loop.length], vertex, tip);
  };
  for (const start of onward.keys()) {
    // Loops can touch at a vertex. Cutting one off whenever the walk meets itself keeps each of them simple.
    const walk = [start];
    for (let next = onward.get(start)?.pop(); next !== undefined; next = onward.get(next)?.pop()) {
      const met = walk.indexOf(next);
      if (met >= 0) addCone(walk.splice(met));
      walk.push(next);
    }
  }
  return { positions: concat(Float32Array, [positions, tips]), indices: concat(Uint32Array, [indices, cones]) };
}
