// A table of permittivity against radius: a sphere or, with a thickness, a round slab.
import { badFile, needsSetting, noteOf, type Warning } from '../../core/errors.ts';
import { extent } from '../../core/numeric.ts';
import { sigFigs } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import type { Field } from '../../formats/grid/field.ts';
import type { Profile } from '../profile.ts';
import type { Ruler } from './axes.ts';
import { AIR_TOLERANCE } from './values.ts';

type Knot = [radius: number, permittivity: number];

/** With more rows than this, steps and ramps make nearly the same lens. */
const FEW_ROWS = 30;

/** A few radii that do not start at the centre may be the rims of shells, or points on a curve. */
export function stepQuestion({ axes, stepped }: Field, settings: GridSettings): string | undefined {
  const [{ coordinates, count }] = axes;
  if (axes.length > 1 || !coordinates || count > FEW_ROWS || (settings.stepped ?? stepped) !== undefined)
    return undefined;
  const radii = coordinates.toSorted();
  // Even points that start half a step out are the centres of voxels.
  const centres =
    count > 1 && radii.every((radius, at) => Math.abs(radius / radii[0] - (2 * at + 1)) < 0.02 * (at + 1));
  if (!(radii[0] > 0.02 * radii[count - 1]) || centres || new Set(radii).size < count) return undefined;
  return `Its radii start at ${sigFigs(radii[0])}, not at the centre. Set lens.stepped: true if each is the outer radius of a uniform shell, or lens.stepped: false if they are points on a smooth profile.`;
}

/** Each shell's value at its inner and its outer radius. */
function shellKnots(rims: readonly Knot[]): Knot[] {
  if (rims.some(([radius], at) => radius === (rims[at - 1]?.[0] ?? 0)))
    throw needsSetting(
      'lens.stepped',
      'As shells, one of its rows has no thickness. Give the outer radius of each shell once, or remove lens.stepped.',
    );
  return rims.flatMap(([radius, value], at): Knot[] => [
    [rims[at - 1]?.[0] ?? 0, value],
    [radius, value],
  ]);
}

/** Rising, and ending where the lens does: at its last value, or at the first air after that. */
function knotsOf({ coordinates, step }: Ruler, values: Float32Array, stepped: boolean): Knot[] {
  const listed = Array.from(coordinates, (radius, at): Knot => [Math.max(0, radius), Math.max(1, values[at])]);
  // Two rows at one radius are a step, whose sides are told by their order.
  if (listed[0][0] > listed[listed.length - 1][0]) listed.reverse();
  listed.sort((a, b) => a[0] - b[0]);
  // Values counted off from a step lie in the middle of their shells.
  const half = (step ?? 0) / 2;
  const sorted = stepped ? shellKnots(listed.map(([radius, value]) => [radius + half, value])) : listed;
  const knots = sorted.filter(
    ([radius, value], at) => at === 0 || radius !== sorted[at - 1][0] || !Object.is(value, sorted[at - 1][1]),
  );
  const crowded = knots.find(([radius], at) => radius === knots[at + 2]?.[0]);
  if (crowded)
    throw badFile(
      `It has three or more values at the radius ${sigFigs(crowded[0])} mm. Keep one profile in the file, or name all its coordinates.`,
    );
  const last = knots.findLastIndex(([, value]) => value > 1 + AIR_TOLERANCE);
  if (knots[last + 1] && !Number.isNaN(knots[last + 1][1])) return knots.slice(0, last + 2);
  return [...knots.slice(0, last + 1), [knots[last][0] + (stepped ? 0 : half), knots[last][1]]];
}

/** `feed` is its distance from a sphere's centre. */
const airShellNote = (inner: number, outer: number, feed: number | undefined): Warning => ({
  ...noteOf('grid-air-shell', 'lens.focalLength'),
  message: `The outer shell, from r = ${sigFigs(inner, 4)} to ${sigFigs(outer, 4)} mm, is air and is not printed.${feed === undefined ? '' : ` The feed stays outside it, at r = ${sigFigs(feed, 4)} mm.`}`,
  remedy: 'If it is no part of the lens, remove its row.',
});

export function radialProfile(axis: Ruler, field: Field, settings: GridSettings, warnings: Warning[]): Profile {
  const stepped = field.stepped ?? settings.stepped ?? false;
  const knots = knotsOf(axis, field.values, stepped);
  const radius = knots[knots.length - 1][0];
  if (radius === 0)
    throw badFile('It has no value beyond the radius 0. Give the permittivity from the centre to the rim.');
  const law = (distance: number): number => {
    if (distance > radius) return Number.NaN;
    let [low, high] = [0, knots.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (knots[middle][0] < distance) low = middle;
      else high = middle;
    }
    if (distance <= knots[low][0]) return knots[low][1];
    return (
      knots[low][1] + ((knots[high][1] - knots[low][1]) * (distance - knots[low][0])) / (knots[high][0] - knots[low][0])
    );
  };
  const { thickness, focalLength = 0 } = settings;
  // Shells of air around the lens are not printed, but a sphere's feed stands outside them.
  const rim = stepped && axis.step === undefined ? extent(axis.coordinates)[1] : radius;
  const front = focalLength + (thickness === undefined ? rim - radius : 0);
  if (rim > radius) warnings.push(airShellNote(radius, rim, thickness === undefined ? front + radius : undefined));
  const bounds: Profile['bounds'] = {
    min: [-radius, -radius, front],
    max: [radius, radius, front + (thickness ?? 2 * radius)],
  };
  const across = `${sigFigs(2 * radius, 4)} mm across`;
  warnings.push({
    ...noteOf('grid-radial', 'lens.thickness'),
    message: `The radial profile was read as ${thickness === undefined ? `a sphere ${across}` : `a round slab ${across} and ${sigFigs(thickness)} mm thick`}, ${stepped ? `in uniform shells, with ε ${sigFigs(knots[0][1] || 1)} at the centre` : 'linear between its rows'}.`,
    remedy: thickness === undefined ? 'For a round slab, set lens.thickness.' : 'For a sphere, remove lens.thickness.',
  });
  if (thickness === undefined)
    return { form: 'sphere', bounds, permittivity: (x, y, z) => law(Math.hypot(x, y, z - front - radius)) };
  return {
    form: 'free',
    bounds,
    permittivity: (x, y, z) => (z < front || z > front + thickness ? Number.NaN : law(Math.hypot(x, y))),
  };
}
