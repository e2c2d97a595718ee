import { concatMeshes, meshBounds, triangleCount } from '../../core/mesh.ts';
import { invertPose, moveMesh, translation } from '../../core/pose.ts';
import type { PartLayers, Solid } from '../../report/page/data.ts';
import type { PartSet } from './parts.ts';
import { fileOf, toPrint } from './ready.ts';

/** The most that a part may add to the page when the 3D view does not already hold it. */
const MOST_TRIANGLES = 150_000;
const MOST_MARKS = 5000;

/** What the page needs to cut each part's layers. Powder has none worth showing. */
export function pageLayers({ design, lenses, others }: PartSet, solids: readonly Solid[]): PartLayers[] {
  if (design.process.kind === 'powder') return [];
  return [...lenses, ...others].map((part) => {
    const { name, mesh, printed, pose, process, supported } = part;
    const { layers, findings } = supported?.survey ?? part.survey;
    const lift = supported?.lift ?? 0;
    const shown = solids.some((solid) => solid.name === name && solid.mesh.indices === mesh.indices);
    const own = (): PartLayers['shape'] =>
      triangleCount(printed) <= MOST_TRIANGLES ? moveMesh(translation([0, 0, lift]), printed) : null;
    return {
      file: fileOf(part),
      layers,
      thickness: process.layer,
      bounds: meshBounds(toPrint(part).mesh),
      shape: shown ? { solid: name, toPrint: invertPose(pose), scale: process.firingScale, lift } : own(),
      supports: supported && concatMeshes(supported.solids),
      findings: findings.slice(0, MOST_MARKS),
    };
  });
}
