// The antenna as it is put together. The 3D view, the full-wave solvers and the exports all start from this.

import type { Model, Variant } from '../beam/beam.ts';
import { type Body, profileBody } from '../beam/body.ts';
import { bareScene, type Scene } from '../beam/scene.ts';
import { joinBodies, solidBody } from '../beam/solid-body.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import { moveMesh } from '../core/pose.ts';
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Material } from '../design/material.ts';
import { flangeOf, stockOf } from '../design/mount.ts';
import type { Profile } from '../profile/profile.ts';
import type { PartSet, PlannedParts } from './build/parts.ts';

/** A printed part at its finished size, in the design frame. */
export interface PlacedPart extends Pick<Part, 'name' | 'role' | 'mesh'> {
  material: Material;
}

export interface Assembly {
  /** With their tabs. There are none until the lens has been meshed. */
  lenses(): PlacedPart[];
  /** The mount, its clamp, and the shim that it is drawn for. */
  holders: PlacedPart[];
  /** The feed and its hardware, drawn. */
  metal: { name: string; role: 'feed' | 'screws'; mesh: Mesh }[];
}

type Parts = PlannedParts & Partial<Pick<PartSet, 'lenses'>>;

/** The mesh of a one-piece lens holds its mount. Any other model of it has the mount among the holders. */
export function assemblyOf({ design, lenses = [], mount }: Parts, model: Model = 'lattice'): Assembly {
  const placed = (parts: readonly Part[], material: Material): PlacedPart[] =>
    parts.map(({ name, role, mesh, pose }) => ({ name, role, mesh: moveMesh(pose, mesh), material }));
  const holders = [...(mount?.fused && model !== 'lattice' ? [mount.fused] : []), ...(mount?.parts ?? [])];
  const fitted = holders.filter(({ role }) => role !== 'spare');
  return {
    // A lattice may be too large to copy for nothing.
    lenses: () => placed(lenses, design.material),
    holders: placed(fitted, stockOf(design).material),
    metal: (['feed', 'screws'] as const).flatMap((role) =>
      mount?.[role] ? { name: role, role, mesh: mount[role] } : [],
    ),
  };
}

/** A voxel is sampled at two points each way, at any usual resolution. */
export const finelySampled = (profile: Profile, frequency: number): Body =>
  profileBody(profile, wavelength(frequency) / 50);

/** One model of the assembly, for a full-wave solver. `lens` stands in for the cells of the built model. */
export function sceneOf(parts: Parts, { model, mount, flange, assembled }: Variant, lens?: Body): Scene {
  const { design, profile } = parts;
  const assembly = assemblyOf(parts, model);
  const printed = [...(model === 'lattice' ? assembly.lenses() : []), ...(mount ? assembly.holders : [])];
  const stock = ({ material }: PlacedPart): string => `${material.permittivity} ${material.lossTangent}`;
  const bodies = [
    ...(model === 'ideal' ? [finelySampled(profile, design.frequency)] : []),
    ...(model === 'built' ? [lens ?? parts.dielectric()] : []),
    ...[...new Set(printed.map(stock))].map((each) => {
      const alike = printed.filter((part) => stock(part) === each);
      return solidBody(
        alike.map(({ mesh }) => mesh),
        alike[0].material,
      );
    }),
  ];
  const { setBack, hardware = [] } = parts.mount?.metal ?? {};
  return {
    ...bareScene(design, profile, joinBodies(bodies)),
    setBack,
    hardware: hardware.filter(({ kind }) => assembled || (flange && kind === 'flange')),
    ...(model === 'lattice' && { thinnestWall: parts.plan.walls?.thinnest }),
  };
}

/** All that a design has. */
export function assembledVariant({ mount }: Design, model: Model): Variant {
  return { model, mount: mount !== 'none', flange: mount !== 'none' && flangeOf(mount) !== undefined, assembled: true };
}
