// Makes assets/ the studio's site: index.html, with its scripts in studio/ and the presets in presets/.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';
import { BROWSERS, licences } from './bundles.ts';

/** Manifold finds its WebAssembly beside its own script. */
const manifold: Plugin = {
  name: 'manifold',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#manifold$/ }, () => ({ path: '../manifold/manifold.js', external: true })),
};

export async function buildStudio(): Promise<void> {
  for (const folder of ['assets/studio', 'assets/presets']) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
  }
  const common = {
    ...BROWSERS,
    format: 'esm',
    outdir: 'assets/studio',
    legalComments: 'none',
    metafile: true,
    tsconfig: 'src/studio/tsconfig.json',
  } as const;
  const bundles = await Promise.all([
    build({
      ...common,
      entryPoints: [
        { in: 'src/studio/page/main.tsx', out: 'page' },
        { in: 'src/studio/page/styles/page.css', out: 'page' },
      ],
    }),
    build({
      ...common,
      entryPoints: { worker: 'src/studio/worker/main.ts', thread: 'src/studio/worker/thread.ts' },
      splitting: true,
      plugins: [manifold],
    }),
  ]);
  const outputs = Object.assign({}, ...bundles.map(({ metafile }) => metafile.outputs));
  writeFileSync('assets/studio/licences.txt', licences({ inputs: {}, outputs }));
  copyFileSync('src/studio/page/index.html', 'assets/index.html');
  // The command serves another, which lists the design that it was given.
  writeFileSync('assets/opened.json', '[]\n');

  const shipped = readdirSync('exports').sort();
  for (const file of shipped.filter((name) => name.endsWith('.npy')))
    copyFileSync(`exports/${file}`, `assets/presets/${file}`);
  const presets = shipped
    .filter((name) => name.endsWith('.yaml'))
    .map((file) => {
      const text = readFileSync(`exports/${file}`, 'utf8');
      return { name: file.slice(0, -'.yaml'.length), description: text.split('\n')[0].replace(/^#\s*/, ''), text };
    });
  writeFileSync('assets/presets/index.json', JSON.stringify(presets));
}
