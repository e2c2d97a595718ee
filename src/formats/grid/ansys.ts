// The field calculator's export from Ansys HFSS and Maxwell.

import { badFile, needsSetting } from '../../core/errors.ts';
import type { InputFile } from '../../core/host.ts';
import { extent } from '../../core/numeric.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import { type GridSettings, unitLength } from '../../design/grid-lens.ts';
import { parseHeading } from '../tables/dialect.ts';
import { dialectOf, sniffDelimiter } from './cells.ts';
import { checkShape, type Field, statedUnit, withUnit } from './field.ts';
import { type Line, linesAfter } from './lines.ts';
import { leadingColumns, readPointList } from './point-list.ts';
import { Rows } from './rows.ts';

const DESCRIPTION = /(complex\s)?(scalar|vector|complex)\sdata\s+"+([^"]*)"/i;
const METRE = 1000;

export const isAnsys = (head: readonly Line[]): boolean =>
  head.slice(0, 8).some(({ text }) => DESCRIPTION.test(text.slice(0, 1000)));

export function readAnsys(source: InputFile, head: readonly Line[], settings: GridSettings): Field {
  const at = head.findIndex(({ text }) => DESCRIPTION.test(text.slice(0, 1000)));
  const [, prefix, kind, name] = DESCRIPTION.exec(head[at].text.slice(0, 1000)) ?? [];
  if (/vector/i.test(kind))
    throw badFile(
      `It holds a vector field, "${name}", not a permittivity. Export the relative permittivity as a scalar.`,
    );
  if (/^\s*(?:rho|r|phi)\s*,/i.test(head[at].text))
    throw badFile('Its coordinates are polar. Export it on a Cartesian grid.');
  const top = head
    .slice(0, at)
    .map(({ text }) => text.slice(0, 1000))
    .join(' ');
  const complex = prefix !== undefined || /complex/i.test(kind);
  const headings = ['x', 'y', 'z', name, ...(complex ? [''] : [])].map(parseHeading);
  const texts = head.slice(at + 1).map(({ text }) => text);
  const rows = new Rows(linesAfter(source, head[at].number), dialectOf(texts, sniffDelimiter(texts)));
  const field = { ...readPointList(rows, headings, leadingColumns(3), settings), lossy: complex };
  const [min, max, step] = ['Min', 'Max', 'Size'].map((key) => triple(top, key));
  const stated = statedUnit(/Unit:\s*"([^"]*)"/i.exec(top)?.[1], settings.unit);
  if (!min || !max || !step) return withUnit(field, stated ?? METRE);
  const shape = step.map((size, axis) => (size > 0 ? Math.floor((max[axis] - min[axis]) / size + 1e-6) + 1 : 1));
  const count = field.values.length;
  if (count < checkShape(shape))
    throw badFile(
      `Its header gives ${shape.join(' × ')} points, but it has ${grouped(count)}. It is cut off: export it again.`,
    );
  return withUnit(field, stated ?? unitFromExtent(field, min, max, step, settings));
}

/** `Min: [-0.8mm -2.1mm 0mm]`, in mm. */
function triple(header: string, key: string): number[] | undefined {
  const words =
    new RegExp(`${key}:\\s*\\[([^\\]]*)\\]`, 'i')
      .exec(header)?.[1]
      .trim()
      .split(/,?\s+|(?<=[a-z]),/) ?? [];
  const lengths = words.map((word) => {
    const [, digits, unit] = /^([+-]?[\d.,]+(?:e[+-]?\d+)?)(.*)$/i.exec(word) ?? [];
    return Number(digits?.replace(',', '.')) * (unit ? (unitLength(unit) ?? Number.NaN) : METRE);
  });
  return lengths.length === 3 && lengths.every(Number.isFinite) ? lengths : undefined;
}

/** The rows are in metres whatever the header is in, unless they are in the model's unit. Their extent tells which. */
function unitFromExtent(
  field: Field,
  min: number[],
  max: number[],
  step: number[],
  settings: GridSettings,
): number | undefined {
  const ranges = field.axes.map(({ coordinates = new Float64Array() }) => extent(coordinates));
  const spans = ranges.map(([low, high]) => high - low);
  const fits = (unit: number): boolean =>
    spans.every((span, axis) => Math.abs(span * unit - (max[axis] - min[axis])) <= 1.001 * step[axis] + 1e-6);
  const unit = [METRE, 1, 10, 25.4, 0.0254, 1e-3].find(fits);
  if (unit !== undefined || settings.unit !== undefined) return unit;
  const message = `Its header spans ${min.map((low, axis) => sigFigs(max[axis] - low)).join(' × ')} mm, but its rows span ${spans.map((span) => sigFigs(span)).join(' × ')}, in no known unit. Set lens.unit.`;
  throw needsSetting('lens.unit', message);
}
