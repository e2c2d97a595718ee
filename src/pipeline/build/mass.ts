// What the parts weigh, in grams. Supports are left out, and so is the shrinkage of firing.

import type { Part } from '../../core/part.ts';
import type { Design } from '../../design/design.ts';
import { densityOf } from '../../design/material.ts';
import { stockOf } from '../../design/mount.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import { measure } from '../../mesh/measure.ts';
import type { PlannedParts } from './parts.ts';

const gramsOf = (volume: number, { material, process }: Pick<Design, 'material' | 'process'>): number =>
  (volume * densityOf(material, process.kind)) / 1000;

/** From its cells or zones, before it is meshed and without its tabs. */
export function lensMass({ design, zones, body: { cells } }: PlannedLens): number {
  const materials = design.cell.materials ?? [design.material];
  if (zones)
    return zones.reduce(
      (sum, { zone, mesh }) =>
        sum + gramsOf(zone.fill * measure(mesh).volume, { ...design, material: materials[zone.extruder - 1] }),
      0,
    );
  let filled = 0;
  for (const fill of cells.fill) filled += fill;
  return gramsOf(filled * cells.step[0] * cells.step[1] * cells.step[2], design);
}

/** A part of the mount counts as solid, since its infill is the user's to choose. */
export function partMass({ design, plan }: PlannedParts, { role, mesh }: Part): number {
  const { volume } = measure(mesh);
  if (role !== 'lens') return gramsOf(volume, stockOf(design));
  if (!plan.zones) return gramsOf(volume, design);
  // The mesh of an infill lens is its outline with its tabs, which are solid.
  const outline = plan.zones.reduce((sum, zone) => sum + measure(zone.mesh).volume, 0) / (plan.body.split ? 2 : 1);
  return lensMass(plan) / (plan.body.split ? 2 : 1) + gramsOf(Math.max(0, volume - outline), design);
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
