import type { Vec3 } from '../src/core/geometry.ts';
import { moveMesh, type Pose } from '../src/core/pose.ts';
import { nodeHost } from '../src/node/host.ts';
import { loadDesign } from '../src/node/load-design.ts';
import { assemblyOf } from '../src/pipeline/assembly.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { type DrawOptions, drawMeshes } from './draw-meshes.ts';

interface AssemblyOptions extends DrawOptions {
  /** The colour of the feed and its screws. */
  feed: Vec3;
  pose?: Pose;
}

/** A preset or design file, with its lens on its mount and its mount on its feed. */
export async function drawAssembly(source: string, { feed, pose, ...view }: AssemblyOptions): Promise<Buffer> {
  const { lenses, holders, metal } = assemblyOf(await makeParts(await loadDesign(source), nodeHost));
  const groups = [
    [lenses(), [120, 195, 205]],
    [holders, [188, 201, 217]],
    [metal, feed],
  ] as const;
  const parts = groups.flatMap(([named, colour]) =>
    named.map(({ mesh }) => ({ mesh: pose ? moveMesh(pose, mesh) : mesh, colour: [...colour] as Vec3 })),
  );
  return drawMeshes(parts, { width: 760, height: 560, elevation: 26, lights: 32, ...view });
}
