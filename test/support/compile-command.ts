// Vitest's global set-up. It strips the types once, for the tests themselves and for their many runs of the command.
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

export async function setup() {
  // Each custom cell is then solved once in a run, whichever worker or command asks first, and the user's cache is left alone.
  const cache = mkdtempSync(join(tmpdir(), 'lenswright-cache-'));
  process.env.XDG_CACHE_HOME = cache;
  const sources = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const { outputFiles } = await build({
    entryPoints: sources.map((name) => `src/${name}`),
    outdir: '.test-build',
    format: 'esm',
    sourcemap: 'inline',
    sourcesContent: false,
    write: false,
  });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    // Whole, since another run of the tests may be reading it.
    writeFileSync(`${path}.${process.pid}`, text.replace(/("\.\.?\/[^"\n]*)\.ts"/g, '$1.js"'));
    renameSync(`${path}.${process.pid}`, path);
  }
  return () => rmSync(cache, { recursive: true, force: true });
}
