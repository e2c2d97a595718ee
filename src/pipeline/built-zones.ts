// Reads an infill lens back from the folder that it was built in.
import { z } from 'zod';
import { badFile, badOption, blame } from '../core/errors.ts';
import { boxSize } from '../core/geometry.ts';
import { type Host, readInput, withInput } from '../core/host.ts';
import { concatMeshes, type Mesh, meshBounds } from '../core/mesh.ts';
import { moveMesh, translation } from '../core/pose.ts';
import { readStl } from '../formats/stl/read.ts';
import { decodeText } from '../formats/text.ts';
import { type PlacedMesh, readThreeMf } from '../formats/three-mf/read.ts';
import { openZip } from '../formats/zip/read.ts';
import type { Zone } from '../mapping/zone.ts';
import { coverage } from '../mesh/coverage.ts';
import { closePinches, voxelSolid } from '../mesh/voxel-solid.ts';
import type { Target } from '../printing/weighing/locate.ts';
import { frameOver } from '../profile/profile.ts';

/** A tab or a support has no `zone`: it helps to find the lens, but is not judged. */
export interface BuiltSolid extends Target {
  zone?: Pick<Zone, 'name' | 'extruder'> & { role: Zone['role'] | 'solid' };
}

export interface BuiltLens {
  /** The layer height that it was drawn for. */
  layer: number;
  /** `lens`, and `lens-2` for a split sphere. */
  parts: { name: string; solids: BuiltSolid[] }[];
}

const MAX_REPORT_BYTES = 16e6;
const MAX_MESH_BYTES = 2e9;
const PRUSA_FILE = 'print.prusa.3mf';

const savedReport = z.object({
  generator: z.object({ name: z.literal('lenswright') }),
  design: z.object({
    process: z.object({ layer: z.number() }),
    cell: z.object({ type: z.string() }).optional(),
    lens: z.object({ split: z.boolean().optional() }),
  }),
  zones: z
    .array(
      z.object({
        name: z.string(),
        file: z.string().regex(/^zone-\d+\.stl$/),
        fill: z.number(),
        extruder: z.number(),
        bottom: z.number(),
        top: z.number(),
        role: z.enum(['infill', 'sheet']).optional(),
        piece: z.number().optional(),
      }),
    )
    .min(1)
    .optional(),
  files: z.array(z.object({ name: z.string() })),
});
type SavedZone = Required<NonNullable<z.output<typeof savedReport>['zones']>[number]>;

const partOf = (piece: number): string => (piece === 0 ? 'lens' : 'lens-2');

interface Found {
  part: string;
  mesh: Mesh;
  zone?: BuiltSolid['zone'] & { fill: number };
}

export async function readBuiltLens(folder: string, host: Host): Promise<BuiltLens> {
  const path = `${folder}/report.json`;
  const text = decodeText(await readInput(host, path, MAX_REPORT_BYTES));
  let report: z.output<typeof savedReport>;
  try {
    report = savedReport.parse(JSON.parse(text));
  } catch {
    const message = `${path} is not the report of a Lenswright build. Name the folder that the build wrote.`;
    throw badOption('against', message);
  }
  const { design } = report;
  const height = Math.max(...(report.zones ?? []).map(({ top }) => top));
  // The first reports of version 1 give a zone neither its role nor its piece.
  const zones = report.zones?.map(
    (zone): SavedZone => ({
      role: zone.name.includes('sheet') ? 'sheet' : 'infill',
      piece: Number(design.lens.split === true && zone.bottom + zone.top > height),
      ...zone,
    }),
  );
  if (!zones && design.cell?.type !== 'solid')
    throw badFile(
      `The lens in ${folder} is a lattice, which has no infill zones to weigh. Check its STL for a process instead.`,
    );
  const names = report.files.map(({ name }) => name);
  if (!names.includes(PRUSA_FILE) && !names.includes(zones?.[0].file ?? 'lens.stl'))
    throw badFile(`${folder} holds no meshes of the lens. Build it again, with stl or 3mf among the formats.`);
  const reading = !zones
    ? wholeLens(folder, names, host)
    : names.includes(PRUSA_FILE)
      ? fromThreeMf(folder, zones, host)
      : fromStls(folder, zones, names, host);
  const found = await reading.catch(blame(undefined, (message) => `Cannot read the lens in ${folder}: ${message}`));
  const parts = [...new Set(found.map(({ part }) => part))].map((name) => {
    const own = found.filter(({ part }) => part === name);
    // About its own middle, so that a placing says where that is on the bed.
    const { min, max } = meshBounds(concatMeshes(own.map(({ mesh }) => mesh)));
    const centring = translation([-(min[0] + max[0]) / 2, -(min[1] + max[1]) / 2, -min[2]]);
    return {
      name,
      solids: own.map(({ mesh, zone }) => ({ mesh: moveMesh(centring, mesh), fill: zone?.fill ?? 1, zone })),
    };
  });
  return { layer: design.process.layer, parts };
}

const volumesIn = (folder: string, host: Host): Promise<PlacedMesh[]> =>
  withInput(host, `${folder}/${PRUSA_FILE}`, MAX_MESH_BYTES, (file) => readThreeMf(openZip(file, host.compression)));

const stlIn = async (folder: string, name: string, host: Host): Promise<Mesh> =>
  (await withInput(host, `${folder}/${name}`, MAX_MESH_BYTES, readStl)).mesh;

/** The inside of a solid, clear of its walls and of any matching holes. A thin one has none. */
async function coreOf(mesh: Mesh): Promise<Mesh | undefined> {
  const bounds = meshBounds(mesh);
  const step = Math.max(0.5, Math.max(...boxSize(bounds)) / 64);
  const frame = frameOver(bounds, [step, step, step]);
  const [shares, [, ny, nz]] = [coverage([mesh], frame), frame.shape];
  const near = [0, 1, -1, nz, -nz, ny * nz, -ny * nz];
  const inside = Uint8Array.from(shares, (_, voxel) => Number(near.every((by) => shares[voxel + by] > 0.999)));
  closePinches(inside, frame.shape);
  return inside.includes(1) ? voxelSolid(inside, frame) : undefined;
}

/** A solid lens is the first thing on the bed. Its walls are solid in any slice, so only its core is judged. */
async function wholeLens(folder: string, names: string[], host: Host): Promise<Found[]> {
  const mesh = names.includes('lens.stl')
    ? await stlIn(folder, 'lens.stl', host)
    : (await volumesIn(folder, host))[0].mesh;
  const core: Found = {
    part: 'lens',
    mesh: (await coreOf(mesh)) ?? mesh,
    zone: { name: 'solid core', role: 'solid', extruder: 1, fill: 1 },
  };
  return [{ part: 'lens', mesh }, core];
}

async function fromThreeMf(folder: string, zones: SavedZone[], host: Host): Promise<Found[]> {
  const volumes = await volumesIn(folder, host);
  const waiting = [...zones];
  const found = volumes.flatMap(({ name, mesh }) => {
    const [, part, volume] = /^(lens(?:-2)?), (.*)$/s.exec(name) ?? [];
    const at = waiting.findIndex((zone) => zone.name === volume);
    return part ? { part, mesh, zone: at < 0 ? undefined : waiting.splice(at, 1)[0] } : [];
  });
  if (waiting.length === 0) return found;
  throw badFile(`${PRUSA_FILE} has no zone "${waiting[0].name}", so it has been changed. Build the lens again.`);
}

async function fromStls(folder: string, zones: SavedZone[], names: string[], host: Host): Promise<Found[]> {
  const read = (name: string): Promise<Mesh> => stlIn(folder, name, host);

  const tabs = names.filter((name) => /^tab-\d+\.stl$/.test(name));
  const pieces = new Set(zones.map(({ piece }) => piece)).size;
  const found: Found[] = [];
  for (const zone of zones) found.push({ part: partOf(zone.piece), mesh: await read(zone.file), zone });
  for (const [n, name] of tabs.entries())
    found.push({ part: partOf(Math.floor((pieces * n) / tabs.length)), mesh: await read(name) });
  return found;
}
