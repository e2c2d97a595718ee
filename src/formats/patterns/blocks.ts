// Which angles and frequencies each column of levels goes with. A table may hold several sweeps side by side.
import { badFile } from '../../core/errors.ts';
import type { Column, Coordinate, Place, Placed } from './columns.ts';
import type { Contents } from './contents.ts';

type Axis = Placed<Coordinate>;

export interface Block {
  /** At most one of each name. Azimuth and elevation come only as a pair: one alone is θ. */
  coordinates: Axis[];
  values: Placed[];
  /** Of a sweep in azimuth or elevation alone. */
  phi?: number;
}

/** The usual headings, which outrank a model's variables of like names. */
const USUAL = /^\W*(?:theta|phi|freq|θ|φ)(?:uency)?(?![\w])/i;
const named = (axes: readonly Axis[], name: keyof Place): Axis[] => axes.filter((axis) => axis.name === name);
const isOffAxis = ({ name }: Axis): boolean => name === 'theta' || name === 'azimuth' || name === 'elevation';

/** Without the variables and copies among them. */
function neededAxes(axes: readonly Axis[], table: Contents): Axis[] {
  const { isConstant, headings, rows, coordinate } = table;
  const same = (a: Axis, b: Axis): boolean =>
    rows.every((row) => {
      const [first, second] = [coordinate(row, a), coordinate(row, b)];
      return first === second || Math.abs((first ?? Number.NaN) - (second ?? Number.NaN)) < 0.01;
    });
  const rank = ({ place }: Axis): number =>
    2 * Number(!isConstant(place)) +
    Number(USUAL.test(headings[place].text)) +
    Number(/^[A-Z]/.test(headings[place].text)) / 2;
  const has = (name: keyof Place): boolean => named(axes, name).some(({ place }) => !isConstant(place));
  return axes.filter((axis) => {
    const [alike, constant] = [named(axes, axis.name), isConstant(axis.place)];
    if (isOffAxis(axis) && axis.name !== 'theta' && has('theta') && (constant || has('phi'))) return false;
    if (axis.name === 'theta' && constant && (has('azimuth') || has('elevation'))) return false;
    if (constant && alike.some((other) => rank(other) > rank(axis))) return false;
    return axis === alike[0] || !alike.every((other) => same(other, alike[0]));
  });
}

/** Whether azimuth and elevation place each row together. Sweeps side by side never come back to an angle. */
function isGrid(axes: readonly Axis[], { rows }: Contents): boolean {
  const pair = [named(axes, 'azimuth'), named(axes, 'elevation')];
  if (pair.some(({ length }) => length !== 1)) return false;
  const frequency = named(axes, 'frequency')[0]?.place;
  return pair.some(([{ place }]) => {
    const keys = rows.flatMap(({ cells }) => (cells[place] ? `${cells[place]} ${cells[frequency]}` : []));
    return new Set(keys).size < 0.75 * keys.length;
  });
}

/** Cuts the columns before each coordinate that the piece so far has already. */
function split(columns: readonly Placed<Column>[], roleOf: (axis: Axis) => string): Block[] {
  const blocks: Block[] = [{ coordinates: [], values: [] }];
  for (const column of columns) {
    const { coordinates, values } = blocks[blocks.length - 1];
    if (column.kind === 'values') values.push(column);
    else if (coordinates.every((axis) => roleOf(axis) !== roleOf(column))) coordinates.push(column);
    else blocks.push({ coordinates: [column], values: [] });
  }
  return blocks;
}

function withTheta(block: Block): Block {
  const [angle, ...others] = block.coordinates.filter(({ name }) => name === 'azimuth' || name === 'elevation');
  const crossed = block.values.some(({ fixed }) => (fixed.azimuth ?? fixed.elevation) !== undefined);
  if (!angle || others.length > 0 || crossed) return block;
  const coordinates = block.coordinates.map((axis): Axis => (axis === angle ? { ...axis, name: 'theta' } : axis));
  return { ...block, coordinates, phi: angle.name === 'elevation' ? 90 : 0 };
}

export function blocksOf(all: readonly Placed<Column>[], table: Contents): Block[] {
  const axes = neededAxes(
    all.filter((column) => column.kind === 'coordinate'),
    table,
  );
  const grid = isGrid(axes, table) && named(axes, 'theta').length === 0;
  const roleOf = (axis: Axis): string => (!grid && isOffAxis(axis) ? 'theta' : axis.name);
  const isShared = (axis: Axis): boolean => axes.every((other) => other === axis || roleOf(other) !== roleOf(axis));
  const [shared, own] = [true, false].map((wanted) => axes.filter((axis) => isShared(axis) === wanted));
  const columns = all.filter((column) => column.kind === 'values' || own.includes(column));
  // The angles may come before their levels, or after them.
  const blocks = split(columns[0]?.kind === 'values' && own.length > 0 ? columns.toReversed() : columns, roleOf);
  if (
    own.length > 0 &&
    blocks.some(({ values, coordinates }) => values.length === 0 || coordinates.length !== blocks[0].coordinates.length)
  ) {
    const twice = own.filter((axis) => roleOf(axis) === roleOf(own[0])).map(({ place }) => table.quoted(place));
    throw badFile(
      `${table.source}, line ${table.line}: ${twice.slice(0, 2).join(' and ')} cannot both be read. Give theta with phi, or a full grid of azimuth and elevation, or put each column of angles just before its levels. If they are levels, add "(dB)" to their headings.`,
    );
  }
  return blocks.map((block) => withTheta({ ...block, coordinates: [...shared, ...block.coordinates] }));
}
