// All that is worked out for a formula, as plain JSON that can be kept between runs.
import { z } from 'zod';
import { badValue } from '../../core/errors.ts';
import { range } from '../../core/numeric.ts';
import { sigFigs, significant } from '../../core/units.ts';
import { connection } from './connection.ts';
import { coarseness } from './dispersion.ts';
import { homogeniser } from './homogenise.ts';
import { necksAt } from './necks.ts';
import { forEachSample, meanOf, type Sampled, SIDE, solidShares, VOXELS, voxelAt } from './sampled.ts';

/** Raise it with any change to what is solved, so that tables kept from before are not used. */
export const SOLVER_VERSION = 1;

/** Three are enough, because `custom.ts` interpolates a quantity that hardly varies with the solid. */
export const SOLVED_SOLIDS = [2.5, 6, 13];
/** In pitches: the thinnest wall or gap that the mesher draws. */
const FINEST_NECK = 0.1;

const numbers = z.array(z.number());
export const solvedCellSchema = z.object({
  /** The formula's least and greatest value. */
  ends: z.tuple([z.number(), z.number()]),
  /** By rising level. */
  shapes: z.array(z.object({ level: z.number(), fill: z.number(), area: z.number() })).min(2),
  /** The levels that can be drawn. */
  necks: z.array(z.object({ level: z.number(), wall: z.number(), gap: z.number() })).min(2),
  /** `still` is the static permittivity, by axis and solid. */
  fields: z.array(z.object({ fill: z.number(), still: z.array(numbers).length(3), coarseness: numbers })).min(2),
});
export type SolvedCell = z.output<typeof solvedCellSchema>;

/** Levels are tried at this many even steps of fill, and the permittivity is solved at every third. */
const LEVELS = 25;

function shapeAt(sampled: Sampled, level: number): SolvedCell['shapes'][number] {
  const { values, steepness } = sampled;
  let area = 0;
  for (let voxel = 0; voxel < VOXELS; voxel++)
    area += Math.max(0, 1 - Math.abs(level - values[voxel]) / steepness[voxel]);
  return { level, fill: meanOf(solidShares(sampled, level)), area: area / SIDE ** 2 };
}

/** The longest run of levels at which the cell can be made. */
function drawableNecks(sampled: Sampled, shapes: SolvedCell['shapes']): SolvedCell['necks'] {
  const found = shapes.map(({ level }) => ({ level, ...connection(sampled.values, level) }));
  const runs: SolvedCell['necks'][] = [[]];
  for (const { level, holds, drains } of found) {
    const necks = holds && drains ? necksAt(sampled, level) : { wall: 0, gap: 0 };
    if (Math.min(necks.wall, necks.gap) >= FINEST_NECK) runs[runs.length - 1].push({ level, ...necks });
    else runs.push([]);
  }
  const longest = runs.reduce((a, b) => (b.length > a.length ? b : a));
  if (longest.length >= 2) return longest;
  const whole = found.findIndex(({ holds }) => holds);
  if (found.filter(({ holds, drains }) => holds && drains).length >= 2)
    throw badValue(
      'cell.formula',
      `cell.formula has walls or gaps under ${FINEST_NECK} of a pitch at nearly every threshold, too fine to mesh. Let it repeat only once in a cell, and take a smaller pitch instead.`,
    );
  if (whole < 0)
    throw badValue(
      'cell.formula',
      'The solid of cell.formula falls apart at every threshold, into pieces, rods, sheets or networks that do not touch. It must join its neighbours along x, y and z, as cos(x) + cos(y) + cos(z) does. Try the negative of the formula.',
    );
  throw badValue(
    'cell.formula',
    `The solid of cell.formula falls apart below a fill of ${sigFigs(shapes[whole].fill, 2)}, and above that it encloses air that could not drain. Solid and air must both run through the lattice, as in cos(x) + cos(y) + cos(z).`,
  );
}

/** Whether the cell is the same with x, y and z changed round, so that one axis stands for all. */
function isCubic({ values }: Sampled, spread: number): boolean {
  let worst = 0;
  forEachSample((voxel, i, j, k) => {
    worst = Math.max(worst, Math.abs(values[voxel] - values[voxelAt(j, k, i)]));
  });
  return worst < 1e-5 * spread;
}

export function solveCell(sampled: Sampled): SolvedCell {
  const sorted = sampled.values.toSorted();
  const ends: SolvedCell['ends'] = [sorted[0], sorted[VOXELS - 1]];
  const levels = range(0, LEVELS).map((step) => significant(sorted[Math.floor(((step + 0.5) * VOXELS) / LEVELS)], 6));
  const shapes: SolvedCell['shapes'] = [];
  for (const level of new Set(levels.filter((each) => each > ends[0] && each < ends[1]))) {
    const shape = shapeAt(sampled, level);
    if (shape.fill > (shapes.at(-1)?.fill ?? 0) + 0.005) shapes.push(shape);
  }
  if (shapes.length < 5)
    throw badValue(
      'cell.formula',
      'cell.formula takes only a few values, so a threshold on it cannot grade the cell. Give a smooth function, such as the distance from the bars, and not a yes or no.',
    );
  const necks = drawableNecks(sampled, shapes);
  const axes = isCubic(sampled, ends[1] - ends[0]) ? [0] : [0, 1, 2];
  const fields = shapes
    .filter((_, at) => at % 3 === 0 || at === shapes.length - 1)
    .map(({ level, fill }) => {
      const solve = homogeniser(sampled, level);
      const still = axes.map((axis) => SOLVED_SOLIDS.map((solid) => solve(solid, axis)));
      return {
        fill,
        still: [0, 1, 2].map((axis) => still[axis] ?? still[0]),
        coarseness: coarseness(solidShares(sampled, level)),
      };
    });
  return { ends, shapes, necks, fields };
}
