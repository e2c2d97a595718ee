// NumPy's .npz: a ZIP archive of .npy files.

import { concat } from '../../core/arrays.ts';
import { gather } from '../../core/bytes.ts';
import { badFile, overLimit } from '../../core/errors.ts';
import type { Compression } from '../../core/host.ts';
import { grouped } from '../../core/units.ts';
import { inMemory } from '../random-access.ts';
import { listZip } from '../zip/read.ts';
import type { Archive } from './binary-array.ts';
import { GRID_LIMITS } from './field.ts';
import { npyArray } from './numpy.ts';

export async function readNpz(bytes: Uint8Array, compression: Compression): Promise<Archive> {
  const entries = listZip(inMemory(bytes), compression).filter(({ name }) => name.endsWith('.npy'));
  if (entries.length === 0)
    throw badFile('It is a ZIP archive or a workbook, with no NumPy array in it. Save the grid as CSV or .npz.');
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  if (total > GRID_LIMITS.binaryBytes)
    throw overLimit(
      `It unpacks to ${grouped(total)} bytes, over the limit of ${grouped(GRID_LIMITS.binaryBytes)}. Save the grid alone.`,
    );
  const archive: Archive = { arrays: [] };
  for (const entry of entries) {
    // Memory is taken for what the entry holds, not for what it claims.
    const contents = concat(Uint8Array, await gather(entry.contents()));
    const array = npyArray(entry.name.slice(0, -'.npy'.length), contents);
    if (typeof array !== 'string') archive.arrays.push(array);
  }
  return archive;
}
