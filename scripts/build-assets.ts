// Fills assets/ with what the package ships besides its own compiled source.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { buildStudio } from './build-studio.ts';
import { BROWSERS, licences } from './bundles.ts';
import { buildTextKernels } from './text-kernels.ts';

// Manifold's npm package pulls in 48 MB, a native addon included. Its core is all that we use.
mkdirSync('assets/manifold', { recursive: true });
for (const file of ['manifold.js', 'manifold.wasm', 'manifold.d.ts', 'LICENSE']) {
  copyFileSync(`node_modules/manifold-3d/${file}`, `assets/manifold/${file}`);
}

// The full-wave solver's kernel. Its memory is shared between threads, and made by the caller.
const flags =
  '-O3 --converge --noAssert --disableWarning 112 --disableWarning 201 --runtime stub --use abort= --enable simd,threads --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536';
execFileSync(
  process.execPath,
  ['node_modules/assemblyscript/bin/asc.js', 'kernel/yee.ts', '-o', 'assets/yee.wasm', ...flags.split(' ')],
  { stdio: 'inherit' },
);

await buildTextKernels();

// The scripts and the style that every report.html and sweep.html carries inside it.
for (const [name, entry] of Object.entries({ report: 'main', sweep: 'sweep-main' })) {
  const { outputFiles, metafile } = buildSync({
    ...BROWSERS,
    entryPoints: [`src/report/viewer/${entry}.ts`],
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  writeFileSync(`assets/${name}.js`, licences(metafile) + outputFiles[0].text);
}
buildSync({
  ...BROWSERS,
  stdin: {
    contents: '@import "./common.css"; @import "./page.css"; @import "./figures.css";',
    loader: 'css',
    resolveDir: 'src/report/viewer',
  },
  outfile: 'assets/report.css',
});

await buildStudio();
