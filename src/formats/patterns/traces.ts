// Of all the columns that a table has for one cut and frequency, those that tell most of the field.

import { badFile, type LenswrightError } from '../../core/errors.ts';
import type { Block } from './blocks.ts';
import type { Column, Component, Place, Placed, Values } from './columns.ts';
import type { Contents } from './contents.ts';
import type { Basis, Sweep } from './sweep.ts';

export interface Trace extends Pick<Sweep, 'basis' | 'phased'>, Pick<Block, 'coordinates'> {
  fixed: Place;
  /** For each of the two: its real and imaginary parts, its size and perhaps its phase, or nothing. */
  components: Placed[][];
  /** The other columns of its cut and frequency. */
  spare: Placed[];
  /** The higher, the more it tells. */
  worth: number;
}

const PAIRS: readonly [Basis, Component[]][] = [
  ['spherical', ['theta', 'phi']],
  ['ludwig', ['x', 'y']],
  ['unnamed', ['co', 'cross']],
  ['circular', ['right', 'left']],
  ['unnamed', ['total']],
];
/** Two planes share the axis, so their peaks lie within this factor in field. Two polarisations seldom do. */
const SAME_PEAK = 2;

export const ofOneCut = ({ source, quoted }: Contents, a: Placed, b: Placed): LenswrightError =>
  badFile(
    `${source}: ${quoted(a.place)} and ${quoted(b.place)} are of one cut and frequency, but differ. Keep one, or head them with their planes, such as "E-plane" or "phi=90".`,
  );

const hasAngle = ({ fixed: { frequency: _, ...angles } }: Placed): boolean => Object.keys(angles).length > 0;

/** A constant column is one of the model's variables, whatever its name, unless it completes a column that varies. */
export function withoutVariables(all: readonly Placed<Column>[], { headings, isConstant }: Contents): Placed<Column>[] {
  const varying = all.filter((column) => column.kind === 'values').filter(({ place }) => !isConstant(place));
  const completes = (column: Placed, other: Placed): boolean => {
    if (column.part !== 'size') return other.part !== column.part || other.component !== column.component;
    if (column.decibels !== other.decibels || column.quantity !== other.quantity) return false;
    if (column.component === 'total') return Boolean(column.decibels && column.plane && other.plane);
    return other.component !== column.component && other.component !== 'total';
  };
  // An isotropic source has nothing but constants.
  const changing = [...headings.keys()].filter((place) => !isConstant(place));
  if (
    changing.every((place) =>
      all.some((column) => column.place === place && (column.kind === 'coordinate' || column.part === 'phase')),
    )
  )
    return [...all];
  return all.filter(
    (column) =>
      column.kind === 'coordinate' ||
      !isConstant(column.place) ||
      hasAngle(column) ||
      varying.some((other) => completes(column, other)),
  );
}

/** Settles whether each E, H, V, "horizontal" and "vertical" names a plane, a component or neither. */
function settled(columns: readonly Placed[], hasCuts: boolean, table: Contents): Placed[] {
  const sizeIn = (...planes: Values['plane'][]): Placed | undefined =>
    columns.find(({ vague, plane, part }) => vague && part !== 'phase' && planes.includes(plane));
  const peakOf = (column: Placed): number =>
    table.rows.reduce((most, row) => Math.max(most, Math.abs(table.value(row, column) ?? 0)), 0);
  const [across, upright] = [sizeIn('h', 'xz'), sizeIn('v', 'yz')];
  const arePolarizations =
    across && upright && (hasCuts || Math.abs(Math.log(peakOf(across) / peakOf(upright))) > Math.log(SAME_PEAK));
  const planes = new Set(columns.map(({ plane }) => plane));
  const isLone = hasCuts || planes.size - Number(planes.has(undefined)) < 2;
  return columns.flatMap((column): Placed | [] => {
    const { vague, plane, component } = column;
    if (!vague) return column;
    if (plane === 'e') return isLone ? { ...column, plane: undefined } : column;
    if (component === 'total' && (arePolarizations || (hasCuts && plane !== 'h' && plane !== 'v')))
      return { ...column, plane: undefined, component: plane === 'h' || plane === 'xz' ? 'x' : 'y' };
    // A letter alone, beside a column that is plainly a level, is a variable that was swept.
    return isLone && columns.some((other) => (!other.plane || other.plane === 'e') && other.part !== 'phase')
      ? []
      : column;
  });
}

function bestTrace(group: readonly Placed[], table: Contents): Omit<Trace, 'coordinates' | 'fixed'> | undefined {
  const doubt = ({ place, decibels }: Placed): number =>
    2 * Number(table.isConstant(place)) + Number(decibels === undefined);
  const ranked = group.toSorted((a, b) => doubt(a) - doubt(b));
  const partsOf = (component: Component, quantity: string): Placed[] => {
    const find = (part: Values['part']): Placed[] =>
      ranked
        .filter((column) => column.component === component && column.part === part)
        .filter((column) => part === 'phase' || column.quantity === quantity)
        .slice(0, 1);
    const [complex, size] = [[...find('real'), ...find('imaginary')], find('size')];
    return complex.length === 2 ? complex : size.length > 0 ? [...size, ...find('phase')] : [];
  };
  const quantities = [...new Set(ranked.map(({ quantity }) => quantity))];
  const choices = PAIRS.flatMap(([basis, names]) =>
    quantities.map((quantity) => {
      const components = names.map((name) => partsOf(name, quantity));
      const given = components.filter((parts) => parts.length > 0);
      const isCo = names[0] === 'co';
      const phased = given.every((parts) => parts.length === 2) || (isCo && components[0].length === 2);
      // A lone θ or φ component is the whole field only in some cuts, so any other column does better.
      const whole = given.length === names.length || (isCo && components[0].length > 0);
      const worth = given.length === 0 || (isCo && !whole) ? 0 : 1 + 4 * Number(whole) + 2 * Number(phased);
      return { basis, phased, components: [components[0], components[1] ?? []], worth };
    }),
  );
  const best = choices.reduce((a, b) => (b.worth > a.worth ? b : a));
  const used = best.components.flat();
  return best.worth > 0 ? { ...best, spare: group.filter((column) => !used.includes(column)) } : undefined;
}

export function tracesOf(blocks: readonly Block[], table: Contents): Trace[] {
  const all = blocks.flatMap(({ values }) => values);
  const hasCuts =
    blocks[0].coordinates.some(({ name }) => name !== 'theta' && name !== 'frequency') ||
    all.some((column) => column.vague && hasAngle(column));
  const columns = settled(all, hasCuts, table);
  const planes = new Set(columns.map(({ plane }) => plane));
  const inPlanes = columns.some(({ plane, part }) => plane && part !== 'phase');
  const blockOf = new Map(blocks.flatMap((block) => block.values.map(({ place }) => [place, block])));

  const groups = new Map<string, { block: Block; fixed: Place; cut: string; group: Placed[] }>();
  for (const column of columns) {
    const block = blockOf.get(column.place) as Block;
    const phi = column.fixed.phi ?? (column.plane && table.phiOf(column.plane, planes));
    // Beside named planes, a level that names none has no place.
    if (inPlanes && phi === undefined && !hasCuts) continue;
    const fixed = { ...column.fixed, phi };
    const own = block.coordinates.filter(({ name }) => name !== 'theta').map(({ place }) => place);
    const cut = [fixed.theta, phi ?? block.phi, fixed.azimuth, fixed.elevation, fixed.frequency, own].join();
    const key = `${cut} ${block.values[0].place}`;
    if (phi === undefined && block.coordinates.every(({ name }) => name !== 'phi')) fixed.phi = block.phi;
    groups.set(key, { block, fixed, cut, group: [...(groups.get(key)?.group ?? []), column] });
  }
  const traces = new Map<string, Trace>();
  for (const { block, fixed, cut, group } of groups.values()) {
    const [trace, rival] = [bestTrace(group, table), traces.get(cut)];
    if (!trace || (rival && rival.worth > trace.worth)) continue;
    if (rival?.worth === trace.worth) throw ofOneCut(table, rival.components.flat()[0], trace.components.flat()[0]);
    traces.set(cut, { ...trace, fixed, coordinates: block.coordinates });
  }
  const found = [...traces.values()];
  if (found.some(({ basis }) => basis !== found[0].basis))
    throw badFile(`${table.source} gives different components for its cuts. Export the same ones for each.`);
  const phased = found.some((trace) => trace.phased);
  return found.map((trace) => ({ ...trace, phased }));
}
