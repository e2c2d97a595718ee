// The zones of one piece of an infill lens that has been cut to fit the bed.
import { type Mesh, meshBounds } from '../../core/mesh.ts';
import type { Process } from '../../design/process.ts';
import { wallArea } from '../../mesh/facets.ts';
import { subtract } from '../../mesh/fuse.ts';
import { boxMesh } from '../../mesh/label.ts';
import { measure } from '../../mesh/measure.ts';
import { splitShells } from '../../mesh/shells.ts';
import { removeSlivers } from '../../mesh/slivers.ts';
import { SEAM_SHEET, type Zone, type ZoneSolid } from '../zone.ts';
import { slicerSetting } from './slicer-setting.ts';

/** A piece that stands on a level seam gets a sheet like the lens's own, or nothing would bond its zones together. */
async function onSheet(piece: Mesh, solids: ZoneSolid[], sheet: Zone): Promise<ZoneSolid[]> {
  const { min, max } = meshBounds(piece);
  const between = (low: number, high: number): Mesh =>
    boxMesh([min[0] - 1, min[1] - 1, low], [max[0] + 1, max[1] + 1, high]);
  const thickness = sheet.top - sheet.bottom;
  const name = SEAM_SHEET;
  const cut = [{ name, zone: { ...sheet, name }, mesh: await subtract(piece, [between(thickness, max[2] + 1)]) }];
  for (const solid of solids) cut.push({ ...solid, mesh: await subtract(solid.mesh, [between(-1, thickness)]) });
  return cut.flatMap((solid) => splitShells(solid.mesh).map((mesh) => ({ ...solid, mesh })));
}

/** Each solid gets the setting that suits its own edges. A scrap that no line would fit is left out. */
export async function refill(
  piece: Mesh,
  solids: ZoneSolid[],
  sheet: Zone | undefined,
  process: Process,
): Promise<ZoneSolid[]> {
  const holdsLine = ({ mesh }: ZoneSolid): boolean => {
    const { min, max } = meshBounds(mesh);
    return max[2] - min[2] > process.layer / 2 && (2 * measure(mesh).volume) / wallArea(mesh) > process.minWall / 2;
  };
  return (sheet ? await onSheet(piece, solids, sheet) : solids).filter(holdsLine).map(({ name, zone, mesh }) => ({
    name,
    mesh: removeSlivers(mesh),
    zone: { ...zone, setting: slicerSetting({ mesh, density: zone }, process) },
  }));
}
