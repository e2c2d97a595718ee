// Draws the presets that have a mount of their own kind.
import { writeFileSync } from 'node:fs';
import type { Pose } from '../src/core/pose.ts';
import { drawAssembly } from './draw-assembly.ts';

const Y_UP: Pose = { axes: [0, 2, 1], signs: [1, -1, 1], offset: [0, 0, 0] };

writeFileSync('docs/images/board-60.png', await drawAssembly('board-60', { feed: [200, 70, 60], azimuth: -25 }));
writeFileSync(
  'docs/images/luneburg-28-five.png',
  await drawAssembly('luneburg-28-five', { feed: [228, 184, 104], azimuth: 60, pose: Y_UP }),
);
