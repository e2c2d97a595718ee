// Draws docs/images/pieces.png: a lattice, a solid lens and a mount, each cut for a small bed and pulled apart.
import { writeFileSync } from 'node:fs';
import { boxCentre, type Vec3, vec3 } from '../src/core/geometry.ts';
import { meshBounds } from '../src/core/mesh.ts';
import { moveMesh, translation } from '../src/core/pose.ts';
import { type DesignInput, parseDesign } from '../src/design/design.ts';
import { nodeHost } from '../src/node/host.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { type Drawn, drawMeshes } from './draw-meshes.ts';

/** How far each piece is moved, as a share of its distance from the axis. */
const SPREAD = 0.3;

const SCENES: { design: DesignInput; of: string; at: Vec3 }[] = [
  {
    design: {
      frequency: 12,
      lens: { type: 'flat', diameter: 110, thickness: 14 },
      fit: 'clip',
      cell: { type: 'strut', pitch: 5 },
      process: { name: 'msla', layer: 0.2 },
      feed: 'none',
    },
    of: 'lens',
    at: [-150, 0, 0],
  },
  ...['lens', 'mount'].map((of, at) => ({
    design: {
      frequency: 24,
      lens: { type: 'plano-convex', diameter: 110, focalLength: 70, matching: 'none' },
      material: 'resin',
      process: { name: 'msla', layer: 0.2, buildVolume: [85, 85, 150] },
    } satisfies DesignInput,
    of,
    at: [165 * at, 0, 0] as Vec3,
  })),
];

const drawn: Drawn[] = [];
for (const { design, of, at } of SCENES) {
  const { lenses, others } = await makeParts(parseDesign(design), nodeHost);
  for (const { mesh, origin } of [...lenses, ...others]) {
    if (origin?.of !== of) continue;
    const placed = moveMesh(origin.toWhole, mesh);
    const middle = boxCentre(meshBounds(placed));
    drawn.push({
      mesh: moveMesh(translation(vec3((axis) => at[axis] + (axis < 2 ? SPREAD * middle[axis] : 0))), placed),
    });
  }
}
writeFileSync(
  'docs/images/pieces.png',
  drawMeshes(drawn, { width: 1300, height: 520, azimuth: -90, elevation: 58, lights: 8 }),
);
