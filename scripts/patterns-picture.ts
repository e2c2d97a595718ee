// Draws fan-77's and radar-77's patterns side by side, as assembled and with every strut at 10 cells per mm.
// Each solve takes minutes, so it is saved in exports/<name> and used again.
import { writeFileSync } from 'node:fs';
import type { Simulation } from '../src/beam/beam.ts';
import { nodeHost } from '../src/node/host.ts';
import { loadDesign } from '../src/node/load-design.ts';
import { loadSimulations } from '../src/node/simulate/saved.ts';
import { simulate } from '../src/node/simulate/simulate.ts';
import { makeParts } from '../src/pipeline/build/parts.ts';

const RESOLUTION = 10;
const [WIDTH, HEIGHT, LEFT, TOP] = [380, 230, 46, 46];
const [REACH, LOW, HIGH] = [60, -10, 25];
const COLOURS = { xzDbi: '#1f6fb2', yzDbi: '#d9600b' };
/** Both feeds are polarised along y. */
const PLANES = { xzDbi: 'H plane (xz)', yzDbi: 'E plane (yz)' };

async function solved(preset: string): Promise<Simulation> {
  const output = `exports/${preset}`;
  const { design } = await makeParts(await loadDesign(preset), nodeHost);
  const saved = (await loadSimulations(output, design)).find((run) => run.assembled && run.resolution === RESOLUTION);
  return saved ?? simulate(preset, { solver: 'builtin', assembled: true, resolution: RESOLUTION, output });
}

const x = (angle: number): string => (((angle + REACH) / (2 * REACH)) * WIDTH).toFixed(1);
const y = (level: number): string => (((HIGH - Math.max(LOW, level)) / (HIGH - LOW)) * HEIGHT).toFixed(1);

function panel(name: string, beam: Simulation, at: number): string {
  const { cuts, gainDbi, directivityDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb } = beam;
  const curves = (['xzDbi', 'yzDbi'] as const).map((plane, row) => {
    const points = cuts.angleDeg.flatMap((angle, n) =>
      Math.abs(angle) <= REACH ? `${x(angle)},${y(cuts[plane][n] + gainDbi - directivityDbi)}` : [],
    );
    return `<polyline points="${points.join(' ')}" fill="none" stroke="${COLOURS[plane]}" stroke-width="1.8"/>
<text x="${WIDTH - 8}" y="${18 + 16 * row}" text-anchor="end" fill="${COLOURS[plane]}">${PLANES[plane]}</text>`;
  });
  const levels = [-10, 0, 10, 20].map(
    (level) =>
      `<path d="M0 ${y(level)}H${WIDTH}" stroke="#ddd"/><text x="-6" y="${y(level)}" dy="4" text-anchor="end">${level}</text>`,
  );
  const angles = [-60, -30, 0, 30, 60].map(
    (angle) =>
      `<path d="M${x(angle)} 0V${HEIGHT}" stroke="#ddd"/><text x="${x(angle)}" y="${HEIGHT + 16}" text-anchor="middle">${angle}°</text>`,
  );
  const [gain, xz, yz, lobes] = [gainDbi, beamwidthXzDeg, beamwidthYzDeg, sideLobeDb].map((value) => value?.toFixed(1));
  return `<g transform="translate(${LEFT + at * (WIDTH + LEFT + 10)} ${TOP})">
<text y="-26" font-weight="bold" font-size="15">${name}</text>
<text y="-9">${gain} dBi, ${xz}° × ${yz}°, side lobes ${lobes} dB</text>
<text transform="translate(-32 ${HEIGHT / 2}) rotate(-90)" text-anchor="middle">Gain, dBi</text>
${[...levels, ...angles, ...curves].join('\n')}
</g>`;
}

const panels = [panel('fan-77', await solved('fan-77'), 0), panel('radar-77', await solved('radar-77'), 1)];
writeFileSync(
  'docs/images/patterns.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * (WIDTH + LEFT) + 30} ${HEIGHT + TOP + 26}" font-family="sans-serif" font-size="12" fill="#222">
<title>The patterns of fan-77 and radar-77</title>
<rect width="100%" height="100%" fill="#fff"/>
${panels.join('\n')}
</svg>
`,
);
