import type { Mesh } from '../core/mesh.ts';
import { closedShells, shellsKernel } from './closed-shells.ts';
import { measure } from './measure.ts';
import { meshTopology } from './topology.ts';
import { compact } from './weld.ts';

/** In triangles: the full count of a smaller mesh takes less time than setting up the short cut. */
const LEAST_SHORT_CUT = 10_000;

/** The number of shells, if a quick pass finds that every edge is paired. */
export const knownShells = ({ indices, positions }: Mesh): number | undefined =>
  indices.length < 3 * LEAST_SHORT_CUT ? undefined : closedShells(shellsKernel(), indices, positions.length / 3);

/** For each triangle of a closed mesh, the number of its shell. Undefined if there is only one. */
function numberShells(mesh: Mesh): { shells: number; numbers: Uint32Array } | undefined {
  if (knownShells(mesh) === 1) return undefined;
  const { shells, shellOf } = meshTopology(mesh);
  if (shells === 1) return undefined;
  const numbers = new Uint32Array(mesh.indices.length / 3);
  for (let triangle = 0, found = 0; triangle < numbers.length; triangle++) {
    const root = shellOf.root(triangle);
    numbers[triangle] = root === triangle ? found++ : numbers[root];
  }
  return { shells, numbers };
}

export const countShells = (mesh: Mesh): number => knownShells(mesh) ?? meshTopology(mesh).shells;

/** Drops every shell of a closed mesh whose signed volume is under `least`. With 0, that fills the sealed voids. */
export function dropShells(mesh: Mesh, least: number): Mesh {
  const found = numberShells(mesh);
  if (!found) return mesh;
  const { shells, numbers } = found;
  const volumes = new Float64Array(shells);
  for (let triangle = 0; triangle < numbers.length; triangle++)
    volumes[numbers[triangle]] += measure(mesh, triangle, triangle + 1).volume;
  const indices = new Uint32Array(mesh.indices.length);
  let kept = 0;
  for (let at = 0; at < indices.length; at++)
    if (volumes[numbers[(at / 3) | 0]] >= least) indices[kept++] = mesh.indices[at];
  return compact({ positions: mesh.positions, indices: indices.subarray(0, kept) });
}

/** Each shell of a closed mesh, as a mesh of its own. That of a void has a negative volume. */
export function splitShells(mesh: Mesh): Mesh[] {
  const found = numberShells(mesh);
  if (!found) return [compact(mesh)];
  const { shells, numbers } = found;
  const counts = new Uint32Array(shells);
  for (let triangle = 0; triangle < numbers.length; triangle++) counts[numbers[triangle]] += 3;
  const corners = Array.from(counts, (count) => new Uint32Array(count));
  for (let at = mesh.indices.length - 1; at >= 0; at--) {
    const shell = numbers[(at / 3) | 0];
    corners[shell][--counts[shell]] = mesh.indices[at];
  }
  return corners.map((indices) => compact({ positions: mesh.positions, indices }));
}
