import type { OutputFile } from '../core/bytes.ts';
import type { Part } from '../core/part.ts';
import { chainPoses, invertPose, translation } from '../core/pose.ts';
import { CELLS_HEADER, encodeCellsCsv } from '../formats/cells-csv.ts';
import { encodeNpy, isOurNpy } from '../formats/npy.ts';
import { ZONES_HEADER } from '../formats/slicer-table.ts';
import { encodeStl } from '../formats/stl.ts';
import { shareSkin } from '../mapping/share-skin.ts';
import type { BuildResult } from './build-result.ts';
import type { PrintedPart } from './lens-solids.ts';

export const FORMATS = ['stl', '3mf', 'csv', 'npy', 'html'] as const;
export type Format = (typeof FORMATS)[number];

/** Every name that a build may write, report.json aside. */
export const BUILD_FILE_NAMES =
  /^((lens|lens-2|mount|clamp|(shim|zone|tab)-\d+)\.stl|print(\.prusa)?\.3mf|(cells|zones)\.csv|built\.npy|report\.html)$/;

/** Our STL, 3MF and HTML files name their maker in their first bytes. */
export const isSigned = (head: Uint8Array): boolean =>
  /^Lenswright|<!-- Lenswright -->|content="Lenswright/.test(new TextDecoder().decode(head));

export const isBuildFile = (head: Uint8Array): boolean =>
  isSigned(head) ||
  isOurNpy(head) ||
  [CELLS_HEADER, ZONES_HEADER].some((header) => new TextDecoder().decode(head).startsWith(header));

const asPrinted = ({ name, printed, pose }: PrintedPart): Part => ({ name, mesh: printed, pose });

async function printFiles({ design, plan, zones, mount, lenses, others }: BuildResult): Promise<OutputFile[]> {
  const parts = [...lenses, ...others].map(asPrinted);
  if (zones)
    return (await import('./infill-files.ts')).infillFiles(
      design,
      plan.body.cells.pose,
      zones,
      parts,
      mount?.fittings ?? [],
    );
  return [(await import('./print-file.ts')).printFile(parts, design)];
}

export async function buildFiles(result: BuildResult, formats: readonly Format[]): Promise<OutputFile[]> {
  const { cells, joint } = result.plan.body;
  const skin = 'choice' in result.plan && result.plan.choice.family.structure === 'holes' ? joint.skin : 0;
  // A lens that is fused to its mount stands on the mount's flange, and its cells move with it.
  const standing = result.mount?.onePiecePose;
  const toStl = standing ? chainPoses(cells.pose, invertPose(standing)) : translation([0, 0, 0]);
  const files: OutputFile[] = [
    ...result.lenses.map(({ name, printed }) => ({ name: `${name}.stl`, contents: () => encodeStl(printed) })),
    ...result.others.map(({ name, printed }) => ({
      name: `${name}.stl`,
      contents: async () => (await import('../mount/mount-stl.ts')).encodeMountStl(printed),
    })),
    ...(await printFiles(result)),
    {
      name: 'cells.csv',
      contents: () => encodeCellsCsv(shareSkin(cells, skin, result.design.material.permittivity), toStl),
    },
    { name: 'built.npy', contents: () => encodeNpy(result.medium.permittivity) },
    { name: 'report.html', contents: async () => (await (await import('./page.ts')).reportPage(result)).contents() },
  ];
  return files.filter(({ name }) => formats.some((format) => name.endsWith(`.${format}`)));
}
