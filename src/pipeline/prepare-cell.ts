// What a design's cells need from the host, fetched once so that every later lookup is plain arithmetic.
import { badInput } from '../core/errors.ts';
import { type Host, readInput } from '../core/host.ts';
import type { Design } from '../design/design.ts';

const MAX_TABLE_BYTES = 2 ** 20;

/** The design then holds the rows of any table, not their file. Any formula has been solved, or refused. */
export async function prepareCell(design: Design, host: Host): Promise<Design> {
  let { cell } = design;
  if (typeof cell.table === 'string') {
    const { decodeCellTable } = await import('../formats/tables/cell-table.ts');
    const { rows, pitch } = decodeCellTable(await readInput(host, cell.table, MAX_TABLE_BYTES), cell.table, cell);
    cell = { ...cell, table: rows, pitch };
  }
  if (cell.table && cell.pitch === 'auto' && cell.type !== 'infill')
    throw badInput(
      'cell.table holds for one pitch, and none is given. Set cell.pitch to the one that it was solved at.',
    );
  if (cell.formula !== undefined) await (await import('../cells/custom/custom.ts')).prepareFormula(cell.formula, host);
  return { ...design, cell };
}
