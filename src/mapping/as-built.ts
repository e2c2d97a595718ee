// The lens as the wave will meet it: its cells, and the plastic that is not in any cell.
import { skinShare } from '../cells/family.ts';
import { pixelOf } from '../cells/printable.ts';
import type { PlacedCells } from '../core/cells.ts';
import { vec3 } from '../core/geometry.ts';
import { type Grid, type GridFrame, gridBounds, type Medium, voxelCount } from '../core/grid.ts';
import { concatMeshes, type Mesh, meshBounds } from '../core/mesh.ts';
import { moveGrid } from '../core/pose.ts';
import { sigFigs } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Material } from '../design/material.ts';
import { coverage } from '../mesh/coverage.ts';

/** The cells' grid, grown by whole cells until it holds the skin and the fittings. */
function frameAround(cells: PlacedCells, skin: number, fittings: readonly Mesh[]): GridFrame {
  const own = gridBounds(cells);
  const reach = fittings.length > 0 ? meshBounds(concatMeshes(fittings)) : own;
  const cellsFor = (axis: number, beyond: number): number =>
    Math.max(0, Math.ceil(Math.max(beyond, axis < 2 ? skin : 0) / cells.step[axis] - 1e-3));
  const below = vec3((axis) => cellsFor(axis, own.min[axis] - reach.min[axis]));
  const above = vec3((axis) => cellsFor(axis, reach.max[axis] - own.max[axis]));
  // Growing both sides alike keeps the axis in the middle.
  for (const axis of [0, 1]) below[axis] = above[axis] = Math.max(below[axis], above[axis]);
  return {
    origin: vec3((axis) => cells.origin[axis] - below[axis] * cells.step[axis]),
    step: cells.step,
    shape: vec3((axis) => cells.shape[axis] + below[axis] + above[axis]),
  };
}

export type CellValues = Pick<PlacedCells, 'built' | 'loss'>;

/**
 * Returns a function from the cells' values to the whole lens's medium, in the design frame. Fittings are
 * mixed in by volume, which is exact for a sheet with the field along it.
 */
export function mediumMaker(
  cells: PlacedCells,
  material: Material,
  skin = 0,
  fittings: readonly Mesh[] = [],
): (values: CellValues) => Medium {
  // With no plastic outside them, the cells are the whole medium.
  if (skin === 0 && fittings.length === 0) {
    const placed = (values: Float32Array): Grid => moveGrid(cells.pose, { ...cells, values });
    return ({ built, loss }) => ({ permittivity: placed(built), loss: placed(loss) });
  }
  const frame = frameAround(cells, skin, fittings);
  const [nx, ny, nz] = cells.shape;
  const [first, strides] = [
    vec3((axis) => Math.round((cells.origin[axis] - frame.origin[axis]) / cells.step[axis])),
    [frame.shape[1] * frame.shape[2], frame.shape[2]],
  ];
  const rowAt = (column: number): number =>
    (Math.floor(column / ny) + first[0]) * strides[0] + ((column % ny) + first[1]) * strides[1] + first[2];
  const padded = (values: Float32Array, outside: number): Float32Array => {
    const all = new Float32Array(voxelCount(frame)).fill(outside);
    for (let column = 0; column < nx * ny; column++)
      all.set(values.subarray(column * nz, (column + 1) * nz), rowAt(column));
    return all;
  };

  const solid = coverage(fittings, frame);
  if (skin > 0) {
    const [fill, share] = [padded(cells.fill, 0), skinShare(skin / cells.step[0], material.permittivity)];
    for (let voxel = 0; voxel < fill.length; voxel++) {
      if (fill[voxel] === 0) continue;
      for (const beside of [voxel - strides[0], voxel + strides[0], voxel - strides[1], voxel + strides[1]]) {
        if (fill[beside] === 0) solid[beside] += (1 - solid[beside]) * share;
      }
    }
  }
  const mixed = (values: Float32Array, air: number, plastic: number) => {
    const all = padded(values, air);
    for (let voxel = 0; voxel < all.length; voxel++) all[voxel] += solid[voxel] * (plastic - all[voxel]);
    return moveGrid(cells.pose, { ...frame, values: all });
  };
  return ({ built, loss }) => ({
    permittivity: mixed(built, 1, material.permittivity),
    loss: mixed(loss, 0, material.permittivity * material.lossTangent),
  });
}

export interface Perturbation {
  permittivityScale: number;
  /** How far every surface has grown, in mm. */
  wallOffset: number;
}

/** The errors of printing that are hard to avoid. The material changes a lens's power, and the walls its thickness. */
export function printingErrors({ process }: Design): [name: string, change: Perturbation][] {
  const pixel = pixelOf(process);
  const walls = `walls one pixel (${sigFigs(pixel)} mm)`;
  return [
    ['permittivity +5%', { permittivityScale: 1.05, wallOffset: 0 }],
    ['permittivity −5%', { permittivityScale: 0.95, wallOffset: 0 }],
    [`${walls} thicker`, { permittivityScale: 1, wallOffset: pixel / 2 }],
    [`${walls} thinner`, { permittivityScale: 1, wallOffset: -pixel / 2 }],
  ];
}
