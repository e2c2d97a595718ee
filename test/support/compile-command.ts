// Vitest's global set-up. Stripping the types once saves over a second in each of the many runs of the command.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';

export async function setup() {
  const sources = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const { outputFiles } = await build({
    entryPoints: sources.map((name) => `src/${name}`),
    outdir: '.test-build',
    format: 'esm',
    write: false,
  });
  rmSync('.test-build', { recursive: true, force: true });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replace(/("\.\.?\/[^"\n]*)\.ts"/g, '$1.js"'));
  }
}
