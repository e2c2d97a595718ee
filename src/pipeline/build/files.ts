import { isSigned, type OutputFile, type Room } from '../../core/bytes.ts';
import type { Host } from '../../core/host.ts';
import { chainPoses, invertPose, translation } from '../../core/pose.ts';
import { encodeNpy, isOurNpy } from '../../formats/npy.ts';
import { encodeStl } from '../../formats/stl/write.ts';
import { CELLS_HEADER, encodeCellsCsv } from '../../formats/tables/cells.ts';
import { ZONES_HEADER } from '../../formats/tables/zones.ts';
import { platesFor } from './bed-fit.ts';
import { fileOf, toPrint } from './ready.ts';
import type { BuildResult } from './report.ts';

export const FORMATS = ['stl', '3mf', 'csv', 'npy', 'html'] as const;
export type Format = (typeof FORMATS)[number];

export const isBuildFile = (head: Uint8Array): boolean =>
  isSigned(head) ||
  isOurNpy(head) ||
  [CELLS_HEADER, ZONES_HEADER].some((header) => new TextDecoder().decode(head).startsWith(header));

export function buildFiles(result: BuildResult, host: Host): OutputFile[] {
  const { plan, mount, lenses, others, wholes } = result;
  // A lens that is fused to its mount stands on the mount's flange, and its cells move with it.
  const standing = mount?.fused?.pose;
  const toStl = standing ? chainPoses(plan.body.cells.pose, invertPose(standing)) : translation([0, 0, 0]);
  const parts = [...lenses, ...others];
  const cut = parts.filter(({ mesh }) => wholes.every((whole) => whole.mesh !== mesh));
  const print = {
    plates: platesFor(parts).map((plate) => ({ ...plate, parts: plate.parts.map(toPrint) })),
    lenses: wholes.filter(({ role }) => role === 'lens'),
    fittings: mount?.fittings ?? [],
  };
  return [
    ...[...wholes, ...cut].map(({ name, role, printed }) => ({
      name: `${name}.stl`,
      contents:
        role === 'lens'
          ? (room?: Room) => encodeStl(printed, room)
          : async () => (await import('../../mount/stl.ts')).encodeMountStl(printed),
    })),
    ...parts.flatMap((part) =>
      part.supported ? { name: fileOf(part), contents: (room?: Room) => encodeStl(toPrint(part).mesh, room) } : [],
    ),
    ...plan.slicerFiles(print, host.compression),
    { name: 'cells.csv', contents: () => encodeCellsCsv(plan.listedCells(), toStl) },
    { name: 'built.npy', contents: () => encodeNpy(result.medium.permittivity) },
    { name: 'report.html', contents: async () => (await import('./page.ts')).reportPage(result, host) },
  ];
}
