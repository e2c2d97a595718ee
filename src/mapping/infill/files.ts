import type { OutputFile } from '../../core/bytes.ts';
import type { Compression } from '../../core/host.ts';
import { concatMeshes, type Mesh, meshBounds, scaleMesh } from '../../core/mesh.ts';
import type { Part } from '../../core/part.ts';
import { chainPoses, invertPose, moveMesh, type Pose } from '../../core/pose.ts';
import type { Design } from '../../design/design.ts';
import { encodeStl } from '../../formats/stl/write.ts';
import { encodeZoneTable } from '../../formats/tables/zones.ts';
import { posesOnBed } from '../../formats/three-mf/bed.ts';
import type { Plate } from '../../formats/three-mf/plates.ts';
import { designMetadata } from '../../formats/three-mf/print-file.ts';
import { componentsModel, prusaModel } from '../../formats/three-mf/slicer-layouts.ts';
import type { SlicerObject, Volume } from '../../formats/three-mf/slicer-settings.ts';
import { encodeThreeMf } from '../../formats/three-mf/write.ts';
import { fuse } from '../../mesh/fuse.ts';
import { measure } from '../../mesh/measure.ts';
import { splitShells } from '../../mesh/shells.ts';
import type { Print, SlicerPart } from '../fabric.ts';
import type { ZoneMesh, ZoneSolid } from '../zone.ts';
import { carve } from './carve.ts';

/** A solid of the lens in its part's print frame, with the zone whose settings it takes. */
interface Solid extends ZoneSolid {
  file: string;
  part: Part;
  isTab: boolean;
}

/** Both 3MFs of each plate, an STL for each solid of the uncut lens, and zones.csv. A part with no solids keeps the user's own walls and infill. */
export function infillFiles(
  design: Design,
  { plates, lenses }: Print,
  solids: Solid[],
  compression: Compression,
): OutputFile[] {
  let carving: Promise<Solid[]> | undefined;
  const carved = (): Promise<Solid[]> => {
    carving ??= withoutOverlap(lenses, solids);
    return carving;
  };
  const threeMf = (plate: Plate<SlicerPart>, ending: string, layout: typeof prusaModel): OutputFile => ({
    name: plate.name + ending,
    contents: async () =>
      encodeThreeMf(layout(await onBed(design, plate, await carved()), designMetadata(design)), compression),
  });
  const rows = solids.map(({ name, file, part, zone }) => ({
    ...zone,
    name,
    file,
    part: part.name,
    lineWidth: design.process.minWall,
    layer: design.process.layer,
  }));
  return [
    ...plates.flatMap((plate) => [threeMf(plate, '.prusa.3mf', prusaModel), threeMf(plate, '.3mf', componentsModel)]),
    ...solids.map(({ file }, at) => ({
      name: file,
      contents: async () => encodeStl(scaleMesh((await carved())[at].mesh, design.process.firingScale)),
    })),
    { name: 'zones.csv', contents: () => encodeZoneTable(rows) },
  ];
}

export async function withoutOverlap(parts: Part[], solids: Solid[]): Promise<Solid[]> {
  const meshes = new Map<Solid, Mesh>();
  for (const part of parts) {
    const [zones, tabs] = [false, true].map((tab) =>
      solids.filter((solid) => solid.part === part && solid.isTab === tab),
    );
    const carved = await carve(
      zones.map(({ mesh }) => mesh),
      tabs.map(({ mesh }) => mesh),
    );
    for (const [at, solid] of [...zones, ...tabs].entries()) meshes.set(solid, carved[at]);
  }
  return solids.map((solid) => ({ ...solid, mesh: meshes.get(solid) ?? solid.mesh }));
}

/** `fittings` holds each piece's tabs. They and the zones are in the print frame of the cells, which `pose` takes to the design frame. */
export function lensSolids(pose: Pose, zones: ZoneMesh[], parts: Part[], fittings: Mesh[][]): Solid[] {
  // A tab is set like the sheet that it joins, so that a slicer runs the same lines through both.
  const tabs = fittings
    .flatMap((meshes, piece) => {
      const sheet = zones.findLast(({ zone }) => zone.role === 'sheet' && zone.piece === piece);
      return sheet
        ? meshes.map((mesh) => ({ ...sheet, zone: { ...sheet.zone, innerRadius: null, outerRadius: null }, mesh }))
        : [];
    })
    .map((tab, at) => ({ ...tab, name: `tab ${at + 1}`, file: `tab-${String(at + 1).padStart(2, '0')}.stl` }));
  const named = zones.map((solid) => ({ ...solid, name: solid.zone.name, file: solid.zone.file }));
  return [...named, ...tabs].map(({ name, file, mesh, zone }, at) => {
    const { piece } = zone;
    const toPart = chainPoses(pose, invertPose(parts[piece].pose));
    return { name, file, part: parts[piece], zone, mesh: moveMesh(toPart, mesh), isTab: at >= named.length };
  });
}

async function onBed({ process }: Design, { parts, bed }: Plate<SlicerPart>, solids: Solid[]): Promise<SlicerObject[]> {
  const objectOf = async (part: SlicerPart): Promise<SlicerObject> => {
    const volumes = (part.zones ?? solids.filter((solid) => solid.part.name === part.name)).map(
      ({ name, mesh, zone }): Volume => {
        const lines = { density: zone.setting, extruder: zone.extruder, lineWidth: process.minWall };
        return { name, mesh: scaleMesh(mesh, process.firingScale), lines };
      },
    );
    if (volumes.length === 0) return { name: part.name, volumes: [{ name: part.name, mesh: part.mesh }] };
    // Supports keep the user's own walls. Each group that has run together is one solid.
    const [first, ...rest] = part.supports ?? [];
    const supports = first ? splitShells(await fuse(first, rest)).filter((shell) => measure(shell).volume > 0) : [];
    const extra = supports.map((mesh, at) => ({ name: `support ${at + 1}`, mesh }));
    return { name: part.name, layer: process.layer, volumes: [...volumes, ...extra] };
  };
  const objects = await Promise.all(parts.map(objectOf));
  const bounds = objects.map(({ volumes }) => meshBounds(concatMeshes(volumes.map(({ mesh }) => mesh))));
  return posesOnBed(bounds, bed).map((pose, at) => ({
    ...objects[at],
    volumes: objects[at].volumes.map((volume) => ({ ...volume, mesh: moveMesh(pose, volume.mesh) })),
  }));
}
