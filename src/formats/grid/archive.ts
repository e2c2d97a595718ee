// Finds the lens among the arrays of a NumPy, MATLAB or HDF5 file, and the arrays that give its coordinates.

import { badFile, needsSetting } from '../../core/errors.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { type Heading, parseHeading } from '../tables/dialect.ts';
import { bareTableField } from './bare-table.ts';
import type { Archive, StoredArray } from './binary-array.ts';
import { type Axis, type AxisName, DEFAULT_AXES, type Field, statedUnit } from './field.ts';
import { axisNamed, findNamed, likeliest, listed, refuseOtherQuantity } from './names.ts';
import { checkPointCount, coordinateColumns } from './point-list.ts';
import { namesShells, shellField } from './shells.ts';

interface Entry extends StoredArray {
  /** Its `name` is that of the array alone, its `text` the whole path. */
  label: Heading;
  group: string;
  /** The shape without its lengths of 1. */
  long: number[];
}

function describe(array: StoredArray, fromMatlab: boolean): Entry {
  const cut = Math.max(array.name.lastIndexOf('/'), fromMatlab ? array.name.lastIndexOf('.') : -1) + 1;
  const label = { ...parseHeading(array.name.slice(cut)), text: array.name };
  return { ...array, label, group: array.name.slice(0, cut), long: array.shape.filter((length) => length !== 1) };
}

const numbersOf = (entry: Entry): Float64Array => entry.read(Float64Array).values as Float64Array;

export function archiveField(archive: Archive, settings: GridSettings): Field {
  const entries = archive.arrays.map((array) => describe(array, archive.fromMatlab ?? false));
  return storedShells(entries, archive, settings) ?? storedGrid(entries, archive, settings);
}

/** Vectors such as `r_outer` and `eps` are the columns of a table of shells. */
function storedShells(entries: readonly Entry[], { unit = '' }: Archive, settings: GridSettings): Field | undefined {
  const length = entries.find(({ label, long }) => long.length === 1 && namesShells([label]))?.long[0];
  const columns = entries.filter(({ long }) => long[0] === length);
  const headings = columns.map(({ label }) => (namesShells([label]) ? { ...label, unit: label.unit || unit } : label));
  if (length === undefined || entries.some(({ long }) => long.length > 1) || !namesShells(headings)) return undefined;
  checkPointCount(length);
  const column = settings.dataset ?? settings.column;
  return shellField(headings, (place) => numbersOf(columns[place]), [], { ...settings, column });
}

function storedGrid(entries: readonly Entry[], archive: Archive, settings: GridSettings): Field {
  const data = chooseData(entries, settings);
  const { label, long } = data;
  if (long.length > 3 || long.length === 0 || long.includes(0))
    throw badFile(
      `The array "${data.name}" has the shape (${data.shape.join(', ')}), but a grid has 2 or 3 axes. Save one such part of it.`,
    );
  refuseOtherQuantity(label, 'dataset', `${long.join(' × ')} values`, settings);
  const near = entries.filter((entry) => entry !== data && (entry.group === data.group || entry.group === ''));
  const unitOf = (entry?: Entry): number | undefined => statedUnit(entry?.label.unit || archive.unit, settings.unit);
  const alike = near.filter((entry) => entry.long.join() === long.join());
  const positions = positionsAmong(alike, long.length);
  const field = positions.length > 0 ? pointField(data, positions, unitOf) : arrayField(data, near, unitOf, settings);
  const unusedPositions = alike
    .filter((entry) => mayBePosition(entry) && !positions.some((used) => used.entry === entry))
    .map(({ name }) => name);
  // A bare volume from NumPy or HDF5 is [x][y][z], as Meep's and our own are.
  const byConvention = long.length === 3 && !archive.fromMatlab && !field.axes[0].coordinates;
  const orderAssumed = field.orderAssumed && !byConvention;
  return { ...field, label, orderAssumed, unusedPositions };
}

function chooseData(entries: readonly Entry[], settings: GridSettings): Entry {
  if (entries.length === 0)
    throw badFile('It holds no array of numbers. Save the grid as a full (not sparse) numeric array.');
  const labels = entries.map(({ label }) => label);
  if (settings.dataset !== undefined) return entries[findNamed('dataset', settings.dataset.replace(/^\//, ''), labels)];
  const isCoordinate = ({ label }: Entry): boolean =>
    axisNamed(plainName(label.name)) !== undefined || /^(?:origin|step|spacing|([^n])\1)$/.test(label.name);
  const others = entries.filter((entry) => entry.long.length > 0 && !isCoordinate(entry));
  const candidates =
    [others.filter(({ long }) => long.length > 1), others, entries].find((list) => list.length > 0) ?? [];
  const chosen = likeliest(
    candidates.map(({ label }) => label),
    settings,
  );
  if (chosen !== undefined) return candidates[chosen];
  const names = listed(candidates.map(({ name, shape }) => `${name} (${shape.join(' × ') || 1})`));
  throw needsSetting('lens.dataset', `It holds ${candidates.length} arrays. Set lens.dataset to one of: ${names}.`);
}

type UnitOf = (entry?: Entry) => number | undefined;

interface Position {
  name: AxisName;
  entry: Entry;
}

/** Scripts call a mesh's coordinates xx, x2d, x_new or xp. */
const plainName = (name: string): string =>
  name.replace(/^(?:grid|mesh)?([xyz])(?:\1|[123]d?|p|g|m|w|t|new|mesh|prime|phys|warped|map|mat)?$/, '$1');

const mayBePosition = ({ label }: Entry): boolean => /^(?:[xyz].{0,7}|([uvw])\1?)$/.test(label.name);

/** The arrays that are named as coordinates, if there are enough: by their plain names, or failing that by a script's. */
function positionsAmong(entries: readonly Entry[], least: number): Position[] {
  const choices = [(name: string): string => name, plainName].map((rename) =>
    coordinateColumns(entries.map(({ label }) => ({ ...label, name: rename(label.name) }))),
  );
  return (choices.find(({ length }) => length >= least) ?? []).map(({ name, place }) => ({
    name,
    entry: entries[place],
  }));
}

/** Coordinates with the values' own shape, as `meshgrid` or a mapping makes them, place each value beyond doubt. */
function pointField(data: Entry, positions: readonly Position[], unitOf: UnitOf): Field {
  checkPointCount(data.long.reduce((a, b) => a * b));
  const { values, lossy } = data.read(Float32Array);
  const places = positions.map(({ entry }) => numbersOf(entry));
  // A mapping gives no position to the points outside the lens.
  const placed = (_: number, at: number): boolean => places.every((coordinates) => !Number.isNaN(coordinates[at]));
  const whole = values.every(placed);
  const axes = positions.map(({ name, entry }, axis) => {
    const coordinates = whole ? places[axis] : places[axis].filter(placed);
    return { name, count: coordinates.length, coordinates, unit: unitOf(entry) };
  });
  return { layout: 'points', axes, values: (whole ? values : values.filter(placed)) as Float32Array, lossy };
}

function arrayField(data: Entry, near: readonly Entry[], unitOf: UnitOf, settings: GridSettings): Field {
  const shape = data.long.length > 1 && data.shape.length === 3 ? data.shape : data.long;
  if (shape.length === 1 && settings.axes !== 'r')
    throw needsSetting(
      'lens.axes',
      `The array "${data.name}" has one axis, and no coordinates. If it runs along a radius, set lens.axes: r and lens.step.`,
    );
  const vectors = near.filter(({ long }) => long.length === 1);
  const located = positionsAmong(vectors, 2);
  const named = settings.axes ? ([...settings.axes.replaceAll('-', '')] as AxisName[]) : undefined;
  if (located.length >= data.long.length && located.length > 0) {
    const { names, certain } = matchOrder(data, located, named);
    const axes = names.map((name): Axis => {
      const { entry } = located.find((each) => each.name === name) as Position;
      return { name, count: entry.long[0], coordinates: numbersOf(entry), unit: unitOf(entry) };
    });
    const { values, lossy } = data.read(Float32Array);
    return { layout: 'array', axes, values: values as Float32Array, lossy, orderAssumed: !certain };
  }
  const names = named?.length === shape.length ? named : DEFAULT_AXES[shape.length];
  const axes = shape.map((count, at) => statedAxis(names[at], count, near, unitOf));
  const mayBeList = shape.length === 2 && axes[0].step === undefined;
  const { values, lossy } = data.read(mayBeList ? Float64Array : Float32Array);
  if (mayBeList) return bareTableField({ height: shape[0], width: shape[1], cells: values }, settings, lossy);
  return {
    layout: 'array',
    axes,
    values: values as Float32Array,
    lossy,
    orderAssumed: shape.length === 2 || !axes[0].coordinates,
  };
}

/** Orders in which programs index an array, likeliest first, as places among its coordinates. */
const ORDERS = [
  [0, 1],
  [1, 0],
  [0, 2],
  [2, 0],
  [1, 2],
  [2, 1],
  [0, 1, 2],
  [1, 0, 2],
  [2, 1, 0],
  [2, 0, 1],
  [0, 2, 1],
  [1, 2, 0],
];

/** Which coordinate vector goes with each index, by their lengths. */
function matchOrder(
  data: Entry,
  located: readonly Position[],
  named?: AxisName[],
): { names: AxisName[]; certain: boolean } {
  const orders = ORDERS.filter((order) => order.map((at) => located[at]?.entry.long[0]).join() === data.long.join());
  const fitting = orders.map((order) => order.map((at) => located[at].name));
  const planes = new Set(fitting.map((order) => order.toSorted().join('')));
  if (planes.size > 1 && !named)
    throw needsSetting(
      'lens.axes',
      `The map "${data.name}" has two axes, and x, y and z all lie beside it. Set lens.axes to the two that belong to it, the one down its rows first: ${fitting.map((order) => order.join('')).join(', ')}. After meshgrid(x, y) that is yx.`,
    );
  const names = named ? fitting.find((order) => order.join() === named.join()) : fitting[0];
  if (names) return { names, certain: fitting.length === 1 };
  const lengths = located.map(({ entry }) => `${entry.name} has ${entry.long[0]}`).join(', ');
  throw badFile(
    `The array "${data.name}" is ${data.long.join(' × ')}, but ${lengths} values. ${named ? 'Correct or remove lens.axes.' : 'Save one coordinate for each voxel centre along an axis.'}`,
  );
}

/** An axis with what arrays or attributes such as `step`, `dx` and `origin` say of it. */
function statedAxis(name: AxisName, count: number, near: readonly Entry[], unitOf: UnitOf): Axis {
  const find = (...names: string[]): Entry | undefined =>
    names
      .map((wanted) => near.findLast(({ label, long }) => label.name === wanted && long.length < 2 && !(long[0] > 3)))
      .find(Boolean);
  const component = (entry?: Entry): number | undefined => {
    const numbers = entry && numbersOf(entry);
    return numbers?.[numbers.length === 1 ? 0 : Math.max(0, 'xyz'.indexOf(name))];
  };
  const spacing = find(`d${name}`, 'step', 'spacing', 'voxelsize', 'dx');
  const [step, origin] = [component(spacing), component(find('origin'))];
  if (step === undefined || !(step > 0 && step < Infinity)) return { name, count };
  const axis = { name, count, step, unit: unitOf(spacing) };
  if (origin === undefined) return axis;
  checkPointCount(count);
  return { ...axis, coordinates: Float64Array.from({ length: count }, (_, at) => origin + (at + 0.5) * step) };
}
