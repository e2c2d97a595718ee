// A folder of results that are slow to work out. It may be removed at any time.
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Cache } from '../core/host.ts';
import { writeOutputFile } from './files.ts';

const pathOf = (key: string): string =>
  join(
    process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache'),
    'lenswright',
    `${key}.json`,
  );

export const nodeCache: Cache = {
  read: (key) =>
    readFile(pathOf(key), 'utf8')
      .then(JSON.parse)
      .catch(() => undefined),
  // Where nothing can be kept, it is only worked out again.
  write: (key, value) => writeOutputFile(pathOf(key), JSON.stringify(value), () => true).catch(() => {}),
};
