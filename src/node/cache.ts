// A folder of results that are slow to work out. It may be removed at any time.
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Cache } from '../core/host.ts';
import { withScratchPath } from './files.ts';

const folder = (): string =>
  join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache'), 'lenswright');

export const nodeCache: Cache = {
  read: (key) =>
    readFile(join(folder(), `${key}.json`), 'utf8')
      .then(JSON.parse)
      .catch(() => undefined),
  async write(key, value) {
    try {
      await mkdir(folder(), { recursive: true });
      await withScratchPath(folder(), async (scratch) => {
        await writeFile(scratch, JSON.stringify(value));
        await rename(scratch, join(folder(), `${key}.json`));
      });
    } catch {
      // Where nothing can be kept, it is only worked out again.
    }
  },
};
