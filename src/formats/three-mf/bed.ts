import { type Box, boxSize, type Vec2, type Vec3 } from '../../core/geometry.ts';
import { moveBox, type Pose, translation } from '../../core/pose.ts';

/** Room for a brim or a raft between parts, in mm. The closer spacing is for parts that fit no other way. */
const GAPS = [6, 2];

export const QUARTER_TURN: Pose = { axes: [1, 0, 2], signs: [-1, 1, 1], offset: [0, 0, 0] };

/** Whether something of this size fits, as it stands or turned a quarter. */
export const fitsRoom = ([x, y, z]: Vec3, room: Vec3): boolean =>
  z <= room[2] && ((x <= room[0] && y <= room[1]) || (y <= room[0] && x <= room[1]));

interface Packing {
  /** The low corner of each part. */
  corners: Vec2[];
  size: Vec2;
}

/**
 * How far to move each part so that all stand side by side on z = 0, in the middle of a bed whose corner is the
 * origin. Parts that cannot share the bed run over its back edge: nothing overlaps, and nothing is below zero.
 */
export function layOutBed(bounds: readonly Box[], bed?: Vec3): Vec3[] {
  const sizes = bounds.map(boxSize);
  const packings = GAPS.map((gap) => packRows(sizes, bed?.[0] ?? Infinity, gap));
  const { corners, size } = packings.find(({ size }) => bed && size[0] <= bed[0] && size[1] <= bed[1]) ?? packings[0];
  const margin = [0, 1].map((axis) => (bed && size[axis] <= bed[axis] ? (bed[axis] - size[axis]) / 2 : GAPS[0]));
  // Rounded up to a binary fraction, which is short as text and exact as float32.
  const tidy = (length: number): number => Math.ceil(length * 64) / 64 + 0;
  return bounds.map(({ min }, part) => [
    tidy(margin[0] + corners[part][0] - min[0]),
    tidy(margin[1] + corners[part][1] - min[1]),
    0 - min[2],
  ]);
}

/** As `layOutBed`, but every part is turned a quarter if only then they all fit. */
export function posesOnBed(bounds: readonly Box[], bed?: Vec3): Pose[] {
  const layouts = [translation([0, 0, 0]), QUARTER_TURN].map((turn) => {
    const turned = bounds.map((box) => moveBox(turn, box));
    return layOutBed(turned, bed).map((offset): Pose => ({ ...turn, offset }));
  });
  return layouts.find((poses) => allOnBed(bounds, poses, bed)) ?? layouts[0];
}

export function allOnBed(bounds: readonly Box[], poses: readonly Pose[], bed?: Vec3): boolean {
  return poses.every((pose, part) =>
    moveBox(pose, bounds[part]).max.every((end, axis) => !bed || axis === 2 || end <= bed[axis]),
  );
}

/** Deepest part first, each into the first row with room for it, and centred in that row's depth. */
function packRows(sizes: Vec3[], width: number, gap: number): Packing {
  const rows: { y: number; depth: number; end: number }[] = [];
  const corners: Vec2[] = [];
  let back = -gap;
  for (const part of [...sizes.keys()].sort((a, b) => sizes[b][1] - sizes[a][1])) {
    const [wide, deep] = sizes[part];
    let row = rows.find(({ end }) => end + gap + wide <= width);
    if (!row) {
      row = { y: back + gap, depth: deep, end: -gap };
      rows.push(row);
      back = row.y + deep;
    }
    corners[part] = [row.end + gap, row.y + (row.depth - deep) / 2];
    row.end += gap + wide;
  }
  return { corners, size: [Math.max(...rows.map(({ end }) => end)), back] };
}
