// The CPU time of the layer check, against the size of the mesh:  npm run build && tsx bench/layers.ts
import { nodeHost } from '../dist/node/host.js';
import { loadDesign } from '../dist/node/load-design.js';
import { makeParts } from '../dist/pipeline/build/parts.js';

const sphere = (diameter: number) =>
  ({
    frequency: 60,
    lens: { type: 'luneburg', diameter },
    cell: { pitch: 1 },
    feed: 'none',
    supports: 'none',
  }) as const;

for (const [name, source] of [
  ['fan-77', 'fan-77'] as const,
  ...[20, 30, 46.4, 100].map((d) => [`${d} mm sphere`, sphere(d)] as const),
]) {
  // The build's own check is timed, so that the first row includes the compiler's warming up.
  let start = process.cpuUsage();
  const onProgress = (stage: string): void => {
    if (stage === 'Checking the layers') start = process.cpuUsage();
  };
  const { lenses, others } = await makeParts(await loadDesign(source), nodeHost, { onProgress });
  const { user, system } = process.cpuUsage(start);
  const triangles = [...lenses, ...others].reduce((sum, { check }) => sum + check.triangles, 0);
  console.log(
    `${name}: ${triangles} triangles, ${((user + system) / 1e6).toFixed(2)} s, ${((user + system) / triangles).toFixed(2)} µs each`,
  );
}
