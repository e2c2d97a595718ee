import { overLimit } from '../core/errors.ts';
import { boxCentre, boxSize, type Vec3, vec3 } from '../core/geometry.ts';
import { type GridFrame, voxelCount } from '../core/grid.ts';
import { invertPose, moveBox, movePoint, type Pose } from '../core/pose.ts';
import { grouped, sigFigs } from '../core/units.ts';
import type { LensForm, Profile } from '../profile/profile.ts';

/** The most cells, empty ones too, in the box around a lens. */
export const MAX_CELLS = 4_000_000;

const UPRIGHT: Pose = { axes: [0, 1, 2], signs: [1, 1, 1], offset: [0, 0, 0] };
const OVERTURNED: Pose = { axes: [0, 1, 2], signs: [1, -1, -1], offset: [0, 0, 0] };
const TURNS: Partial<Record<LensForm, Pose>> = {
  dome: OVERTURNED,
  'convex-towards': OVERTURNED,
  cylinder: { axes: [0, 2, 1], signs: [1, 1, -1], offset: [0, 0, 0] },
};

/** How many points along each axis judge which way up a lens of any outline should lie. */
const POINTS = 20;
/** Under this permittivity a point counts as air. */
const AIR = 1.02;
const faces = new WeakMap<Profile, Pose>();

/** The face towards the feed, unless over a tenth of the lens would hang from it and the other face halves that. */
function betterFace(profile: Profile): Pose {
  const known = faces.get(profile);
  if (known) return known;
  const [{ min }, size] = [profile.bounds, boxSize(profile.bounds)];
  const at = (axis: number, n: number): number => min[axis] + ((n + 0.5) * size[axis]) / POINTS;
  const columns = Array.from({ length: POINTS ** 2 }, (_, n) =>
    Array.from(
      { length: POINTS },
      (_, k) => profile.permittivity(at(0, n % POINTS), at(1, Math.floor(n / POINTS)), at(2, k)) > AIR,
    ),
  ).filter((column) => column.includes(true));
  const hanging = (starts: number[]): number => starts.filter((start) => start > Math.min(...starts)).length;
  const upright = hanging(columns.map((column) => column.indexOf(true)));
  const overturned = hanging(columns.map((column) => -column.lastIndexOf(true)));
  const turn = upright > columns.length / 10 && overturned < upright / 2 ? OVERTURNED : UPRIGHT;
  faces.set(profile, turn);
  return turn;
}

/** The pose that stands a lens on its flat face, with its axis at x = y = 0. It takes the print frame to the design frame. */
export function printPose(profile: Profile): Pose {
  const turn = profile.form === 'free' ? betterFace(profile) : (TURNS[profile.form] ?? UPRIGHT);
  const box = moveBox(invertPose(turn), profile.bounds);
  const [x, y] = boxCentre(box);
  return { ...turn, offset: movePoint(turn, [x, y, box.min[2]]) };
}

/** The size of a lens as it stands on the bed. */
export const printSize = (profile: Profile): Vec3 => boxSize(moveBox(invertPose(printPose(profile)), profile.bounds));

export function requireCellCount(frame: GridFrame): void {
  if (voxelCount(frame) <= MAX_CELLS) return;
  throw overLimit(
    `At a pitch of ${sigFigs(frame.step[0])} mm the lens spans ${frame.shape.join(' × ')} cells, over the limit of ` +
      `${grouped(MAX_CELLS)}. Use a larger pitch, a smaller lens or a lower frequency.`,
    'cell.pitch',
  );
}

/**
 * The grid of cells over a lens, in its print frame. A row of cells is kept if at least half of it is within the lens.
 * With a feed at the focus, a row must also stay `clearOfFeed` beside it, in mm. A sphere gets an even number of layers
 * about its equator, so that it can be split or held there.
 */
export function printFrame(profile: Profile, step: Vec3, clearOfFeed?: number): GridFrame {
  const size = printSize(profile);
  const sphere = profile.form === 'sphere';
  const curvesToFeed = sphere || profile.form === 'dome' || profile.form === 'cylinder';
  const shape = vec3((axis) => {
    const group = sphere && axis === 2 ? 2 : 1;
    const nearest = Math.round(size[axis] / step[axis] / group);
    if (clearOfFeed === undefined || !curvesToFeed || axis !== printPose(profile).axes[2])
      return group * Math.max(1, nearest);
    // A dome grows from its flat face, and the others from their middle.
    const room =
      size[axis] + (profile.form === 'dome' ? 1 : 2) * (profile.bounds.min[2] - (axis < 2 ? clearOfFeed : 0));
    return group * Math.max(1, Math.min(nearest, Math.floor(room / step[axis] / group + 1e-4)));
  });
  const origin = vec3((axis) => (-shape[axis] * step[axis]) / 2);
  origin[2] = sphere ? origin[2] + size[2] / 2 : 0;
  const frame = { origin, step, shape };
  requireCellCount(frame);
  return frame;
}
