// What the parts weigh, in grams. Supports are left out, and so is the shrinkage of firing.

import { familyOf } from '../../cells/families.ts';
import type { Vec3 } from '../../core/geometry.ts';
import type { Part } from '../../core/part.ts';
import type { Design } from '../../design/design.ts';
import { densityOf } from '../../design/material.ts';
import { stockOf } from '../../design/mount.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import type { ZoneMesh } from '../../mapping/zone.ts';
import { measure } from '../../mesh/measure.ts';
import type { PartSet, PlannedParts } from './parts.ts';
import type { PrintedPart } from './solids.ts';

const gramsOf = (volume: number, { material, process }: Pick<Design, 'material' | 'process'>): number =>
  (volume * densityOf(material, process.kind)) / 1000;

function zonesMass(zones: readonly ZoneMesh[], design: Design): number {
  const materials = design.cell.materials ?? [design.material];
  return zones.reduce(
    (sum, { zone, mesh }) =>
      sum + gramsOf(zone.fill * measure(mesh).volume, { ...design, material: materials[zone.extruder - 1] }),
    0,
  );
}

/** From its cells or zones, before it is meshed and without its tabs. */
export function lensMass({ design, zones, pitch, body: { cells, joint } }: PlannedLens): number {
  if (zones) return zonesMass(zones, design);
  const { fill, step, shape } = cells;
  let filled = 0;
  for (let cell = 0; cell < fill.length; cell++) filled += fill[cell];
  const skinned = joint.skin > 0 && familyOf(design, pitch).structure === 'holes';
  const skin = skinned ? (openSides(fill, shape) * joint.skin) / step[0] : 0;
  return gramsOf((filled + skin) * step[0] * step[1] * step[2], design);
}

/** The upright sides of filled cells that face air. In a lens with holes each has a skin. */
function openSides(fill: Float32Array, [, ny, nz]: Vec3): number {
  let sides = 0;
  for (let cell = 0; cell < fill.length; cell++) {
    if (fill[cell] === 0) continue;
    // Each pair of filled neighbours hides two sides.
    sides += 4;
    if (cell >= ny * nz && fill[cell - ny * nz] > 0) sides -= 2;
    if (cell % (ny * nz) >= nz && fill[cell - nz] > 0) sides -= 2;
  }
  return sides;
}

/** A part of the mount counts as solid, since its infill is the user's to choose. */
export function partMass({ design, plan }: PlannedParts, part: Part & Partial<PrintedPart>): number {
  const { volume } = part.check && part.printed === part.mesh ? part.check : measure(part.mesh);
  if (part.role === 'lens-dowel') return gramsOf(volume, design);
  if (part.role !== 'lens') return gramsOf(volume, stockOf(design));
  if (part.zones) return zonesMass(part.zones, design);
  if (!plan.zones) return gramsOf(volume, design);
  // The mesh of an uncut infill lens is its outline with its tabs, which are solid. A split sphere's halves are alike.
  const share = plan.body.split ? 0.5 : 1;
  const outline = share * plan.zones.reduce((sum, zone) => sum + measure(zone.mesh).volume, 0);
  return share * lensMass(plan) + gramsOf(Math.max(0, volume - outline), { ...design, material: plan.tabMaterial });
}

/** The lens, its tabs and its mount. */
export function plannedMass(parts: PlannedParts): number {
  const { design, plan, mount } = parts;
  const tabs = (mount?.tabs ?? []).reduce((sum, tab) => sum + gramsOf(measure(tab).volume, design), 0);
  return [...(mount?.fused ? [mount.fused] : []), ...(mount?.parts ?? [])].reduce(
    (sum, part) => sum + partMass(parts, part),
    lensMass(plan) + tabs,
  );
}

/** The same from the meshes, as the report gives it. */
export const builtMass = (parts: PartSet): number =>
  [...parts.lenses, ...parts.others].reduce((sum, part) => sum + partMass(parts, part), 0);
