import { DisjointSets } from '../../src/core/disjoint-sets.ts';
import { type Mesh, nextCorner } from '../../src/core/mesh.ts';
import { fromManifold, type Manifold } from '../../src/mesh/manifold.ts';
import { meshTopology } from '../../src/mesh/topology.ts';
import { weld } from '../../src/mesh/weld.ts';

/** Vertices at which the surface is more than one fan of triangles. */
function pinchedVertices({ indices }: Mesh): number {
  const corners = new DisjointSets(indices.length);
  const byEdge = new Map<string, number>();
  let fans = indices.length;
  for (const [corner, vertex] of indices.entries())
    for (const other of [nextCorner(corner), nextCorner(nextCorner(corner))]) {
      const edge = `${vertex} ${indices[other]}`;
      if (corners.join(byEdge.get(edge) ?? corner, corner)) fans--;
      byEdge.set(edge, corner);
    }
  return fans - new Set(indices).size;
}

/** As a CAD kernel sees a solid, with its vertices joined by position. Manifold itself keeps pinches apart by index. */
export function pinchesOf(solid: Manifold): number {
  const mesh = weld(fromManifold(solid));
  const { openEdges, crowdedEdges } = meshTopology(mesh);
  return openEdges + crowdedEdges + pinchedVertices(mesh);
}
