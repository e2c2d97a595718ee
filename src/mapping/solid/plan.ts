// What the two kinds of solid lens share.

import type { PlacedCells } from '../../core/cells.ts';
import type { GridFrame } from '../../core/grid.ts';
import type { Pose } from '../../core/pose.ts';
import type { Material } from '../../design/material.ts';
import type { CellValues } from '../as-built.ts';
import type { PlannedLens } from '../fabric.ts';

export type SolidPlan = Omit<
  PlannedLens,
  'design' | 'range' | 'clippedFraction' | 'tabMaterial' | 'listedCells' | 'slicerFiles' | 'describe'
>;

/** Samples of a lens of one material. The fit asks of each what it is. */
export function solidCells(
  frame: GridFrame,
  pose: Pose,
  { built, loss }: CellValues,
  { permittivity }: Material,
): PlacedCells {
  const [inside, fill] = [new Uint8Array(built.length), new Float32Array(built.length)];
  for (let cell = 0; cell < built.length; cell++) {
    if (built[cell] === 1) continue;
    inside[cell] = 1;
    fill[cell] = Math.min(1, (built[cell] - 1) / (permittivity - 1));
  }
  return { ...frame, pose, inside, target: built, built, loss, size: new Float32Array(built.length), fill };
}
