// The antenna as it is put together. The 3D view, the full-wave solvers and the exports all start from this.

import type { Model, Variant } from '../beam/beam.ts';
import type { Body } from '../beam/body.ts';
import { mediumBody, profileBody } from '../beam/body.ts';
import type { Scene } from '../beam/scene.ts';
import { bareScene } from '../beam/scene.ts';
import { joinBodies, solidBody } from '../beam/solid-body.ts';
import type { Hardware } from '../core/hardware.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import { moveMesh } from '../core/pose.ts';
import { wavelength } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Material } from '../design/material.ts';
import { flangeOf } from '../design/mount.ts';
import type { Profile } from '../profile/profile.ts';
import type { PartSet } from './build/parts.ts';

/** A printed part at its finished size, in the design frame. */
export interface PlacedPart {
  name: string;
  mesh: Mesh;
  material: Material;
}

export interface Assembly {
  /** With their tabs; and with the mount, where the two are one piece. */
  lenses(): PlacedPart[];
  /** The mount, its clamp, and the shim that it is drawn for. */
  holders: PlacedPart[];
  /** The mount holds it back from the focus where the lens's outer cells would touch it. */
  feed: Design['feed'];
  hardware: Hardware[];
  /** The feed and its hardware, drawn. */
  metal: { name: string; mesh: Mesh }[];
}

export function assemblyOf({ design, lenses, others, mount }: PartSet): Assembly {
  const placed = (parts: readonly Part[], material: Material): PlacedPart[] =>
    parts.map(({ name, mesh, pose }) => ({ name, mesh: moveMesh(pose, mesh), material }));
  const fitted = others.filter(({ name }) => !/^shim-(?!1$)/.test(name));
  return {
    // A lattice may be too large to copy for nothing.
    lenses: () => placed(lenses, design.material),
    holders: placed(fitted, (design.mount === 'none' ? design : design.mount).material),
    feed: mount?.metal?.feed ?? design.feed,
    hardware: mount?.metal?.hardware ?? [],
    metal: Object.entries({ feed: mount?.feed, screws: mount?.screws }).flatMap(([name, mesh]) =>
      mesh ? [{ name, mesh }] : [],
    ),
  };
}

/** A voxel is sampled at two points each way, at any usual resolution. */
export const finelySampled = (profile: Profile, frequency: number): Body =>
  profileBody(profile, wavelength(frequency) / 50);

/** One model of the assembly, for a full-wave solver. */
export function sceneOf(parts: PartSet, { model, mount, flange, assembled }: Variant): Scene {
  const { design, profile } = parts;
  const assembly = assemblyOf(parts);
  const printed = [...(model === 'lattice' ? assembly.lenses() : []), ...(mount ? assembly.holders : [])];
  const stock = ({ material }: PlacedPart): string => `${material.permittivity} ${material.lossTangent}`;
  const bodies = [
    ...(model === 'ideal' ? [finelySampled(profile, design.frequency)] : []),
    ...(model === 'built' ? [mediumBody(parts.medium)] : []),
    ...[...new Set(printed.map(stock))].map((each) => {
      const alike = printed.filter((part) => stock(part) === each);
      return solidBody(
        alike.map(({ mesh }) => mesh),
        alike[0].material,
      );
    }),
  ];
  return {
    ...bareScene({ ...design, feed: assembly.feed }, profile, joinBodies(bodies)),
    hardware: assembly.hardware.filter(({ kind }) => assembled || (flange && kind === 'flange')),
    ...(model === 'lattice' && { thinnestWall: parts.plan.print.thinnestWall }),
  };
}

/** All that a design has. */
export function assembledVariant({ mount }: Design, model: Model): Variant {
  return { model, mount: mount !== 'none', flange: mount !== 'none' && flangeOf(mount) !== undefined, assembled: true };
}
