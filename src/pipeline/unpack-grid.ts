import { constants, inflateSync } from 'node:zlib';
import { badInput } from '../core/errors.ts';
import type { Unpackers } from '../formats/grid/read-field.ts';
import { nodeInflater } from './deflate.ts';

export const nodeUnpackers: Unpackers = {
  zip: nodeInflater,
  zlib(bytes, maxOutputLength, partial) {
    try {
      const finishFlush = partial ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
      return inflateSync(bytes, { maxOutputLength, finishFlush });
    } catch {
      throw badInput('Its compressed data is cut off or damaged. Save it again.');
    }
  },
};
