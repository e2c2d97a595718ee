import { prepareCell } from '../../pipeline/prepare-cell.ts';
import { builtRow } from '../../pipeline/sweep/row.ts';
import type { RowFigures } from '../../report/sweep/sweep.ts';
import type { Draft } from '../draft.ts';
import { designOf } from './beams.ts';
import { browserHost as host } from './host.ts';

export const sweepRow = async (draft: Draft): Promise<RowFigures> =>
  builtRow(await prepareCell(designOf(draft), host), host);
