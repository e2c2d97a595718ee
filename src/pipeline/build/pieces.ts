// The pieces of one part that is too large for its printer, each on its bed.
import { type Box, boxCentre, boxSize, type Vec3, vec3 } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import type { Part } from '../../core/part.ts';
import { chainPoses, invertPose, moveBox, moveMesh, movePoint, type Pose, translation } from '../../core/pose.ts';
import { type Process, slidingFit } from '../../design/process.ts';
import { QUARTER_TURN } from '../../formats/three-mf/bed.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import type { ZoneSolid } from '../../mapping/zone.ts';
import { checkMesh } from '../../mesh/check-mesh.ts';
import type { CellLayers } from '../../mesh/lattice/strut-layers.ts';
import { removeSlivers } from '../../mesh/slivers.ts';
import { type Division, divide, type Fragment } from '../../printing/divide/divide.ts';
import type { UsedKeys } from '../../printing/divide/keys.ts';
import type { Rules } from '../../printing/divide/rules.ts';
import { type Filled, MOST_CRUMBS, meshStock } from '../../printing/divide/stock.ts';
import { type LatticePiece, latticePiece, latticeStock } from './lattice-pieces.ts';
import { checkPart, examinePart, type PrintedPart } from './solids.ts';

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

type Piece = Filled<ZoneSolid> & Pick<LatticePiece, 'layers'>;

async function divided(
  whole: PrintedPart,
  { zones, tabs }: Contents,
  plan: PlannedLens,
  rules: Rules,
  used: UsedKeys,
): Promise<Division<Piece> | 'no-seams' | undefined> {
  const { meshSome, mostCaution = 0 } = plan;
  if (whole.role !== 'lens' || !meshSome) return divide(meshStock({ mesh: whole.mesh, inner: zones }), rules, used);
  const lattice = { plan, meshSome, toPart: cellsTo(whole, plan), tabs };
  const division = await divide(latticeStock(lattice, meshBounds(whole.mesh)), rules, used);
  if (!division || division === 'no-seams') return division;
  const fragments: Fragment<Piece>[] = [];
  let spare = whole.process.firingScale.reduce((volume, scale) => volume / scale, MOST_CRUMBS * whole.check.volume);
  for (const fragment of division.fragments) {
    const piece = await latticePiece(lattice, fragment, rules.fit, Math.min(rules.variant, mostCaution));
    if (!piece || piece.lost > spare) return undefined;
    spare -= piece.lost;
    fragments.push({ ...fragment, solid: { ...piece, inner: [] } });
  }
  return { ...division, fragments };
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
function ontoBed(bounds: Box, { room }: Rules, { firingScale }: Process, bed: Vec3): Pose {
  const [x, y] = boxSize(bounds);
  const turn = x <= room[0] && y <= room[1] ? translation([0, 0, 0]) : QUARTER_TURN;
  const turned = moveBox(turn, bounds);
  const offset = vec3((axis) =>
    axis < 2 ? bed[axis] / firingScale[axis] / 2 - boxCentre(turned)[axis] : -turned.min[2],
  );
  return { ...turn, offset };
}

const moveLayers = (pose: Pose, layers: CellLayers | undefined): CellLayers | undefined =>
  layers && { ...layers, islands: layers.islands.map(({ at, area }) => ({ at: movePoint(pose, at), area })) };

function dowelsOf({ dowels }: Division<Piece>, whole: PrintedPart): PrintedPart[] {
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
  contents: Contents,
  plan: PlannedLens,
  bed: Vec3,
  trial: Trial,
  aside?: Host['aside'],
): Promise<{ parts: PrintedPart[]; used: UsedKeys } | 'no-seams' | undefined> {
  const rules = rulesFor(whole, plan, bed, trial);
  const division = await divided(whole, contents, plan, rules, trial.used);
  if (!division || division === 'no-seams') return division;
  const parts: PrintedPart[] = [];
  for (const [at, fragment] of division.fragments.entries()) {
    const { solid, fromWhole } = fragment;
    const move = chainPoses(fromWhole, ontoBed(moveBox(fromWhole, meshBounds(solid.mesh)), rules, whole.process, bed));
    const moved = moveMesh(move, solid.mesh);
    // Only a boolean leaves slivers.
    const mesh = solid.layers ? moved : removeSlivers(moved);
    const inner = solid.inner.map((zone) => ({ ...zone, mesh: moveMesh(move, zone.mesh) }));
    const toWhole = invertPose(move);
    const name = `${whole.name}-piece-${at + 1}`;
    const part = { name, role: whole.role, mesh, pose: chainPoses(toWhole, whole.pose) };
    const checked = await examinePart(part, whole.process, aside);
    if (!checked.check.sound) return undefined;
    const filled = contents.zones.length > 0 ? await plan.infill?.refill(mesh, inner, fragment.onSeam) : undefined;
    if (filled?.some((zone) => !checkMesh(zone.mesh).sound)) return undefined;
    const { tier, outline, owns } = fragment;
    const origin = {
      of: whole.name,
      triangles: whole.check.triangles,
      number: at + 1,
      toWhole,
      tier,
      outline,
      owns: (point: Vec3) => owns(movePoint(toWhole, point)),
    };
    parts.push({ ...checked, origin, zones: filled, layers: () => moveLayers(move, solid.layers?.()) });
  }
  return { parts: [...parts, ...dowelsOf(division, whole)], used: division.used };
}
