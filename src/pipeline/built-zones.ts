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
import { SEAM_SHEET, type Zone } from '../mapping/zone.ts';
import { coverage } from '../mesh/coverage.ts';
import { wallArea } from '../mesh/facets.ts';
import { measure } from '../mesh/measure.ts';
import { closePinches, voxelSolid } from '../mesh/voxel-solid.ts';
import type { Target } from '../printing/weighing/locate.ts';
import { frameOver } from '../profile/profile.ts';

/** A tab or a support has no `zone`: it helps to find the lens, but is not judged. */
export interface BuiltSolid extends Target {
  zone?: Pick<Zone, 'name' | 'extruder'> & { role: Zone['role'] | 'solid' };
  /** The name of a zone of which a seam has left too little to judge. */
  scrap?: string;
}

export interface BuiltLens {
  /** The layer height that it was drawn for. */
  layer: number;
  /** `lens`, and `lens-2` for a split sphere; or the pieces that they were cut into. */
  parts: { name: string; plate?: string; solids: BuiltSolid[] }[];
}

const MAX_REPORT_BYTES = 16e6;
const MAX_MESH_BYTES = 2e9;

const savedReport = z.object({
  generator: z.object({ name: z.literal('lenswright') }),
  design: z.object({
    process: z.object({ layer: z.number(), minWall: z.number().optional() }),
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
  print: z
    .object({
      parts: z.array(
        z.object({
          name: z.string().regex(/^[\w-]+$/),
          role: z.string().optional(),
          plate: z
            .string()
            .regex(/^print(-\d+)?\.3mf$/)
            .optional(),
          piece: z.object({}).optional(),
        }),
      ),
    })
    .optional(),
  files: z.array(z.object({ name: z.string() })),
});
type SavedZone = Required<NonNullable<z.output<typeof savedReport>['zones']>[number]>;

const partOf = (piece: number): string => (piece === 0 ? 'lens' : 'lens-2');

/** A part of the lens that goes to the slicer, and the file for PrusaSlicer that holds it. */
interface Sliced {
  name: string;
  plate?: string;
  file: string;
  isPiece: boolean;
}

function slicedParts({ print, design }: z.output<typeof savedReport>): Sliced[] {
  const listed = print?.parts.filter(({ role }) => role === 'lens') ?? [];
  // The first reports of version 1 give a part no role.
  const parts: typeof listed =
    listed.length > 0 ? listed : (design.lens.split ? [0, 1] : [0]).map((half) => ({ name: partOf(half) }));
  return parts.map(({ name, plate, piece }) => ({
    name,
    plate,
    file: (plate ?? 'print.3mf').replace('.3mf', '.prusa.3mf'),
    isPiece: piece !== undefined,
  }));
}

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
      `The lens in ${folder} is a lattice, which has no infill zones to compare with G-code. Check its STL, with its printing process, instead.`,
    );
  const names = report.files.map(({ name }) => name);
  const sliced = slicedParts(report);
  const hasThreeMf = names.includes(sliced[0].file);
  if (zones && !hasThreeMf && sliced.some(({ isPiece }) => isPiece))
    throw badFile(
      `Only the 3MF files hold the zones of a lens in pieces, and ${folder} has none. Build it again with them.`,
    );
  if (!hasThreeMf && !names.includes(zones?.[0].file ?? 'lens.stl'))
    throw badFile(`${folder} holds no meshes of the lens. Build it again, with stl or 3mf among the formats.`);
  const reading = !zones
    ? solidLens(folder, sliced, names, host)
    : hasThreeMf
      ? fromThreeMf(folder, sliced, zones, host)
      : fromStls(folder, zones, names, host);
  const found = await reading.catch(blame(undefined, (message) => `Cannot read the lens in ${folder}: ${message}`));
  const parts = [...new Set(found.map(({ part }) => part))].map((name) => {
    const own = found.filter(({ part }) => part === name);
    const listed = sliced.find((part) => part.name === name);
    // About its own middle, so that a placing says where that is on the bed.
    const { min, max } = meshBounds(concatMeshes(own.map(({ mesh }) => mesh)));
    const centring = translation([-(min[0] + max[0]) / 2, -(min[1] + max[1]) / 2, -min[2]]);
    return {
      name,
      plate: listed?.plate,
      solids: own.map(({ mesh, zone }): BuiltSolid => {
        const slight = listed?.isPiece && zone?.role === 'infill' && isScrap(mesh, zone.fill, design.process.minWall);
        return { mesh: moveMesh(centring, mesh), fill: zone?.fill ?? 1, ...(slight ? { scrap: zone.name } : { zone }) };
      }),
    };
  });
  return { layer: design.process.layer, parts };
}

/** In shares of fill: two thirds of what the check allows. */
const MOST_LUCK = 0.02;

/** Whether so few lines cross a solid that its fill depends on where they happen to fall. */
function isScrap(mesh: Mesh, fill: number, line = 0): boolean {
  const { volume } = measure(mesh);
  const [area, width] = [volume / boxSize(meshBounds(mesh))[2], (2 * volume) / wallArea(mesh)];
  const spacing = line / fill;
  // The error of summing an area in strips.
  return width < Math.max(2 * line, spacing) || (fill * spacing ** 1.5) / area ** 0.75 > MOST_LUCK;
}

const volumesIn = (folder: string, name: string, host: Host): Promise<PlacedMesh[]> =>
  withInput(host, `${folder}/${name}`, MAX_MESH_BYTES, (file) => readThreeMf(openZip(file, host.compression)));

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

/** The solids of each part in the files for PrusaSlicer, with their names. That of a part's only solid is not kept. */
async function volumesOf(folder: string, sliced: Sliced[], host: Host): Promise<(Found & { volume?: string })[]> {
  const found: (Found & { volume?: string })[] = [];
  for (const file of new Set(sliced.map((part) => part.file))) {
    for (const { name, mesh } of await volumesIn(folder, file, host)) {
      const [, part, volume] = /^([^,]*)(?:, (.*))?$/s.exec(name) ?? [];
      if (sliced.some((each) => each.name === part)) found.push({ part, mesh, volume });
    }
  }
  return found;
}

/** A solid lens's walls are solid in any slice, so only its core is judged. */
async function solidLens(folder: string, sliced: Sliced[], names: string[], host: Host): Promise<Found[]> {
  const bodies: Found[] = names.includes('lens.stl')
    ? await Promise.all(
        sliced.map(async ({ name }) => ({ part: name, mesh: await stlIn(folder, `${name}.stl`, host) })),
      )
    : await volumesOf(folder, sliced, host);
  const zone = { name: 'solid core', role: 'solid', extruder: 1, fill: 1 } as const;
  const cores = bodies.map(
    async ({ part, mesh }): Promise<Found> => ({ part, mesh: (await coreOf(mesh)) ?? mesh, zone }),
  );
  return [...bodies, ...(await Promise.all(cores))];
}

async function fromThreeMf(folder: string, sliced: Sliced[], zones: SavedZone[], host: Host): Promise<Found[]> {
  const volumes = await volumesOf(folder, sliced, host);
  if (sliced.some(({ isPiece }) => isPiece)) return gathered(volumes, zones);
  const waiting = [...zones];
  const found = volumes.map(({ part, mesh, volume }) => {
    const at = waiting.findIndex((zone) => zone.name === volume);
    return { part, mesh, zone: at < 0 ? undefined : waiting.splice(at, 1)[0] };
  });
  if (waiting.length === 0) return found;
  throw badFile(`${sliced[0].file} has no zone "${waiting[0].name}", so it has been changed. Build the lens again.`);
}

/** A seam may leave several solids of one zone in a piece. They are weighed together. */
function gathered(volumes: (Found & { volume?: string })[], zones: SavedZone[]): Found[] {
  const sheet = zones.find(({ role }) => role === 'sheet');
  const known = [...zones, ...(sheet ? [{ ...sheet, name: SEAM_SHEET }] : [])];
  const groups = new Map<string, typeof volumes>();
  for (const each of volumes) {
    const key = `${each.part}, ${each.volume}`;
    if (!groups.get(key)?.push(each)) groups.set(key, [each]);
  }
  return [...groups.values()].map((solids) => ({
    part: solids[0].part,
    mesh: concatMeshes(solids.map(({ mesh }) => mesh)),
    zone: known.find(({ name }) => name === solids[0].volume),
  }));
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
