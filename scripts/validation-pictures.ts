// Draws the two plots of docs/validation.md that set a recorded run of Meep or MPB beside our own result. It takes seconds.
import { readFileSync, writeFileSync } from 'node:fs';
import { strut } from '../src/cells/strut.ts';
import { cellLookup, SAFE_WAVENUMBER } from '../src/cells/table.ts';
import type { Vec2 } from '../src/core/geometry.ts';
import { range } from '../src/core/numeric.ts';
import { predict } from '../src/index.ts';

const [WIDTH, HEIGHT, LEFT, TOP] = [380, 230, 56, 30];
const [OURS, THEIRS, FORMULA] = ['#1f6fb2', '#d9600b', '#666'];

interface Series {
  name: string;
  colour: string;
  style: 'line' | 'dashed' | 'dots';
  points: Vec2[];
}

/** The first and the last tick are the ends of the axis. */
interface Axis {
  label: string;
  ticks: number[];
}

interface Panel {
  title: string;
  across: Axis;
  up: Axis;
  series: Series[];
  /** The x of the key, in pixels. */
  key: number;
}

const shareOf = ({ ticks }: Axis, value: number): number =>
  Math.max(0, (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]));

function mark({ colour, style }: Series, pixels: string[][]): string {
  if (style === 'dots')
    return pixels.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2.5" fill="${colour}"/>`).join('');
  const dashes = style === 'dashed' ? ' stroke-dasharray="5 3"' : '';
  return `<polyline points="${pixels.join(' ')}" fill="none" stroke="${colour}" stroke-width="1.8"${dashes}/>`;
}

function drawPanel({ title, across, up, series, key }: Panel, at: number): string {
  const x = (value: number): string => (shareOf(across, value) * WIDTH).toFixed(1);
  const y = (value: number): string => ((1 - shareOf(up, value)) * HEIGHT).toFixed(1);
  const rules = [
    ...up.ticks.map(
      (tick) =>
        `<path d="M0 ${y(tick)}H${WIDTH}" stroke="#ddd"/><text x="-6" y="${y(tick)}" dy="4" text-anchor="end">${tick}</text>`,
    ),
    ...across.ticks.map(
      (tick) =>
        `<path d="M${x(tick)} 0V${HEIGHT}" stroke="#ddd"/><text x="${x(tick)}" y="${HEIGHT + 16}" text-anchor="middle">${tick}</text>`,
    ),
  ];
  const marks = series.map((each, row) => {
    const level = String(14 + 16 * row);
    const sample = (each.style === 'dots' ? [10] : [0, 20]).map((offset) => [String(key + offset), level]);
    const pixels = each.points.map(([along, value]) => [x(along), y(value)]);
    return `${mark(each, pixels)}${mark(each, sample)}<text x="${key + 26}" y="${level}" dy="4">${each.name}</text>`;
  });
  return `<g transform="translate(${LEFT + at * (WIDTH + LEFT + 10)} ${TOP})">
<text y="-10" font-weight="bold" font-size="14">${title}</text>
<text transform="translate(-38 ${HEIGHT / 2}) rotate(-90)" text-anchor="middle">${up.label}</text>
<text x="${WIDTH / 2}" y="${HEIGHT + 34}" text-anchor="middle">${across.label}</text>
${[...rules, ...marks].join('\n')}
</g>`;
}

function writePlot(name: string, title: string, panels: Panel[]): void {
  writeFileSync(
    `docs/images/${name}.svg`,
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${panels.length * (WIDTH + LEFT + 10) + 6} ${HEIGHT + TOP + 44}" font-family="sans-serif" font-size="12" fill="#222">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
${panels.map(drawPanel).join('\n')}
</svg>
`,
  );
}

const recorded = (name: string): string[][] =>
  readFileSync(`test/fixtures/${name}`, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

// Meep's run is of fan-77's ideal lens with Φ0 = 3.7 mm, as rows of θ, xz and yz.
const meep = recorded('fan-pattern-meep.csv').map((row) => row.map(Number));
const { cuts } = await predict('fan-77', { 'lens.fanPath': 3.7 });
writePlot(
  'bpm-meep',
  'The pattern of a fan-beam lens by the BPM and by Meep',
  (['xzDbi', 'yzDbi'] as const).map((plane, column) => ({
    title: ['H plane (xz)', 'E plane (yz)'][column],
    across: { label: 'Angle from the axis, degrees', ticks: [0, 15, 30, 45, 60, 75, 90] },
    up: { label: 'Directivity, dBi', ticks: [-10, 0, 10, 20] },
    key: 290,
    series: [
      {
        name: 'BPM',
        colour: OURS,
        style: 'line',
        points: cuts.angleDeg.flatMap((angle, n): Vec2[] => (angle >= 0 ? [[angle, cuts[plane][n]]] : [])),
      },
      { name: 'Meep', colour: THEIRS, style: 'dots', points: meep.map((row) => [row[0], row[1 + column]]) },
    ],
  })),
);

function strutPanel(name: string, solid: number, scale: number, ticks: number[]): Panel {
  const lookup = cellLookup(strut.table, { permittivity: solid, lossTangent: 0 });
  const [low, high] = lookup.ratios(scale, SAFE_WAVENUMBER) ?? [0, 1];
  const curve = (value: (ratio: number) => number): Vec2[] =>
    range(0, 51)
      .map((step) => low + ((high - low) * step) / 50)
      .map((ratio) => [strut.fill(ratio), value(ratio)]);
  const mixed = (rule: (fill: number) => number): Vec2[] => curve((ratio) => rule(strut.fill(ratio)));
  const contrast = (solid - 1) / (solid + 2);
  const solved = recorded('cells-mpb.csv')
    .filter(([cell, , own, , pitch]) => cell === 'strut' && Number(own) === solid && Number(pitch) === scale)
    .map(([, , , fill, , value]): Vec2 => [Number(fill), Number(value)]);
  return {
    title: `Struts in ${name} (ε ${solid}), pitch ${scale} λ`,
    across: { label: 'Fill fraction', ticks: [0, 0.25, 0.5, 0.75, 1] },
    up: { label: 'Effective permittivity', ticks },
    key: 8,
    series: [
      { name: 'Volume average', colour: '#aaa', style: 'dashed', points: mixed((fill) => 1 + fill * (solid - 1)) },
      {
        name: 'Maxwell Garnett',
        colour: FORMULA,
        style: 'dashed',
        points: mixed((fill) => (1 + 2 * fill * contrast) / (1 - fill * contrast)),
      },
      { name: 'Lookup', colour: OURS, style: 'line', points: curve((ratio) => lookup.permittivity(ratio, scale)) },
      { name: 'Separate MPB run', colour: THEIRS, style: 'dots', points: solved },
    ],
  };
}

writePlot('lookup-mpb', 'The effective permittivity of strut cells by the lookup, by MPB and by two mixing formulas', [
  strutPanel('resin', 2.8, 0.15, [1, 1.5, 2, 2.5, 3]),
  strutPanel('alumina', 9.2, 0.13, [1, 4, 7, 10]),
]);
