// Follows a 3MF's build, through components and model parts, down to its meshes.

import { badFile, overLimit } from '../../core/errors.ts';
import type { Mesh } from '../../core/mesh.ts';
import { readElements } from '../xml/read.ts';
import { type Archive, partKey } from '../zip/read.ts';
import {
  MAX_OBJECTS,
  type ModelPart,
  type ReadObject,
  type Reference,
  readModelPart,
  scaling,
  type Transform,
} from './read-model.ts';
import { readVolumes, splitVolumes } from './read-volumes.ts';
import { MODEL_RELATIONSHIP, RELATIONSHIPS_PART } from './write.ts';

/** A mesh that is printed. */
export interface PlacedMesh {
  name: string;
  /** As the file gives it, in its own frame and unit. */
  mesh: Mesh;
  /** For each copy, what takes it to its place on the bed, in mm. */
  transforms: Transform[];
  /** The file holds slices to print in its place. */
  sliced: boolean;
  /** The place in the build of the first item that prints it. The meshes of one item hold each other up. */
  item: number;
}

const MAX_DEPTH = 100;

export async function readThreeMf(archive: Archive): Promise<PlacedMesh[]> {
  const partAt = partLoader(archive);
  const rootPath = await findRoot(archive);
  const root = await partAt(rootPath);
  const volumes = await readVolumes(archive);
  const placed = new Map<ReadObject, PlacedMesh & { id: string }>();
  let [visits, item] = [0, 0];

  async function place(
    reference: Reference,
    from: string,
    outer: Transform,
    depth: number,
    inSlices = false,
  ): Promise<void> {
    if (depth > MAX_DEPTH || ++visits > MAX_OBJECTS) {
      throw overLimit(
        `its components hold each other in a loop, nest over ${MAX_DEPTH} deep, or make over ${MAX_OBJECTS} copies. Export it as plain meshes.`,
      );
    }
    const { id, path = from } = reference;
    const part = await partAt(path);
    const object = part.objects.get(id);
    if (!object) throw badFile(`${path} has no object with the id "${id.slice(0, 30)}". Export it again.`);
    // A part's vertices and transforms are in its own unit.
    const toOuterUnit = scaling(part.unit / (await partAt(from)).unit);
    const transform = chain(chain(toOuterUnit, reference.transform), outer);
    const sliced = inSlices || object.sliced;
    for (const component of object.components) await place(component, path, transform, depth + 1, sliced);
    if (!object.mesh || !object.solid) return;
    const entry = placed.get(object) ?? { id, name: object.name, mesh: object.mesh, transforms: [], sliced, item };
    entry.transforms.push(transform);
    placed.set(object, entry);
  }

  for (; item < root.items.length; item++) await place(root.items[item], rootPath, scaling(root.unit), 0);
  return [...placed.values()].flatMap(({ id, name, mesh, ...rest }) =>
    splitVolumes(name, mesh, volumes.get(id)).map((volume) => ({ ...volume, ...rest })),
  );
}

async function findRoot(archive: Archive): Promise<string> {
  const chunks = archive(RELATIONSHIPS_PART);
  let root: string | undefined;
  if (chunks) {
    await readElements(RELATIONSHIPS_PART, chunks, (_, { Type, Target }) => {
      if (Type === MODEL_RELATIONSHIP) root ??= Target;
    });
  }
  if (root) return root;
  throw badFile(
    `it is a ZIP archive, but not a 3MF: no ${RELATIONSHIPS_PART} names a 3D model. Unpack it, or export it again.`,
  );
}

/** Reads each model part once, when it is first needed. */
function partLoader(archive: Archive): (path: string) => Promise<ModelPart> {
  const parts = new Map<string, ModelPart>();
  const tally = { vertices: 0, triangles: 0, objects: 0 };
  return async (path) => {
    const known = parts.get(partKey(path));
    if (known) return known;
    const chunks = archive(path);
    if (!chunks) throw badFile(`its model part ${path.slice(0, 200)} is missing. Export it again.`);
    const part = await readModelPart(path, chunks, tally);
    parts.set(partKey(path), part);
    return part;
  };
}

/** The transform that does `first`, then `second`. */
function chain(first: Transform, second: Transform): Transform {
  return first.map((_, at) => {
    const [row, axis] = [at - (at % 3), at % 3];
    const turned = first[row] * second[axis] + first[row + 1] * second[3 + axis] + first[row + 2] * second[6 + axis];
    return row === 9 ? turned + second[at] : turned;
  });
}
