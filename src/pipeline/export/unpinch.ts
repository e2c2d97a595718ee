// Where two voxels of one material meet only along an edge or at a corner, its solid is not a manifold, and a CAD kernel
// refuses it. In digital topology, an image without such pinches is called well-composed.

import type { Vec3 } from '../../core/geometry.ts';
import { range } from '../../core/numeric.ts';

/** Corner c of a block of 2 × 2 × 2 voxels lies one step along each axis whose bit is set in c. */
const CORNERS = range(0, 8);

/** For each set of a block's corners, as bits: 1 if it or the rest is in pieces that share no face. */
const PINCHED = Uint8Array.from(range(0, 256), (set) => Number(!isJoined(set) || !isJoined(255 - set)));

function isJoined(set: number): boolean {
  let reached = set & -set;
  for (const _ of CORNERS)
    for (const corner of CORNERS)
      if ((reached >> corner) & 1) for (const axis of [1, 2, 4]) reached |= set & (1 << (corner ^ axis));
  return reached === set;
}

/** A voxel that has changed this often may only rise, which makes sure that the search ends. */
const FREE_CHANGES = 6;

/**
 * Changes the levels of a few voxels, until neither the voxels of any one level nor those from any level up have a pinch.
 * `misfit` is what it costs to give a voxel a level, in pinches. The outermost voxels must be at level 0, and stay so.
 * No voxel falls to level 0, so no material is lost.
 */
export function unpinchLevels(levels: Uint8Array, shape: Vec3, misfit: (voxel: number, level: number) => number): void {
  const strides = [shape[1] * shape[2], shape[2], 1];
  const offsets = CORNERS.map((corner) => strides.reduce((sum, step, axis) => sum + ((corner >> axis) & 1) * step, 0));
  const isInner = (voxel: number): boolean =>
    strides.every((stride, axis) => (Math.floor(voxel / stride) % shape[axis]) % (shape[axis] - 1) > 0);

  /** A block is known by its lowest voxel. */
  function pinchesIn(block: number): number {
    let [seen, pinches] = [1, 0];
    for (let first = 0; first < 8; first++) {
      const level = levels[block + offsets[first]];
      if ((seen >> level) & 1) continue;
      seen |= 1 << level;
      let [same, upwards] = [0, 0];
      for (let corner = 0; corner < 8; corner++) {
        const other = levels[block + offsets[corner]];
        if (other === level) same |= 1 << corner;
        if (other >= level) upwards |= 1 << corner;
      }
      pinches += PINCHED[same] | PINCHED[upwards];
    }
    return pinches;
  }
  const costOf = (voxel: number): number =>
    offsets.reduce((sum, offset) => sum + pinchesIn(voxel - offset), misfit(voxel, levels[voxel]));

  const changes = new Uint8Array(levels.length);
  function bestChange(block: number): { voxel: number; level: number } {
    const voxels = offsets.map((offset) => block + offset);
    const present = new Set(voxels.map((voxel) => levels[voxel]));
    let best = { voxel: block, level: 0, cost: Infinity };
    for (const voxel of voxels.filter(isInner)) {
      const [own, before] = [levels[voxel], costOf(voxel)];
      for (const level of present) {
        if (level === 0 || level === own || (level < own && changes[voxel] >= FREE_CHANGES)) continue;
        levels[voxel] = level;
        // Earlier changes count against a voxel, so that two blocks do not undo each other's work.
        const cost = costOf(voxel) - before + changes[voxel];
        if (cost < best.cost) best = { voxel, level, cost };
      }
      levels[voxel] = own;
    }
    return best;
  }

  const waiting: number[] = [];
  for (let block = 0; block < levels.length - offsets[7]; block++) if (pinchesIn(block) > 0) waiting.push(block);
  for (const block of waiting) {
    if (pinchesIn(block) === 0) continue;
    const { voxel, level } = bestChange(block);
    levels[voxel] = level;
    changes[voxel]++;
    waiting.push(...offsets.map((offset) => voxel - offset));
  }
}
