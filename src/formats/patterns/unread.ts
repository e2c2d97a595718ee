// The rule for a pattern's table: each column is used, or is constant, or repeats what is used, or is named to the user.
import { attempt, badFile, noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { RADIAN } from '../../core/units.ts';
import type { Row } from '../tables/sheet.ts';
import type { Column, Placed } from './columns.ts';
import type { Contents } from './contents.ts';
import { ofOneCut, type Trace } from './traces.ts';

/** Two patterns whose powers differ by under this share of their peaks are one, rounded in two ways. */
const ROUNDING = 0.02;
const MOST_NAMED = 8;

/** Whether a column has the power that some components have together, up to a factor for each cut. */
function hasPowerOf(column: Placed, components: Placed[][], trace: Trace, table: Contents): boolean {
  const outer = trace.coordinates.filter(({ name }) => name === 'frequency' || name === 'phi');
  const cuts = new Map<string, [number, number][]>();
  for (const row of table.rows) {
    const [own, parts] = [table.value(row, column), components.flatMap((each) => table.component(row, each))];
    if (own === undefined || parts.includes(undefined)) continue;
    const key = outer.map(({ place }) => row.cells[place]).join();
    if (!cuts.has(key)) cuts.set(key, []);
    cuts.get(key)?.push([own * own, Math.hypot(...(parts as number[])) ** 2]);
  }
  const peakOf = (pairs: [number, number][], at: number): number =>
    pairs.reduce((most, pair) => Math.max(most, pair[at]), 0);
  const highest = peakOf([...cuts.values()].flat(), 1);
  return [...cuts.values()].every((pairs) => {
    const [own, used] = [peakOf(pairs, 0), peakOf(pairs, 1)];
    return pairs.every(([a, b]) => Math.abs((own && (a / own) * used) - b) <= ROUNDING * highest);
  });
}

function hasPhaseOf(column: Placed, parts: Placed[], table: Contents): boolean {
  return table.rows.every((row) => {
    const [phase, [real, imaginary] = [0, 0]] = [RADIAN * (table.value(row, column) ?? 0), table.component(row, parts)];
    return Math.abs(real * Math.sin(phase) - imaginary * Math.cos(phase)) <= ROUNDING * Math.hypot(real, imaginary);
  });
}

/** Both components with their phases give every other quantity. */
const isWholeField = ({ components }: Trace): boolean => components.every(({ length }) => length === 2);

/** Whether a spare column follows from its trace. One that contradicts it leaves the file ambiguous, and is refused. */
function repeats(column: Placed, trace: Trace, table: Contents): boolean {
  const parts = trace.components.find(([first]) => first?.component === column.component);
  if (!parts && !(column.component === 'total' && column.part === 'size')) return isWholeField(trace);
  const agrees = attempt(() => {
    if (column.part === 'size') return hasPowerOf(column, parts ? [parts] : trace.components, trace, table);
    return column.part === 'phase' ? hasPhaseOf(column, parts ?? [], table) : undefined;
  });
  if (agrees === false && parts?.some(({ part }) => part === column.part))
    throw ofOneCut(table, parts.find(({ part }) => part === column.part) as Placed, column);
  return agrees ?? false;
}

export function unreadWarnings(
  columns: readonly Placed<Column>[],
  traces: readonly Trace[],
  table: Contents,
): Warning[] {
  const { source, headings, rows, isConstant, quoted } = table;
  const used = new Set(
    traces.flatMap(({ coordinates, components }) => [...coordinates, ...components.flat()]).map(({ place }) => place),
  );
  const phase = headings.findIndex(
    ({ text }, at) => /phase/i.test(text) && !isConstant(at) && columns.every(({ place }) => place !== at),
  );
  if (phase >= 0 && !traces[0].phased)
    throw badFile(
      `${source}: it is not clear what ${quoted(phase)} is the phase of, or in what unit. Head it "phase (deg)", or remove it.`,
    );
  const accounted = new Set(used);
  for (const trace of traces)
    for (const column of trace.spare)
      if (!isConstant(column.place) && repeats(column, trace, table)) accounted.add(column.place);
  const everyRow = (holds: (row: Row, at: number) => boolean): boolean => rows.every(holds);
  const tellsNothing = (place: number): boolean =>
    isConstant(place) ||
    [...used].some((other) => everyRow(({ cells }) => cells[place] === cells[other])) ||
    [0, 1].some((first) => everyRow(({ cells }, at) => cells[place] === String(first + at))) ||
    (/ax(?:ial|\.)?\s*ratio/i.test(headings[place].text) && traces.every(isWholeField));
  // A heading of levels over nothing is a cut that went missing.
  const empty = columns
    .filter((column) => column.kind === 'values' && everyRow(({ cells }) => !cells[column.place]))
    .map(({ place }) => place);
  for (const place of empty) used.delete(place);
  const unread = [...headings.keys()].filter(
    (place) => empty.includes(place) || !(accounted.has(place) || tellsNothing(place)),
  );
  if (unread.length === 0) return [];
  const list = (places: readonly number[]): string =>
    places.slice(0, MOST_NAMED).map(quoted).join(', ') +
    (places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : '');
  const hasNumbers = rows.some(({ cells }) =>
    unread.some((place) => /^[-+−]?[\d.,]+(?:e[-+]?\d+)?$/i.test(cells[place] ?? '')),
  );
  return [
    {
      ...(hasNumbers ? warningOf : noteOf)('pattern-column-unused', 'feed.file'),
      message: `${source}: the ${unread.length > 1 ? `columns ${list(unread)} were` : `column ${list(unread)} was`} not read. The pattern comes from ${list([...used])}.`,
      remedy: 'If it is part of the pattern, head it with its plane, such as "E-plane (dB)" or "gain phi=45 (dB)".',
    },
  ];
}
