// PrusaSlicer keeps an object's several solids in one mesh, and lists their triangles in a file of its own.

import { overLimit } from '../../core/errors.ts';
import { type Mesh, triangleCount } from '../../core/mesh.ts';
import { compact } from '../../mesh/weld.ts';
import { readElements } from '../xml/read.ts';
import type { Archive } from '../zip/read.ts';

interface Volume {
  name?: string;
  first: number;
  last: number;
}

const SETTINGS_PART = 'Metadata/Slic3r_PE_model.config';
const MAX_VOLUMES = 10_000;

/** The volumes of each object, by its id. */
export async function readVolumes(archive: Archive): Promise<Map<string, Volume[]>> {
  const found = new Map<string, Volume[]>();
  const chunks = archive(SETTINGS_PART);
  if (!chunks) return found;
  let volumes: Volume[] = [];
  let count = 0;
  await readElements(SETTINGS_PART, chunks, (tag, { id = '', firstid, lastid, type, key, value }) => {
    if ((tag === 'object' || tag === 'volume') && ++count > MAX_VOLUMES)
      throw overLimit(`${SETTINGS_PART} lists over ${MAX_VOLUMES} objects and volumes. Split it.`);
    if (tag === 'object') {
      volumes = [];
      found.set(id, volumes);
    }
    if (tag === 'volume') volumes.push({ first: Number(firstid), last: Number(lastid) });
    if (type === 'volume' && key === 'name' && volumes.length > 0) volumes[volumes.length - 1].name = value;
  });
  return found;
}

/** One mesh for each volume. Unless they cover the triangles in order, the list is stale and the mesh stays whole. */
export function splitVolumes(name: string, mesh: Mesh, volumes: Volume[] = []): { name: string; mesh: Mesh }[] {
  const inOrder = volumes.every(
    ({ first, last }, at) => Number.isInteger(last) && last >= first && first === (volumes[at - 1]?.last ?? -1) + 1,
  );
  if (volumes.length < 2 || !inOrder || volumes.at(-1)?.last !== triangleCount(mesh) - 1) return [{ name, mesh }];
  return volumes.map((volume, at) => ({
    name: `${name}, ${volume.name || `volume ${at + 1}`}`,
    mesh: compact({ positions: mesh.positions, indices: mesh.indices.subarray(3 * volume.first, 3 * volume.last + 3) }),
  }));
}
