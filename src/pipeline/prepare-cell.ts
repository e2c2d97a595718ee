// What a design's cells need from the host, fetched once so that every later lookup is plain arithmetic.

import { blame, missing } from '../core/errors.ts';
import { type Host, readInput } from '../core/host.ts';
import type { Design } from '../design/design.ts';

const MAX_TABLE_BYTES = 2 ** 20;

/** The design then holds the rows of any table, not their file. Any formula has been solved, or refused. */
export async function prepareCell(design: Design, host: Host): Promise<Design> {
  let { cell } = design;
  if (typeof cell.table === 'string') {
    const { decodeCellTable } = await import('../formats/tables/cell-table.ts');
    const file = cell.table;
    const { rows, pitch } = await readInput(host, file, MAX_TABLE_BYTES)
      .then((bytes) => decodeCellTable(bytes, file, design.cell))
      .catch(blame('cell.table'));
    cell = { ...cell, table: rows, pitch };
  }
  if (cell.table && cell.pitch === 'auto' && cell.type !== 'infill')
    throw missing(
      'cell.pitch',
      'cell.table holds for one pitch, and none is given. Set cell.pitch to the one that it was solved at.',
    );
  if (cell.formula !== undefined) await (await import('../cells/custom/custom.ts')).prepareFormula(cell.formula, host);
  return { ...design, cell };
}
