// A stepped lens as people tabulate it: one row for each shell, by its radii, its diameters or its thickness.
import { badFile, needsSetting, overLimit, type Warning, warningOf } from '../../core/errors.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import type { Heading } from '../tables/dialect.ts';
import { type Field, statedUnit } from './field.ts';
import { axisNamed, refuseOtherQuantity } from './names.ts';
import { valueColumn } from './point-list.ts';
import type { Rows } from './rows.ts';

const MAX_SHELLS = 10_000;
/** Sizes printed with few digits meet to within this share of the lens's radius. */
const ROUNDING = 0.002;

const PART = '(?:layer|shell|ring|zone|step)';
/** Names of layers. Other counters, such as an index, also number the points of a smooth profile. */
const LAYER = new RegExp(`^${PART}(?:s|no\\.?|nr\\.?|num|number|#|id|index|name)?$`);
const COUNTER = /^(?:#|no\.?|nr\.?|num|number|id|i|k|idx|index|n)$/;
const EDGES = {
  outer: 'outer|out|outside|external|ext|max|end|to|o',
  inner: 'inner|in|inside|internal|int|min|start|from',
  middle: 'cent(?:er|re)|central|middle|mid|mean|avg|average',
  plain: 'normali[sz]ed|norm|',
};
const THICKNESS = new RegExp(`^(?:${PART}|radial|wall)?(?:thickness|thick|width|t|dr|δr)$`);

type Role = keyof typeof EDGES | 'thickness';

const SIZES = Object.entries(EDGES).flatMap(([role, edge]) =>
  ['r|rad|radius|radii', 'd|dia|diam|diameter'].map((size, halved): [Role, number, RegExp] => [
    role as Role,
    halved ? 0.5 : 1,
    new RegExp(`^${PART}?(?:(?:${edge})(?:${size})|(?:${size})(?:${edge}))$`),
  ]),
);

/** What a column measures, and the radius that 1 of it stands for. */
function sizeNamed(
  { name, text }: Heading,
  others: readonly Heading[] = [],
): { role: Role; factor: number } | undefined {
  if (THICKNESS.test(name)) return { role: 'thickness', factor: 1 };
  const beside = (pattern: RegExp): boolean => others.some((other) => pattern.test(other.name));
  // Alone, these are an index, a row's number, and a radius.
  if (name === 'ri' && beside(/^ro$/)) return { role: 'inner', factor: 1 };
  if (name === 'id' && beside(/^od$/)) return { role: 'inner', factor: 0.5 };
  if (/^(?:rho|ρ)$/.test(name) && beside(/^r$|radius/)) return undefined;
  // The "in" of r_in would pass for inches.
  if (/^(?:r|d|radius|diameter)_in$/i.test(text)) return { role: 'inner', factor: /^d/i.test(text) ? 0.5 : 1 };
  for (const [role, factor, spelling] of SIZES) if (spelling.test(name.replace(/[.,]/g, ''))) return { role, factor };
  return axisNamed(name) === 'r' ? { role: 'plain', factor: 1 } : undefined;
}

/** Whether the headings say more than a radius, as those of a table of shells do. */
export function namesShells(headings: readonly Heading[]): boolean {
  const sizes = headings.map((heading) => sizeNamed(heading)).filter((size) => size !== undefined);
  if (sizes.length === 0 || headings.some(({ name }) => /[xyz]/.test(axisNamed(name) ?? ''))) return false;
  if (headings.some(({ name }) => LAYER.test(name))) return true;
  // Beside a radius, a lone letter or "rho" may be anything.
  const others = headings.filter((heading) => sizeNamed(heading) && axisNamed(heading.name) !== 'r');
  return others.some(({ name }) => name.length > 1 || others.length === sizes.length);
}

export const namesLayer = ({ name }: Heading): boolean => LAYER.test(name) || /^(?:#|no\.?|nr\.?|number)$/.test(name);

/** Reads the rest of the rows as shells, under their headings. */
export function readShells(rows: Rows, headings: readonly Heading[], settings: GridSettings): Field {
  const columns = headings.map((): number[] => []);
  const faults = new Map<number, Error>();
  while (rows.next()) {
    if (rows.emptyFrom(0) || /^\W*(?:total|sum)\b/i.test(rows.lines.text())) continue;
    rows.expectWidth(headings.length);
    checkShellCount(columns[0].length + 1);
    for (const [place, column] of columns.entries()) {
      const failed = rows.cells[place] === Infinity || (Number.isNaN(rows.cells[place]) && rows.isUnavailable(place));
      if (failed && !faults.has(place)) faults.set(place, rows.notNumber(place));
      column.push(rows.cells[place]);
    }
  }
  const numbers = (place: number): number[] => {
    if (faults.has(place)) throw faults.get(place);
    return columns[place];
  };
  const counts = (place: number): boolean =>
    columns[place].every((cell, at) => cell - at === columns[place][0] && cell - at <= 1);
  const counters = [...headings.keys()].filter((place) => COUNTER.test(headings[place].name) && counts(place));
  const field = shellField(headings, numbers, counters, settings);
  return { ...field, lossy: rows.complex.size > 0 };
}

function checkShellCount(count: number): void {
  if (count > MAX_SHELLS)
    throw overLimit(
      `It has over ${grouped(MAX_SHELLS)} shells, which is the limit. For a smooth profile, keep only the columns r and permittivity.`,
    );
}

/** `counters` are columns that only number the rows. */
export function shellField(
  headings: readonly Heading[],
  numbers: (place: number) => ArrayLike<number>,
  counters: readonly number[],
  settings: GridSettings,
): Field {
  const sizes = headings.flatMap((heading, place) => {
    const size = sizeNamed(heading, headings);
    const unit = size && !(size.role === 'inner' && /^[a-z]+_in$/i.test(heading.text)) ? heading.unit : '';
    return size ? [{ ...size, place, unit: statedUnit(unit, settings.unit) }] : [];
  });
  const layers = [...headings.keys()].filter((place) => LAYER.test(headings[place].name));
  const place = valueColumn(headings, [...sizes.map(({ place }) => place), ...layers, ...counters], settings);
  const values = Array.from(numbers(place));
  checkShellCount(values.length);
  if (values.length === 0 || values.some(Number.isNaN))
    throw badFile(`A shell has no value under "${headings[place].text}". Fill it in, with 1 for air.`);
  if (values.length > 3 && Math.abs(values.reduce((a, b) => a + b) / values[values.length - 1] - 2) < 1e-6)
    throw badFile('Its last row is the sum of the others, as a total is. Remove it.');
  refuseOtherQuantity(headings[place], 'column', `${values.length} shells`, settings);
  // A unit on one size's heading stands for the others too.
  const unit = sizes.find((size) => size.unit !== undefined)?.unit;
  const given: Partial<Record<Role, number[]>> = {};
  for (const size of sizes) {
    const scale = size.factor * (size.unit && unit ? size.unit / unit : 1);
    // A core's inner radius is often left blank.
    given[size.role] ??= Array.from(numbers(size.place), (cell) => scale * (size.role === 'inner' ? cell || 0 : cell));
  }
  // Nobody gives the points of a smooth profile by their diameters.
  const layered = layers.length > 0 || sizes.some(({ factor }) => factor < 1);
  const { inner, outer, stepped, unused } = edgesOf(given, layered, values, settings);
  const warnings: Warning[] = sizes
    .filter(({ role }) => role === unused)
    .map(({ place }) => ({
      ...warningOf('grid-data-unused', 'lens.file'),
      message: `The column "${headings[place].text}" does not match the radii, and was not used.`,
      remedy:
        'If it is the height of a flat lens, set lens.thickness. Rings of different heights need columns r and z.',
    }));
  const rows = stepped ? withGaps(outer, inner, values) : outer.map((radius, at) => [radius, values[at]]);
  return {
    layout: 'points',
    axes: [{ name: 'r', count: rows.length, coordinates: Float64Array.from(rows, ([radius]) => radius), unit }],
    values: Float32Array.from(rows, ([, value]) => value),
    label: headings[place],
    stepped,
    warnings,
  };
}

interface Edges {
  outer: number[];
  inner?: number[];
  /** Undefined where the table does not tell. */
  stepped?: true;
  unused?: Role;
}

function edgesOf(
  given: Partial<Record<Role, number[]>>,
  layered: boolean,
  values: number[],
  settings: GridSettings,
): Edges {
  const { plain, middle, thickness, inner } = given;
  const radii = given.outer ?? (inner && plain) ?? inner ?? middle ?? plain;
  const largest = Math.max(...(radii ?? thickness ?? []));
  if (Number.isNaN(largest)) throw badFile('One of its shells lacks a size. Fill it in, or remove the row.');
  if (!radii) {
    if (values[0] < values[values.length - 1] && settings.stepped === undefined)
      throw needsSetting(
        'lens.stepped',
        'It gives only thicknesses, and its values rise down the rows, so it may start from the outside. List the core first; if it is first, set lens.stepped: true.',
      );
    let sum = 0;
    return { outer: (thickness ?? []).map((each) => (sum += each)), stepped: true };
  }
  /** The shells, if the radii lie this share of the way out through them and they then adjoin. */
  const adjoining = (share: number): Edges | undefined => {
    const [from, to] = [share, share - 1].map((part) =>
      radii.map((radius, at) => radius - part * (thickness?.[at] ?? Number.NaN)),
    );
    const [starts, ends] = [from, to].map((edges) => edges.toSorted((a, b) => a - b));
    const meet = starts.every(
      (start, at) => Math.abs(start - (ends[at - 1] ?? Math.max(0, start))) <= ROUNDING * largest,
    );
    return meet ? { inner: from, outer: to, stepped: true } : undefined;
  };
  if (given.outer || (inner && plain)) {
    const whole = adjoining(1);
    return {
      outer: radii,
      inner: inner ?? whole?.inner,
      stepped: true,
      unused: whole || inner ? undefined : 'thickness',
    };
  }
  if (inner) {
    if (thickness) return { inner, outer: inner.map((radius, at) => radius + thickness[at]), stepped: true };
    throw badFile(
      'It gives where each shell starts, but not where the last one ends. Add a column "outer radius" or "thickness".',
    );
  }
  const fitting = (middle ? [0.5] : [1, 0.5, 0]).map(adjoining).filter((edges) => edges !== undefined);
  const solid = fitting.find((edges) => Math.min(...(edges.inner ?? [])) <= ROUNDING * largest) ?? fitting[0];
  if (solid) return solid;
  if (middle)
    throw badFile(
      'It gives the middle of each shell, which does not tell where they end. Add a column "outer radius".',
    );
  return {
    outer: radii,
    stepped: (layered && Math.min(...radii) > 0 && settings.stepped !== false) || undefined,
    unused: 'thickness',
  };
}

/** Outer radii and values, from the core outwards. Where no shell lies, the value is NaN. */
function withGaps(outer: number[], inner: number[] | undefined, values: number[]): number[][] {
  const slack = ROUNDING * Math.max(...outer);
  let reached = 0;
  return [...outer.keys()]
    .sort((a, b) => outer[a] - outer[b])
    .flatMap((at) => {
      const [before, start] = [reached, inner?.[at] ?? reached];
      reached = outer[at];
      if (start < before - slack || reached <= start)
        throw badFile(
          `Its shell from ${sigFigs(start)} to ${sigFigs(reached)} ${reached <= start ? 'has no thickness' : `overlaps the one that ends at ${sigFigs(before)}`}. Correct its sizes, and keep one lens in the file.`,
        );
      return [...(start > before + slack ? [[start, Number.NaN]] : []), [reached, values[at]]];
    });
}
