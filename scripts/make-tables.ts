// Regenerates cells/tables/*.json with MPB:  npm run tables [family ...]
import { execFileSync } from 'node:child_process';
import { renameSync, writeFileSync } from 'node:fs';
import { solveCell } from './mpb.ts';

const SOLIDS = [1.5, 2, 3, 4, 5.5, 7.5, 10, 13];
/** The first stands for the static limit. The last is 84% of the way to the stop band at 0.5. */
const WAVENUMBERS = [0.01, 0.18, 0.28, 0.36, 0.42];

interface Recipe {
  ratios: number[];
  points: number;
  /** Square edges converge slowly, so each row is scaled to its static value on this finer grid. */
  staticPoints?: number;
  /** A cubic cell is isotropic in the static limit, and needs no second solve for the field along z. */
  cubic?: boolean;
}

function steps(first: number, last: number, step: number): number[] {
  return Array.from({ length: Math.round((last - first) / step) + 1 }, (_, i) => Number((first + i * step).toFixed(6)));
}

const ROUND = [...steps(0.05, 0.8, 0.075), 0.85, 0.89, 0.92, 0.95];
const RECIPES: Record<string, Recipe> = {
  strut: { ratios: steps(0.0625, 0.9375, 0.0625), points: 32, staticPoints: 64, cubic: true },
  pin: { ratios: ROUND, points: 128 },
  hole: { ratios: ROUND, points: 128 },
  'square-hole': { ratios: [...steps(0.0625, 0.9375, 0.0625), 0.953125], points: 128 },
  infill: { ratios: steps(0.0625, 0.9375, 0.0625), points: 64 },
  gyroid: { ratios: steps(-1.2, 1.2, 0.24), points: 32, cubic: true },
};

const rounded = (value: number): number => Number(value.toFixed(5));

function makeTable(family: string, { ratios, points, staticPoints, cubic }: Recipe): string {
  const permittivity: number[][][] = [];
  const axial: number[][] = [];
  for (const ratio of ratios) {
    console.error(`${family} ${ratio}`);
    const job = { family, ratio, solids: SOLIDS, wavenumbers: WAVENUMBERS, points };
    const rows = solveCell({ ...job, axial: !cubic });
    const fine = staticPoints ? solveCell({ ...job, wavenumbers: [WAVENUMBERS[0]], points: staticPoints }) : rows;
    const scaled = rows.map((row, s) => row.map((value) => rounded((value * fine[s][0]) / row[0])));
    permittivity.push(scaled.map((row) => row.slice(0, WAVENUMBERS.length)));
    axial.push(scaled.map((row) => row[cubic ? 0 : WAVENUMBERS.length]));
  }
  const solver = execFileSync('mpb', ['--version'], { encoding: 'utf8' }).split(',')[0];
  const head = { version: 1, solver, pointsPerPitch: staticPoints ?? points, ratios, solids: SOLIDS };
  const lines = (rows: unknown[]): string => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;
  return `${JSON.stringify({ ...head, wavenumbers: WAVENUMBERS }).slice(0, -1)},
"permittivity":${lines(permittivity)},
"axial":${lines(axial)}}\n`;
}

const asked = process.argv.slice(2);
for (const family of asked.length > 0 ? asked : Object.keys(RECIPES)) {
  if (!RECIPES[family]) throw new Error(`No recipe for "${family}". Choose from: ${Object.keys(RECIPES).join(', ')}.`);
  const path = `cells/tables/${family}.json`;
  writeFileSync(`${path}.tmp`, makeTable(family, RECIPES[family]));
  renameSync(`${path}.tmp`, path);
}
