// Whether a lens of the user's own is one material and air.

import { type Warning, warningOf } from '../core/errors.ts';
import type { Grid } from '../core/grid.ts';
import { extent } from '../core/numeric.ts';
import { sigFigs } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Profile } from '../profile/profile.ts';

/** A voxel within this share of the way from air to the highest value, or back, is one or the other. */
const NEAR = 0.08;
/** The share of the plastic that may lie between the two, away from its surface. */
const MOST_BETWEEN = 0.05;

/** Programs blur a solid's surface over a voxel, so only values between the two that touch neither both count as graded. */
export function solidityOf({ values, shape }: Grid): { highest: number; graded: boolean } {
  const [, highest] = extent(values);
  const share = (voxel: number): number => ((values[voxel] || 1) - 1) / (highest - 1);
  const strides = [shape[1] * shape[2], shape[2], 1].filter((_, axis) => shape[axis] > 1);
  let [plastic, between] = [0, 0];
  for (let voxel = 0; voxel < values.length; voxel++) {
    if (share(voxel) < NEAR) continue;
    plastic++;
    if (share(voxel) > 1 - NEAR) continue;
    const steep = strides.some((stride) => Math.abs(share(voxel + stride) - share(voxel - stride)) > 0.45);
    if (!steep) between++;
  }
  return { highest, graded: between > MOST_BETWEEN * plastic };
}

/** A lattice would drill such a lens full of holes. */
export function solidityWarnings({ cell, material }: Design, { voxels }: Profile): Warning[] {
  if (!voxels || cell.type === 'solid') return [];
  const { highest, graded } = solidityOf(voxels);
  if (graded || highest < 0.9 * material.permittivity) return [];
  return [
    {
      ...warningOf('grid-is-solid', 'cell.type', { set: { cell: 'solid' } }),
      message: `The grid holds only air and a permittivity of ${sigFigs(highest)}, which ${cell.type} cells of ${material.name} cannot reach.`,
      remedy: 'Set cell: solid to print it as it is.',
    },
  ];
}
