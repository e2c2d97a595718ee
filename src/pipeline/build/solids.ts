import { fallsApart, type Warning } from '../../core/errors.ts';
import type { Vec2, Vec3 } from '../../core/geometry.ts';
import type { Host } from '../../core/host.ts';
import { type Mesh, scaleMesh } from '../../core/mesh.ts';
import type { Part } from '../../core/part.ts';
import { chainPoses, invertPose, moveMesh, type Pose } from '../../core/pose.ts';
import type { Design } from '../../design/design.ts';
import type { Process } from '../../design/process.ts';
import type { PlannedLens } from '../../mapping/fabric.ts';
import { halfPose, piecesOf } from '../../mapping/pieces.ts';
import type { ZoneSolid } from '../../mapping/zone.ts';
import { checkLargeMesh, checkMesh, type MeshCheck, requireSound } from '../../mesh/check-mesh.ts';
import { fuse } from '../../mesh/fuse.ts';
import type { CellLayers } from '../../mesh/lattice/strut-layers.ts';
import { dropShells } from '../../mesh/shells.ts';
import type { MountPlan } from '../../mount/plan.ts';

/** What a piece knows of the part that it was cut from. */
export interface Origin {
  /** That part's name. */
  of: string;
  /** That part's triangles. */
  triangles: number;
  number: number;
  /** Takes the piece's print frame to that part's. */
  toWhole: Pose;
  tier: number;
  outline: Vec2[][];
  /** Whether a point of the piece's print frame is on its side of the seams. */
  owns(point: Vec3): boolean;
}

/** A part at its finished size, with the checked mesh that goes to the printer. */
export interface PrintedPart extends Part {
  /** Scaled up for any firing. */
  printed: Mesh;
  check: MeshCheck;
  process: Process;
  /** Of a piece that was cut from a larger part. */
  origin?: Origin;
  /** Of a piece of an infill lens, at their finished size. */
  zones?: ZoneSolid[];
  /** Of a piece: what the layer check would find, if its cells tell that. */
  layers?(): CellLayers | undefined;
}

export function checkPart(part: Part, process: Process): PrintedPart {
  const printed = scaleMesh(part.mesh, process.firingScale);
  return { ...part, printed, check: requireSound(printed, part.name), process };
}

/** Like `checkPart`, but it leaves the verdict to the caller. */
export async function examinePart(part: Part, process: Process, aside?: Host['aside']): Promise<PrintedPart> {
  const printed = scaleMesh(part.mesh, process.firingScale);
  return { ...part, printed, check: await checkLargeMesh(printed, aside), process };
}

/** Like `checkPart`, but first fills any pocket that a fitting has walled in, because it would trap resin. */
export async function checkLens(part: Part, design: Design, aside?: Host['aside']): Promise<PrintedPart> {
  const { process } = design;
  const examined = await examinePart(part, process, aside);
  if (examined.check.sound) return examined;
  const mesh = dropShells(part.mesh, 0);
  const { shells } = checkMesh(mesh);
  if (shells > 1 && ['gyroid', 'diamond', 'custom'].includes(design.cell.type)) {
    const message = `Where this lens is only a cell or two thick its ${design.cell.type} lattice falls apart, into ${shells} pieces. Use a smaller pitch, or strut cells.`;
    throw fallsApart('cell.pitch', message);
  }
  return checkPart({ ...part, mesh }, process);
}

/** The lens with its fittings fused on: one part, or a split sphere's two. */
export async function lensParts(
  plan: PlannedLens,
  mount: MountPlan | undefined,
  caution: number,
): Promise<{ parts: Part[]; warnings: Warning[] }> {
  const { cells, split, joint } = plan.body;
  const parts: Part[] = [];
  const pieces: Mesh[] = [];
  for (const [n, { flipped }] of piecesOf(cells, split).entries()) {
    const toBed = split ? halfPose(flipped, joint.z) : undefined;
    const fittings = (mount?.fittings[n] ?? []).map((fitting) => (toBed ? moveMesh(toBed, fitting) : fitting));
    pieces.push(await plan.mesh(n, toBed, caution));
    const mesh = await fuse(pieces[n], fittings);
    const name = n === 0 ? 'lens' : 'lens-2';
    const pose = toBed ? chainPoses(invertPose(toBed), cells.pose) : cells.pose;
    const standing = mount?.fused?.pose;
    const stood = standing && { mesh: moveMesh(chainPoses(pose, invertPose(standing)), mesh), pose: standing };
    parts.push({ name, role: 'lens', mesh, pose, ...stood });
  }
  return { parts, warnings: plan.meshWarnings?.(pieces) ?? [] };
}

export const asPrinted = ({ name, role, printed, pose }: PrintedPart): Part => ({ name, role, mesh: printed, pose });
