// Regenerates cells/tables/*.json with MPB:  npm run tables [family ...]
import { execFileSync } from 'node:child_process';
import { renameSync, writeFileSync } from 'node:fs';
import { SOLIDS, WAVENUMBERS } from '../src/cells/table.ts';
import { solveCell } from './mpb.ts';

interface Recipe {
  ratios: number[];
  points: number;
  solids?: number[];
  wavenumbers?: number[];
  rod?: number;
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
  diamond: {
    ratios: [-0.9, -0.75, -0.5, -0.25, 0, 0.3, 0.6, 0.9],
    points: 24,
    solids: [2, 3.5, 5.5, 9, 13],
    // Its nodes repeat every pitch / √2, so its stop band is at least that much further out.
    wavenumbers: WAVENUMBERS.map((k, at) => (at > 0 ? Number((1.4 * k).toFixed(3)) : k)),
    cubic: true,
  },
};

/** Every face lies on MPB's finer grid. */
const CUBES = [...steps(0.125, 0.75, 0.125), 0.8125, 0.875, 0.9375, 0.96875];
const RODS = [...steps(0, 0.25, 0.0625), ...steps(0.375, 0.75, 0.125)];

const rounded = (value: number): number => Number(value.toFixed(5));

function makeTable(
  family: string,
  { ratios, points, staticPoints, cubic, solids = SOLIDS, wavenumbers = WAVENUMBERS, rod }: Recipe,
): string {
  const permittivity: number[][][] = [];
  const axial: number[][] = [];
  for (const ratio of ratios) {
    console.error(`${family} ${ratio}`);
    const job = { family, ratio, rod, solids, wavenumbers, points };
    const rows = solveCell({ ...job, axial: !cubic });
    const fine = staticPoints ? solveCell({ ...job, wavenumbers: [WAVENUMBERS[0]], points: staticPoints }) : rows;
    const scaled = rows.map((row, s) => row.map((value) => rounded((value * fine[s][0]) / row[0])));
    permittivity.push(scaled.map((row) => row.slice(0, WAVENUMBERS.length)));
    axial.push(scaled.map((row) => row[cubic ? 0 : WAVENUMBERS.length]));
  }
  const solver = execFileSync('mpb', ['--version'], { encoding: 'utf8' }).split(',')[0];
  const head = { version: 1, solver, pointsPerPitch: staticPoints ?? points, rod, ratios, solids };
  const lines = (rows: unknown[]): string => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;
  return `${JSON.stringify({ ...head, wavenumbers }).slice(0, -1)},
"permittivity":${lines(permittivity)},
"axial":${lines(axial)}}`;
}

/** A table for each width of rod. */
function cubeRodTables(): string {
  const tables = RODS.map((rod) =>
    makeTable('cube-rod', {
      ...RECIPES.strut,
      rod,
      ratios: [rod, ...CUBES.filter((cube) => cube > rod)].filter((cube) => cube > 0),
    }),
  );
  return `[${tables.join(',\n')}]`;
}

const families = [...Object.keys(RECIPES), 'cube-rod'];
const asked = process.argv.slice(2);
for (const family of asked.length > 0 ? asked : families) {
  if (!families.includes(family)) throw new Error(`No recipe for "${family}". Choose from: ${families.join(', ')}.`);
  const path = `cells/tables/${family}.json`;
  writeFileSync(`${path}.tmp`, `${family === 'cube-rod' ? cubeRodTables() : makeTable(family, RECIPES[family])}\n`);
  renameSync(`${path}.tmp`, path);
}
