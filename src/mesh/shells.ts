import type { Mesh } from '../core/mesh.ts';
import { measure } from './measure.ts';
import { meshTopology } from './topology.ts';
import { compact } from './weld.ts';

/** Drops every shell of a closed mesh whose signed volume is under `least`. With 0, that fills the sealed voids. */
export function dropShells(mesh: Mesh, least: number): Mesh {
  const { shells, shellOf } = meshTopology(mesh);
  if (shells === 1) return mesh;
  const volumes = new Map<number, number>();
  for (let triangle = 0; triangle < mesh.indices.length / 3; triangle++) {
    const shell = shellOf.root(triangle);
    volumes.set(shell, (volumes.get(shell) ?? 0) + measure(mesh, triangle, triangle + 1).volume);
  }
  const indices = mesh.indices.filter((_, at) => (volumes.get(shellOf.root(Math.floor(at / 3))) ?? 0) >= least);
  return compact({ positions: mesh.positions, indices });
}

/** Each shell of a closed mesh, as a mesh of its own. That of a void has a negative volume. */
export function splitShells(mesh: Mesh): Mesh[] {
  const { shellOf } = meshTopology(mesh);
  const corners = new Map<number, number[]>();
  for (const [at, vertex] of mesh.indices.entries()) {
    const shell = shellOf.root(Math.floor(at / 3));
    if (!corners.get(shell)?.push(vertex)) corners.set(shell, [vertex]);
  }
  return [...corners.values()].map((indices) =>
    compact({ positions: mesh.positions, indices: Uint32Array.from(indices) }),
  );
}
