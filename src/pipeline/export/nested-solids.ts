// A graded lens as a few uniform solids, one inside another, for solvers that cannot mesh a lattice.

import type { Vec3 } from '../../core/geometry.ts';
import type { Medium } from '../../core/grid.ts';
import type { Mesh } from '../../core/mesh.ts';
import { range } from '../../core/numeric.ts';
import { significant } from '../../core/units.ts';
import { voxelSolid } from '../../mesh/voxel-solid.ts';
import { unpinchLevels } from './unpinch.ts';

const MOST_SOLIDS = 8;
/** In pinches: the cost of a voxel whose index is one level's spacing from its level's. */
const MISFIT = 0.5;

const nearest = (steps: readonly number[], index: number): number =>
  steps.findLastIndex((step, at) => at === 0 || index > (step + steps[at - 1]) / 2);

/** The refractive indices of air and of each level, by Lloyd's method. */
function indexSteps(indices: Float32Array): number[] {
  const solid = indices.filter((index) => index > 1);
  const highest = solid.reduce((most, index) => Math.max(most, index), 1);
  let steps = range(0, MOST_SOLIDS + 1).map((level) => 1 + ((highest - 1) * level) / MOST_SOLIDS);
  for (let pass = 0; pass < 20; pass++) {
    const [sums, counts] = [steps.map(() => 0), steps.map(() => 0)];
    for (const index of solid) {
      const level = nearest(steps, index);
      sums[level] += index;
      counts[level]++;
    }
    steps = steps.map((step, at) => (at > 0 && counts[at] > 0 ? sums[at] / counts[at] : step));
  }
  return steps;
}

/** Each voxel's level, from 0 for air. */
function levelsOf(indices: Float32Array, shape: Vec3): Uint8Array {
  const steps = indexSteps(indices);
  const levels = Uint8Array.from(indices, (index) => nearest(steps, index));
  const spacing = (steps[MOST_SOLIDS] - 1) / MOST_SOLIDS;
  unpinchLevels(levels, shape, (voxel, level) => MISFIT * ((indices[voxel] - steps[level]) / spacing) ** 2);
  return levels;
}

export interface UniformSolid {
  mesh: Mesh;
  material: { permittivity: number; lossTangent: number };
}

/**
 * From the outermost. Each is a manifold, and so is what the next leaves of it, whose mean index and loss it has. The
 * medium needs a rim of air.
 */
export async function nestedSolids({ permittivity, loss }: Medium): Promise<UniformSolid[]> {
  const indices = permittivity.values.map(Math.sqrt);
  const levels = levelsOf(indices, permittivity.shape);
  const solids: UniformSolid[] = [];
  for (let level = 1; level <= MOST_SOLIDS; level++) {
    let [count, index, lost] = [0, 0, 0];
    for (let voxel = 0; voxel < levels.length; voxel++) {
      if (levels[voxel] !== level) continue;
      count++;
      index += indices[voxel];
      lost += loss.values[voxel];
    }
    if (count === 0) continue;
    const mean = (index / count) ** 2;
    const inside = levels.map((own) => Number(own >= level));
    solids.push({
      mesh: await voxelSolid(inside, permittivity),
      material: { permittivity: significant(mean, 4), lossTangent: significant(lost / count / mean, 3) },
    });
  }
  return solids;
}
