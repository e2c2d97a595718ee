import { badOption, blame } from '../core/errors.ts';
import { type Compression, type Host, type InputFile, readBytes, withInput } from '../core/host.ts';
import { concatMeshes, type Mesh, meshBounds } from '../core/mesh.ts';
import { pickName } from '../core/suggest.ts';
import { counted } from '../core/units.ts';
import { PROCESSES, type Process, resolveProcess } from '../design/process.ts';
import { gcodeEntries, looksLikeGcode } from '../formats/gcode/read.ts';
import { refuseLfsPointer } from '../formats/lfs.ts';
import { readStl } from '../formats/stl/read.ts';
import { type PlacedMesh, readThreeMf } from '../formats/three-mf/read.ts';
import { scaling, type Transform } from '../formats/three-mf/read-model.ts';
import { looksLikeZip, openZip } from '../formats/zip/read.ts';
import { checkMesh, type MeshCheck } from '../mesh/check-mesh.ts';
import { closeGaps } from '../mesh/close-gaps.ts';
import { weld } from '../mesh/weld.ts';
import { surveyLayers } from '../printing/layers/survey.ts';
import { describeLayers, type LayerSummary, summarizeLayers } from '../printing/summary.ts';

/** One mesh of a file. Its volume and bounds are those of its first copy as placed, in mm. */
export interface ObjectCheck extends MeshCheck {
  name: string;
  copies: number;
  /** What is no defect, but should be known. */
  notes: string[];
}

/** The layers of one thing on the bed, which may be several meshes. */
export interface LayerCheck extends LayerSummary {
  name: string;
  /** What was found, in words. */
  problems: string[];
}

export interface FileCheck {
  file: string;
  format: 'binary STL' | 'ASCII STL' | '3MF';
  /** It has at least one object to print, and each is a sound solid. */
  sound: boolean;
  objects: ObjectCheck[];
  /** With a process. `printable` is false if anything starts in mid-air, or is too broken to slice. */
  print?: { process: string; printable: boolean; parts: LayerCheck[]; unchecked: string[] };
}

export interface CheckOptions {
  /** A listed process, for which to judge the layers too. */
  process?: string;
}

/** A checked mesh, and what its layers are cut from: closed by index and as placed. Undefined if it is not closed. */
interface Checked {
  check: ObjectCheck;
  item: number;
  closed(): Mesh | undefined;
}

const MAX_FILE_BYTES = 8e9;

/** Lends `work` the file, and names that in any failure. */
export function withChecked<T>(path: string, host: Host, work: (file: InputFile) => Promise<T>): Promise<T> {
  return withInput(host, path, MAX_FILE_BYTES, (file) =>
    work(file).catch(blame(undefined, (message) => `Cannot check ${path}: ${message}`)),
  );
}

/** Checks an STL or 3MF. The format is told from the contents, not the name. */
export async function checkMeshFile(path: string, host: Host, { process }: CheckOptions = {}): Promise<FileCheck> {
  const names = PROCESSES.map(({ name }) => name);
  const printer = process === undefined ? undefined : resolveProcess({ name: pickName('process', process, names) });
  return withChecked(path, host, (file) => checkContents(path, file, host.compression, printer));
}

export async function checkContents(
  file: string,
  contents: InputFile,
  compression: Compression,
  process?: Process,
): Promise<FileCheck> {
  const head = readBytes(contents, 1024);
  refuseLfsPointer(head);
  const zip = looksLikeZip(head);
  if (zip ? gcodeEntries(contents, compression).length > 0 && /\.(gcode\.3mf|ufp)$/i.test(file) : looksLikeGcode(head))
    throw badOption('against', 'it holds G-code. To check G-code, name the folder that the lens was built in.');
  const stl = zip ? undefined : await readStl(contents);
  const checked = stl
    ? [checkPlaced({ name: 'solid', mesh: stl.mesh, transforms: [scaling(1)], sliced: false, item: 0 }, false)]
    : (await readThreeMf(openZip(contents, compression))).map((placed) => checkPlaced(placed, true));
  const objects = checked.map(({ check }) => check);
  return {
    file,
    format: stl?.format ?? '3MF',
    sound: objects.length > 0 && objects.every(({ sound }) => sound),
    objects,
    ...(process && { print: checkLayers(checked, process) }),
  };
}

function checkPlaced({ name, mesh: given, transforms, sliced, item }: PlacedMesh, byIndex: boolean): Checked {
  let mesh = byIndex ? given : weld(given);
  let check = byIndex ? checkBothWays(mesh) : checkMesh(mesh, { byIndex: true });
  const notes: string[] = [];
  if (!byIndex && check.openEdges > 0 && Number.isFinite(check.volume)) {
    const mended = closeGaps(mesh);
    const again = checkMesh(mended.mesh, { byIndex: true });
    if (again.openEdges === 0 && again.triangles > 0) {
      notes.push(
        `${counted(check.openEdges, 'edge')} miss their neighbours by up to ${mended.gap.toExponential(0)} mm. That is rounding, which slicers close.`,
      );
      [mesh, check] = [mended.mesh, again];
    }
  }
  // A transform may mirror: the specification has the slicer turn such a copy right side out again.
  const scales = transforms.map((transform) => Math.abs(determinant(transform)));
  const defects = [...check.defects];
  if (!scales.every((scale) => scale > 0))
    defects.push({ code: 'no-volume', message: 'no volume: a transform flattens it' });
  if (sliced)
    defects.push({
      code: 'slices-unchecked',
      message:
        'slices of its own, which were not checked. They are what is printed, and its mesh may be only a placeholder',
    });
  const placed = (): Mesh => (byIndex ? placeMesh(mesh, transforms[0]) : mesh);
  const size = { volume: check.volume * scales[0], bounds: meshBounds(placed()) };
  const sliceable = defects.every(({ code }) =>
    ['several-shells', 'zero-area-triangles', 'non-manifold-edges'].includes(code),
  );
  return {
    check: { name, copies: transforms.length, ...check, ...size, sound: defects.length === 0, defects, notes },
    item,
    closed: () => (sliceable ? placed() : undefined),
  };
}

/** Each item is dropped to the bed by itself, as a slicer drops it. */
function checkLayers(checked: Checked[], process: Process): FileCheck['print'] {
  const [parts, unchecked] = [[] as LayerCheck[], [] as string[]];
  const items = new Map<number, Checked[]>();
  for (const each of checked) if (!items.get(each.item)?.push(each)) items.set(each.item, [each]);
  for (const group of items.values()) {
    const name = `${group[0].check.name}${group.length > 1 ? ` and ${group.length - 1} more` : ''}`;
    const meshes = group.flatMap(({ closed }) => closed() ?? []);
    if (meshes.length < group.length) {
      unchecked.push(name);
      continue;
    }
    const mesh = meshes.length > 1 ? concatMeshes(meshes) : meshes[0];
    const summary = summarizeLayers(surveyLayers(mesh, process, { bed: meshBounds(mesh).min[2] }), process);
    parts.push({ name, ...summary, problems: describeLayers(summary, process) });
  }
  const printable = parts.length > 0 && unchecked.length === 0 && parts.every(({ islands }) => islands === 0);
  return { process: process.name, printable, parts, unchecked };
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

function placeMesh({ positions, indices }: Mesh, m: Transform): Mesh {
  const moved = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      moved[at + axis] =
        positions[at] * m[axis] + positions[at + 1] * m[3 + axis] + positions[at + 2] * m[6 + axis] + m[9 + axis];
    }
  }
  return { positions: moved, indices: determinant(m) < 0 ? indices.toReversed() : indices };
}
