// Draws the presets that have a mount of their own kind.
import { writeFileSync } from 'node:fs';
import type { Vec3 } from '../src/core/geometry.ts';
import { moveMesh, type Pose, translation } from '../src/core/pose.ts';
import { nodeHost } from '../src/node/host.ts';
import { loadDesign } from '../src/node/load-design.ts';
import { assemblyOf } from '../src/pipeline/assembly.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { drawMeshes } from './draw-meshes.ts';

const Y_UP: Pose = { axes: [0, 2, 1], signs: [1, -1, 1], offset: [0, 0, 0] };
const PICTURES: [preset: string, pose: Pose, feed: Vec3, azimuth: number][] = [
  ['board-60', translation([0, 0, 0]), [200, 70, 60], -25],
  ['luneburg-28-five', Y_UP, [228, 184, 104], 60],
];

for (const [preset, pose, feed, azimuth] of PICTURES) {
  const { lenses, holders, metal } = assemblyOf(await makeParts(await loadDesign(preset), nodeHost));
  const groups = [
    [lenses(), [120, 195, 205]],
    [holders, [188, 201, 217]],
    [metal, feed],
  ] as const;
  const parts = groups.flatMap(([named, colour]) =>
    named.map(({ mesh }) => ({ mesh: moveMesh(pose, mesh), colour: [...colour] as Vec3 })),
  );
  writeFileSync(
    `docs/images/${preset}.png`,
    drawMeshes(parts, { width: 760, height: 560, azimuth, elevation: 26, lights: 32 }),
  );
}
