import type { Mesh } from '../../core/mesh.ts';
import { requireSound } from '../../mesh/check-mesh.ts';
import type { InfillPlan, Zone } from './plan-infill.ts';

export interface ZoneMesh {
  zone: Zone;
  mesh: Mesh;
  /** The index of the piece that it is part of. */
  piece: number;
  /** A sheet that holds the other zones together. */
  bonds: boolean;
}

/**
 * A plan's solids, each zone checked, in the print frame of its cells. `pieces` is the lens's outer solid; or, for a
 * split sphere, its lower half and its upper half.
 */
export function meshZones({ layout, zones }: InfillPlan): { pieces: Mesh[]; zones: ZoneMesh[] } {
  return {
    pieces: layout.pieces,
    zones: layout.shapes.map(({ name, mesh, piece, bonds = false }, at) => {
      requireSound(mesh, `zone "${name}"`);
      return { zone: zones[at], mesh, piece, bonds };
    }),
  };
}
