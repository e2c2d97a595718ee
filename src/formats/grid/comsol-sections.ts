// COMSOL's grid and sectionwise layouts: coordinates, then a `% Data` section for each expression.

import { Growing } from '../../core/arrays.ts';
import { badFile, needsSetting } from '../../core/errors.ts';
import { grouped } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import { type Heading, parseHeading } from '../tables/dialect.ts';
import { toCOrder } from './binary-array.ts';
import type { Dialect } from './cells.ts';
import { checkShape, DEFAULT_AXES, type Field } from './field.ts';
import type { Lines } from './lines.ts';
import { findNamed, likeliest, listed, refuseOtherQuantity } from './names.ts';
import { Rows } from './rows.ts';

interface Section {
  label: Heading;
  /** How many numbers each row has. */
  widths: number[];
  numbers: Growing<Float64Array>;
  lossy: boolean;
}

const newSection = (name: string): Section => ({
  label: parseHeading(name),
  widths: [],
  numbers: new Growing(Float64Array),
  lossy: false,
});

/** `lines` stands on the `% Grid` or `% Coordinates` line. */
export function readSections(lines: Lines, isGrid: boolean, dialect: Dialect, settings: GridSettings): Field {
  const [places, ...data] = collect(lines, dialect);
  if (data.length === 0) throw badFile('It has no "% Data" section. It is cut off: export it again.');
  const { label, numbers, lossy } = choose(data, settings);
  const coordinates = isGrid ? gridLines(places) : nodeColumns(places);
  if (coordinates.length < 2 || coordinates.length > 3 || coordinates.some((axis) => axis.some(Number.isNaN)))
    throw badFile('It does not give two or three coordinates above its "% Data". Export a 2D or 3D data set.');
  const shape = isGrid ? coordinates.map(({ length }) => length) : [places.widths.length];
  if (numbers.length !== checkShape(shape))
    throw badFile(
      `Its coordinates call for ${shape.join(' × ')} values, but it has ${grouped(numbers.length)}. It is cut off or damaged: export it again.`,
    );
  refuseOtherQuantity(label, 'column', `${shape.join(' × ')} points`, settings);
  const axes = coordinates.map((axis, at) => ({
    name: DEFAULT_AXES[coordinates.length][at],
    count: axis.length,
    coordinates: axis,
  }));
  return {
    layout: isGrid ? 'array' : 'points',
    axes,
    values: toCOrder(new Float32Array(numbers.values()), shape),
    label,
    lossy,
  };
}

function collect(lines: Lines, dialect: Dialect): Section[] {
  const sections = [newSection('')];
  let section: Section | undefined = sections[0];
  let total = 0;
  const rows = new Rows(lines, dialect, (comment) => {
    const text = comment
      .replace(/^[\s"%]+/, '')
      .slice(0, 300)
      .replace(/[\s,;"]+$/, '');
    const data = /^data(?:\s*\((.*)\))?$/i.exec(text);
    if (data) {
      section = newSection(data[1] ?? '');
      sections.push(section);
    } else if (/^elements/i.test(text)) section = undefined;
    else if (section?.widths.length === 0) section.label = parseHeading(text);
    rows.complex.clear();
  });
  while (rows.next()) {
    if (!section) continue;
    // A spreadsheet pads short rows of coordinates with empty cells.
    const width =
      section === sections[0]
        ? rows.cells.subarray(0, rows.count).findLastIndex((cell) => !Number.isNaN(cell)) + 1
        : rows.count;
    total += width;
    checkShape([total]);
    for (let place = 0; place < width; place++) {
      if (rows.cells[place] === Infinity) throw rows.notNumber(place);
      section.numbers.push(rows.cells[place]);
    }
    if (width > 0) section.widths.push(width);
    section.lossy ||= rows.complex.size > 0;
  }
  return sections;
}

function choose(sections: readonly Section[], settings: GridSettings): Section {
  const [{ column }, labels] = [settings, sections.map(({ label }) => label)];
  if (column !== undefined) return sections[Number(column) - 1] ?? sections[findNamed('column', column, labels)];
  const chosen = likeliest(labels, settings);
  if (chosen !== undefined) return sections[chosen];
  const names = listed(labels.map(({ text }, at) => `${at + 1} = ${text}`));
  const message = `It has ${labels.length} expressions. Set lens.column to the name or number of one: ${names}.`;
  throw needsSetting('lens.column', message);
}

/** One row for each axis. */
function gridLines({ widths, numbers }: Section): Float64Array[] {
  let start = 0;
  return widths.slice(0, 4).map((width) => {
    start += width;
    return numbers.values().slice(start - width, start);
  });
}

/** One row for each node. */
function nodeColumns({ widths, numbers }: Section): Float64Array[] {
  const [width, values] = [widths[0], numbers.values()];
  if (!(width <= 3) || widths.some((other) => other !== width)) return [];
  return Array.from({ length: width }, (_, axis) => Float64Array.from(widths, (_, row) => values[row * width + axis]));
}
