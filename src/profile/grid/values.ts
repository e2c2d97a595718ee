// From a file's values to relative permittivity.
import { badFile, needsSetting, noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import type { Field } from '../../formats/grid/field.ts';
import { hintsAtIndex, namedQuantity, type Quantity } from '../../formats/grid/names.ts';

/** Solvers write air as 1 give or take their rounding, which in float32 and after smoothing reaches 1e-6. */
export const AIR_TOLERANCE = 1e-5;
/** Solvers' libraries give real air as 1.0006. A grid's lowest value is taken for air if it is under this. */
const DENSEST_AIR = 1.001;
/** A filtered density overshoots its range a little. */
const DENSITY_SLACK = 0.02;
/** Ten times that of the densest printable ceramic. More is a metal, or another quantity. */
const MAX_PERMITTIVITY = 1000;

type ValueRange = [low: number, high: number];

const span = ([low, high]: ValueRange): string => `Its values run from ${sigFigs(low)} to ${sigFigs(high)}`;
export const statedQuantity = ({ label }: Field, settings: GridSettings): Quantity | undefined =>
  settings.quantity ?? (label && namedQuantity(label));

/** The question that the values leave open, if they do. */
export function quantityQuestion(field: Field, range: ValueRange, settings: GridSettings): string | undefined {
  const [low, high] = range;
  if (low > high) throw badFile('It has no values: every cell is empty or NaN. Save the grid again.');
  const quantity = statedQuantity(field, settings);
  if (settings.quantity !== undefined || quantity === 'density') return undefined;
  if (low >= -DENSITY_SLACK && low < 1 - DENSITY_SLACK && high > 1e-3 && high <= 1 + DENSITY_SLACK)
    return `${span(range)}, which looks like density, not permittivity. Set lens.quantity: density to read 0 as air and 1 as the solid material.`;
  const name = field.label?.text.replace(/^.*[/.]/, '') ?? '';
  if (quantity === undefined && hintsAtIndex(name))
    return `${span(range)} under the name "${name}", which may be a refractive index. Set lens.quantity: index if it is, or lens.quantity: permittivity.`;
  if (quantity === undefined && low === 0 && (high === 100 || high === 255))
    return `${span(range)}, which looks like percentages or grey levels. Divide them by ${high} and set lens.quantity: density, or set lens.quantity: permittivity.`;
  return undefined;
}

/** Converts the values in place. Those under 1 stay so until the outline is known, except 0, which becomes air. */
export function toPermittivity(field: Field, range: ValueRange, settings: GridSettings, solid: number): Warning[] {
  const { values } = field;
  const convert = conversion(field, range, statedQuantity(field, settings) ?? 'permittivity', solid);
  const air = convert(range[0]) < DENSEST_AIR ? Math.max(1, convert(range[0])) : 1;
  let [under, least, most] = [0, 1, 1];
  for (let at = 0; at < values.length; at++) {
    const given = convert(values[at]);
    const value = air > 1 && given < air + AIR_TOLERANCE ? 1 : given;
    if (value < 1 - AIR_TOLERANCE) under++;
    if (value < least) least = value;
    if (value > most) most = value;
    values[at] = value === 0 ? 1 : Math.max(value, 0);
  }
  if (most <= 1 + AIR_TOLERANCE)
    throw needsSetting(
      'lens.quantity',
      `${span(range)}, so it holds nothing denser than air. Give the relative permittivity, or set lens.quantity or lens.column.`,
    );
  if (most > MAX_PERMITTIVITY)
    throw needsSetting(
      'lens.quantity',
      `${span(range)}, but a relative permittivity over ${MAX_PERMITTIVITY} is no printable dielectric. Put NaN where there is metal, or check lens.quantity and lens.column.`,
    );
  const warnings: Warning[] = [];
  if (under > 0) {
    warnings.push({
      ...warningOf('grid-below-air', 'lens.file'),
      message: `${grouped(under)} of the grid's ${grouped(values.length)} values were below 1, down to ${sigFigs(least)}, and were raised to air.`,
      remedy: 'No printed dielectric goes below 1. Scale the design up if those regions matter.',
    });
  }
  if (field.lossy) {
    warnings.push({
      ...noteOf('grid-complex', 'material.lossTangent'),
      message: "The grid's values are complex, and only their real parts were used.",
      remedy: "The lens's loss follows from material.lossTangent.",
    });
  }
  return warnings;
}

function conversion(field: Field, range: ValueRange, quantity: Quantity, solid: number): (value: number) => number {
  if (quantity === 'permittivity') return (value) => value;
  if (quantity === 'index') return (index) => index * Math.abs(index);
  const full = field.label?.unit === '%' ? 100 : 1;
  if (range[0] < -DENSITY_SLACK * full || range[1] > (1 + DENSITY_SLACK) * full)
    throw needsSetting(
      'lens.quantity',
      `${span(range)}, but a density runs from 0 to ${full}. Scale them, or set lens.quantity to permittivity or index.`,
    );
  // Linear in permittivity, as topology optimisers define it.
  return (density) => 1 + Math.min(1, Math.max(0, density / full)) * (solid - 1);
}
