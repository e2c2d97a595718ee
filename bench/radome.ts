// Sheets of plastic before a radar board, beside Acconeer's measurements. It draws docs/images/radome.svg:
//   npx tsx bench/radome.ts
import { writeFileSync } from 'node:fs';
import { decibels } from '../src/beam/figures.ts';
import { evenlyOver } from '../src/beam/one-way/echo.ts';
import { ON_AXIS } from '../src/beam/one-way/predictor.ts';
import { oneWaySolver } from '../src/beam/one-way/solver.ts';
import { columns } from '../src/cli/output.ts';
import type { Vec2 } from '../src/core/geometry.ts';
import { range } from '../src/core/numeric.ts';
import { wavelength } from '../src/core/units.ts';
import { nodeHost } from '../src/node/host.ts';
import { fullWavePlan, ripple, sheetScene } from '../test/support/sheets.ts';

/** Read from the plot in radome_and_mechanical_design.rst, of acconeer/acconeer-python-exploration. */
const MEASURED = [
  { thickness: 0.7, distance: 7, ripple: 7.3 },
  { thickness: 0.7, distance: 12, ripple: 4.2 },
  { thickness: 0.7, distance: 17, ripple: 3.1 },
  { thickness: 1.6, distance: 7, ripple: 1.2 },
];
const MEASURED_PEAKS = [6.1, 8.7, 11.2];
const [FREQUENCY, BAND] = [60.5, [57, 64] as Vec2];
const PERIOD = wavelength(FREQUENCY) / 2;

const echoDb = async (distance: number, thickness: number, band = BAND): Promise<number> =>
  (await oneWaySolver(nodeHost).plan(sheetScene(distance, thickness, { band }))).spacing()?.echoDb ?? 0;

/** Over one period, in this many steps. */
const around = (distance: number, steps: number): number[] =>
  range(0, steps).map((step) => distance + (step / steps - 0.5) * PERIOD);

async function each<Result>(places: number[], work: (place: number) => Promise<Result>): Promise<Result[]> {
  const results = [];
  for (const place of places) results.push(await work(place));
  return results;
}

/** At the working frequency, and averaged over the band. */
async function solved(distance: number, thickness: number): Promise<Vec2> {
  const plan = await fullWavePlan(sheetScene(distance, thickness));
  const levels = await plan.levels([FREQUENCY, ...evenlyOver(BAND, 8 * distance)], [ON_AXIS]);
  const [working, ...others] = levels.map(([level]) => level * level);
  return [decibels(working), decibels(others.reduce((sum, gain) => sum + gain) / others.length)];
}

const rows = [['Sheet', 'Measured', 'Fast, band', 'FDTD, band', 'Fast, 60.5 GHz', 'FDTD, 60.5 GHz']];
for (const { thickness, distance, ripple: measured } of MEASURED) {
  const fast = (band: Vec2) => each(around(distance, 24), (at) => echoDb(at, thickness, band));
  const full = await each(around(distance, 6), (at) => solved(at, thickness));
  const found = [
    await fast(BAND),
    full.map(([, mean]) => mean),
    await fast([FREQUENCY, FREQUENCY]),
    full.map(([one]) => one),
  ];
  rows.push([
    `${thickness} mm at ${distance} mm`,
    ...[measured, ...found.map(ripple)].map((level) => level.toFixed(1)),
  ]);
}
console.log(columns(rows));

const [WIDTH, HEIGHT, NEAR, FAR, REACH] = [640, 260, 5, 19, 5];
const x = (distance: number): string => (((distance - NEAR) / (FAR - NEAR)) * WIDTH).toFixed(1);
const y = (level: number): string => (((REACH - level) / (2 * REACH)) * HEIGHT).toFixed(1);
const COLOURS: Record<number, string> = { 0.7: '#1f6fb2', 1.6: '#d9600b' };
const distances = range(0, 141).map((step) => NEAR + step / 10);
const curves = await each([0.7, 1.6], async (thickness) => {
  const levels = await each(distances, (at) => echoDb(at, thickness));
  const peaks = distances.filter((_, at) => levels[at] > levels[at - 1] && levels[at] >= levels[at + 1]);
  console.log(`${thickness} mm peaks at ${peaks.map((at) => at.toFixed(1)).join(', ')} mm`);
  // The measured ripple has no datum, so each bar is centred on our curve.
  const bars = MEASURED.filter((row) => row.thickness === thickness).map(({ distance, ripple: span }) => {
    const near = levels.filter((_, at) => Math.abs(distances[at] - distance) <= PERIOD / 2);
    const middle = (Math.max(...near) + Math.min(...near)) / 2;
    const [at, top, foot] = [x(distance + (thickness > 1 ? 0.2 : 0)), y(middle + span / 2), y(middle - span / 2)];
    return `<path d="M${at} ${top}V${foot}m-5 0h10M${at} ${top}m-5 0h10" stroke="#222" stroke-width="1.6"/><text x="${at}" y="${top}" dy="-5" dx="${thickness > 1 ? 12 : 0}" text-anchor="middle" fill="${COLOURS[thickness]}">${span}</text>`;
  });
  const points = distances.map((at, step) => `${x(at)},${y(levels[step])}`).join(' ');
  return `<polyline points="${points}" fill="none" stroke="${COLOURS[thickness]}" stroke-width="1.8"/>${bars.join('')}
<text x="${WIDTH - 8}" y="${thickness > 1 ? 34 : 18}" text-anchor="end" fill="${COLOURS[thickness]}">Lenswright, ${thickness} mm sheet</text>`;
});
const grid = [
  ...[-4, -2, 0, 2, 4].map(
    (level) =>
      `<path d="M0 ${y(level)}H${WIDTH}" stroke="#ddd"/><text x="-6" y="${y(level)}" dy="4" text-anchor="end">${level}</text>`,
  ),
  ...range(3, 10).map((half) => `<text x="${x(2 * half)}" y="${HEIGHT + 16}" text-anchor="middle">${2 * half}</text>`),
  ...MEASURED_PEAKS.map((at) => `<path d="M${x(at)} 12l-5 -10h10z" fill="#222"/>`),
];
writeFileSync(
  'docs/images/radome.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-50 -30 ${WIDTH + 60} ${HEIGHT + 72}" font-family="sans-serif" font-size="12">
<title>Gain against the distance of a plastic sheet from a radar's antenna</title>
<rect x="-50" y="-30" width="100%" height="100%" fill="#fff"/>
${[...grid, ...curves].join('\n')}
<rect width="${WIDTH}" height="${HEIGHT}" fill="none" stroke="#999"/>
<text y="-10">Measured by Acconeer: the ripple from peak to trough in dB (bars), and the thin sheet's peaks (triangles)</text>
<text x="${WIDTH / 2}" y="${HEIGHT + 34}" text-anchor="middle">Antenna to sheet (mm)</text>
<text transform="translate(-32 ${HEIGHT / 2}) rotate(-90)" text-anchor="middle">Echo's share of the one-way gain (dB)</text>
</svg>
`,
);
