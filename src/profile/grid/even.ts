// From a lattice in the file's order and spacing to equal voxels along x, y and z.
import { badFile, noteOf, type Warning } from '../../core/errors.ts';
import type { Vec3 } from '../../core/geometry.ts';
import type { Grid } from '../../core/grid.ts';
import { extent } from '../../core/numeric.ts';
import { moveGrid } from '../../core/pose.ts';
import { sigFigs, significant } from '../../core/units.ts';
import { checkShape } from '../../formats/grid/field.ts';
import { type Ruler, slotOf } from './axes.ts';
import type { Lattice } from './lattice.ts';

/** Coordinates printed with few digits stray from their places by up to this share of a step. */
const EVEN_ENOUGH = 0.06;
/** A graded mesh is resampled at its finest step, but into no more than this many voxels, or twice its own. */
const MOST_RESAMPLED = 256;

/** The signed distance between ticks, 0 for a single one, or undefined if they are uneven. */
function evenStep({ coordinates, step }: Ruler): number | undefined {
  const last = coordinates.length - 1;
  if (last === 0) return step ?? 0;
  const mean = (coordinates[last] - coordinates[0]) / last;
  const even = coordinates.every(
    (value, at) => Math.abs(value - coordinates[0] - at * mean) < EVEN_ENOUGH * Math.abs(mean),
  );
  return even ? significant(mean, 12) : undefined;
}

/**
 * The voxels, with a step of 0 along an axis that the file lacks or has one plane of. Evenly spaced points are the
 * centres of voxels. Uneven ones are the nodes of a mesh, and are interpolated, at `wanted` steps where given.
 */
export function evenGrid(lattice: Lattice, wanted: (axis: Ruler) => number | undefined, warnings: Warning[]): Grid {
  let { axes, values } = lattice;
  for (const [at, axis] of axes.entries()) {
    if (evenStep(axis) === undefined) ({ axes, values } = resample({ axes, values }, at, wanted(axis), warnings));
  }
  const slots = axes.map(({ name }) => slotOf(name));
  const order = [...slots, ...[0, 1, 2].filter((slot) => !slots.includes(slot))];
  const along = <T>(read: (axis: Ruler | undefined) => T): [T, T, T] => [read(axes[0]), read(axes[1]), read(axes[2])];
  const steps = along((axis) => (axis ? (evenStep(axis) ?? 0) : 0));
  const stored: Grid = {
    origin: [0, 0, 0],
    step: steps.map(Math.abs) as Vec3,
    shape: along((axis) => axis?.coordinates.length ?? 1),
    values,
  };
  const sources = [0, 1, 2].map((slot) => order.indexOf(slot)) as Vec3;
  const signs = sources.map((source) => (steps[source] < 0 ? -1 : 1)) as Vec3;
  const grid = moveGrid({ axes: sources, signs, offset: [0, 0, 0] }, stored);
  const lows = along((axis) => (axis ? extent(axis.coordinates)[0] : 0));
  return { ...grid, origin: sources.map((source) => lows[source] - stored.step[source] / 2) as Vec3 };
}

function resample({ axes, values }: Lattice, along: number, wanted: number | undefined, warnings: Warning[]): Lattice {
  const { name, coordinates: ticks } = axes[along];
  const length = ticks[ticks.length - 1] - ticks[0];
  const [least, most] = extent(ticks.subarray(1).map((tick, at) => (tick - ticks[at]) * Math.sign(length)));
  if (!(least > 0))
    throw badFile(`Its ${name} coordinates do not rise or fall steadily. Sort them, and the values with them.`);
  const finest = Math.min(Math.abs(length) / least, Math.max(MOST_RESAMPLED, 2 * ticks.length));
  const count = Math.max(2, Math.round(wanted === undefined ? finest : Math.abs(length) / wanted));
  const shape = axes.map(({ coordinates }, at) => (at === along ? count : coordinates.length));
  const resampled = new Float32Array(checkShape(shape));
  const coordinates = Float64Array.from({ length: count }, (_, at) => ticks[0] + ((at + 0.5) * length) / count);
  const inner = shape.slice(along + 1).reduce((a, b) => a * b, 1);
  const outer = resampled.length / count / inner;
  for (let at = 0, below = 0; at < count; at++) {
    while ((coordinates[at] - ticks[below + 1]) * length > 0) below++;
    const share = (coordinates[at] - ticks[below]) / (ticks[below + 1] - ticks[below]);
    for (let block = 0; block < outer; block++) {
      const [from, to] = [(block * ticks.length + below) * inner, (block * count + at) * inner];
      for (let item = 0; item < inner; item++) {
        const [a, b] = [values[from + item], values[from + inner + item]];
        resampled[to + item] = Number.isNaN(a + b) ? (share < 0.5 ? a : b) : a + (b - a) * share;
      }
    }
  }
  warnings.push({
    ...noteOf('grid-resampled', 'lens.step'),
    message: `The grid's ${name} coordinates are ${sigFigs(least)} to ${sigFigs(most)} mm apart, and were interpolated to ${sigFigs(Math.abs(length) / count)} mm.`,
    remedy: 'lens.step sets that spacing. If a gap is meant to be empty, list its points as NaN.',
  });
  return { axes: axes.with(along, { ...axes[along], coordinates }), values: resampled };
}
