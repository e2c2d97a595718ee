// What the 3D view shows, and where each thing goes when the view is exploded.
import { boxCentre, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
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

export interface Assembly {
  /** With their fittings fused on. */
  lenses: readonly Part[];
  /** An infill lens's zones. */
  zones?: readonly ZoneMesh[];
  form: LensForm;
  /** Each piece's tabs, for where `lenses` are not drawn. */
  fittings: readonly Mesh[][];
  /** Takes the zones and the fittings to the design frame. */
  pose: Pose;
  fill: Grid;
  others: readonly Part[];
  feed?: Mesh;
}

/** `mesh`: the printed mesh. `zones`: an infill lens's solids. `blocks`: each cell as a block, for a lens too large. */
export type LensView = 'mesh' | 'zones' | 'blocks';

export function lensView({ lenses, zones }: Assembly): LensView {
  const triangles = (zones ?? lenses).reduce((sum, { mesh }) => sum + triangleCount(mesh), 0);
  if (triangles > MOST_TRIANGLES) return 'blocks';
  return zones ? 'zones' : 'mesh';
}

export function pageSolids(assembly: Assembly): Solid[] {
  const { others, feed, fill } = assembly;
  const gap = 0.35 * Math.max(...boxSize(gridBounds(fill)));
  const loose = others.map(({ name, mesh, pose }): Solid => {
    const placed = moveMesh(pose, mesh);
    const apart: Vec3 = name === 'clamp' ? away(placed, gap / 2) : [0, 0, name === 'shim-1' ? -gap / 2 : 0];
    return { name, role: 'mount', mesh: placed, apart };
  });
  const metal: Solid[] = feed ? [{ name: 'feed', role: 'feed', mesh: feed, apart: [0, 0, -gap] }] : [];
  // Shims other than the first are spares, and not part of the assembly.
  return [...lensSolids(assembly, gap), ...loose.filter(({ name }) => !/^shim-(?!1$)/.test(name)), ...metal];
}

function lensSolids(assembly: Assembly, gap: number): Solid[] {
  const { lenses, zones = [], fittings, pose, fill, form } = assembly;
  const view = lensView(assembly);
  const lifted = (further: number): Vec3 => [0, 0, gap * (1 + further)];
  if (view === 'mesh') {
    const placed = lenses.map(({ name, mesh, pose }) => ({ name, mesh: moveMesh(pose, mesh) }));
    return placed.map((lens, half) => ({ ...lens, role: 'lens', apart: lifted(half) }));
  }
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
  if (view === 'blocks') return [{ name: 'lens', role: 'lens', mesh: cellSurface(fill), apart: lifted(0) }, ...plain];
  const densest = Math.max(...zones.map(({ zone }) => zone.fill));
  const solids = zones.map(({ zone: { name, permittivity, fill, setting }, mesh, piece, bonds }): Solid => {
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
