// What the 3D view shows, and where each thing goes when the view is exploded.
import { type Box, boxCentre, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import { type Grid, gridBounds } from '../../core/grid.ts';
import { type Mesh, meshBounds, triangleCount } from '../../core/mesh.ts';
import type { Part } from '../../core/part.ts';
import { moveMesh, type Pose } from '../../core/pose.ts';
import type { ZoneMesh } from '../../mapping/zone.ts';
import type { LensForm } from '../../profile/profile.ts';
import { cellSurface } from './cell-surface.ts';
import type { Solid } from './data.ts';

/** What a phone turns smoothly, and about 2 MB of page. */
const MOST_TRIANGLES = 500_000;

type Named = { name: string; mesh: Mesh };

export interface Shown {
  /** In the design frame, with their fittings fused on; and their count of triangles. */
  lenses(): Named[];
  triangles: number;
  /** An infill lens's zones. */
  zones?: readonly ZoneMesh[];
  /** A solid lens's. */
  permittivity?: number;
  form: LensForm;
  /** Each piece's tabs, for where `lenses` are not drawn. */
  fittings: readonly Mesh[][];
  /** Takes the zones and the fittings to the design frame. */
  pose: Pose;
  fill: Grid;
  /** In the design frame. */
  holders: readonly (Named & Pick<Part, 'role'>)[];
  metal: readonly (Named & { role: 'feed' | 'screws' })[];
  cover?: { box: Box };
}

/** `mesh`: the printed mesh. `zones`: an infill lens's solids. `blocks`: each cell as a block, for a lens too large. */
export type LensView = 'mesh' | 'zones' | 'blocks';

export function lensView({ zones, ...shown }: Shown): LensView {
  const triangles = zones?.reduce((sum, { mesh }) => sum + triangleCount(mesh), 0) ?? shown.triangles;
  if (triangles > MOST_TRIANGLES) return 'blocks';
  return zones ? 'zones' : 'mesh';
}

export function pageSolids(shown: Shown): Solid[] {
  const gap = 0.35 * Math.max(...boxSize(gridBounds(shown.fill)));
  const holders = shown.holders.map(({ name, role, mesh }): Solid => {
    const apart: Vec3 = role === 'clamp' ? away(mesh, gap / 2) : [0, 0, role === 'shim' ? -gap / 2 : 0];
    return { name, role: 'mount', mesh, apart };
  });
  const metal = shown.metal.map(
    ({ name, role, mesh }): Solid => ({ name, role: 'feed', mesh, apart: [0, 0, role === 'screws' ? gap / 2 : -gap] }),
  );
  const cover = shown.cover ? [coverSolid(shown.cover.box, gap)] : [];
  return [...lensSolids(shown, gap), ...holders, ...metal, ...cover];
}

/** Only the half away from the camera is drawn, so that it does not hide the lens. */
function coverSolid({ min, max }: Box, gap: number): Solid {
  const origin: Vec3 = [min[0], 0, min[2]];
  const mesh = cellSurface({
    origin,
    step: boxSize({ min: origin, max }),
    shape: [1, 1, 1],
    values: Float32Array.of(1),
  });
  return { name: 'cover', role: 'cover', mesh, apart: [0, 0, 3 * gap] };
}

function lensSolids(shown: Shown, gap: number): Solid[] {
  const { lenses, zones = [], fittings, pose, fill, form, permittivity } = shown;
  const view = lensView(shown);
  const lifted = (further: number): Vec3 => [0, 0, gap * (1 + further)];
  if (view === 'mesh')
    return lenses().map(({ name, mesh }, half) => ({ name, mesh, role: 'lens', apart: lifted(half), permittivity }));
  const plain = fittings.flatMap((meshes, piece) =>
    meshes.map(
      (mesh): Solid => ({
        name: 'lens',
        role: 'fitting',
        mesh: moveMesh(pose, mesh),
        apart: lifted(view === 'zones' ? piece : 0),
      }),
    ),
  );
  if (view === 'blocks')
    return [{ name: 'lens', role: 'lens', mesh: cellSurface(fill), apart: lifted(0), permittivity }, ...plain];
  const densest = Math.max(...zones.map(({ zone }) => zone.fill));
  const solids = zones.map(({ zone: { name, permittivity, fill, setting, role, piece }, mesh }): Solid => {
    const bonds = role === 'sheet';
    // A flat lens's zones slide out like a telescope, the densest farthest. Shells cannot, but halves can part.
    const further = form === 'disc' && !bonds ? fill / densest : piece;
    const zone = { permittivity, fill, setting, bonds };
    return { name, role: 'lens', mesh: moveMesh(pose, mesh), apart: lifted(further), zone };
  });
  return [...solids, ...plain];
}

/** Straight out from the axis, on the side where a part lies. */
function away(mesh: Mesh, distance: number): Vec3 {
  const [x, y] = boxCentre(meshBounds(mesh));
  return vec3((axis) => (distance * [x, y, 0][axis]) / (Math.hypot(x, y) || 1));
}
