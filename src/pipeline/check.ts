import { badInput, LenswrightError } from '../core/errors.ts';
import type { Box } from '../core/geometry.ts';
import type { Compression, Host, InputFile } from '../core/host.ts';
import { readBytes, withInput } from '../core/host.ts';
import { type Mesh, meshBounds } from '../core/mesh.ts';
import { readStl } from '../formats/stl/read.ts';
import { type PlacedMesh, readThreeMf } from '../formats/three-mf/read.ts';
import type { Transform } from '../formats/three-mf/read-model.ts';
import { looksLikeZip, openZip } from '../formats/zip/read.ts';
import { checkMesh, type MeshCheck } from '../mesh/check-mesh.ts';
import { weld } from '../mesh/weld.ts';

/** One mesh of a file. Its volume and bounds are those of its first copy as placed, in mm. */
export interface ObjectCheck extends MeshCheck {
  name: string;
  copies: number;
}

export interface FileCheck {
  file: string;
  format: 'binary STL' | 'ASCII STL' | '3MF';
  /** It has at least one object to print, and each is a sound solid. */
  sound: boolean;
  objects: ObjectCheck[];
}

const MAX_FILE_BYTES = 8e9;

/** Checks an STL or 3MF. The format is told from the contents, not the name. */
export function checkMeshFile(path: string, host: Host): Promise<FileCheck> {
  return withInput(host, path, MAX_FILE_BYTES, (file) =>
    checkContents(path, file, host.compression).catch((error) => {
      throw error instanceof LenswrightError ? badInput(`Cannot check ${path}: ${error.message}`) : error;
    }),
  );
}

export async function checkContents(file: string, contents: InputFile, compression: Compression): Promise<FileCheck> {
  if (looksLikeZip(readBytes(contents, 4))) {
    const objects = (await readThreeMf(openZip(contents, compression))).map(checkPlaced);
    return { file, format: '3MF', sound: objects.length > 0 && objects.every(({ sound }) => sound), objects };
  }
  const { format, mesh } = await readStl(contents);
  const check = checkMesh(mesh);
  return { file, format, sound: check.sound, objects: [{ name: 'solid', copies: 1, ...check }] };
}

function checkPlaced({ name, mesh, transforms }: PlacedMesh): ObjectCheck {
  const check = checkBothWays(mesh);
  // A transform may mirror: the specification has the slicer turn such a copy right side out again.
  const scales = transforms.map((transform) => Math.abs(determinant(transform)));
  const flattened = { code: 'no-volume', message: 'no volume: a transform flattens it' } as const;
  const defects = scales.every((scale) => scale > 0) ? check.defects : [...check.defects, flattened];
  const placed = { volume: check.volume * scales[0], bounds: placedBounds(mesh, transforms[0]) };
  return { name, copies: transforms.length, ...check, ...placed, sound: defects.length === 0, defects };
}

/** The specification joins triangles by index; some slicers join them by position, as does any export to STL. */
function checkBothWays(mesh: Mesh): MeshCheck {
  const byIndex = checkMesh(mesh, { byIndex: true });
  const welded = byIndex.sound ? weld(mesh) : mesh;
  if (welded === mesh) return byIndex;
  const byPosition = checkMesh(welded, { byIndex: true });
  const defects = byPosition.defects.map(({ code, message }) => ({
    code,
    message: `${message}, once vertices at the same position are joined`,
  }));
  return { ...byPosition, defects };
}

function determinant([a, b, c, d, e, f, g, h, i]: Transform): number {
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
}

function placedBounds({ positions, indices }: Mesh, m: Transform): Box {
  const moved = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      moved[at + axis] =
        positions[at] * m[axis] + positions[at + 1] * m[3 + axis] + positions[at + 2] * m[6 + axis] + m[9 + axis];
    }
  }
  return meshBounds({ positions: moved, indices });
}
