// The family of a user's formula.
import type { Host } from '../../core/host.ts';
import { monotoneCubic, solveLinear } from '../../core/numeric.ts';
import { type Formula, parseFormula } from '../../design/formula.ts';
import type { LatticeFamily } from '../family.ts';
import { implicitFamily } from '../implicit.ts';
import { type CellTable, SOLIDS, tabulate, WAVENUMBERS } from '../table.ts';
import { dispersed } from './dispersion.ts';
import { finite, sampleFormula } from './sampled.ts';
import { SOLVED_SOLIDS, SOLVER_VERSION, type SolvedCell, solveCell, solvedCellSchema } from './solve.ts';

type Given = string | Formula;

/** The latest few, for a program or a page that tries many. */
const solved = new Map<Given, SolvedCell>();
const KEPT = 32;

function keep(given: Given, cell: SolvedCell): SolvedCell {
  if (solved.size >= KEPT) solved.clear();
  solved.set(given, cell);
  return cell;
}

const fieldOf = (given: Given): Formula => finite(typeof given === 'string' ? parseFormula(given) : given);

/** Solves a formula ahead of its use, unless the host has kept its table. The key is of its values, so a function has one too. */
export async function prepareFormula(given: Given, { cache, compression }: Host): Promise<void> {
  if (solved.has(given) || !cache) return;
  const sampled = sampleFormula(fieldOf(given));
  const sums = [sampled.values, sampled.steepness].map(({ buffer }) => compression.crc32(new Uint8Array(buffer)));
  const key = `cell-${SOLVER_VERSION}-${sums.join('-')}`;
  const kept = solvedCellSchema.safeParse(await cache.read(key)).data;
  const cell = keep(given, kept ?? solveCell(sampled));
  if (!kept) await cache.write(key, cell);
}

/**
 * In ε = 1 + fill · (ε_s − 1) / (1 + L · (ε_s − 1)), the depolarization factor L varies little with the solid. So L is
 * what is interpolated, by a parabola in log ε_s.
 */
function depolarization(fill: number, still: readonly number[], solid: number): number {
  const powers = (of: number): number[] => [1, Math.log(of), Math.log(of) ** 2];
  const rows = SOLVED_SOLIDS.map((each, at) => [...powers(each), fill / (still[at] - 1) - 1 / (each - 1)]);
  return solveLinear(rows).reduce((sum, [factor], power) => sum + factor * powers(solid)[power], 0);
}

const mixed = (fill: number, factor: number, solid: number): number =>
  1 + (fill * (solid - 1)) / (1 + factor * (solid - 1));

function tableOf({ ends, shapes, fields }: SolvedCell, fillAt: (level: number) => number, across: number): CellTable {
  const overFill = (value: (field: SolvedCell['fields'][number]) => number): ((fill: number) => number) =>
    monotoneCubic(
      fields.map(({ fill }) => fill),
      fields.map(value),
    );
  const coarse = overFill(({ coarseness }) => coarseness[across]);
  const table = tabulate(
    { ratios: shapes.map(({ level }) => level), solids: SOLIDS, wavenumbers: WAVENUMBERS },
    (at, k) => {
      const solid = SOLIDS[at];
      const factor = overFill(({ fill, still }) => depolarization(fill, still[k === 'axial' ? 2 : across], solid));
      return (level) => {
        const fill = fillAt(level);
        const still = mixed(fill, factor(fill), solid);
        return k === 'axial' ? still : dispersed({ still, fill, coarseness: coarse(fill) }, solid, WAVENUMBERS[k]);
      };
    },
  );
  return { ...table, airAt: ends[0], solidAt: ends[1], estimated: true };
}

function unevennessOf({ fields }: SolvedCell, solid: number): number {
  const spreads = fields.map(({ fill, still }) => {
    const values = still.map((axis) => mixed(fill, depolarization(fill, axis, solid), solid));
    return Math.max(...values) / Math.min(...values) - 1;
  });
  return Math.max(...spreads);
}

const families = new WeakMap<SolvedCell, LatticeFamily[]>();

/** `across` is the axis of the field: 0 or 1. */
export function customFamily(given: Given, across: number): LatticeFamily {
  const cell = solved.get(given) ?? keep(given, solveCell(sampleFormula(fieldOf(given))));
  const known = families.get(cell) ?? [0, 1].map((axis) => familyFrom(cell, fieldOf(given), axis));
  families.set(cell, known);
  return known[across];
}

function familyFrom(cell: SolvedCell, field: Formula, across: number): LatticeFamily {
  const { ends, shapes, necks } = cell;
  const [levels, drawn] = [shapes, necks].map((rows) => rows.map(({ level }) => level));
  const fill = monotoneCubic([ends[0], ...levels, ends[1]], [0, ...shapes.map((shape) => shape.fill), 1]);
  const area = monotoneCubic(
    levels,
    shapes.map((shape) => shape.area),
  );
  return implicitFamily({
    type: 'custom',
    table: tableOf(cell, fill, across),
    drawable: [drawn[0], drawn[drawn.length - 1]],
    fill,
    surface: { field, area, levels: ends, unevenness: (solid) => unevennessOf(cell, solid) },
    // A lens holds every level between its ends, so a wall is no better than the thinnest above it.
    solidNeck: monotoneCubic(
      drawn,
      necks.map((_, at) => Math.min(...necks.slice(at).map(({ wall }) => wall))),
    ),
    airNeck: monotoneCubic(
      drawn,
      necks.map((_, at) => Math.min(...necks.slice(0, at + 1).map(({ gap }) => gap))),
    ),
  });
}
