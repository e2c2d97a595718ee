// A user's table of a cell's size against its permittivity, as another solver's sweep gives it.

import { badFile, needsSetting } from '../../core/errors.ts';
import type { Vec2 } from '../../core/geometry.ts';
import { LENGTH_UNITS, significant } from '../../core/units.ts';
import { type CellSettings, MAX_TABLE_ROWS } from '../../design/cell.ts';
import { PERMITTIVITY_NAMES } from './dialect.ts';
import { readTable } from './read.ts';

const COLUMNS = {
  size: ['size', 'width', 'side', 'diameter'],
  permittivity: [...PERMITTIVITY_NAMES, 'epseff', 'effectivepermittivity'],
  ratio: ['sizeoverpitch', 'ratio'],
  fill: ['fill', 'density', 'infill'],
  pitch: ['pitch', 'period'],
  index: ['n', 'index', 'refractiveindex', 'neff'],
};
const PERCENT = new Map([['%', 0.01]]);

/** Rows of size in mm (for infill, of fill) and permittivity, and the pitch if the table gives one. */
export function decodeCellTable(
  bytes: Uint8Array,
  source: string,
  cell: CellSettings,
): { rows: Vec2[]; pitch: CellSettings['pitch'] } {
  const { columns, rows } = readTable(bytes, source, COLUMNS);
  const infill = cell.type === 'infill';
  if (!(infill ? columns.fill : columns.size || columns.ratio) || !(columns.permittivity || columns.index))
    throw badFile(
      `${source} needs the columns "${infill ? 'fill' : 'size'}" and "permittivity". Name them in its first line.`,
    );
  if (rows.length < 2 || rows.length > MAX_TABLE_ROWS)
    throw badFile(
      `${source} has ${rows.length} row${rows.length === 1 ? '' : 's'}, but needs from 2 to ${MAX_TABLE_ROWS}. Give one for each size.`,
    );
  const stated = infill ? [] : rows.flatMap((row) => row.number('pitch', LENGTH_UNITS) ?? []);
  const pitch: CellSettings['pitch'] = cell.pitch === 'auto' ? (stated.at(0) ?? 'auto') : cell.pitch;
  const other = stated.find((each) => !(Math.abs(each / Number(pitch) - 1) < 1e-3));
  if (other !== undefined)
    throw needsSetting(
      'cell.pitch',
      `${source} has rows for a pitch of ${other} mm, but the cells' is ${pitch} mm. A table holds for one pitch: keep only its rows, and set cell.pitch to it.`,
    );
  const found = rows.map((row): Vec2 => {
    const key = infill ? 'fill' : columns.size ? 'size' : 'ratio';
    const size = row.number(key, { fill: PERCENT, size: LENGTH_UNITS, ratio: undefined }[key]);
    const permittivity = row.number('permittivity') ?? (row.number('index') ?? 0) ** 2;
    if (size === undefined || !(permittivity >= 1 && permittivity <= 1000))
      throw badFile(
        `${source}, line ${row.line}: it needs a ${key}, and a relative permittivity of 1 or more. Mend or remove it.`,
      );
    return [
      significant(key === 'ratio' ? size * (typeof pitch === 'number' ? pitch : 1) : size, 9),
      significant(permittivity, 9),
    ];
  });
  return { rows: found, pitch };
}
