// Draws docs/images/mounts.png: three assemblies, each pulled apart along the beam. Then draws the picture of pieces.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Vec3 } from '../src/core/geometry.ts';
import { chainPoses, moveMesh, translation } from '../src/core/pose.ts';
import { type DesignInput, parseDesign } from '../src/design/design.ts';
import { nodeHost } from '../src/node/host.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';
import { type Drawn, drawMeshes } from './draw-meshes.ts';

const [LENS, MOUNT, SMALL_PART, METAL]: Vec3[] = [
  [240, 180, 90],
  [150, 175, 205],
  [140, 200, 170],
  [200, 200, 200],
];

const horn = { type: 'conical-horn', diameter: 3.18, apertureDiameter: 9, length: 12, guideLength: 14 } as const;

/** `moves` takes each part, by name, from its place in the assembly. Parts without one are left out. */
const SCENES: { design: Omit<DesignInput, 'frequency'>; at: Vec3; moves: Record<string, Vec3> }[] = [
  {
    design: { lens: { type: 'fan-beam' }, mount: { shims: true } },
    at: [44, 25, -4],
    moves: { lens: [0, 0, 14], mount: [0, 0, 0], 'shim-1': [0, 0, -10], feed: [0, 0, -22] },
  },
  {
    design: { lens: { type: 'flat', diameter: 24 }, feed: horn, mount: 'clamp' },
    at: [0, 0, -2],
    moves: { lens: [0, 0, 12], mount: [0, 0, 0], clamp: [0, 22, 0], feed: [0, 0, 0] },
  },
  {
    design: { lens: { type: 'luneburg', diameter: 26, split: true }, mount: { tripod: true } },
    at: [-46, -27, -12],
    moves: { lens: [0, 0, 19], 'lens-2': [0, 0, 27], mount: [0, 0, 0], feed: [0, 0, -16] },
  },
];

const drawn: Drawn[] = [];
for (const { design, at, moves } of SCENES) {
  const { lenses, others, mount } = await makeParts(parseDesign({ frequency: 77, ...design }), nodeHost);
  const feed = mount?.feed ? [{ name: 'feed', mesh: mount.feed, pose: translation([0, 0, 0]) }] : [];
  for (const { name, mesh, pose } of [...lenses, ...others, ...feed].filter((part) => part.name in moves)) {
    const placed = chainPoses(chainPoses(pose, translation(moves[name])), translation(at));
    const colour = name.startsWith('lens') ? LENS : ({ mount: MOUNT, feed: METAL }[name] ?? SMALL_PART);
    drawn.push({ mesh: moveMesh(placed, mesh), colour });
  }
}
mkdirSync('docs/images', { recursive: true });
writeFileSync(
  'docs/images/mounts.png',
  drawMeshes(drawn, { width: 1300, height: 700, azimuth: 120, elevation: 20, lights: 24 }),
);
await import('./pieces-picture.ts');
