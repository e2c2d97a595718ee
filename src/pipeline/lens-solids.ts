import type { LatticeType } from '../cells/families.ts';
import type { PlacedCells } from '../core/cells.ts';
import { unprintable } from '../core/errors.ts';
import type { Grid } from '../core/grid.ts';
import { type Mesh, scaleMesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import { chainPoses, invertPose, moveGrid, moveMesh, type Pose } from '../core/pose.ts';
import type { Design } from '../design/design.ts';
import type { Process } from '../design/process.ts';
import type { LensBody } from '../mapping/lens-body.ts';
import { halfPose, type Piece, piecesOf } from '../mapping/pieces.ts';
import { checkMesh, type MeshCheck, requireSound } from '../mesh/check-mesh.ts';
import { fuse } from '../mesh/fuse.ts';
import { meshLattice } from '../mesh/mesh-lattice.ts';
import { dropShells } from '../mesh/shells.ts';
import type { MountPlan } from '../mount/design-mount.ts';

/** A part at its finished size, with the checked mesh that goes to the printer. */
export interface PrintedPart extends Part {
  /** Scaled up for any firing. */
  printed: Mesh;
  check: MeshCheck;
  process: Process;
}

export function checkPart(part: Part, process: Process): PrintedPart {
  const printed = scaleMesh(part.mesh, process.firingScale);
  return { ...part, printed, check: requireSound(printed, part.name), process };
}

/** Like `checkPart`, but first fills any pocket that a fitting has walled in, because it would trap resin. */
export function checkLens(part: Part, design: Design): PrintedPart {
  const { process } = design;
  const printed = scaleMesh(part.mesh, process.firingScale);
  const check = checkMesh(printed);
  if (check.sound) return { ...part, printed, check, process };
  const mesh = dropShells(part.mesh, 0);
  const { shells } = checkMesh(mesh);
  if (shells > 1 && design.cell.type === 'gyroid') {
    throw unprintable(
      `Where this lens is only a cell or two thick its gyroid falls apart, into ${shells} pieces. Use a smaller pitch, or strut cells.`,
    );
  }
  return checkPart({ ...part, mesh }, process);
}

/** The sizes of one piece's cells, NaN where there is none. */
function sizesOf({ origin, step, shape, size, fill }: PlacedCells, { low, high }: Piece): Grid {
  const layers = high - low;
  const values = new Float32Array(shape[0] * shape[1] * layers);
  for (let column = 0, at = 0; column < shape[0] * shape[1]; column++) {
    for (let cell = column * shape[2] + low; cell < column * shape[2] + high; cell++)
      values[at++] = fill[cell] > 0 ? size[cell] : Number.NaN;
  }
  return {
    origin: [origin[0], origin[1], origin[2] + low * step[2]],
    step,
    shape: [shape[0], shape[1], layers],
    values,
  };
}

/**
 * The lens with its fittings fused on: one part, or a split sphere's two. `outlines` are an infill lens's outer solids,
 * which stand in for a lattice.
 */
export async function lensParts(
  design: Design,
  body: LensBody,
  mount: MountPlan | undefined,
  outlines?: readonly Mesh[],
): Promise<Part[]> {
  const { cells } = body;
  const parts: Part[] = [];
  for (const [n, piece] of piecesOf(cells, body.split).entries()) {
    const toBed: Pose | undefined = body.split ? halfPose(piece.flipped, body.joint.z) : undefined;
    const onBed = (mesh: Mesh): Mesh => (toBed ? moveMesh(toBed, mesh) : mesh);
    const lattice = (): Mesh => {
      const sizes = toBed ? moveGrid(toBed, sizesOf(cells, piece)) : sizesOf(cells, piece);
      return meshLattice(design.cell.type as LatticeType, { ...sizes, sizes: sizes.values }, design.process);
    };
    const mesh = await fuse(outlines ? onBed(outlines[n]) : lattice(), (mount?.fittings[n] ?? []).map(onBed));
    const name = n === 0 ? 'lens' : 'lens-2';
    const pose = toBed ? chainPoses(invertPose(toBed), cells.pose) : cells.pose;
    const standing = mount?.onePiecePose;
    parts.push(
      standing
        ? { name, mesh: moveMesh(chainPoses(pose, invertPose(standing)), mesh), pose: standing }
        : { name, mesh, pose },
    );
  }
  return parts;
}
