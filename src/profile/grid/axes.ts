// The directions and lengths of a file's axes.
import { badFile, needsSetting, type Warning, warningOf } from '../../core/errors.ts';
import { extent } from '../../core/numeric.ts';
import { sigFigs } from '../../core/units.ts';
import { type GridSettings, unitLength } from '../../design/grid-lens.ts';
import type { Axis, AxisName, Field } from '../../formats/grid/field.ts';

/** As for every other lens. */
const MAX_EXTENT = 2000;

/** An axis whose lengths are in mm. */
export interface Ruler {
  name: AxisName;
  coordinates: Float64Array;
  /** The voxel size, where it was stated. */
  step?: number;
  /** Whether the coordinates are the file's own, and not counted off from a step. */
  located: boolean;
}

/** Along x, y and z. A radius lies along x. */
export const slotOf = (name: AxisName): number => Math.max(0, 'xyz'.indexOf(name));

/** The size that `lens.step` gives to one of these axes. */
export function stepSetting({ step }: GridSettings, names: readonly AxisName[], name: AxisName): number | undefined {
  if (!Array.isArray(step)) return step;
  if (step.length === 3) return step[slotOf(name)];
  if (names.length === 2) return step[names.toSorted((a, b) => slotOf(a) - slotOf(b)).indexOf(name)];
  const message = `lens.step lists 2 sizes, but the grid has ${names.length} axes. Give one size, or one for each of x, y and z.`;
  throw needsSetting('lens.step', message);
}

/** The axes under the names that `lens.axes` gives them, each with −1 if it is reversed. */
export function namedAxes({ axes }: Field, settings: GridSettings): (Axis & { sign: number })[] {
  const typed = settings.axes?.match(/-?./g) ?? axes.map(({ name }) => name);
  if (typed.length !== axes.length)
    throw needsSetting(
      'lens.axes',
      `lens.axes is "${settings.axes}", but the file has ${axes.length} axes. Name one direction for each.`,
    );
  return axes.map((axis, at) => ({ ...axis, name: typed[at].at(-1) as AxisName, sign: typed[at].length > 1 ? -1 : 1 }));
}

/** In the file's unit: how far the axis runs, and how far from 0 it gets. */
function reach({ coordinates, count, step = 0 }: Axis): { span: number; furthest: number } {
  if (!coordinates) return { span: count * step, furthest: Infinity };
  const [low, high] = extent(coordinates);
  return { span: high - low, furthest: Math.max(-low, high) };
}

/** The question that the file leaves open about its size, if it does. */
export function sizeQuestion(field: Field, settings: GridSettings): string | undefined {
  const { axes } = field;
  const counts = axes.map(({ count }) => count).join(' × ');
  if (lacksStep(field, settings)) {
    const unused = field.unusedPositions?.join(', ');
    const rename = unused ? ` If the arrays ${unused} are their positions, save those as x, y or z.` : '';
    return `It holds ${counts} values but not their spacing.${rename} ${rename ? 'Otherwise set' : 'Set'} lens.step to the voxel size in mm: the size of the whole grid divided by its number of voxels.`;
  }
  const stated = axes.filter(({ coordinates }) => coordinates || settings.step === undefined);
  if (stated.length === 0 && settings.unit !== undefined && unitLength(settings.unit) !== 1)
    return `It has no coordinates for lens.unit to apply to, and lens.step is in mm. Remove lens.unit, and write the unit with the step, as in 0.5cm.`;
  if (settings.unit !== undefined || stated.length === 0 || stated.some(({ unit }) => unit !== undefined))
    return undefined;
  const reaches = stated.map(reach);
  const span = Math.max(...reaches.map((each) => each.span));
  const normalised = reaches.every(({ furthest }) => furthest <= 1) && (field.values.length > 27 || axes.length === 1);
  if (span === 0 || (span >= 1 && !normalised)) return undefined;
  return `Its coordinates have no unit and span only ${sigFigs(span)}, which looks like metres, or like fractions of a radius. Set lens.unit to m, to mm, or to the length that 1 stands for, such as 30mm.`;
}

export function rulers(field: Field, settings: GridSettings, warnings: Warning[]): Ruler[] {
  const axes = namedAxes(field, settings);
  const names = axes.map(({ name }) => name);
  const setUnit = settings.unit === undefined ? undefined : unitLength(settings.unit);
  const own = axes.find(({ unit }) => unit !== undefined && unit !== setUnit)?.unit;
  if (own !== undefined && setUnit !== undefined) {
    warnings.push({
      ...warningOf('grid-unit-overridden', 'lens.unit'),
      message: `The grid file gives its unit as ${sigFigs(own)} mm, and was read with lens.unit, ${settings.unit}, instead.`,
      remedy: "Remove lens.unit to use the file's own.",
    });
  }
  return axes.map((axis) => {
    const { name, sign, count } = axis;
    const unit = setUnit ?? axis.unit ?? 1;
    const ownStep = axis.step === undefined ? undefined : axis.step * unit;
    const step = axis.coordinates ? ownStep : (stepSetting(settings, names, name) ?? ownStep ?? 0);
    const coordinates = axis.coordinates ?? Float64Array.from({ length: count }, (_, at) => (at + 0.5) * (step ?? 0));
    const factor = sign * (axis.coordinates ? unit : 1);
    if (factor !== 1) for (let at = 0; at < count; at++) coordinates[at] *= factor;
    const [low, high] = extent(coordinates);
    if (coordinates.some(Number.isNaN))
      throw badFile(`One of its ${name} coordinates is NaN. Give every point a position.`);
    if (!(high - low <= MAX_EXTENT))
      throw needsSetting(
        'lens.unit',
        `It spans ${sigFigs(high - low)} mm along ${name}, over the limit of ${MAX_EXTENT} mm. Check ${axis.coordinates ? 'lens.unit' : 'lens.step'}.`,
      );
    if (Math.max(-low, high) > 500 * MAX_EXTENT)
      throw needsSetting(
        'lens.unit',
        `Its ${name} coordinates lie ${sigFigs(Math.abs(low))} mm from 0. Move the lens to the origin, or check lens.unit.`,
      );
    if (name === 'r' && low < -1e-6 * high)
      throw badFile(`It has a radius of ${sigFigs(low)} mm. Give radii from 0 outwards.`);
    return { name, coordinates, step, located: axis.coordinates !== undefined };
  });
}

export const lacksStep = ({ axes }: Field, settings: GridSettings): boolean =>
  axes.some(({ coordinates, step }) => !coordinates && step === undefined) && settings.step === undefined;
