// The antenna as it is put together. The 3D view, the full-wave solvers and the exports all start from this.

import type { Model, Variant } from '../beam/beam.ts';
import { type Body, profileBody } from '../beam/body.ts';
import { coverBox } from '../beam/cover.ts';
import { bareScene, type Scene } from '../beam/scene.ts';
import { joinBodies, solidBody } from '../beam/solid-body.ts';
import { noRoom } from '../core/errors.ts';
import { type Box, boxSize, type Vec3, vec3 } from '../core/geometry.ts';
import { type Mesh, meshBounds } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import { moveMesh } from '../core/pose.ts';
import { sigFigs, wavelength } from '../core/units.ts';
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
  /** The part of the enclosure's wall that lies before the antenna. */
  cover?: { box: Box; material: Material };
}

type Parts = PlannedParts & Partial<Pick<PartSet, 'lenses'>>;

/** The mesh of a one-piece lens holds its mount. Any other model of it has the mount among the holders. */
export function assemblyOf(parts: Parts, model: Model = 'lattice'): Assembly {
  const { design, lenses = [], mount } = parts;
  const placed = (printed: readonly Part[], material: Material): PlacedPart[] =>
    printed.map(({ name, role, mesh, pose }) => ({ name, role, mesh: moveMesh(pose, mesh), material }));
  const holders = [...(mount?.fused && model !== 'lattice' ? [mount.fused] : []), ...(mount?.parts ?? [])];
  const fitted = holders.filter(({ role }) => role !== 'spare');
  return {
    // A lattice may be too large to copy for nothing.
    lenses: () => placed(lenses, design.material),
    holders: placed(fitted, stockOf(design).material),
    metal: (['feed', 'screws'] as const).flatMap((role) =>
      mount?.[role] ? { name: role, role, mesh: mount[role] } : [],
    ),
    cover: placeCover(parts, model),
  };
}

const lensBounds = ({ profile, dielectric }: PlannedParts, model: Model): Box =>
  (model === 'ideal' ? profile : dielectric()).bounds;

/** Where the cover lies. It is refused if the mount stands in its way. */
export function placeCover(parts: PlannedParts, model: Model = 'built'): Assembly['cover'] {
  const { design, mount } = parts;
  const { cover } = design;
  if (!cover) return undefined;
  const box = coverBox(design, cover, lensBounds(parts, model));
  const held = [...(mount?.fused ? [mount.fused] : []), ...(mount?.parts ?? [])].filter(({ role }) => role !== 'spare');
  const depth = Math.max(...held.map(({ mesh, pose }) => meshBounds(moveMesh(pose, mesh)).max[2])) - box.min[2];
  if (depth <= 0) return { box, material: cover.material };
  const least = Math.ceil(10 * (cover.distance + depth) + 1) / 10;
  const message = `The radome would pass ${sigFigs(depth, 2)} mm into the mount, which stands beyond the lens. Raise cover.distance to ${least} mm or more.`;
  throw noRoom('cover.distance', message).offering({ set: { 'cover.distance': least } });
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
    ...(design.cover && { lensBounds: lens?.bounds ?? lensBounds(parts, model) }),
    setBack,
    hardware: hardware.filter(({ kind }) => assembled || (flange && kind === 'flange')),
    ...(model === 'lattice' && { thinnestWall: parts.plan.walls?.thinnest }),
  };
}

const HUB_SAMPLES: Vec3 = [8, 8, 2];

/** The lens before its feed as that is mounted: with its flange, its screws, and the plastic next to it. */
export function mountedScene(parts: PlannedParts): Scene {
  const { design, profile, mount } = parts;
  const scene = { ...bareScene(design, profile, parts.dielectric()), ...mount?.metal };
  const bounds = mount?.hub;
  if (!bounds) return scene;
  const meshes = assemblyOf(parts, 'built').holders.map(({ mesh }) => mesh);
  const { material } = stockOf(design);
  const hub = solidBody(meshes, material);
  // A coarse look at the plastic in the box tells one hub from another.
  const step = vec3((axis) => boxSize(bounds)[axis] / HUB_SAMPLES[axis]);
  const seen = hub.average({ origin: bounds.min, step, shape: HUB_SAMPLES }).permittivity.values;
  const key = JSON.stringify([bounds, material.lossTangent, Array.from(seen, (value) => value.toFixed(3))]);
  return { ...scene, hub: { ...hub, bounds, key } };
}

/** All that a design has. */
export function assembledVariant({ mount }: Design, model: Model): Variant {
  return { model, mount: mount !== 'none', flange: mount !== 'none' && flangeOf(mount) !== undefined, assembled: true };
}
