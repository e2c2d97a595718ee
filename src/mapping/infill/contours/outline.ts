// Where a lens of any shape has plastic. Masks cover a lattice's nodes, and 1 is plastic.
import { DisjointSets } from '../../../core/disjoint-sets.ts';
import { fallsApart } from '../../../core/errors.ts';
import { boxSize, type Vec3, vec3 } from '../../../core/geometry.ts';
import { forEachVoxel } from '../../../core/grid.ts';
import { frameOver, type Profile, sampleProfile } from '../../../profile/profile.ts';
import type { InfillRules } from '../rules.ts';
import { neighbours } from './widen.ts';

/** A loose piece with less than this share of the lens is left out. */
const CRUMB = 0.01;
const CROP_SAMPLES = 48;

/** Up to this permittivity, a quarter of the way to the sparsest infill, an imported lens is left empty. */
export function airPermittivity({ form }: Profile, { range }: InfillRules): number {
  return form === 'free' ? (1 + (range[0] - 1) / 4) ** 2 : 0;
}

/** Takes away the air under and over an imported lens, so that its plastic stands on the bed. */
export function cropAir(profile: Profile, rules: InfillRules): Profile {
  if (profile.form !== 'free') return profile;
  const { bounds } = profile;
  const step = vec3((axis) => boxSize(bounds)[axis] / CROP_SAMPLES);
  const grid = profile.voxels ?? sampleProfile(profile, frameOver(bounds, step));
  const air = airPermittivity(profile, rules);
  let [low, high] = [Infinity, -Infinity];
  forEachVoxel(grid, (voxel, _x, _y, z) => {
    if (!(grid.values[voxel] > air)) return;
    low = Math.min(low, z - grid.step[2] / 2);
    high = Math.max(high, z + grid.step[2] / 2);
  });
  if (low > high) return profile;
  return { ...profile, bounds: { min: bounds.min.with(2, low) as Vec3, max: bounds.max.with(2, high) as Vec3 } };
}

/** The nodes that are at least this many steps inside, within their layer. */
export function erode(mask: Uint8Array, shape: Vec3, steps: number): Uint8Array {
  if (steps === 0) return mask;
  const kept = mask.map((value, node) =>
    Number(value && neighbours(node, shape, 2).filter((other) => mask[other]).length === 4),
  );
  return erode(kept, shape, steps - 1);
}

/** Air that the lens surrounds within a layer gets infill, which carries what lies above. A hole of NaNs stays open. */
export function fillPockets(mask: Uint8Array, permittivity: Float32Array, shape: Vec3): Uint8Array {
  const regions = joinAlike(mask, shape, 2);
  // The first column of nodes lies outside the lens, and a set's root is its lowest member.
  return mask.map((value, node) => value || Number(regions.root(node) >= shape[2] && permittivity[node] > 0));
}

export function keepOnePiece(mask: Uint8Array, shape: Vec3): Uint8Array {
  const regions = joinAlike(mask, shape, 3);
  const sizes = new Map<number, number>();
  for (const [node, value] of mask.entries()) {
    if (value) sizes.set(regions.root(node), (sizes.get(regions.root(node)) ?? 0) + 1);
  }
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  const pieces = [...sizes].filter(([, size]) => size >= CRUMB * total);
  if (pieces.length !== 1 && total > 0) {
    throw fallsApart(
      'lens.file',
      `The lens is ${sizes.size} separate pieces with air between them, and nothing would hold them in place. ` +
        'Join them in the grid, or give the air between them a permittivity of 1.2.',
    );
  }
  return mask.map((value, node) => Number(value && regions.root(node) === pieces[0][0]));
}

function joinAlike(mask: Uint8Array, shape: Vec3, axes: number): DisjointSets {
  const regions = new DisjointSets(mask.length);
  for (const [node, value] of mask.entries()) {
    for (const other of neighbours(node, shape, axes)) if (mask[other] === value) regions.join(node, other);
  }
  return regions;
}
