// A cut through a lattice would leave arms hanging, so its cells are shared out and each piece is meshed from its own.
import { type Box, boxesMeet, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import { forEachVoxel, type Grid, resample, voxelAt } from '../../core/grid.ts';
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import { moveGrid, type Pose } from '../../core/pose.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import { coverage } from '../../mesh/coverage.ts';
import { cutApart, fuse } from '../../mesh/fuse.ts';
import type { CellLayers } from '../../mesh/lattice/strut-layers.ts';
import { measure } from '../../mesh/measure.ts';
import { splitShells } from '../../mesh/shells.ts';
import type { Fragment } from '../../printing/divide/divide.ts';
import { firstVertex, isInBox, type Stock, voxelStock } from '../../printing/divide/stock.ts';

/** A lens whose cells `toPart` takes to its print frame, where its tabs are. */
export interface Lattice {
  plan: PlannedLens;
  meshSome: NonNullable<PlannedLens['meshSome']>;
  toPart: Pose;
  tabs: Mesh[];
}

export interface LatticePiece {
  mesh: Mesh;
  /** In mm³: what broke off it at the seams. */
  lost: number;
  /** Only of a piece that no boolean has touched. */
  layers?: () => CellLayers | undefined;
}

/** The cells and the tabs on the cells' grid, grown or cropped to the part's `bounds`. */
export function latticeStock({ plan, toPart, tabs }: Lattice, bounds: Box): Stock<Grid> {
  const { cells } = plan.body;
  const own = moveGrid(toPart, { ...cells, values: cells.fill });
  const { step } = own;
  const place = (point: Vec3, axis: number): number => (point[axis] - own.origin[axis]) / step[axis];
  const low = vec3((axis) => Math.floor(place(bounds.min, axis) + 1e-3));
  const frame = {
    origin: vec3((axis) => own.origin[axis] + low[axis] * step[axis]),
    step,
    shape: vec3((axis) => Math.ceil(place(bounds.max, axis) - 1e-3) - low[axis]),
  };
  const fill = resample(own, frame, 0);
  if (tabs.length === 0) return voxelStock(fill, bounds);
  const values = coverage(tabs, frame).map((tab, voxel) => tab + (1 - tab) * fill.values[voxel]);
  return voxelStock({ ...frame, values }, bounds);
}

/** `fit` is the width of an upright seam. Undefined if the seams leave nothing of the piece. */
export async function latticePiece(
  { plan, meshSome, toPart, tabs }: Lattice,
  { solid, bounds, sockets, tools, owns, clearance }: Fragment<Grid>,
  fit: number,
  caution: number,
): Promise<LatticePiece | undefined> {
  const values = solid.values.slice();
  for (const socket of sockets) {
    const shape = vec3((axis) => Math.round(boxSize(socket)[axis] / solid.step[axis]));
    forEachVoxel({ origin: socket.min, step: solid.step, shape }, (_, x, y, z) => {
      const voxel = voxelAt(solid, x, y, z);
      if (voxel >= 0) values[voxel] = 0;
    });
  }
  // Where a seam takes only the ends of bars, they are drawn that much shorter, and no boolean is needed.
  const drawn = fit < (plan.widestSeam ?? 0);
  const passes = (x: number, y: number, z: number): boolean => {
    const voxel = voxelAt(solid, x, y, z);
    return voxel >= 0 && values[voxel] > 0;
  };
  const cells = meshSome(toPart, passes, caution, drawn ? clearance : undefined);
  const isOwn = (shell: Mesh): boolean => isInBox(bounds, firstVertex(shell), fit) && owns(firstVertex(shell));
  const near = tabs.filter((tab) => boxesMeet(meshBounds(tab), bounds));
  const fittings: Mesh[] = [];
  for (const tab of near) fittings.push(...(drawn ? (await cutApart(tab, tools)).filter(isOwn) : [tab]));
  if (cells && drawn && fittings.length === 0) return { ...cells, lost: 0 };

  const [first, ...rest] = cells ? [cells.mesh, ...fittings] : fittings;
  if (!first) return undefined;
  const fused = await fuse(first, rest);
  const [kept, ...others] = (drawn ? splitShells(fused) : await cutApart(fused, tools))
    .map((mesh) => ({ mesh, volume: measure(mesh).volume }))
    .filter(({ mesh, volume }) => volume > 0 && isOwn(mesh))
    .sort((a, b) => b.volume - a.volume);
  return kept && { mesh: kept.mesh, lost: others.reduce((sum, { volume }) => sum + volume, 0) };
}
