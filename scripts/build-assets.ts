// Fills assets/ with what the package ships besides its own compiled source.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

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

/** The licence of every package that has code in a bundle, as one comment. Those with the same text are listed once. */
function licences(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const holders = new Map<string, string[]>();
  for (const folder of [...packages].sort()) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file.`);
    const text = readFileSync(`${folder}/${file}`, 'utf8').trim();
    holders.set(text, [...(holders.get(text) ?? []), folder.replace(/^.*node_modules\//, '')]);
  }
  return `/*!\n${[...holders].map(([text, names]) => `${names.join(', ')}\n\n${text}`).join('\n\n----\n')}\n*/\n`;
}

// The report's script and style, which every report.html carries inside it.
const browsers = { bundle: true, minify: true, target: ['chrome105', 'firefox121', 'safari16.4'] };
const { outputFiles, metafile } = buildSync({
  ...browsers,
  entryPoints: ['src/report/viewer/main.ts'],
  legalComments: 'none',
  metafile: true,
  write: false,
});
const bundled = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
  ([, input]) => input.bytesInOutput > 0,
);
writeFileSync('assets/report.js', licences(bundled.map(([path]) => path)) + outputFiles[0].text);
buildSync({
  ...browsers,
  stdin: { contents: '@import "./page.css"; @import "./figures.css";', loader: 'css', resolveDir: 'src/report/viewer' },
  outfile: 'assets/report.css',
});
