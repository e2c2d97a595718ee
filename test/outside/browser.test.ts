import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build as bundle } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.ts';
import { build, checkFile } from '../../src/index.ts';
import { scratchFolders } from '../support/cli.ts';

const folder = scratchFolders();

/** Serves the bundle, the assets and the presets, and saves what the page posts. */
async function serve(script: string, posted: string) {
  const server = createServer(async (request, response) => {
    const path = request.url.slice(1);
    if (request.method === 'POST') return response.end(await writeFile(join(posted, path), request));
    const type = { js: 'text/javascript', wasm: 'application/wasm' }[path.split('.').at(-1)] ?? 'text/html';
    const page = path === 'chain.js' ? script : '<script type="module" src="chain.js"></script>';
    const body = /^(assets|exports)\//.test(path) ? await readFile(path) : page;
    response.writeHead(200, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

test('the chain, bundled with no Node module, builds the default lens in Chromium', async () => {
  const { outputFiles } = await bundle({
    entryPoints: ['test/browser/chain.ts'],
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
    // Manifold finds its WebAssembly beside its own script.
    plugins: [
      {
        name: 'manifold',
        setup: (build) =>
          build.onResolve({ filter: /^#manifold$/ }, () => ({ path: '/assets/manifold/manifold.js', external: true })),
      },
    ],
  });
  const [inBrowser, inNode] = [folder(), folder()];
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await serve(outputFiles[0].text, inBrowser));
  const report = await page.evaluate(() => globalThis.buildPreset('fan-77'));

  const expected = await build('fan-77', { output: inNode, quick: true });
  expect(report.cells).toEqual(expected.cells);
  expect(report.beam.built.gainDbi).toBeCloseTo(expected.beam.built.gainDbi, 1);
  const [theirs, ours] = await Promise.all(
    [inBrowser, inNode].map((place) => readFile(join(place, 'cells.csv'), 'utf8')),
  );
  expect(theirs === ours).toBe(true);
  for (const name of ['lens.stl', 'mount.stl', 'print.3mf'])
    expect((await checkFile(join(inBrowser, name))).sound, name).toBe(true);
  expect(await readFile(join(inBrowser, 'report.html'), 'utf8')).toContain('<h1>fan-77</h1>');
});
