// Reads an infill lens back from the folder that it was built in.
import { z } from 'zod';
import { badInput, LenswrightError } from '../core/errors.ts';
import { type Host, readInput, withInput } from '../core/host.ts';
import { concatMeshes, type Mesh, meshBounds } from '../core/mesh.ts';
import { moveMesh, translation } from '../core/pose.ts';
import { readStl } from '../formats/stl/read.ts';
import { decodeText } from '../formats/text.ts';
import { readThreeMf } from '../formats/three-mf/read.ts';
import { openZip } from '../formats/zip/read.ts';
import type { Target } from '../printing/weighing/locate.ts';

/** A tab or a support has no `zone`: it helps to find the lens, but is not judged. */
export interface BuiltSolid extends Target {
  zone?: { name: string; extruder: number };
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
  design: z.object({ process: z.object({ layer: z.number() }), lens: z.object({ split: z.boolean().optional() }) }),
  zones: z
    .array(
      z.object({
        name: z.string(),
        file: z.string().regex(/^zone-\d+\.stl$/),
        fill: z.number(),
        extruder: z.number(),
        bottom: z.number(),
        top: z.number(),
      }),
    )
    .min(1)
    .optional(),
  files: z.array(z.object({ name: z.string() })),
});
type SavedZone = NonNullable<z.output<typeof savedReport>['zones']>[number];

interface Found {
  part: string;
  mesh: Mesh;
  zone?: SavedZone;
}

export async function readBuiltLens(folder: string, host: Host): Promise<BuiltLens> {
  const path = `${folder}/report.json`;
  const text = decodeText(await readInput(host, path, MAX_REPORT_BYTES));
  let report: z.output<typeof savedReport>;
  try {
    report = savedReport.parse(JSON.parse(text));
  } catch {
    throw badInput(`${path} is not the report of a Lenswright build. Give --against the folder that build wrote.`);
  }
  const { zones, design } = report;
  if (!zones) {
    throw badInput(
      `The lens in ${folder} is a lattice, which has no infill zones to weigh. Check its STL with --process instead.`,
    );
  }
  const names = report.files.map(({ name }) => name);
  if (!names.includes(PRUSA_FILE) && !names.includes(zones[0].file))
    throw badInput(`${folder} holds no meshes of the zones. Build it again, with stl or 3mf among the formats.`);
  const reading = names.includes(PRUSA_FILE)
    ? fromThreeMf(folder, zones, host)
    : fromStls(folder, zones, names, design.lens.split === true, host);
  const found = await reading.catch((error) => {
    throw error instanceof LenswrightError ? badInput(`Cannot read the lens in ${folder}: ${error.message}`) : error;
  });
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

async function fromThreeMf(folder: string, zones: SavedZone[], host: Host): Promise<Found[]> {
  const volumes = await withInput(host, `${folder}/${PRUSA_FILE}`, MAX_MESH_BYTES, (file) =>
    readThreeMf(openZip(file, host.compression)),
  );
  const waiting = [...zones];
  const found = volumes.flatMap(({ name, mesh }) => {
    const [, part, volume] = /^(lens(?:-2)?), (.*)$/s.exec(name) ?? [];
    const at = waiting.findIndex((zone) => zone.name === volume);
    return part ? { part, mesh, zone: at < 0 ? undefined : waiting.splice(at, 1)[0] } : [];
  });
  if (waiting.length === 0) return found;
  throw badInput(`${PRUSA_FILE} has no zone "${waiting[0].name}", so it has been changed. Build the lens again.`);
}

async function fromStls(
  folder: string,
  zones: SavedZone[],
  names: string[],
  split: boolean,
  host: Host,
): Promise<Found[]> {
  const read = async (name: string): Promise<Mesh> =>
    (await withInput(host, `${folder}/${name}`, MAX_MESH_BYTES, readStl)).mesh;
  const height = Math.max(...zones.map(({ top }) => top));
  const tabs = names.filter((name) => /^tab-\d+\.stl$/.test(name));
  const partOf = (second: boolean): string => (split && second ? 'lens-2' : 'lens');
  const found: Found[] = [];
  for (const zone of zones)
    found.push({ part: partOf(zone.bottom + zone.top > height), mesh: await read(zone.file), zone });
  for (const [n, name] of tabs.entries()) found.push({ part: partOf(n >= tabs.length / 2), mesh: await read(name) });
  return found;
}
