// The pieces of one part that is too large for its printer, each on its bed.
import { attempt } from '../../core/errors.ts';
import { boxCentre, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import type { Part } from '../../core/part.ts';
import { chainPoses, invertPose, moveBox, moveMesh, movePoint, type Pose, translation } from '../../core/pose.ts';
import { type Process, slidingFit } from '../../design/process.ts';
import { QUARTER_TURN } from '../../formats/three-mf/bed.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import type { ZoneSolid } from '../../mapping/zone.ts';
import { checkMesh } from '../../mesh/check-mesh.ts';
import { cutAcross, fuse } from '../../mesh/fuse.ts';
import { measure } from '../../mesh/measure.ts';
import { splitShells } from '../../mesh/shells.ts';
import { removeSlivers } from '../../mesh/slivers.ts';
import { type Division, divide, type Fragment, isInBox, moveFilled } from '../../printing/divide/divide.ts';
import type { UsedKeys } from '../../printing/divide/keys.ts';
import type { Rules } from '../../printing/divide/rules.ts';
import { checkPart, type PrintedPart } from './solids.ts';

/** One try at cutting. */
export interface Trial {
  variant: number;
  /** In mm: how much of the bed is left free along x, y and z, for supports and a raft. */
  spare: Vec3;
  used: UsedKeys;
}

/** What lies within a part or is fused to it, in its print frame. */
export interface Contents {
  zones: ZoneSolid[];
  tabs: Mesh[];
}

export const cellsTo = ({ pose }: Part, { body }: PlannedLens): Pose => chainPoses(body.cells.pose, invertPose(pose));

/** A piece of a lattice that has to be trimmed at its seams is meshed again from its own cells. */
async function trimmed(
  fragment: Fragment<ZoneSolid>,
  whole: PrintedPart,
  tabs: Mesh[],
  plan: PlannedLens,
  variant: number,
): Promise<Fragment<ZoneSolid>> {
  if (whole.role !== 'lens' || !plan.meshSome) return fragment;
  const bounds = meshBounds(fragment.mesh);
  const isOwn = (centre: Vec3): boolean => isInBox(bounds, centre) && fragment.owns(centre);
  const cells = plan.meshSome(cellsTo(whole, plan), isOwn, Math.min(variant, plan.mostCaution ?? 0));
  const shells = splitShells(await cutAcross(await fuse(cells, tabs), fragment.tools));
  return { ...fragment, mesh: shells.reduce((a, b) => (measure(b).volume > measure(a).volume ? b : a)) };
}

function rulesFor(part: PrintedPart, plan: PlannedLens, bed: Vec3, { variant, spare }: Trial): Rules {
  const { process, role, keepWhole } = part;
  const [{ form, split, joint }, { grain }] = [plan.body, plan];
  const isLens = role === 'lens';
  // A lattice that is trimmed for printing one way up stays that way up.
  const sphere = isLens && form === 'sphere' && !split && !plan.meshSome;
  return {
    room: vec3((axis) => (bed[axis] - spare[axis]) / process.firingScale[axis]),
    // Each try differs by a hair, in case rounding spoilt the cut before.
    fit: slidingFit(process) * (1 + 0.013 * variant),
    wall: Math.max(2 * process.minWall, process.minPin),
    ...(isLens && grain && { cells: { origin: movePoint(cellsTo(part, plan), grain.origin), step: grain.step } }),
    keepWhole: keepWhole ? [keepWhole] : [],
    // Infill must stand on a sheet, which no piece from the side of a sphere would have.
    ...(sphere && { equator: joint.z, halved: plan.zones !== undefined }),
    variant,
  };
}

/** Turned if it must be, and in the middle of a bed whose corner is the origin. */
function ontoBed({ mesh }: Fragment<ZoneSolid>, { room }: Rules, { firingScale }: Process, bed: Vec3): Pose {
  const bounds = meshBounds(mesh);
  const [x, y] = boxSize(bounds);
  const turn = x <= room[0] && y <= room[1] ? translation([0, 0, 0]) : QUARTER_TURN;
  const turned = moveBox(turn, bounds);
  const offset = vec3((axis) =>
    axis < 2 ? bed[axis] / firingScale[axis] / 2 - boxCentre(turned)[axis] : -turned.min[2],
  );
  return { ...turn, offset };
}

function dowelsOf({ dowels }: Division<ZoneSolid>, whole: PrintedPart): PrintedPart[] {
  return dowels.map((mesh, at) => {
    const bounds = meshBounds(mesh);
    const [x, y] = boxCentre(bounds);
    const home = translation([x, y, bounds.min[2]]);
    const name = `dowel-${whole.name}-${at + 1}`;
    const part: Part = {
      name,
      role: whole.role === 'lens' ? 'lens-dowel' : 'dowel',
      mesh: moveMesh(invertPose(home), mesh),
      pose: chainPoses(home, whole.pose),
    };
    return checkPart(part, whole.process);
  });
}

/** The pieces and then any dowels, or undefined if this try gives none that are sound. */
export async function cutToFit(
  whole: PrintedPart,
  { zones, tabs }: Contents,
  plan: PlannedLens,
  bed: Vec3,
  trial: Trial,
): Promise<{ parts: PrintedPart[]; used: UsedKeys } | 'no-seams' | undefined> {
  const rules = rulesFor(whole, plan, bed, trial);
  const division = await divide({ mesh: whole.mesh, inner: zones }, rules, trial.used);
  if (!division || division === 'no-seams') return division;
  const parts: PrintedPart[] = [];
  for (const [at, cut] of division.fragments.entries()) {
    const fragment = await trimmed(cut, whole, tabs, plan, trial.variant);
    const move = ontoBed(fragment, rules, whole.process, bed);
    const moved = moveFilled(move, fragment);
    const mesh = removeSlivers(moved.mesh);
    const toWhole = invertPose(chainPoses(fragment.fromWhole, move));
    const name = `${whole.name}-piece-${at + 1}`;
    const part = { name, role: whole.role, mesh, pose: chainPoses(toWhole, whole.pose) };
    const checked = attempt(() => checkPart(part, whole.process));
    const filled = zones.length > 0 ? await plan.infill?.refill(mesh, moved.inner, fragment.onSeam) : undefined;
    if (!checked || filled?.some((zone) => !checkMesh(zone.mesh).sound)) return undefined;
    const { tier, outline, owns } = fragment;
    const origin = {
      of: whole.name,
      number: at + 1,
      toWhole,
      tier,
      outline,
      owns: (point: Vec3) => owns(movePoint(toWhole, point)),
    };
    parts.push({ ...checked, origin, zones: filled });
  }
  return { parts: [...parts, ...dowelsOf(division, whole)], used: division.used };
}
