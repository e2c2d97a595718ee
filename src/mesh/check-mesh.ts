import { unsound } from '../core/errors.ts';
import type { Box } from '../core/geometry.ts';
import type { Host } from '../core/host.ts';
import { type Mesh, meshBounds, triangleCount } from '../core/mesh.ts';
import { counted } from '../core/units.ts';
import { closedShells, shellsKernel } from './closed-shells.ts';
import { type Measures, measure } from './measure.ts';
import { knownShells } from './shells.ts';
import { meshTopology } from './topology.ts';
import { weld } from './weld.ts';

export type DefectCode =
  | 'empty'
  | 'not-finite'
  | 'open-edges'
  | 'non-manifold-edges'
  | 'flipped-triangles'
  | 'zero-area-triangles'
  | 'inside-out'
  | 'no-volume'
  | 'several-shells'
  | 'slices-unchecked';

export interface MeshCheck {
  /** One closed, outward-facing shell with no zero-area triangle. */
  sound: boolean;
  defects: { code: DefectCode; message: string }[];
  triangles: number;
  vertices: number;
  shells: number;
  openEdges: number;
  nonManifoldEdges: number;
  flippedEdges: number;
  zeroAreaTriangles: number;
  /** In mm³. */
  volume: number;
  bounds: Box;
}

/**
 * Checks a mesh as a slicer sees an STL, with its vertices joined by float32 position; or, with `byIndex`, as it sees
 * a 3MF. It does not look for a single shell that passes through itself.
 */
export function checkMesh(given: Mesh, { byIndex = false } = {}): MeshCheck {
  const mesh = byIndex ? given : weld(given);
  return verdict(mesh, knownShells(mesh), measure(mesh), meshBounds(mesh));
}

/** The same as `checkMesh`. Where the triangles are in shared memory, their edges are paired on another thread meanwhile. */
export async function checkLargeMesh(given: Mesh, aside: Host['aside']): Promise<MeshCheck> {
  if (!aside || given.indices.buffer instanceof ArrayBuffer) return checkMesh(given);
  const pairing = aside(closedShells, shellsKernel(), given.indices, given.positions.length / 3);
  const mesh = weld(given);
  const [measures, bounds] = [measure(mesh), meshBounds(mesh)];
  const known = await pairing;
  return verdict(mesh, mesh === given ? known : knownShells(mesh), measures, bounds);
}

/** `known` is the number of shells, if every edge has been paired. */
function verdict(
  mesh: Mesh,
  known: number | undefined,
  { volume, zeroAreaTriangles }: Measures,
  bounds: Box,
): MeshCheck {
  const { shells, openEdges, crowdedEdges, flippedEdges } =
    known === undefined ? meshTopology(mesh) : { shells: known, openEdges: 0, crowdedEdges: 0, flippedEdges: 0 };
  const triangles = triangleCount(mesh);
  const closed = triangles > 0 && openEdges + flippedEdges === 0;
  const tests: [boolean, DefectCode, string][] = [
    [triangles === 0, 'empty', 'no triangles'],
    [!Number.isFinite(volume), 'not-finite', 'coordinates that are not finite numbers'],
    [openEdges > 0, 'open-edges', `${counted(openEdges, 'open edge')}: the surface has a hole`],
    [crowdedEdges > 0, 'non-manifold-edges', `${counted(crowdedEdges, 'edge')} shared by more than two triangles`],
    [flippedEdges > 0, 'flipped-triangles', `${counted(flippedEdges, 'edge')} beside a flipped triangle`],
    [zeroAreaTriangles > 0, 'zero-area-triangles', `${counted(zeroAreaTriangles, 'triangle')} of zero area`],
    [closed && volume < 0, 'inside-out', 'a negative volume: the mesh is inside out'],
    [closed && volume === 0, 'no-volume', 'no volume'],
    [shells > 1, 'several-shells', `${counted(shells, 'shell')}: loose or overlapping pieces, or sealed voids`],
  ];
  const defects = tests.filter(([found]) => found).map(([, code, message]) => ({ code, message }));
  return {
    sound: defects.length === 0,
    defects,
    triangles,
    vertices: mesh.positions.length / 3,
    shells,
    openEdges,
    nonManifoldEdges: crowdedEdges,
    flippedEdges,
    zeroAreaTriangles,
    volume,
    bounds,
  };
}

/** Checks a mesh of our own making, and stops the build rather than write a broken file. */
export function requireSound(mesh: Mesh, name: string): MeshCheck {
  const check = checkMesh(mesh);
  if (check.sound) return check;
  throw unsound(
    `The ${name} came out with ${check.defects.map(({ message }) => message).join('; ')}. Nothing was written. ` +
      'This is a fault in Lenswright: please report it with the design. A slightly different pitch may avoid it.',
  );
}
