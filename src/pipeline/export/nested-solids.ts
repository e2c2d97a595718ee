// A graded lens as a few uniform solids, one inside another, for solvers that cannot mesh a lattice.

import type { Medium } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import { range } from '../../core/numeric.ts';
import { significant } from '../../core/units.ts';
import { closePinches, voxelSolid } from '../../mesh/voxel-solid.ts';

const MOST_SOLIDS = 8;

/** The refractive indices that part air from the first level, and each level from the next, by Lloyd's method. */
function thresholds(indices: Float32Array): number[] {
  const solid = indices.filter((index) => index > 1);
  const highest = solid.reduce((most, index) => Math.max(most, index), 1);
  let levels = range(0, MOST_SOLIDS + 1).map((level) => 1 + ((highest - 1) * level) / MOST_SOLIDS);
  const between = (): number[] => levels.slice(1).map((level, at) => (level + levels[at]) / 2);
  for (let pass = 0; pass < 20; pass++) {
    const [edges, sums, counts] = [between(), levels.map(() => 0), levels.map(() => 0)];
    for (const index of solid) {
      const level = edges.findLastIndex((edge) => index > edge) + 1;
      sums[level] += index;
      counts[level]++;
    }
    levels = levels.map((level, at) => (at > 0 && counts[at] > 0 ? sums[at] / counts[at] : level));
  }
  return between();
}

export interface UniformSolid {
  mesh: Mesh;
  material: { permittivity: number; lossTangent: number };
}

/** From the outermost. Each has the mean index and loss of what the next leaves of it. The medium needs a rim of air. */
export async function nestedSolids({ permittivity, loss }: Medium): Promise<UniformSolid[]> {
  const indices = permittivity.values.map(Math.sqrt);
  const solids: UniformSolid[] = [];
  let inner = new Uint8Array(indices.length);
  for (const threshold of thresholds(indices).reverse()) {
    const inside = inner.map((held, voxel) => held | Number(indices[voxel] > threshold));
    closePinches(inside, permittivity.shape);
    let [count, index, lost] = [0, 0, 0];
    for (let voxel = 0; voxel < inside.length; voxel++) {
      if (inside[voxel] === inner[voxel]) continue;
      count++;
      index += indices[voxel];
      lost += loss.values[voxel];
    }
    inner = inside;
    if (count === 0) continue;
    const mean = (index / count) ** 2;
    solids.unshift({
      mesh: await voxelSolid(inside, permittivity),
      material: { permittivity: significant(mean, 4), lossTangent: significant(lost / count / mean, 3) },
    });
  }
  return solids;
}
